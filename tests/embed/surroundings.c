/* What a host has done to its process must not change a script's results. */
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

#include "check.h"

/* Means most under the locales that CMakeLists.txt sets. */
static void locale(void) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_allow_module(compiler, "os");
  kiln_allow_module(compiler, "text");
  kiln_context* k =
      start_with(compiler,
                 "text := import(\"text\"); os := import(\"os\")\n"
                 "numbers := [19.99, 100 * 0.19, float(\"0.5\"), format(\"%.1f %d\", 1234.5, 1234567)]\n"
                 "words := [text.to_upper(\"i\"), text.to_lower(\"I\"), text.re_match(`(?i)^i$`, \"I\"), "
                 "float(\"INF\") > 1]\n"
                 "fault := os.open(\"\").value");
  CHECK_JSON(k, kiln_get(k, "numbers"), "[19.99,19,0.5,\"1234.5 1234567\"]");
  CHECK_JSON(k, kiln_get(k, "words"), "[\"I\",\"i\",true,true]");
  CHECK_JSON(k, kiln_get(k, "fault"), "\"open : no such file or directory\"");
  kiln_context_free(k);

  compiler = kiln_compiler_new(KILN_TWEAKFLOW);
  kiln_allow_module(compiler, "std");
  k = start_with(compiler,
                 "import regex, strings from 'std'; library a { all: [19.99, 100 * 0.19, '0.5' as double, "
                 "1.5d .. '', regex.matching('(?i)i')('I'), strings.upper_case('i')]; }");
  CHECK_JSON(k, kiln_get(k, "a.all"), "[19.99,19,0.5,\"1.5\",true,\"I\"]");
  kiln_context_free(k);
}

static void* count_bytes(void* pipe_end) {
  char piece[4096];
  size_t total = 0;
  usleep(200000);
  for (ssize_t count; (count = read(*(int*)pipe_end, piece, sizeof piece)) > 0;) total += (size_t)count;
  CHECK(total == 500000);
  return NULL;
}

static void non_blocking_output(void) {
  const int original = dup(STDOUT_FILENO);
  int ends[2];
  pthread_t reader;
  CHECK(pipe(ends) == 0 && fcntl(ends[1], F_SETFL, O_NONBLOCK) == 0);
  dup2(ends[1], STDOUT_FILENO);
  close(ends[1]);
  pthread_create(&reader, NULL, count_bytes, &ends[0]);
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_allow_module(compiler, "fmt");
  kiln_context_free(
      start_with(compiler, "for i := 0; i < 100000; i++ { import(\"fmt\").println(\"line\") }"));
  fflush(stdout);
  dup2(original, STDOUT_FILENO);
  pthread_join(reader, NULL);
  close(ends[0]);
  close(original);
}

void test_surroundings(void) {
  locale();
  non_blocking_output();
}
