/* Threads that share a program or compile at once, and many rounds of everything. */
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>

#include "check.h"

enum { THREADS = 4 };

typedef struct {
  kiln_language language;
  const char* source;
  const char* function;
} Sample;

/* Each function gives its argument back, the long way round. */
static const Sample samples[] = {
    {KILN_TENGO,
     "same := func(n) { m := {total: 0}; for i := 0; i < n; i++ { m[\"key\" + i] = [i]; m.total++ }; "
     "m[\"a\"] = 1; return apply(int, m.total) }",
     "same"},
    {KILN_TWEAKFLOW,
     "library l { up: (d, n) -> if d[:total] < n then up({...d, :total d[:total] + 1}, n) else d; same: (n) "
     "-> up({:total 0}, n)[:total]; }",
     "l.same"},
};

static kiln_program* compile(const Sample* sample) {
  kiln_compiler* compiler = kiln_compiler_new(sample->language);
  kiln_add_function(compiler, NULL, "apply", apply, NULL);
  kiln_program* program = kiln_compile(compiler, "test", sample->source);
  kiln_compiler_free(compiler);
  return program;
}

static void use(const kiln_program* program, const Sample* sample, int number) {
  kiln_context* k = kiln_context_new(program);
  int64_t result = -1;
  if (number % 16 == 0) kiln_limit_time(k, 60);
  CHECK(kiln_run(k) == KILN_OK);
  CHECK(kiln_to_int(k, call1(k, sample->function, kiln_int(number)), &result) == KILN_OK && result == number);
  kiln_context_free(k);
}

static void* share(void* programs) {
  for (int i = 0; i < 200; ++i) use(((kiln_program**)programs)[i % 2], &samples[i % 2], 10 * i);
  return NULL;
}

static void compile_and_use(int rounds) {
  for (int i = 0; i < rounds; ++i) {
    kiln_program* program = compile(&samples[i % 2]);
    use(program, &samples[i % 2], i % 50);
    kiln_program_free(program);
  }
}

static void* compile_alone(void* unused) {
  compile_and_use(30);
  return unused;
}

static void on_threads(void* (*body)(void*), void* argument) {
  pthread_t threads[THREADS];
  for (int i = 0; i < THREADS; ++i) CHECK(pthread_create(&threads[i], NULL, body, argument) == 0);
  for (int i = 0; i < THREADS; ++i) pthread_join(threads[i], NULL);
}

void test_threads(void) {
  kiln_program* programs[] = {compile(&samples[0]), compile(&samples[1])};
  on_threads(share, programs);
  on_threads(compile_alone, NULL);
  kiln_program_free(programs[0]);
  kiln_program_free(programs[1]);
}

/* The sanitizers have an allocator of their own, and then define this. */
extern size_t __sanitizer_get_current_allocated_bytes(void) __attribute__((weak));

static size_t heap_in_use(void) {
  if (__sanitizer_get_current_allocated_bytes != NULL) return __sanitizer_get_current_allocated_bytes();
  return mallinfo2().uordblks + mallinfo2().hblkhd;
}

/* Machine code lies in mappings of its own, which malloc knows nothing of. */
static size_t executable_bytes(void) {
  FILE* maps = fopen("/proc/self/maps", "r");
  size_t total = 0, begin, end;
  char permissions[5];
  while (fscanf(maps, "%zx-%zx %4s%*[^\n]", &begin, &end, permissions) == 3)
    total += permissions[2] == 'x' ? end - begin : 0;
  fclose(maps);
  return total;
}

void test_rounds(void) {
  compile_and_use(200);
  const size_t heap = heap_in_use();
  const size_t code = executable_bytes();
  compile_and_use(10000);
  /* The slack is for malloc's caches, and is less than its smallest block for each round. */
  CHECK(heap > 0 && heap_in_use() < heap + 100000);
  CHECK(executable_bytes() == code);
}
