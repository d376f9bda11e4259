/* kiln inside another program: compiles Tengo and Tweakflow to machine code in memory, and runs it.
 *
 *   cc host.c $(pkg-config --cflags --libs kiln)          (or kiln-shared, for libkiln.so)
 *
 * A compiler turns source into a program. A program never changes, and any number of threads may share it.
 * A context holds the variables and the heap of one instance of a program. A compiler or a context is used
 * by one thread at a time. After a fork, the child may use all of them that no thread was using just then.
 *
 * Nothing here aborts, exits or jumps. A function that fails says so by its status, by NULL, or by giving a
 * failed value. Handing on a failed value fails again with the same error, so one check can end a chain of
 * calls. Text is UTF-8 and ends with a NUL unless it comes with a size. kiln copies what it is given, except
 * where a comment says otherwise. The host's callbacks must return, and never leave by longjmp. Later
 * versions may add to the end of any enum. */
#ifndef KILN_KILN_H
#define KILN_KILN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kiln_compiler kiln_compiler;
typedef struct kiln_program kiln_program;
typedef struct kiln_context kiln_context;
typedef struct kiln_variable kiln_variable;
typedef struct kiln_batch kiln_batch;

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* A script's value, passed by copy. All zeros is nil. Nil, bools, numbers and chars are complete in
 * themselves; any other value is a handle into one context (see "How long values last"). */
typedef struct kiln_value {
  uint64_t opaque[2];
} kiln_value;

/* Such as "0.1.0". Static. */
const char* kiln_version(void);

/* ---- Errors ---- */

typedef enum kiln_status {
  KILN_OK,
  KILN_COMPILE_ERROR,
  KILN_RUNTIME_ERROR, /* of a script, or raised by a host function */
  KILN_TIME_LIMIT,
  KILN_MEMORY_LIMIT,
  KILN_CANCELLED,
  KILN_OUT_OF_MEMORY, /* the system has none */
  KILN_EXIT,          /* the script called os.exit */
  KILN_WRONG_TYPE,
  KILN_NOT_FOUND, /* no such variable or module */
  KILN_MISUSE     /* a null argument, a handle that has ended, a call at the wrong time */
} kiln_status;

typedef struct kiln_frame {
  const char* file;
  unsigned line;   /* from 1 */
  unsigned column; /* in bytes, from 1 */
} kiln_frame;

/* Only kiln makes these, and later versions may add fields at the end. No string in it is NULL. */
typedef struct kiln_error {
  kiln_status status;
  const char* message;
  const char* code;         /* such as "CAST_ERROR", or what kiln_raise was given; else empty */
  const char* report;       /* all of it as the kiln command prints it, with the source line */
  const kiln_frame* frames; /* innermost first; a long trace loses its middle */
  size_t frame_count;
  int exit_status;               /* for KILN_EXIT */
  const struct kiln_error* next; /* a compilation can find several */
} kiln_error;

/* The latest error, or NULL if there has been none. It lasts until the next, or until its owner is freed. */
const kiln_error* kiln_compiler_error(const kiln_compiler* compiler);
const kiln_error* kiln_last_error(kiln_context* k);

/* The name of the function that error->frames[index] lies in; empty if it has none, or there is no such
 * frame. Pass the error that kiln gave, not a copy. The name lasts as long as the error. */
const char* kiln_frame_function(const kiln_error* error, size_t index);

/* What was thrown with the latest error, by `throw` or kiln_throw; else nil. */
kiln_value kiln_thrown(kiln_context* k);

/* KILN_OK, unless the value is a failed one. A failed value keeps its own error, whatever fails later; only
 * after 256 more of them does it keep no more than its status. */
kiln_status kiln_check(kiln_value value);

/* ---- Host functions ---- */

/* Returns its result, or a failed value to fail the script with that error. It may use all of this header on
 * `k`, calls of script functions included, except kiln_run, kiln_evaluate and kiln_context_free. */
typedef kiln_value kiln_function(kiln_context* k, const kiln_value* arguments, size_t count, void* data);

/* Frees the data of a function. It may use nothing of kiln. */
typedef void kiln_finalizer(void* data);

/* Checks the number and the types of arguments, and stores one for each letter of `types`:
 *   b bool*    i int64_t*    f double*    s const char**    v kiln_value* */
kiln_status kiln_unpack(kiln_context* k, const kiln_value* arguments, size_t count, const char* types, ...);

/* Each gives a failed value to return. The host gets the code, the message and the thrown value back as they
 * are, unless a Tweakflow script catches them. `code` may be NULL. */
kiln_value kiln_raise(kiln_context* k, const char* code, const char* message);
kiln_value kiln_throw(kiln_context* k, kiln_value value);
/* The same for the latest error. */
kiln_value kiln_failure(kiln_context* k);

/* ---- Compiling ---- */

typedef enum kiln_language { KILN_TENGO, KILN_TWEAKFLOW } kiln_language;

/* Scripts can import nothing until the calls below allow it. The caller frees the compiler. */
kiln_compiler* kiln_compiler_new(kiln_language language);
void kiln_compiler_free(kiln_compiler* compiler);

/* Declares a variable that the host sets: a Tengo global, or a free name of an expression. */
kiln_status kiln_declare(kiln_compiler* compiler, const char* name);

/* Allows a standard module, such as "math", or Tweakflow's "std". "os" and "kiln/io" give a script the
 * user's powers. */
kiln_status kiln_allow_module(kiln_compiler* compiler, const char* name);
/* Allows imports of any file that the process can read. Relative paths start from `directory`. */
kiln_status kiln_allow_files(kiln_compiler* compiler, const char* directory);
kiln_status kiln_add_source_module(kiln_compiler* compiler, const char* name, const char* source);

/* Gives a module's source, which must last until its next call or the end of the compilation, or NULL. It is
 * asked before standard modules and files, on a thread of kiln's while the compiling thread waits. */
typedef const char* kiln_resolver(const char* name, void* data);
kiln_status kiln_set_resolver(kiln_compiler* compiler, kiln_resolver* resolver, void* data);

/* In Tengo, adds a member to a native module, or with a NULL `module` a global. In Tweakflow `module` is
 * NULL, and the function is what `via {:class NAME}` calls; other classes are forbidden. All contexts of the
 * program share `data`, which stays the host's. */
kiln_status kiln_add_function(kiln_compiler* compiler, const char* module, const char* name,
                              kiln_function* function, void* data);
/* The same, but kiln owns `data`. It calls `finalize` once: when no compiler, program or context has the
 * function any more, on the thread that frees the last of them, or at once if this call fails. */
kiln_status kiln_add_closure(kiln_compiler* compiler, const char* module, const char* name,
                             kiln_function* function, void* data, kiln_finalizer* finalize);
kiln_status kiln_add_constant(kiln_compiler* compiler, const char* module, const char* name,
                              const char* json);

/* Limits on compiling, which then fails with KILN_TIME_LIMIT or KILN_MEMORY_LIMIT. 0 lifts one. They also
 * bound what the program compiles later, while it runs, which is not charged to a context's own limits. */
kiln_status kiln_limit_compile_time(kiln_compiler* compiler, double seconds);
kiln_status kiln_limit_compile_memory(kiln_compiler* compiler, size_t bytes);

/* For a program that will run for long: compiles all of it at once with the system's C compiler, as `kiln run
 * -O` does, and through the same cache. That takes some tenths of a second unless the cache has it. If the
 * compiler is missing or fails, so does the compilation. CC and CFLAGS are honoured. */
kiln_status kiln_use_system_compiler(kiln_compiler* compiler, bool is_used);

/* `name` is what messages call the source. The caller frees the program, which does not need the compiler.
 * NULL after an error. */
kiln_program* kiln_compile(kiln_compiler* compiler, const char* name, const char* source);
kiln_program* kiln_compile_file(kiln_compiler* compiler, const char* path);
kiln_program* kiln_compile_expression(kiln_compiler* compiler, const char* source);
/* Its contexts stay usable. */
void kiln_program_free(kiln_program* program);

/* ---- What a program has. The strings last as long as the program. ---- */

/* Tengo's globals; the variables of Tweakflow's libraries, such as "rates.vat". NULL past the end. */
size_t kiln_variable_count(const kiln_program* program);
const char* kiln_variable_name(const kiln_program* program, size_t index);
/* Whether it was declared by the host, or as `provided`. */
bool kiln_is_input(const kiln_program* program, const char* name);

/* For Tweakflow: whether any variable mentions this one, and whether one needs another, directly or not. */
bool kiln_is_referenced(const kiln_program* program, const char* name);
bool kiln_depends_on(const kiln_program* program, const char* name, const char* other);

/* A variable, for reaching it without its name in any context of the program. It lasts as long as the program
 * or one of its contexts does. NULL if there is none. */
const kiln_variable* kiln_find_variable(const kiln_program* program, const char* name);

/* Several variables that are set together. It never changes, so threads may share it. The caller frees it.
 * NULL if a name is not that of a variable which can be set, or if there is no memory. */
kiln_batch* kiln_batch_new(const kiln_program* program, const char* const* names, size_t count);
void kiln_batch_free(kiln_batch* batch);

/* ---- Running ---- */

/* The caller frees it, which ends all of its values. NULL if there is no memory. */
kiln_context* kiln_context_new(const kiln_program* program);
void kiln_context_free(kiln_context* k);

/* Makes the context as new: all of its values end, their finalizers run, and its inputs are nil. It keeps its
 * settings (data, limits, output and debug handler), and the memory and caches that make the next run fast.
 */
kiln_status kiln_context_reset(kiln_context* k);

/* A context that shares nothing with `k`, and has the same settings. In Tengo it has a deep copy of all that
 * the script holds, so its functions can be called at once. In Tweakflow it has copies of the inputs, and is
 * calculated if `k` has been. NULL after an error, which is k's latest: files, generators, objects of a type
 * with a trace or finalize slot, and Tweakflow's functions cannot be copied. Not while `k` runs. */
kiln_context* kiln_context_clone(kiln_context* k);

/* A pointer for the host's own use. */
void kiln_set_data(kiln_context* k, void* data);
void* kiln_data(const kiln_context* k);

/* Runs a script from its start, or calculates all of a Tweakflow module. Inputs keep their values. */
kiln_status kiln_run(kiln_context* k);
/* The same, and gives the value of a compiled expression. */
kiln_value kiln_evaluate(kiln_context* k);

kiln_value kiln_call(kiln_context* k, kiln_value function, const kiln_value* arguments, size_t count);

kiln_value kiln_get(kiln_context* k, const char* name);
/* In Tweakflow only provided variables can be set. Values are cast to their declared types, and once the
 * module has run, the variables that depend on those that changed are calculated again, once each. */
kiln_status kiln_set(kiln_context* k, const char* name, kiln_value value);
kiln_status kiln_set_many(kiln_context* k, const char* const* names, const kiln_value* values, size_t count);

/* The same without looking up names. A batch takes one value for each of its names, in their order. */
kiln_value kiln_get_variable(kiln_context* k, const kiln_variable* variable);
kiln_status kiln_set_variable(kiln_context* k, const kiln_variable* variable, kiln_value value);
kiln_status kiln_set_batch(kiln_context* k, const kiln_batch* batch, const kiln_value* values);

/* Replaces what imports of a native Tengo module give from here on, in this context. */
kiln_status kiln_set_module(kiln_context* k, const char* name, kiln_value module);

/* The annotations of a Tweakflow variable or library, or with "" of the module, once it has run. */
kiln_value kiln_doc(kiln_context* k, const char* name);
kiln_value kiln_meta(kiln_context* k, const char* name);

/* Takes what scripts print, instead of stdout. It must not use the context. NULL restores stdout. */
typedef void kiln_writer(const char* bytes, size_t size, void* data);
kiln_status kiln_set_output(kiln_context* k, kiln_writer* writer, void* data);
/* Takes the values of Tweakflow's debug(...), which are otherwise printed. */
kiln_status kiln_set_debug(kiln_context* k, kiln_function* handler, void* data);

/* ---- Limits. Scripts cannot catch the first two, and the context stays usable. 0 lifts a limit. ---- */

/* For each run, call or recalculation, with all that it calls. A host function is not cut short. */
kiln_status kiln_limit_time(kiln_context* k, double seconds);
kiln_status kiln_limit_memory(kiln_context* k, size_t bytes);
/* Scripts use what the calling thread has, less 64 KiB. On a stack that is not the thread's own, such as a
 * coroutine's, they use 32 KiB unless this says how much. */
kiln_status kiln_limit_stack(kiln_context* k, size_t bytes);

/* Stops what is running in the context, if anything is. Any thread may call it while the context exists. */
void kiln_cancel(kiln_context* k);
/* The same, but it lasts: until this is called with false, whatever would run a script gives KILN_CANCELLED.
 * So a cancellation that comes just before a run is not lost. */
void kiln_set_cancelled(kiln_context* k, bool is_cancelled);

/* ---- How long values last ----
 *
 * A value, and any text read from it, lasts until the innermost scope around its making closes. Each call of
 * a host function or a slot is a scope, and so is the life of the context. A host that works in a loop opens
 * a scope in each round. Using a handle that has ended is reported as KILN_MISUSE. */

typedef size_t kiln_scope;
kiln_scope kiln_open_scope(kiln_context* k);
/* Also closes the scopes that were opened inside it. */
void kiln_close_scope(kiln_context* k, kiln_scope scope);

/* Another handle on the value, which belongs to no scope and lasts until it is released. */
kiln_value kiln_keep(kiln_context* k, kiln_value value);
kiln_status kiln_release(kiln_context* k, kiln_value kept);

/* ---- Making values ---- */

typedef enum kiln_kind {
  KILN_FAILED,
  KILN_NIL, /* Tengo's undefined */
  KILN_BOOL,
  KILN_INT,
  KILN_FLOAT,
  KILN_CHAR, /* Tengo only */
  KILN_STRING,
  KILN_BYTES,
  KILN_ARRAY, /* Tweakflow's list */
  KILN_MAP,   /* Tweakflow's dict */
  KILN_FUNCTION,
  KILN_TIME,
  KILN_DECIMAL, /* Tweakflow only */
  KILN_ERROR,   /* Tengo only: what error(x) makes. Its field "value" is x */
  KILN_OBJECT   /* Tengo only: of a host's type or layout */
} kiln_kind;

kiln_kind kiln_kind_of(kiln_value value);

kiln_value kiln_nil(void);
kiln_value kiln_bool(bool truth);
kiln_value kiln_int(int64_t number);
kiln_value kiln_float(double number);
kiln_value kiln_char(int32_t code_point);

kiln_value kiln_new_string(kiln_context* k, const char* text);
kiln_value kiln_new_sized_string(kiln_context* k, const char* text, size_t size);
kiln_value kiln_new_bytes(kiln_context* k, const void* bytes, size_t size);
kiln_value kiln_new_array(kiln_context* k, const kiln_value* items, size_t count);
kiln_value kiln_new_map(kiln_context* k, const char* const* keys, const kiln_value* values, size_t count);
/* The same with string values for keys, which may contain NUL. */
kiln_value kiln_new_map_of(kiln_context* k, const kiln_value* keys, const kiln_value* values, size_t count);
/* What Tengo's immutable(x) gives: a view of an array or a map that cannot change it, or else the value. */
kiln_value kiln_immutable(kiln_context* k, kiln_value value);
/* Since 1970, in UTC. */
kiln_value kiln_new_time(kiln_context* k, int64_t seconds, int32_t nanoseconds);
/* The same instant as the clocks of a zone show it: "Europe/Paris", "UTC", "+05:30", or in Tengo "Local". */
kiln_value kiln_new_zoned_time(kiln_context* k, int64_t seconds, int32_t nanoseconds, const char* zone);
/* From text such as "19.90". */
kiln_value kiln_new_decimal(kiln_context* k, const char* text);
kiln_value kiln_new_error(kiln_context* k, kiln_value content);
/* Tengo only. `data` stays the host's. */
kiln_value kiln_new_function(kiln_context* k, const char* name, kiln_function* function, void* data);
/* The same, but kiln owns `data`. It calls `finalize` once: when the function is unreachable in the context
 * and its clones, or at once if this call fails. */
kiln_value kiln_new_closure(kiln_context* k, const char* name, kiln_function* function, void* data,
                            kiln_finalizer* finalize);
kiln_value kiln_from_json(kiln_context* k, const char* json);

/* ---- Reading values ---- */

/* These convert nothing, except an int to a float. `size` may be NULL. */
kiln_status kiln_to_bool(kiln_context* k, kiln_value value, bool* truth);
kiln_status kiln_to_int(kiln_context* k, kiln_value value, int64_t* number);
kiln_status kiln_to_float(kiln_context* k, kiln_value value, double* number);
kiln_status kiln_to_char(kiln_context* k, kiln_value value, int32_t* code_point);
kiln_status kiln_to_string(kiln_context* k, kiln_value value, const char** text, size_t* size);
/* Of bytes or a string, without a copy and without a NUL. They last as long as the handle. */
kiln_status kiln_to_bytes(kiln_context* k, kiln_value value, const void** bytes, size_t* size);
kiln_status kiln_to_time(kiln_context* k, kiln_value value, int64_t* seconds, int32_t* nanoseconds);
/* A time's zone, as kiln_new_zoned_time takes it, and its seconds east of UTC then. Either may be NULL. */
kiln_status kiln_to_zone(kiln_context* k, kiln_value value, const char** zone, int32_t* offset);

/* Whether it is an array or a map that cannot be changed, as all of Tweakflow's are. */
bool kiln_is_immutable(kiln_value value);

/* By the language's own rules, to a bool, an int, a float or a string. */
kiln_value kiln_convert(kiln_context* k, kiln_value value, kiln_kind kind);

/* NULL after an error. */
const char* kiln_to_json(kiln_context* k, kiln_value value);
const char* kiln_type_name(kiln_context* k, kiln_value value);

/* The items of an array, the entries of a map, the bytes of a string, or the parts of a record. */
kiln_status kiln_length(kiln_context* k, kiln_value value, size_t* length);
/* Nil for what is missing. */
kiln_value kiln_get_item(kiln_context* k, kiln_value array, size_t index);
kiln_value kiln_get_field(kiln_context* k, kiln_value map, const char* key);
/* The same with a string value for the key, which may contain NUL. */
kiln_value kiln_get_entry(kiln_context* k, kiln_value map, kiln_value key);
/* An array of strings: the keys of a map, the fields of a struct, or the case of an enum that is in use. */
kiln_value kiln_keys(kiln_context* k, kiln_value map);
/* Tengo only: Tweakflow's values never change. Records and objects are assigned to as by a script. */
kiln_status kiln_set_item(kiln_context* k, kiln_value array, size_t index, kiln_value item);
kiln_status kiln_set_field(kiln_context* k, kiln_value map, const char* key, kiln_value item);
kiln_status kiln_set_entry(kiln_context* k, kiln_value map, kiln_value key, kiln_value item);

/* The metamethods, which every value has: its text as inside a container (NULL after an error), a total
 * order (-1, 0 or 1), equality, and a hash that is the same for equal values. */
const char* kiln_as_text(kiln_context* k, kiln_value value, bool colorize);
kiln_status kiln_compare(kiln_context* k, kiln_value left, kiln_value right, int* order);
kiln_status kiln_equals(kiln_context* k, kiln_value left, kiln_value right, bool* equal);
kiln_status kiln_hash(kiln_context* k, kiln_value value, uint64_t* hash);

/* ---- Host types, for Tengo ---- */

typedef enum kiln_operator {
  KILN_ADD,
  KILN_SUBTRACT,
  KILN_MULTIPLY,
  KILN_DIVIDE,
  KILN_REMAINDER,
  KILN_AND,
  KILN_OR,
  KILN_XOR,
  KILN_AND_NOT,
  KILN_SHIFT_LEFT,
  KILN_SHIFT_RIGHT,
  KILN_LESS,
  KILN_LESS_OR_EQUAL,
  KILN_GREATER,
  KILN_GREATER_OR_EQUAL
} kiln_operator;

/* What a slot returns for an operator or an index that it does not take, or when there is no next item. */
kiln_value kiln_none(void);

/* A value inside a host's object. Unlike a kept one, it lasts only while the object's trace slot reports it,
 * so cycles are collected. All zeros is nil. */
typedef struct kiln_reference {
  uint64_t opaque[2];
} kiln_reference;
typedef struct kiln_tracer kiln_tracer;

kiln_status kiln_store(kiln_context* k, kiln_reference* reference, kiln_value value);
kiln_value kiln_load(kiln_context* k, const kiln_reference* reference);
void kiln_trace(kiln_tracer* tracer, const kiln_reference* reference);

/* Any slot may be NULL. An object then prints as <name>, is truthy, equals only itself, is its own copy, and
 * rejects the other operations. Slots that give a value fail as host functions do. */
typedef struct kiln_type {
  const char* name;
  size_t size; /* of `self`, which is aligned to 8 bytes and never moves */

  kiln_value (*text)(kiln_context* k, void* self); /* gives a string */
  kiln_value (*binary_op)(kiln_context* k, void* self, kiln_operator op, kiln_value right);
  bool (*is_falsy)(kiln_context* k, void* self);
  bool (*equals)(kiln_context* k, void* self, void* other); /* both are of this type */
  kiln_value (*copy)(kiln_context* k, void* self);
  kiln_value (*index_get)(kiln_context* k, void* self, kiln_value index);
  kiln_value (*index_set)(kiln_context* k, void* self, kiln_value index, kiln_value item); /* gives nil */
  kiln_value (*call)(kiln_context* k, void* self, const kiln_value* arguments, size_t count);
  /* Gives a loop's next item. `*cursor` starts as 0 and is the slot's to change. `*key` comes in as the
   * number of the round. */
  kiln_value (*next)(kiln_context* k, void* self, size_t* cursor, kiln_value* key);

  /* For sorting and hashing, in agreement with `equals`. */
  int (*compare)(kiln_context* k, void* self, void* other);
  uint64_t (*hash)(kiln_context* k, void* self);

  /* The collector calls these, and they may use nothing of kiln but kiln_trace. `finalize` runs once, when
   * the object is unreachable or its context is freed. */
  void (*trace)(kiln_tracer* tracer, void* self);
  void (*finalize)(void* self);

  /* For `==` with a value of another type, on either side. An array or a map comes as a copy, with nil for
   * its functions. kiln_equals and kiln/meta, which must agree with the hash, do not ask it. */
  bool (*equals_value)(kiln_context* k, void* self, kiln_value other);

  void* reserved[3]; /* NULL */
} kiln_type;

/* Its `self` starts as zeros; the pointer is stored unless the last argument is NULL. The type is not copied,
 * and must outlast the context. */
kiln_value kiln_new_object(kiln_context* k, const kiln_type* type, void** self);
/* NULL if the value is not of that type, which is no error. */
void* kiln_to_object(kiln_context* k, kiln_value value, const kiln_type* type);
/* The object that a slot was called on. */
kiln_value kiln_object_of(kiln_context* k, void* self);

/* ---- Plain C data, for Tengo ----
 *
 * From a layout kiln derives the metamethods, ordering operators, copying, fields, indexing and loops. */

typedef enum kiln_layout_kind {
  KILN_LAYOUT_BOOL,
  KILN_LAYOUT_SIGNED,   /* 1, 2, 4 or 8 bytes */
  KILN_LAYOUT_UNSIGNED, /* 1, 2 or 4 bytes */
  KILN_LAYOUT_FLOAT,    /* 4 or 8 bytes */
  KILN_LAYOUT_CHARS,    /* a char array that holds a string and its NUL */
  KILN_LAYOUT_STRUCT,
  KILN_LAYOUT_ENUM, /* starts with an int that says which of the fields is in use, from 0 */
  KILN_LAYOUT_ARRAY /* as many items as fit into its size */
} kiln_layout_kind;

typedef struct kiln_field {
  const char* name;
  size_t offset;
  const struct kiln_layout* layout; /* NULL for a case of an enum that carries nothing */
} kiln_field;

typedef struct kiln_layout {
  kiln_layout_kind kind;
  size_t size;
  const char* name;               /* of a struct or an enum */
  const kiln_field* fields;       /* of the same; they end with one whose name is NULL */
  const struct kiln_layout* item; /* of an array */
} kiln_layout;

extern const kiln_layout kiln_bool_layout, kiln_int32_layout, kiln_int64_layout, kiln_double_layout;

/* A copy of a struct, an enum or an array, and a copy of `count` items as an array. Layouts are not copied,
 * and must outlast the context. */
kiln_value kiln_new_record(kiln_context* k, const kiln_layout* layout, const void* data);
kiln_value kiln_new_records(kiln_context* k, const kiln_layout* item, const void* items, size_t count);
/* The data as scripts have left it, for as long as the handle lasts. NULL if the value has another layout,
 * which is no error. */
void* kiln_to_record(kiln_context* k, kiln_value value, const kiln_layout* layout);
void* kiln_to_records(kiln_context* k, kiln_value value, const kiln_layout* item, size_t* count);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
