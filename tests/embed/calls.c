/* Tengo's globals, calls in both directions, modules and errors. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "check.h"

static kiln_value add(kiln_context* k, const kiln_value* arguments, size_t count, void* data) {
  int64_t left, right;
  (void)data;
  return kiln_unpack(k, arguments, count, "ii", &left, &right) == KILN_OK ? kiln_int(left + right)
                                                                          : kiln_failure(k);
}

static kiln_value refuse(kiln_context* k, const kiln_value* arguments, size_t count, void* code) {
  return count > 0 ? kiln_throw(k, arguments[0]) : kiln_raise(k, code, "not today");
}

static kiln_value rerun(kiln_context* k, const kiln_value* arguments, size_t count, void* data) {
  (void)arguments, (void)count, (void)data;
  return kiln_bool(kiln_run(k) == KILN_MISUSE);
}

static void globals(void) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_declare(compiler, "step");
  kiln_program* program =
      kiln_compile(compiler, "test",
                   "total := 0; bump := func() { total += step; return total }; if true { hidden := 1 }");
  CHECK(kiln_variable_count(program) == 3 && kiln_is_input(program, "step") &&
        !kiln_is_input(program, "total"));
  CHECK_TEXT(kiln_variable_name(program, 2), "bump");
  kiln_context* first = kiln_context_new(program);
  kiln_context* second = kiln_context_new(program);
  kiln_set(first, "step", kiln_int(2));
  kiln_set(second, "step", kiln_float(0.5));
  CHECK(kiln_run(first) == KILN_OK && kiln_run(second) == KILN_OK);
  kiln_set(first, "total", kiln_new_string(first, "n"));
  CHECK_JSON(first, call0(first, "bump"), "\"n2\"");
  CHECK_JSON(second, call0(second, "bump"), "0.5");
  CHECK(kiln_run(first) == KILN_OK);
  CHECK_JSON(first, call0(first, "bump"), "2");
  kiln_context_free(first);
  kiln_context_free(second);
  kiln_program_free(program);

  program = kiln_compile_expression(compiler, "{twice: [step, step]}");
  first = kiln_context_new(program);
  kiln_set(first, "step", kiln_int(4));
  CHECK_JSON(first, kiln_evaluate(first), "{\"twice\":[4,4]}");
  kiln_context_free(first);
  kiln_program_free(program);
  CHECK(kiln_compile_expression(compiler, "a := 1") == NULL && kiln_compile_expression(compiler, "") == NULL);
  CHECK(kiln_compile_expression(compiler, ";") == NULL && kiln_compile_expression(compiler, "1; 2") == NULL);
  CHECK_TEXT(kiln_compiler_error(compiler)->message, "expected one expression");

  CHECK(kiln_compile(compiler, "bad.tengo", "a := b\nc := d") == NULL);
  const kiln_error* error = kiln_compiler_error(compiler);
  CHECK(error->status == KILN_COMPILE_ERROR && error->frames[0].line == 1 && error->frames[0].column == 6);
  CHECK_TEXT(error->frames[0].file, "bad.tengo");
  CHECK_TEXT(error->next->message, "unresolved reference 'd'");
  kiln_compiler_free(compiler);
}

static void host_functions(void) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_add_function(compiler, NULL, "add", add, NULL);
  kiln_add_function(compiler, NULL, "apply", apply, NULL);
  kiln_add_function(compiler, NULL, "refuse", refuse, "E42");
  kiln_add_function(compiler, NULL, "rerun", rerun, NULL);
  kiln_context* k = start_with(compiler,
                               "down := func(n) { return n == 0 ? 0 : add(1, apply(down, n - 1)) }\n"
                               "inner := func(x) { return x ? refuse(x) : refuse() }\n"
                               "outer := func(x) { return [apply(inner, x)] }\n"
                               "bad := func(x) { return x ? add(1, x) : add(1) }\n"
                               "count := func(...all) { return len(all) }\n"
                               "refused := rerun()");
  CHECK_JSON(k, kiln_get(k, "refused"), "true");
  CHECK_JSON(k, call1(k, "down", kiln_int(20)), "20");

  CHECK_ERROR(k, kiln_check(call1(k, "outer", kiln_nil())), KILN_RUNTIME_ERROR, "not today");
  const kiln_error* error = kiln_last_error(k);
  CHECK_TEXT(error->message, "not today");
  CHECK_TEXT(error->code, "E42");
  CHECK(error->frame_count == 2 && error->frames[0].line == 2 && error->frames[1].line == 3);
  CHECK_TEXT(kiln_frame_function(error, 0), "inner");
  CHECK_TEXT(kiln_frame_function(error, 1), "outer");
  CHECK_TEXT(kiln_frame_function(error, 2), "");
  CHECK(strstr(error->report, "Runtime Error: not today\n\tat test:2:") == error->report);
  CHECK_ERROR(k, kiln_check(call1(k, "outer", kiln_from_json(k, "{\"why\": 1}"))), KILN_RUNTIME_ERROR, "why");
  CHECK_JSON(k, kiln_thrown(k), "{\"why\":1}");

  CHECK_ERROR(k, kiln_check(call1(k, "bad", kiln_nil())), KILN_RUNTIME_ERROR,
              "wrong number of arguments in call to 'user-function:add'");
  CHECK_ERROR(k, kiln_check(call1(k, "bad", kiln_float(1))), KILN_RUNTIME_ERROR,
              "invalid type for argument 'second' in call to 'user-function:add': expected int, found float");
  CHECK_ERROR(k, kiln_check(call0(k, "down")), KILN_RUNTIME_ERROR, "want=1, got=0");

  kiln_value many[20];
  for (int i = 0; i < 20; ++i) many[i] = kiln_new_string(k, "argument");
  CHECK_JSON(k, kiln_call(k, kiln_get(k, "count"), many, 20), "20");
  CHECK_ERROR(k, kiln_check(kiln_call(k, kiln_get(k, "apply"), many, 20)), KILN_RUNTIME_ERROR,
              "apply takes two");
  kiln_context_free(k);
}

static const char* resolve(const char* name, void* source) {
  return strcmp(name, "found") == 0 ? source : NULL;
}

static void collect(const char* bytes, size_t size, void* text) { strncat(text, bytes, size); }

static void modules(void) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  char printed[32] = "";
  CHECK(kiln_compile(compiler, "test", "import(\"os\")") == NULL &&
        kiln_compile(compiler, "test", "import(\"fmt\")") == NULL);
  CHECK(kiln_add_constant(compiler, "sums", "bad", "{") == KILN_MISUSE);
  CHECK(kiln_allow_module(compiler, "maths") == KILN_NOT_FOUND &&
        strstr(kiln_compiler_error(compiler)->message, "did you mean 'math'") != NULL);
  CHECK(kiln_declare(compiler, "a`b") == KILN_MISUSE);
  kiln_allow_module(compiler, "fmt");
  kiln_add_function(compiler, "sums", "add", add, NULL);
  kiln_add_constant(compiler, "sums", "base", "100");
  kiln_add_source_module(compiler, "helper",
                         "export func(x) { sums := import(\"sums\"); return sums.add(sums.base, x) }");
  kiln_set_resolver(compiler, resolve, "export 7");
  kiln_context* k =
      open_with(compiler, "x := import(\"helper\")(import(\"found\")); import(\"fmt\").println(x)");
  kiln_set_output(k, collect, printed);
  CHECK(kiln_run(k) == KILN_OK);

  const char* const keys[] = {"add", "base"};
  const kiln_value members[] = {kiln_new_function(k, "add", add, NULL), kiln_int(200)};
  CHECK(kiln_set_module(k, "sums", kiln_new_map(k, keys, members, 2)) == KILN_OK && kiln_run(k) == KILN_OK);
  CHECK_TEXT(printed, "107\n207\n");
  CHECK_ERROR(k, kiln_set_module(k, "fmt", kiln_nil()), KILN_NOT_FOUND, "native module");
  kiln_context_free(k);
}

static void files(kiln_language language, const char* name, const char* module, const char* importer) {
  char folder[] = "/tmp/kiln-embed-XXXXXX";
  char path[64];
  snprintf(path, sizeof path, "%s/%s", mkdtemp(folder), name);
  FILE* file = fopen(path, "w");
  fputs(module, file);
  fclose(file);

  kiln_compiler* compiler = kiln_compiler_new(language);
  char source[256];
  snprintf(source, sizeof source, importer, path);
  CHECK(kiln_compile(compiler, "test", source) == NULL);
  kiln_program* program = kiln_compile_file(compiler, path);
  CHECK(program != NULL);
  kiln_program_free(program);
  kiln_allow_files(compiler, folder);
  snprintf(source, sizeof source, importer, name);
  kiln_context* k = start_with(compiler, source);
  CHECK_JSON(k, kiln_get(k, language == KILN_TENGO ? "x" : "l.x"), "5");
  kiln_context_free(k);
  unlink(path);
  rmdir(folder);
}

static kiln_value fail_late(kiln_context* k, const kiln_value* arguments, size_t count, void* data) {
  (void)data;
  const kiln_value failed = count == 0 ? kiln_raise(k, "MINE", "the first") : kiln_throw(k, arguments[0]);
  for (int i = 0; i < 1000; ++i) kiln_get(k, "absent");
  for (int i = 0; i < 10; ++i) kiln_raise(k, "OTHER", "a later one");
  return failed;
}

static void failed_values_keep_their_errors(void) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_add_function(compiler, NULL, "fail_late", fail_late, NULL);
  kiln_context* k =
      start_with(compiler, "raise := func() { fail_late() }\nthrow := func() { fail_late([1]) }");
  const kiln_value raised = call0(k, "raise");
  CHECK_ERROR(k, kiln_check(raised), KILN_RUNTIME_ERROR, "the first");
  CHECK_TEXT(kiln_last_error(k)->code, "MINE");
  CHECK_ERROR(k, kiln_check(call0(k, "throw")), KILN_RUNTIME_ERROR, "[1]");
  CHECK_JSON(k, kiln_thrown(k), "[1]");

  int64_t number;
  const kiln_value missing = kiln_get(k, "absent");
  CHECK(kiln_to_int(k, kiln_nil(), &number) == KILN_WRONG_TYPE);
  const kiln_value latest = kiln_failure(k);
  CHECK_ERROR(k, kiln_to_int(k, missing, &number), KILN_NOT_FOUND, "'absent'");
  CHECK_ERROR(k, kiln_check(kiln_new_array(k, &raised, 1)), KILN_RUNTIME_ERROR, "the first");
  CHECK(kiln_last_error(k)->frames[0].line == 1);
  CHECK_ERROR(k, kiln_check(kiln_keep(k, latest)), KILN_WRONG_TYPE, "expected an int");
  for (int i = 0; i < 300; ++i) kiln_get(k, "other");
  CHECK_ERROR(k, kiln_to_int(k, missing, &number), KILN_NOT_FOUND, "forgotten");
  kiln_context_free(k);
}

/* A module has a shape of its own, unless a member's name spells an int. */
static void many_members(void) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  for (int i = 0; i < 200; ++i) {
    char name[16];
    snprintf(name, sizeof name, "f%d", i);
    kiln_add_function(compiler, "@scope/wide", name, apply, NULL);
    kiln_add_function(compiler, "numbered", name + 1, apply, NULL);
  }
  kiln_context* k = start_with(compiler,
                               "wide := import(\"@scope/wide\"); more := copy(wide); more.extra = 1\n"
                               "out := [len(more), wide.f199(string, 1), more[\"f\" + 70](string, 2),\n"
                               "        import(\"numbered\")[5](string, 3), wide.f200, type_name(wide.f0)]");
  CHECK_JSON(k, kiln_get(k, "out"), "[201,\"1\",\"2\",\"3\",null,\"user-function:f0\"]");
  kiln_context_free(k);
}

void test_calls(void) {
  failed_values_keep_their_errors();
  many_members();
  globals();
  host_functions();
  modules();
  files(KILN_TENGO, "five.tengo", "export 5", "x := import(\"%s\")");
  files(KILN_TWEAKFLOW, "five.tf", "export library five { x: 5; }",
        "import five from '%s'; library l { x: five.x; }");
}
