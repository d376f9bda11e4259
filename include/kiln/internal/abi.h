/* What generated C and the runtime agree on. Internal: any version of kiln may change it.
 *
 * libtcc reads this file for every compilation, so it includes nothing. It inlines nothing and is slow with
 * structs, so fast paths are macros, and values travel as two scalars: a tag and a word. A function returns
 * the word and leaves the tag in k->tag. One that fails sets k->failed, and its result means nothing. */
#ifndef KILN_INTERNAL_ABI_H
#define KILN_INTERNAL_ABI_H

#define KL_ABI_VERSION 1

/* Each name that follows KL_API is also listed in compiler/backend/runtime_symbols.c, for libtcc. */
#ifdef __cplusplus
#define KL_API extern "C" __attribute__((visibility("default")))
#else
#define KL_API extern
#endif

#ifdef __TINYC__
#define KL_LIKELY(condition) (condition)
#define KL_UNLIKELY(condition) (condition)
#define KL_COLD
#define KL_PURE
#else
#define KL_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define KL_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define KL_COLD __attribute__((cold))
#define KL_PURE __attribute__((pure))
#endif

/* ---- Values ---- */

typedef long kl_word;
typedef unsigned long kl_bits;

/* From KL_STRING on, the word points to an object. */
enum {
  KL_UNDEFINED,
  KL_BOOL,
  KL_INT,
  KL_FLOAT,
  KL_CHAR,
  KL_ABSENT, /* an argument that was left out */
  KL_CURSOR, /* the state of a loop; lives on the stack only */
  KL_STRING,
  KL_BYTES,
  KL_ARRAY,
  KL_IMMUTABLE_ARRAY,
  KL_MAP,
  KL_IMMUTABLE_MAP,
  KL_FUNCTION,
  KL_ERROR,
  KL_TIME,
  KL_DECIMAL,
  KL_DATETIME,
  KL_LIST,
  KL_DICT,
  KL_HOST,
  KL_CELL, /* a captured variable that changes */
  KL_TAG_COUNT
};

/* A whole word, since a processor stalls when it loads more bytes than it has just stored. */
#ifdef __cplusplus
enum class kl_tag : kl_bits;
#else
typedef kl_bits kl_tag;
#endif

typedef struct kl_value {
  kl_tag tag;
  union {
    kl_word word;
    double number;
  };
} kl_value;

/* ---- Objects. Each starts with its type. ---- */

typedef struct kl_string kl_string;

typedef struct kl_type {
  const struct kl_methods* methods;
  const char* name;
  unsigned size;      /* as an item of an array or a field of a struct */
  unsigned is_static; /* its objects are part of a program, not of a heap */
  const struct kl_type* item;
  unsigned key_count;    /* the type of a small map is its shape: the keys, in order */
  unsigned cache_offset; /* of its kl_cache in a row, in bytes */
  kl_string* const* keys;
  const char* key_index; /* see runtime/map/shape.h */
} kl_type;

enum { KL_ASCII = 1, KL_NOT_ASCII = 2, KL_HASHED = 4 };

struct kl_string {
  const kl_type* type;
  const char* data;
  unsigned length;
  unsigned facts; /* the flags above, and the hash in the other bits; found out when first needed */
};

/* The items of a short literal follow the header. */
typedef struct kl_array {
  const kl_type* type;
  void* items;
  void* storage; /* the object that holds the items, unless it is this one */
  unsigned length;
  unsigned capacity;
} kl_array;

/* The values of a literal follow the header. */
typedef struct kl_map {
  const kl_type* type;
  kl_value* values;
} kl_map;

/* A packed record is its type, a kl_slot for each field, and a short tag for some. See compiler/ir/record.h.
 */
typedef union kl_slot {
  kl_word word;
  double number;
} kl_slot;
typedef unsigned short kl_short_tag;

typedef struct kl_record_type {
  kl_type type; /* key_count is the number of slots */
  unsigned object_count;
  unsigned tagged_count;
} kl_record_type;

/* A cell, or an error value. */
typedef struct kl_box {
  const kl_type* type;
  kl_value value;
} kl_box;

typedef struct kl_context kl_context;
typedef kl_word (*kl_entry)(kl_context* k, kl_word self, const kl_value* arguments, int count);

enum { KL_SCRIPT_FUNCTION, KL_BUILTIN_FUNCTION, KL_MODULE_FUNCTION };

typedef struct kl_function {
  kl_entry entry;
  const char* name;
  const char* signature; /* whatever else its language wants to know at run time */
  unsigned origin;
  unsigned parameter_count;
  unsigned is_variadic;
  unsigned capture_count;
} kl_function;

/* The captured values follow the header. */
typedef struct kl_closure {
  const kl_type* type;
  const kl_function* function;
} kl_closure;

/* How the description of a native function starts. */
typedef struct kl_native {
  kl_closure closure;
  kl_function function;
} kl_native;

/* ---- Programs and contexts ---- */

typedef struct kl_source {
  const char* name;
  const char* text;
  unsigned length;
} kl_source;

/* A place where something can fail. In inlined code, `caller` is the call that it stands for. */
typedef struct kl_site {
  const kl_source* source;
  unsigned begin;
  unsigned end;
  const struct kl_site* caller;
  const char* function; /* the name of the one that it lies in, which may be empty */
} kl_site;

typedef struct kl_program {
  const struct kl_language* language;
  kl_closure* main;
  unsigned global_count;
  unsigned cache_count;
} kl_program;

/* Remembers where maps of one shape keep a key, or that they lack it, and what shape they get with it. Each
 * constant key has a row of these, in which shapes take turns, so a mixture of shapes costs no branch. */
enum { KL_CACHE_WAYS = 16 };
typedef struct kl_cache {
  const kl_type* shape;
  kl_word offset; /* of the value, in bytes */
  const kl_type* shape_without;
  const kl_type* shape_with;
} kl_cache;

/* Free cells of one size class. Up to KL_EXACT_SIZE bytes, class n has cells of 16 * n bytes. */
typedef struct kl_run {
  char* next;
  char* end;
} kl_run;

enum { KL_EXACT_SIZE = 256, KL_SIZE_CLASSES = 29 };

/* See runtime/heap/cards.h. Unlike a char, a bool cannot alias what the C compiler keeps in registers. */
enum { KL_CARD_SHIFT = 8 };
#ifdef __cplusplus
typedef bool kl_card;
#else
typedef _Bool kl_card;
#endif

struct kl_context {
  kl_tag tag;
  int failed;
  unsigned cache_count;
  kl_bits stack_limit; /* all ones interrupts the script */
  kl_value* globals;
  kl_cache* caches;
  kl_card* cards;
  kl_bits card_mask;
  kl_run runs[KL_SIZE_CLASSES];
};

/* ---- The runtime ---- */

KL_API const kl_type kl_static_string_type, kl_static_closure_type, kl_closure_type, kl_cell_type;
KL_API const kl_type kl_value_array_type, kl_int_array_type, kl_float_array_type, kl_bool_array_type;
KL_API const struct kl_methods kl_map_methods, kl_record_methods;
KL_API const kl_value kl_undefined, kl_absent;

/* The program's main(). The version in the name makes a stale object file fail to link. */
KL_API int kl_main_v1(const kl_program* program, int argument_count, char** arguments);

/* Failing. kl_trace adds a frame to the trace of the failure under way. */
KL_API KL_COLD void kl_trace(kl_context* k, const kl_site* site);
KL_API KL_COLD void kl_limit_reached(kl_context* k);
KL_API KL_COLD void kl_wrong_argument_count(kl_context* k, kl_word callee, int count);
/* Ends a failure so that a handler can run. False if it is of a kind that scripts may not catch. */
KL_API KL_COLD int kl_catch(kl_context* k);

/* Finds a free run and returns its first cell, or null after failing. */
KL_API char* kl_refill(kl_context* k, unsigned size_class);

/* Calls any value. */
KL_API kl_word kl_call(kl_context* k, kl_tag tag, kl_word callee, const kl_value* arguments, int count);
/* Call a native with arguments that are not in memory. The second kind is for arguments that it will reject.
 */
KL_API kl_word kl_apply1(kl_context*, const kl_native*, kl_tag, kl_word);
KL_API kl_word kl_apply2(kl_context*, const kl_native*, kl_tag, kl_word, kl_tag, kl_word);
KL_API KL_COLD void kl_reject(kl_context*, const kl_native*, const kl_value* arguments, int count);
KL_API KL_COLD void kl_reject1(kl_context*, const kl_native*, kl_tag, kl_word);
KL_API KL_COLD void kl_reject2(kl_context*, const kl_native*, kl_tag, kl_word, kl_tag, kl_word);
KL_API kl_word kl_new_closure(kl_context* k, const kl_function* function, const kl_value* captures);

KL_API kl_word kl_new_array(kl_context* k, const kl_type* type, const kl_value* items, int count);
/* Make room for one more item: in this header, or in a new one that takes over the spare capacity. `is_free`
 * says that no script can tell when the items are copied, since it never overwrites any. */
KL_API void kl_array_grow(kl_context* k, kl_word array, int is_free);
KL_API kl_word kl_array_successor(kl_context* k, kl_word array, int is_free);

/* The finders return kl_undefined for a missing key. The others add it, and return null after failing. */
KL_API kl_word kl_new_map(kl_context* k, const kl_type* shape, const kl_value* values);
/* An empty map, with room for as many keys as the last ones from that site have gained. */
KL_API kl_word kl_new_growing_map(kl_context* k, unsigned site);
KL_API const kl_value* kl_map_find_cached(kl_word map, kl_word key, kl_cache* cache);
KL_API KL_PURE const kl_value* kl_map_find(kl_word map, kl_word key);
KL_API KL_PURE const kl_value* kl_map_find_computed(kl_context* k, kl_word map, kl_word key);
KL_API KL_PURE const kl_value* kl_map_find_int(kl_word map, kl_word key);
KL_API KL_PURE const kl_value* kl_map_find_char(kl_context* k, kl_word map, kl_word key);
KL_API kl_value* kl_map_place_cached(kl_context* k, kl_word map, kl_word key, kl_cache* cache);
KL_API kl_value* kl_map_place_computed(kl_context* k, kl_word map, kl_word key);
KL_API kl_value* kl_map_place_int(kl_context* k, kl_word map, kl_word key);
KL_API kl_value* kl_map_place_char(kl_context* k, kl_word map, kl_word key);
KL_API KL_PURE kl_word kl_map_size(kl_word map);

KL_API KL_PURE int kl_string_compare(kl_word left, kl_word right);
KL_API KL_PURE int kl_string_equal(kl_word left, kl_word right);
KL_API kl_word kl_string_concat(kl_context* k, kl_word left, kl_word right);
KL_API kl_word kl_string_concat_byte(kl_context* k, kl_word left, kl_word byte);
/* The code point that starts at a byte offset, and its width. */
KL_API KL_PURE kl_word kl_string_decode(kl_word string, kl_word offset);
KL_API KL_PURE kl_word kl_string_width(kl_word string, kl_word offset);

#endif
