/* What a generated library and the runtime agree on. Internal. */
#ifndef KILN_INTERNAL_LIBRARY_H
#define KILN_INTERNAL_LIBRARY_H

#ifdef __cplusplus
extern "C" {
#endif

/* A member of a module (see compiler/ir/interface.h). A global that it lacks is -1. */
typedef struct kl_member {
  const char* name;
  const char* type;
  int is_exported;
  int is_provided;
  int global;
  int recalculation_global;
  const unsigned* references;
  unsigned reference_count;
} kl_member;

typedef struct kl_module {
  const kl_program* program;
  const struct kl_dialect* dialect;
  const kl_member* members;
  unsigned member_count;
} kl_module;

/* The same numbers as in generated headers. */
enum { KL_CALL_OK, KL_CALL_NIL, KL_CALL_ERROR };
enum {
  KL_DATUM_NIL,
  KL_DATUM_BOOL,
  KL_DATUM_INT,
  KL_DATUM_FLOAT,
  KL_DATUM_STRING,
  KL_DATUM_BYTES,
  KL_DATUM_JSON
};

/* A value on its way in or out. Null text is nil. */
typedef struct kl_datum {
  int kind;
  kl_word integer;
  double number;
  const char* text;
  kl_bits size;
} kl_datum;

typedef struct kl_instance kl_instance;

/* The version in the name makes a library of another kiln fail to link with this runtime. */
kl_instance* kl_instance_open_v1(const kl_module* module);
kl_instance* kl_instance_open_limited(const kl_module* module, double seconds, kl_bits bytes);
int kl_instance_limit_time(kl_instance* instance, double seconds);
int kl_instance_limit_memory(kl_instance* instance, kl_bits bytes);
void kl_instance_close(kl_instance* instance);
const char* kl_instance_error(const kl_instance* instance);
const char* kl_instance_call_json(kl_instance* instance, const char* function, const char* arguments);

/* `rest` points to values of the generated header's type, which has the layout of kl_datum. */
int kl_instance_call(kl_instance* instance, unsigned member, const kl_datum* arguments, kl_bits count,
                     const void* rest, kl_bits rest_count, kl_datum* result);
int kl_instance_get(kl_instance* instance, unsigned member, kl_datum* result);
int kl_instance_set(kl_instance* instance, unsigned member, const kl_datum* value);

#ifdef __cplusplus
}
#endif

#endif
