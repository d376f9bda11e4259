/* The fast paths of generated C. Internal. */
#ifndef KILN_INTERNAL_MACROS_H
#define KILN_INTERNAL_MACROS_H

/* Floats must come out the same under every C compiler, and the same as in the runtime's own code.
 *
 * libtcc computes `constant * constant` in long double, which rounds twice. `KL_ONE * constant * constant` is
 * left to the processor. Unless gcc is told that rounding matters, it turns `0.0 - x` into `-x`, which is
 * wrong for a zero. */
#ifdef __TINYC__
static const double KL_ONE = 1;
#define KL_POW kl_pow
#else
#define KL_ONE 1
#define KL_POW(x, y) ((y) == 2 ? (x) * (x) : kl_pow(x, y))
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#elif __GNUC__ >= 12
#pragma GCC optimize("rounding-math", "fp-contract=off")
#endif
#endif

/* Formulas call the C library only for results that are defined to the bit. math.h has the others. */
KL_API double ceil(double);
KL_API double fabs(double);
KL_API double floor(double);
KL_API double fmod(double, double);
KL_API double sqrt(double);
KL_API double trunc(double);

/* A word as the object that it points to. */
#define KL_STRING_OF(word) ((kl_string*)(word))
#define KL_ARRAY_OF(word) ((kl_array*)(word))
#define KL_MAP_OF(word) ((kl_map*)(word))
#define KL_CLOSURE_OF(word) ((kl_closure*)(word))
#define KL_CONTENT(word) (((kl_box*)(word))->value)

/* The values that follow the header of a map or a closure. */
#define KL_SLOT(word, index) (((kl_value*)(word))[(index) + 1])
#define KL_RECORD_SLOT(word, index) (((kl_slot*)(word))[index])
#define KL_RECORD_TAG(word, offset) (((kl_short_tag*)(word))[(offset) / sizeof(kl_short_tag)])
#define KL_ITEMS(array) KL_ARRAY_OF(array)->items

/* The address of the items is read before the test, since a C compiler leaves a load that depends on a test
 * inside its loop. libtcc moves nothing out of loops, and would only pay for the variable. */
#ifdef __TINYC__
#define KL_HAS_ITEM(array, index) KL_IS_BELOW(index, KL_ARRAY_OF(array)->length)
#define KL_TESTED_ITEMS(array) KL_ITEMS(array)
#else
#define KL_HAS_ITEM(array, index) (items = KL_ITEMS(array), KL_IS_BELOW(index, KL_ARRAY_OF(array)->length))
#define KL_TESTED_ITEMS(array) items
#endif

/* The cache for a map's shape in a key's row, and the value that it points to if it has that shape. */
#define KL_CACHE(row, map) ((kl_cache*)((char*)k->caches + KL_MAP_OF(map)->type->cache_offset) + (row))
#define KL_CACHED(cache, map) ((kl_value*)((char*)KL_MAP_OF(map)->values + (cache)->offset))

/* Script integers wrap around; in C only unsigned ones may. Divisors must not be zero. */
#define KL_ADD(a, b) ((kl_word)((kl_bits)(a) + (kl_bits)(b)))
#define KL_SUBTRACT(a, b) ((kl_word)((kl_bits)(a) - (kl_bits)(b)))
#define KL_MULTIPLY(a, b) ((kl_word)((kl_bits)(a) * (kl_bits)(b)))
#define KL_NEGATE(a) ((kl_word)(0 - (kl_bits)(a)))
#define KL_DIVIDE(a, b) ((b) == -1 ? KL_NEGATE(a) : (a) / (b))
#define KL_REMAINDER(a, b) ((b) == -1 ? 0 : (a) % (b))
#define KL_IS_BELOW(index, length) ((kl_bits)(index) < (kl_bits)(length))

#define KL_HAS_TAG(tag, set) ((set) >> (tag)&1)

/* The first byte settles most comparisons of strings that have the same length. */
#define KL_STRING_EQUAL(a, b, b_length, b_first) \
  ((a) == (b) ||                                 \
   (KL_STRING_OF(a)->length == (b_length) &&     \
    ((b_length) == 0 || (KL_BYTE_AT(a, 0) == (b_first) && ((b_length) == 1 || kl_string_equal(a, b))))))
#define KL_BYTE_AT(string, offset) ((kl_word)(unsigned char)KL_STRING_OF(string)->data[offset])

/* The bits of a double as a word, and back. Under libtcc these go through a variable, which
 * it reads as late as it can. The complements make KL_TO_WORD read at once, but a statement
 * may have only one KL_TO_FLOAT; KL_AS_FLOAT has no such limit, but takes only a variable. */
#ifdef __TINYC__
#define KL_TO_WORD(x) (scratch.number = (x), ~~scratch.word)
#define KL_TO_FLOAT(x) (scratch.word = (x), scratch.number)
#define KL_AS_FLOAT(x) (*(double*)&(x))
#define KL_FRAME kl_value scratch
#define KL_STACK_POINTER ((kl_bits)&scratch)
#define KL_STACK_LIMIT k->stack_limit
#define KL_FUNCTION_ATTRIBUTES
#define KL_NEVER_INLINE
#define KL_UNOPTIMIZED
#define KL_UNREACHABLE
#else
__attribute__((unused)) static inline kl_word kl_to_word(double number) {
  kl_value value;
  value.number = number;
  return value.word;
}
__attribute__((unused)) static inline double kl_to_float(kl_word word) {
  kl_value value;
  value.word = word;
  return value.number;
}
#define KL_TO_WORD(x) kl_to_word(x)
#define KL_TO_FLOAT(x) kl_to_float(x)
#define KL_AS_FLOAT(x) kl_to_float(x)
#define KL_FRAME (void)k
#if defined(__x86_64__) && !defined(__clang__)
/* Unlike the frame's address, this needs no frame pointer. */
__extension__ register kl_bits kl_stack_pointer __asm__("rsp");
#define KL_STACK_POINTER kl_stack_pointer
#else
#define KL_STACK_POINTER ((kl_bits)__builtin_frame_address(0))
#endif
#define KL_STACK_LIMIT __atomic_load_n(&k->stack_limit, __ATOMIC_RELAXED)
#define KL_FUNCTION_ATTRIBUTES inline
#define KL_NEVER_INLINE __attribute__((noinline))
/* For cold code, and for a huge function, since optimising takes more than linear time. */
#ifndef __OPTIMIZE__
#define KL_UNOPTIMIZED
#elif defined(__clang__)
#define KL_UNOPTIMIZED __attribute__((noinline, optnone))
#else
#define KL_UNOPTIMIZED __attribute__((noinline, optimize("O0", "fp-contract=off")))
#endif
#define KL_UNREACHABLE __builtin_unreachable()
#endif

/* Whether the stack is nearly full, counting a frame of that size, or the script has been interrupted. */
#define KL_LIMIT_REACHED(frame) KL_UNLIKELY(KL_STACK_POINTER - (frame) < KL_STACK_LIMIT)

/* Leaves a function that has failed, or is about to hand on a failure, at an entry of the table of sites. */
#define KL_FAIL(number) \
  do {                  \
    site = (number);    \
    goto fail;          \
  } while (0)
#define KL_THROW(number, handler)  \
  do {                             \
    kl_trace(k, sites + (number)); \
    goto handler;                  \
  } while (0)

/* Sets `word` to a new cell of 16 * size_class bytes, or runs `otherwise` after failing. */
#define KL_ALLOCATE(word, size_class, otherwise)                \
  do {                                                          \
    word = (kl_word)k->runs[size_class].next;                   \
    if (KL_UNLIKELY((char*)word == k->runs[size_class].end)) {  \
      word = (kl_word)kl_refill(k, size_class);                 \
      if (!word) otherwise;                                     \
    }                                                           \
    k->runs[size_class].next = (char*)word + 16 * (size_class); \
  } while (0)

/* Must go with each store of a reference into an object, unless nothing was allocated since that object. */
#define KL_WRITE_BARRIER(address) \
  (k->card_mask ? (void)(k->cards[(kl_bits)(address) >> KL_CARD_SHIFT & k->card_mask] = 1) : (void)0)

/* Fills in the header of a literal, whose items follow it. */
#define KL_START_ARRAY(word, array_type, count)                                              \
  (KL_ARRAY_OF(word)->type = (array_type), KL_ARRAY_OF(word)->items = KL_ARRAY_OF(word) + 1, \
   KL_ARRAY_OF(word)->storage = 0, KL_ARRAY_OF(word)->length = KL_ARRAY_OF(word)->capacity = (count))

/* Scripts compare things with themselves, leave variables unused and recurse without end. None of that is a
 * fault of the C. A tag guards each word, which the C compiler cannot always see. */
#ifndef __TINYC__
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wunknown-warning-option"
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Wbool-compare"
#pragma GCC diagnostic ignored "-Wdiv-by-zero"
#pragma GCC diagnostic ignored "-Wdivision-by-zero"
#pragma GCC diagnostic ignored "-Waddress"
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#pragma GCC diagnostic ignored "-Wint-in-bool-context"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wsometimes-uninitialized"
#pragma GCC diagnostic ignored "-Wparentheses-equality"
#pragma GCC diagnostic ignored "-Wself-assign"
#pragma GCC diagnostic ignored "-Wshift-count-negative"
#pragma GCC diagnostic ignored "-Wshift-count-overflow"
#pragma GCC diagnostic ignored "-Wsign-compare"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Wtype-limits"
#pragma GCC diagnostic ignored "-Wunused-but-set-parameter"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#pragma GCC diagnostic ignored "-Wunused-const-variable"
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-variable"
#endif

#endif
