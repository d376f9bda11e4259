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

/* What a closure holds is hidden from the script's other code, but not from a clone. */
static void clone_closure(void) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_use_system_compiler(compiler, true);
  kiln_program* program = kiln_compile(
      compiler, "counter",
      "tick := func() { state := {count: 1}; return func() { state.count++; return state.count } }()");
  kiln_context* k = kiln_context_new(program);
  kiln_run(k);
  kiln_context* clone = kiln_context_clone(k);
  puts(kiln_to_json(clone, kiln_call(clone, kiln_get(clone, "tick"), NULL, 0)));
  kiln_context_free(clone);
  kiln_context_free(k);
  kiln_program_free(program);
  kiln_compiler_free(compiler);
}

int main(void) {
  signal(SIGCHLD, SIG_IGN);
  show(KILN_TENGO, "text",
       "func() { for x == 0 {}; return {a: import(\"text\").repeat(\"a\", x), b: [x / 4.0]} }()");
  show(KILN_TWEAKFLOW, "std", "[6 // x, core.eval('1d + 2'), strings.upper_case('a' .. x)]");
  clone_closure();
}

// expect: time limit exceeded
// expect: {"a":"aa","b":[0.5]}
// expect: division by zero
// expect: [3,3,"A2"]
// expect: 2
