/* kiln inside another program: compiles Tengo and Tweakflow to machine code in memory, and runs it.
 *
 *   cc host.c $(pkg-config --cflags --libs kiln)          (or kiln-shared, for libkiln.so)
 *
 * The program that includes this header is the "host". It works with three kinds of object:
 *
 *   kiln_compiler   says what scripts may use, and turns source into a program
 *   kiln_program    a compiled script, which any number of threads may share
 *   kiln_context    the variables and the heap of one running copy of a program, called `k` below
 *
 * A compiler or a context may be used by one thread at a time. After a fork, the child may use every object
 * that no thread was using at that moment.
 *
 * No function aborts, exits or jumps. One that fails returns a status other than KILN_OK, or NULL, or a
 * special "failed" value. A function that is passed a failed value fails with the same error, so a chain of
 * calls needs only one check:
 *
 *   if (kiln_to_int(k, kiln_get(k, "total"), &total) != KILN_OK) puts(kiln_last_error(k)->message);
 *
 * Text is UTF-8, and ends with a NUL unless it comes with a size. kiln copies what it is given, except where
 * a comment says otherwise. The host's callbacks must return, and never leave by longjmp. Later versions may
 * add to the end of any enum. */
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

/* The version, such as "0.1.0". Do not free it. */
const char* kiln_version(void);

/* ---- Errors ---- */

typedef enum kiln_status {
  KILN_OK,
  KILN_COMPILE_ERROR,
  KILN_RUNTIME_ERROR, /* of a script, or raised by a host function */
  KILN_TIME_LIMIT,
  KILN_MEMORY_LIMIT,
  KILN_CANCELLED,
  KILN_OUT_OF_MEMORY, /* the system has no more memory */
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
  const char* report;       /* the whole error as the kiln command prints it, with the source line */
  const kiln_frame* frames; /* innermost first; the middle of a long trace is left out */
  size_t frame_count;
  int exit_status;               /* for KILN_EXIT */
  const struct kiln_error* next; /* the next error, if a compilation has found several */
} kiln_error;

/* The latest error, or NULL if there has been none. It lasts until the next error, or until the compiler or
 * the context is freed. */
const kiln_error* kiln_compiler_error(const kiln_compiler* compiler);
const kiln_error* kiln_last_error(kiln_context* k);

/* The name of the function that error->frames[index] lies in; empty if it has none, or there is no such
 * frame. Pass the error that kiln gave, not a copy. The name lasts as long as the error. */
const char* kiln_frame_function(const kiln_error* error, size_t index);

/* What was thrown with the latest error, by `throw` or kiln_throw; else nil. */
kiln_value kiln_thrown(kiln_context* k);

/* The status of a failed value, and KILN_OK for any other. A failed value keeps its own error, even if other
 * calls fail later. After 256 further errors, only its status is left. */
kiln_status kiln_check(kiln_value value);

/* ---- Host functions ---- */

/* A function of the host that scripts can call. It returns its result, or a failed value to fail the script
 * with that error. It may call anything in this header on `k`, and so call script functions too, except
 * kiln_run, kiln_evaluate and kiln_context_free. */
typedef kiln_value kiln_function(kiln_context* k, const kiln_value* arguments, size_t count, void* data);

/* Frees the data of a host function. It must not call kiln. */
typedef void kiln_finalizer(void* data);

/* Checks the number and the types of arguments, and stores one for each letter of `types`:
 *   b bool*    i int64_t*    f double*    s const char**    v kiln_value*
 * For a string and an int: kiln_unpack(k, arguments, count, "si", &name, &age). */
kiln_status kiln_unpack(kiln_context* k, const kiln_value* arguments, size_t count, const char* types, ...);

/* To fail, a host function returns the result of one of these. Unless a Tweakflow script catches the error,
 * the host that started the script gets the code, the message and the thrown value unchanged. `code` may be
 * NULL. */
kiln_value kiln_raise(kiln_context* k, const char* code, const char* message);
kiln_value kiln_throw(kiln_context* k, kiln_value value);
/* A failed value for the latest error, to pass on the failure of a call that returned a status or NULL. */
kiln_value kiln_failure(kiln_context* k);

/* ---- Compiling ---- */

typedef enum kiln_language { KILN_TENGO, KILN_TWEAKFLOW } kiln_language;

/* Scripts can import nothing until the calls below allow it. The caller frees the compiler. */
kiln_compiler* kiln_compiler_new(kiln_language language);
void kiln_compiler_free(kiln_compiler* compiler);

/* Declares a variable that the host sets: a Tengo global, or a name that an expression uses. */
kiln_status kiln_declare(kiln_compiler* compiler, const char* name);

/* Allows a standard module, such as "math", or Tweakflow's "std". With "kiln/io" a script can read and write
 * the user's files, and with "os" it can do all that the user can. */
kiln_status kiln_allow_module(kiln_compiler* compiler, const char* name);
/* Allows imports of files. Relative paths start from `directory`. A Tengo script can then import any .tengo
 * file that the process can read, and a Tweakflow module only files inside `directory`. */
kiln_status kiln_allow_files(kiln_compiler* compiler, const char* directory);
/* Makes `source` a module that scripts can import by that name. */
kiln_status kiln_add_source_module(kiln_compiler* compiler, const char* name, const char* source);

/* Supplies modules on demand. It returns the module's source, or NULL if it has no such module. The source
 * must last until the resolver is called again or the compilation ends. kiln asks the resolver before it
 * looks at standard modules and files. It calls it on another thread, while the compiling thread waits. */
typedef const char* kiln_resolver(const char* name, void* data);
kiln_status kiln_set_resolver(kiln_compiler* compiler, kiln_resolver* resolver, void* data);

/* Adds a host function. In Tengo, scripts call it as import(module).name, or as a global if `module` is NULL.
 * In Tweakflow, `module` must be NULL, and scripts bind the function with `via {:class NAME}`; they can name
 * no other classes. All contexts of the program share `data`, which the host still owns. */
kiln_status kiln_add_function(kiln_compiler* compiler, const char* module, const char* name,
                              kiln_function* function, void* data);
/* The same, but kiln owns `data`. It calls `finalize` once: when no compiler, program or context has the
 * function any more, on the thread that frees the last of them, or at once if this call fails. */
kiln_status kiln_add_closure(kiln_compiler* compiler, const char* module, const char* name,
                             kiln_function* function, void* data, kiln_finalizer* finalize);
/* Adds a constant in the same way. Its value is given as JSON. */
kiln_status kiln_add_constant(kiln_compiler* compiler, const char* module, const char* name,
                              const char* json);

/* Limits on compiling. Past one, compiling fails with KILN_TIME_LIMIT or KILN_MEMORY_LIMIT. 0 means no limit.
 * They also apply to the parts of a program that are compiled later, while it runs. That work does not count
 * against the context's own limits. */
kiln_status kiln_limit_compile_time(kiln_compiler* compiler, double seconds);
kiln_status kiln_limit_compile_memory(kiln_compiler* compiler, size_t bytes);

/* For a program that will run for long: compiles all of it at once with the system's C compiler, as `kiln run
 * -O` does, and through the same cache. That takes some tenths of a second unless the cache has it. If the
 * compiler is missing or fails, so does the compilation. CC and CFLAGS are honoured. */
kiln_status kiln_use_system_compiler(kiln_compiler* compiler, bool is_used);

/* Each gives a program, which the caller frees, or NULL after an error. The program does not need the
 * compiler any more. `name` is the file name that messages show. */
kiln_program* kiln_compile(kiln_compiler* compiler, const char* name, const char* source);
kiln_program* kiln_compile_file(kiln_compiler* compiler, const char* path);
kiln_program* kiln_compile_expression(kiln_compiler* compiler, const char* source);
/* The program's contexts stay usable after this. */
void kiln_program_free(kiln_program* program);

/* ---- What a program has. The strings last as long as the program. ---- */

/* Lists Tengo's globals, or the variables of Tweakflow's libraries, such as "rates.vat". The name is NULL for
 * an index past the end. */
size_t kiln_variable_count(const kiln_program* program);
const char* kiln_variable_name(const kiln_program* program, size_t index);
/* Whether the variable is an input: one that the host has declared, or a `provided` one in Tweakflow. */
bool kiln_is_input(const kiln_program* program, const char* name);

/* For Tweakflow: whether any variable mentions `name`, and whether `name` needs `other`, directly or not. */
bool kiln_is_referenced(const kiln_program* program, const char* name);
bool kiln_depends_on(const kiln_program* program, const char* name, const char* other);

/* Looks up a variable once, for kiln_get_variable and kiln_set_variable in any context of the program. The
 * result lasts as long as the program or one of its contexts does. NULL if there is no such variable. */
const kiln_variable* kiln_find_variable(const kiln_program* program, const char* name);

/* Looks up several variables once, for kiln_set_batch. The caller frees the batch. It never changes, so
 * threads may share it. NULL if one of the variables is missing or cannot be set, or if there is no memory.
 */
kiln_batch* kiln_batch_new(const kiln_program* program, const char* const* names, size_t count);
void kiln_batch_free(kiln_batch* batch);

/* ---- Running ---- */

/* A new context, or NULL if there is no memory. The caller frees it, and its values end with it. */
kiln_context* kiln_context_new(const kiln_program* program);
void kiln_context_free(kiln_context* k);

/* Empties the context for another use: all of its values end, their finalizers run, and its inputs become
 * nil. It keeps its settings (data, limits, output and debug handler), and the memory and caches that make
 * the next run fast. */
kiln_status kiln_context_reset(kiln_context* k);

/* A new context with the same settings, which shares nothing with `k`. Do not call this while `k` runs.
 *
 * In Tengo the clone has a deep copy of all that the script holds, so its functions can be called at once. In
 * Tweakflow it has copies of the inputs, and is calculated if `k` has been.
 *
 * Some values cannot be copied: files, random generators, objects whose type has a trace or finalize slot,
 * and Tweakflow's functions. The result is then NULL, and kiln_last_error(k) says why. */
kiln_context* kiln_context_clone(kiln_context* k);

/* A pointer for the host's own use. */
void kiln_set_data(kiln_context* k, void* data);
void* kiln_data(const kiln_context* k);

/* Runs a script from its start, or calculates all of a Tweakflow module. Inputs keep their values. */
kiln_status kiln_run(kiln_context* k);
/* The same, and gives the value of a compiled expression. */
kiln_value kiln_evaluate(kiln_context* k);

/* Calls a function value, such as one from kiln_get, and gives its result. */
kiln_value kiln_call(kiln_context* k, kiln_value function, const kiln_value* arguments, size_t count);

/* The value of a variable: "total" in Tengo, or "rates.vat" in Tweakflow. */
kiln_value kiln_get(kiln_context* k, const char* name);
/* Sets variables. In Tweakflow, only provided variables can be set, and values are cast to their declared
 * types. If the module has run, each variable that depends on a changed one is then recalculated, once. */
kiln_status kiln_set(kiln_context* k, const char* name, kiln_value value);
kiln_status kiln_set_many(kiln_context* k, const char* const* names, const kiln_value* values, size_t count);

/* The same without looking up names. A batch takes one value for each of its names, in their order. */
kiln_value kiln_get_variable(kiln_context* k, const kiln_variable* variable);
kiln_status kiln_set_variable(kiln_context* k, const kiln_variable* variable, kiln_value value);
kiln_status kiln_set_batch(kiln_context* k, const kiln_batch* batch, const kiln_value* values);

/* Replaces a native Tengo module in this context only. Imports that run from now on give `module`. */
kiln_status kiln_set_module(kiln_context* k, const char* name, kiln_value module);

/* The `doc` or `meta` of a Tweakflow variable or library, or with "" of the module. Call kiln_run first. */
kiln_value kiln_doc(kiln_context* k, const char* name);
kiln_value kiln_meta(kiln_context* k, const char* name);

/* Sends what scripts print to `writer`, which must not use the context. NULL sends it to stdout again. */
typedef void kiln_writer(const char* bytes, size_t size, void* data);
kiln_status kiln_set_output(kiln_context* k, kiln_writer* writer, void* data);
/* Passes the values of Tweakflow's debug(...) to `handler`, instead of printing them. */
kiln_status kiln_set_debug(kiln_context* k, kiln_function* handler, void* data);

/* ---- Limits ----
 *
 * Scripts cannot catch the limits on time and memory. The context stays usable after one is hit. 0 means no
 * limit. */

/* The time limit is for each run, call or recalculation, including all that it calls. A host function is not
 * interrupted: the script stops when it returns. The memory limit is for the context's heap. */
kiln_status kiln_limit_time(kiln_context* k, double seconds);
kiln_status kiln_limit_memory(kiln_context* k, size_t bytes);
/* Scripts normally use the calling thread's stack, leaving 64 KiB free. On another stack, such as a
 * coroutine's, kiln cannot know the size. Scripts then use only 32 KiB, unless this allows more. */
kiln_status kiln_limit_stack(kiln_context* k, size_t bytes);

/* Stops what is running in the context, if anything is. Any thread may call it while the context exists. */
void kiln_cancel(kiln_context* k);
/* The same, but it lasts: every run and call gives KILN_CANCELLED until this is called with false.
 * So a cancellation that comes just before a run is not lost. */
void kiln_set_cancelled(kiln_context* k, bool is_cancelled);

/* ---- How long values last ----
 *
 * A value belongs to the innermost scope that was open when it was made. It ends when that scope closes, and
 * so does any text that was read from it. Using a handle that has ended is reported as KILN_MISUSE.
 *
 * Each call of a host function or a slot is a scope, and the context itself is the outermost one. A host that
 * makes values in a loop should open a scope in each round, or they pile up until the context is freed. */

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
/* Like Tengo's immutable(x): a read-only view of an array or a map. Any other value is returned as it is. */
kiln_value kiln_immutable(kiln_context* k, kiln_value value);
/* A time in UTC, counted from the start of 1970. */
kiln_value kiln_new_time(kiln_context* k, int64_t seconds, int32_t nanoseconds);
/* The same in a zone, such as "Europe/Paris", "UTC", "+05:30", or in Tengo "Local". */
kiln_value kiln_new_zoned_time(kiln_context* k, int64_t seconds, int32_t nanoseconds, const char* zone);
/* From text such as "19.90". */
kiln_value kiln_new_decimal(kiln_context* k, const char* text);
/* Like Tengo's error(x): an ordinary value, which does not fail the script as kiln_raise does. */
kiln_value kiln_new_error(kiln_context* k, kiln_value content);
/* A host function as a value, for Tengo only. The host still owns `data`. */
kiln_value kiln_new_function(kiln_context* k, const char* name, kiln_function* function, void* data);
/* The same, but kiln owns `data`. It calls `finalize` once: when the function is unreachable in the context
 * and its clones, or at once if this call fails. */
kiln_value kiln_new_closure(kiln_context* k, const char* name, kiln_function* function, void* data,
                            kiln_finalizer* finalize);
kiln_value kiln_from_json(kiln_context* k, const char* json);

/* ---- Reading values ---- */

/* These fail with KILN_WRONG_TYPE for a value of another kind, except that kiln_to_float also takes an int.
 * `size` may be NULL. */
kiln_status kiln_to_bool(kiln_context* k, kiln_value value, bool* truth);
kiln_status kiln_to_int(kiln_context* k, kiln_value value, int64_t* number);
kiln_status kiln_to_float(kiln_context* k, kiln_value value, double* number);
kiln_status kiln_to_char(kiln_context* k, kiln_value value, int32_t* code_point);
kiln_status kiln_to_string(kiln_context* k, kiln_value value, const char** text, size_t* size);
/* The content of bytes or a string, with no NUL added. It is not a copy, and lasts as long as the handle. */
kiln_status kiln_to_bytes(kiln_context* k, kiln_value value, const void** bytes, size_t* size);
kiln_status kiln_to_time(kiln_context* k, kiln_value value, int64_t* seconds, int32_t* nanoseconds);
/* A time's zone, as kiln_new_zoned_time takes it, and how many seconds it is ahead of UTC at that time.
 * `zone` or `offset` may be NULL. */
kiln_status kiln_to_zone(kiln_context* k, kiln_value value, const char** zone, int32_t* offset);

/* Whether it is an array or a map that cannot be changed, as all of Tweakflow's are. */
bool kiln_is_immutable(kiln_value value);

/* Converts a value to a bool, an int, a float or a string, by the language's own rules. */
kiln_value kiln_convert(kiln_context* k, kiln_value value, kiln_kind kind);

/* Each gives NULL after an error. */
const char* kiln_to_json(kiln_context* k, kiln_value value);
const char* kiln_type_name(kiln_context* k, kiln_value value);

/* The number of items in an array, entries in a map, bytes in a string, or parts in a record. */
kiln_status kiln_length(kiln_context* k, kiln_value value, size_t* length);
/* These give nil for an item or a key that is missing. */
kiln_value kiln_get_item(kiln_context* k, kiln_value array, size_t index);
kiln_value kiln_get_field(kiln_context* k, kiln_value map, const char* key);
/* The same with a string value for the key, which may contain NUL. */
kiln_value kiln_get_entry(kiln_context* k, kiln_value map, kiln_value key);
/* An array of strings: the keys of a map, the fields of a struct, or the case of an enum that is in use. */
kiln_value kiln_keys(kiln_context* k, kiln_value map);
/* Tengo only, since Tweakflow's values never change. On a record or a host's object, these do what an
 * assignment in a script would do. */
kiln_status kiln_set_item(kiln_context* k, kiln_value array, size_t index, kiln_value item);
kiln_status kiln_set_field(kiln_context* k, kiln_value map, const char* key, kiln_value item);
kiln_status kiln_set_entry(kiln_context* k, kiln_value map, kiln_value key, kiln_value item);

/* These work on every value, like the module kiln/meta. They give its text as it would print inside a
 * container (NULL after an error), a total order (-1, 0 or 1), equality, and a hash that is the same for
 * equal values. */
const char* kiln_as_text(kiln_context* k, kiln_value value, bool colorize);
kiln_status kiln_compare(kiln_context* k, kiln_value left, kiln_value right, int* order);
kiln_status kiln_equals(kiln_context* k, kiln_value left, kiln_value right, bool* equal);
kiln_status kiln_hash(kiln_context* k, kiln_value value, uint64_t* hash);

/* ---- Host types, for Tengo ----
 *
 * A kiln_type has a function pointer, or "slot", for each thing that a script can do with an object. */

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

/* What a slot returns for an operator or an index that it does not support, or when there is no next item. */
kiln_value kiln_none(void);

/* How a host's object holds a script's value. Write it with kiln_store, read it with kiln_load, and pass it
 * to kiln_trace in the type's trace slot. Unlike kiln_keep, this keeps the value alive only while the object
 * is, so cycles are collected. All zeros is nil. */
typedef struct kiln_reference {
  uint64_t opaque[2];
} kiln_reference;
typedef struct kiln_tracer kiln_tracer;

kiln_status kiln_store(kiln_context* k, kiln_reference* reference, kiln_value value);
kiln_value kiln_load(kiln_context* k, const kiln_reference* reference);
void kiln_trace(kiln_tracer* tracer, const kiln_reference* reference);

/* Any slot may be NULL. By default an object prints as <name>, is truthy and equals only itself. Copying it
 * gives the same object, and other operations are errors. A slot that returns a value fails in the same way
 * as a host function. */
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
  /* Gives a loop's next item, or kiln_none() at the end. `*cursor` starts as 0, and the slot may keep its
   * position there. `*key` is set to the number of the round, and the slot may replace it. */
  kiln_value (*next)(kiln_context* k, void* self, size_t* cursor, kiln_value* key);

  /* For sorting and hashing, in agreement with `equals`. */
  int (*compare)(kiln_context* k, void* self, void* other);
  uint64_t (*hash)(kiln_context* k, void* self);

  /* The collector calls these, and they may call nothing of kiln but kiln_trace. `finalize` runs once, when
   * the object is unreachable or its context is freed. */
  void (*trace)(kiln_tracer* tracer, void* self);
  void (*finalize)(void* self);

  /* For `==` with a value of another type, on either side. An array or a map arrives as a copy, in which
   * functions are replaced by nil. kiln_equals and kiln/meta do not use this slot, because their answers must
   * agree with the hash. */
  bool (*equals_value)(kiln_context* k, void* self, kiln_value other);

  void* reserved[3]; /* NULL */
} kiln_type;

/* A new object. Its memory is zeroed, and the address is stored in `*self` unless `self` is NULL. The type is
 * not copied, and must outlast the context. */
kiln_value kiln_new_object(kiln_context* k, const kiln_type* type, void** self);
/* The object's memory, or NULL if the value is not of that type. That does not count as an error. */
void* kiln_to_object(kiln_context* k, kiln_value value, const kiln_type* type);
/* The value for the `self` that a slot was called with. */
kiln_value kiln_object_of(kiln_context* k, void* self);

/* ---- Plain C data, for Tengo ----
 *
 * Describe a C struct, tagged union or array in a kiln_layout, and scripts can use it without any slots:
 * print, compare, hash and copy it, read and assign its fields or items, and loop over it. Such a value is a
 * "record". */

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
  const kiln_field* fields;       /* of a struct or an enum; ends with a NULL name */
  const struct kiln_layout* item; /* of an array */
} kiln_layout;

extern const kiln_layout kiln_bool_layout, kiln_int32_layout, kiln_int64_layout, kiln_double_layout;

/* The first copies one struct, enum or array into a record. The second copies `count` items into a record
 * that is an array. Layouts are not copied, and must outlast the context. */
kiln_value kiln_new_record(kiln_context* k, const kiln_layout* layout, const void* data);
kiln_value kiln_new_records(kiln_context* k, const kiln_layout* item, const void* items, size_t count);
/* A record's data, with any changes that scripts have made. It lasts as long as the handle. NULL if the value
 * has another layout, which does not count as an error. */
void* kiln_to_record(kiln_context* k, kiln_value value, const kiln_layout* layout);
void* kiln_to_records(kiln_context* k, kiln_value value, const kiln_layout* item, size_t* count);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
