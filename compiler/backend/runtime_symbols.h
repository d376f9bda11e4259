/* What generated C may take from the runtime, for code that no linker joins to it: libtcc's, and a library
 * that a host loads. Each KL_API declaration in include/kiln/internal/ has a line in runtime_symbols.c, and
 * tests/unit/runtime_symbols_test.cpp names any that lacks one. */
#ifndef KILN_BACKEND_RUNTIME_SYMBOLS_H
#define KILN_BACKEND_RUNTIME_SYMBOLS_H

#ifdef __cplusplus
extern "C" {
#endif

struct kl_symbol {
  const char* name;
  const void* address;
};

/* Ends with a null name. */
extern const struct kl_symbol kl_runtime_symbols[];

#ifdef __cplusplus
}
#endif

#endif
