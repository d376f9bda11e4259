/* The names that the internal headers declare, with their addresses. The build generates the table. */
#ifndef KILN_BACKEND_RUNTIME_SYMBOLS_H
#define KILN_BACKEND_RUNTIME_SYMBOLS_H

struct kiln_symbol {
  const char* name;
  const void* address;
};

/* Ends with a null name. */
KL_API const struct kiln_symbol kiln_runtime_symbols[];

#endif
