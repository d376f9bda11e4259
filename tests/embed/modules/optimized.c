/* Programs from the system's compiler, in a host that ignores its children. */
#include <kiln/kiln.h>
#include <signal.h>
#include <stdio.h>

static void show(kiln_language language, const char* module, const char* source) {
  kiln_compiler* compiler = kiln_compiler_new(language);
  kiln_use_system_compiler(compiler, true);
  kiln_allow_module(compiler, module);
  kiln_declare(compiler, "x");
  kiln_program* program = kiln_compile_expression(compiler, source);
  if (program == NULL) fputs(kiln_compiler_error(compiler)->report, stderr);
  kiln_context* k = kiln_context_new(program);
  kiln_program_free(program);
  kiln_compiler_free(compiler);
  for (int x = 0; x <= 2; x += 2) {
    kiln_limit_time(k, x == 0 ? 0.02 : 60);
    kiln_set(k, "x", kiln_int(x));
    const char* json = kiln_to_json(k, kiln_evaluate(k));
    puts(json != NULL ? json : kiln_last_error(k)->message);
  }
  kiln_context_free(k);
}

int main(void) {
  signal(SIGCHLD, SIG_IGN);
  show(KILN_TENGO, "text",
       "func() { for x == 0 {}; return {a: import(\"text\").repeat(\"a\", x), b: [x / 4.0]} }()");
  show(KILN_TWEAKFLOW, "std", "[6 // x, core.eval('1d + 2'), strings.upper_case('a' .. x)]");
}

// expect: time limit exceeded
// expect: {"a":"aa","b":[0.5]}
// expect: division by zero
// expect: [3,3,"A2"]
