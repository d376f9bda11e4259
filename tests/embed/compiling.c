/* Compiling in the middle of a host's call, and the limits on compiling. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"

/* `before`, then `middle` so many times, then `after`. The caller frees it. */
static char* repeated(const char* before, const char* middle, size_t count, const char* after) {
  char* text = malloc(strlen(before) + count * strlen(middle) + strlen(after) + 1);
  char* end = stpcpy(text, before);
  for (size_t i = 0; i < count; ++i) end = stpcpy(end, middle);
  stpcpy(end, after);
  return text;
}

/* Lowering `nested` recurses a thousand levels deep, and `depth` is promoted while it recurses. */
static void* on_small_stack(void* unused) {
  char* opening = repeated("nested := func(x) { return ", "(", 990, "x");
  char* source = repeated(opening, ")", 990,
                          " }\ndepth := func(n) { return n == 0 ? nested(0) : 1 + depth(n - 1) }\n"
                          "sum := func(n) { s := 0; for i := 0; i < n; i++ { s += i }; return s }");
  kiln_context* k = start(KILN_TENGO, source);
  CHECK_JSON(k, call1(k, "depth", kiln_int(500)), "500");
  CHECK_JSON(k, call1(k, "sum", kiln_int(1000000)), "499999500000");
  CHECK_ERROR(k, kiln_check(call1(k, "depth", kiln_int(10000000))), KILN_RUNTIME_ERROR, "stack overflow");
  kiln_context_free(k);
  free(source);
  free(opening);
  return unused;
}

static void test_small_stack(void) {
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 256 << 10);
  CHECK(pthread_create(&thread, &attributes, on_small_stack, NULL) == 0);
  pthread_join(thread, NULL);
  pthread_attr_destroy(&attributes);
}

/* A host's heap, where constants lie, is usually at addresses that need more than 32 bits. */
static void test_constants_in_hot_code(void) {
  kiln_context* k = start(KILN_TENGO,
                          "count := func(word) {\n"
                          "  n := 0\n"
                          "  for i := 0; i < 300000; i++ {\n"
                          "    if word + \"b\" == \"ab\" && \"xyz\"[i % 3] == 'y' { n++ }\n"
                          "  }\n"
                          "  return n\n"
                          "}");
  CHECK_JSON(k, call1(k, "count", kiln_new_string(k, "a")), "100000");
  kiln_context_free(k);
}

static void check_refusal(kiln_compiler* compiler, const char* source, kiln_status status, const char* text) {
  CHECK(kiln_compile(compiler, "test", source) == NULL);
  CHECK(kiln_compiler_error(compiler)->status == status);
  CHECK(strstr(kiln_compiler_error(compiler)->message, text) != NULL);
}

static void test_compile_limits(void) {
  char* source = repeated("f := func(x) { ", "x++; ", 20000, "return x }");
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  CHECK(kiln_limit_compile_time(compiler, -1) == KILN_MISUSE);
  kiln_limit_compile_time(compiler, 1e-6);
  check_refusal(compiler, source, KILN_TIME_LIMIT, "time limit");
  kiln_limit_compile_time(compiler, 0);
  kiln_limit_compile_memory(compiler, 1 << 20);
  check_refusal(compiler, source, KILN_MEMORY_LIMIT, "memory limit");

  /* Enough to read the function, but not to lower it. */
  kiln_limit_compile_memory(compiler, 8 << 20);
  kiln_context* k = start_with(compiler, source);
  CHECK_ERROR(k, kiln_check(call1(k, "f", kiln_int(0))), KILN_MEMORY_LIMIT, "while compiling");
  kiln_context_free(k);
  free(source);
}

void test_compiling(void) {
  test_small_stack();
  test_constants_in_hot_code();
  test_compile_limits();
}
