// Copies of the C library's variables, for the libtcc that goes into shared objects: see
// cmake/shared_library.cmake. It needs them only for its listings and for running programs, which kiln never
// asks for.
#include <unistd.h>

#include <cstdio>

extern "C" {
FILE* kl_tcc_stdout = stdout;
FILE* kl_tcc_stderr = stderr;
char** kl_tcc_environ = environ;
}
