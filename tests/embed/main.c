/* Runs the groups of tests that the arguments name. */
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"

static int failures;

void check(bool holds, const char* what, const char* detail, const char* file, int line) {
  if (holds) return;
  fprintf(stderr, "%s:%d: expected %s\n  %s\n", file, line, what, detail);
  __atomic_add_fetch(&failures, 1, __ATOMIC_RELAXED);
}

void check_text(const char* found, const char* expected, const char* file, int line) {
  check(found != NULL && strcmp(found, expected) == 0, expected, found != NULL ? found : "NULL", file, line);
}

void check_error(kiln_context* k, kiln_status found, kiln_status status, const char* text, const char* file,
                 int line) {
  const kiln_error* error = kiln_last_error(k);
  check(found == status && error != NULL && error->status == status && strstr(error->message, text) != NULL,
        text, found != KILN_OK && error != NULL ? error->report : "no error", file, line);
}

const char* json_or_error(kiln_context* k, kiln_value value) {
  const char* json = kiln_to_json(k, value);
  return json != NULL ? json : kiln_last_error(k)->report;
}

kiln_context* open_with(kiln_compiler* compiler, const char* source) {
  kiln_program* program = kiln_compile(compiler, "test", source);
  if (program == NULL) {
    fputs(kiln_compiler_error(compiler)->report, stderr);
    exit(1);
  }
  kiln_context* k = kiln_context_new(program);
  kiln_program_free(program);
  kiln_compiler_free(compiler);
  return k;
}

kiln_context* start_with(kiln_compiler* compiler, const char* source) {
  kiln_context* k = open_with(compiler, source);
  if (kiln_run(k) != KILN_OK) check(false, "a good run", kiln_last_error(k)->report, __FILE__, __LINE__);
  return k;
}

kiln_context* start(kiln_language language, const char* source) {
  return start_with(kiln_compiler_new(language), source);
}

kiln_value call0(kiln_context* k, const char* name) { return kiln_call(k, kiln_get(k, name), NULL, 0); }

kiln_value call1(kiln_context* k, const char* name, kiln_value argument) {
  return kiln_call(k, kiln_get(k, name), &argument, 1);
}

kiln_value apply(kiln_context* k, const kiln_value* arguments, size_t count, void* data) {
  (void)data;
  return count == 2 ? kiln_call(k, arguments[0], &arguments[1], 1) : kiln_raise(k, NULL, "apply takes two");
}

int main(int argument_count, char** arguments) {
  static const struct {
    const char* name;
    void (*run)(void);
  } groups[] = {{"values", test_values},
                {"calls", test_calls},
                {"types", test_types},
                {"limits", test_limits},
                {"sheets", test_sheets},
                {"threads", test_threads},
                {"rounds", test_rounds},
                {"compiling", test_compiling},
                {"contexts", test_contexts},
                {"forks", test_forks},
                {"surroundings", test_surroundings}};
  int ran = 0;
  /* As GTK and Qt do. */
  if (getenv("LOCPATH") != NULL) CHECK(setlocale(LC_ALL, "") != NULL);
  for (int i = 1; i < argument_count; ++i) {
    for (size_t j = 0; j < sizeof groups / sizeof *groups; ++j) {
      if (strcmp(arguments[i], groups[j].name) != 0) continue;
      groups[j].run();
      ++ran;
    }
  }
  CHECK(ran > 0 && ran == argument_count - 1);
  return failures > 0;
}
