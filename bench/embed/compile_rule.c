/* Prints the microseconds that it takes to compile a Tengo script and run it once: the least of several
 * batches. */
#include <kiln/kiln.h>
#include <stdio.h>
#include <time.h>

static double microseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

static bool compile_and_run(const char* source) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_declare(compiler, "amount");
  kiln_program* program = kiln_compile(compiler, "rule", source);
  kiln_context* k = kiln_context_new(program);
  const bool has_run = kiln_set(k, "amount", kiln_int(250)) == KILN_OK && kiln_run(k) == KILN_OK;
  kiln_context_free(k);
  kiln_program_free(program);
  kiln_compiler_free(compiler);
  return has_run;
}

int main(int argument_count, char** arguments) {
  enum { BATCHES = 10, ROUNDS = 100 };
  if (argument_count != 2) return fputs("usage: compile_rule SOURCE\n", stderr), 2;
  double least = 1e30;
  for (int batch = 0; batch < BATCHES; ++batch) {
    const double start = microseconds();
    for (int round = 0; round < ROUNDS; ++round) {
      if (!compile_and_run(arguments[1])) return fputs("the rule has failed\n", stderr), 1;
    }
    const double each = (microseconds() - start) / ROUNDS;
    if (each < least) least = each;
  }
  printf("%.1f\n", least);
  return 0;
}
