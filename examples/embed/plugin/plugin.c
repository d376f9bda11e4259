/* A plug-in that brings its own scripting. The program that loads it knows nothing of kiln.
 *
 *   cc -shared -fPIC plugin.c -o plugin.so $(pkg-config --cflags --libs kiln-shared) */
#include <kiln/kiln.h>
#include <stdio.h>

/* Writes the value of a formula in x, or its error. */
void plugin_calculate(const char* formula, double x, char* answer, size_t size) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_allow_module(compiler, "math");
  kiln_declare(compiler, "x");
  kiln_program* program = kiln_compile_expression(compiler, formula);
  kiln_context* k = kiln_context_new(program);
  if (k == NULL) {
    snprintf(answer, size, "%s", program == NULL ? kiln_compiler_error(compiler)->message : "out of memory");
  } else {
    kiln_limit_time(k, 0.1);
    kiln_set(k, "x", kiln_float(x));
    const char* text = kiln_as_text(k, kiln_evaluate(k), false);
    snprintf(answer, size, "%s", text != NULL ? text : kiln_last_error(k)->message);
  }
  kiln_context_free(k);
  kiln_program_free(program);
  kiln_compiler_free(compiler);
}
