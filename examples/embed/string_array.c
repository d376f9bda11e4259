/* A host's type that fills in every slot: an array of strings with operators, indexing, calls and loops. */
#include <kiln/kiln.h>
#include <stdio.h>
#include <stdlib.h>

/* The strings are the script's own, so the collector must be told about them. */
typedef struct {
  kiln_reference* items;
  size_t count;
} StringArray;

static const kiln_type string_array_type;

/* The items of both, in a new object. */
static kiln_value join(kiln_context* k, const StringArray* left, const StringArray* right) {
  void* self;
  const kiln_value made = kiln_new_object(k, &string_array_type, &self);
  if (kiln_check(made) != KILN_OK) return made;
  StringArray* array = self;
  array->items = calloc(left->count + right->count + 1, sizeof *array->items);
  if (array->items == NULL) return kiln_raise(k, NULL, "out of memory");
  for (size_t i = 0; i < left->count; ++i) array->items[array->count++] = left->items[i];
  for (size_t i = 0; i < right->count; ++i) array->items[array->count++] = right->items[i];
  return made;
}

static kiln_value items_of(kiln_context* k, const StringArray* array) {
  kiln_value* items = calloc(array->count + 1, sizeof *items);
  if (items == NULL) return kiln_raise(k, NULL, "out of memory");
  for (size_t i = 0; i < array->count; ++i) items[i] = kiln_load(k, &array->items[i]);
  const kiln_value made = kiln_new_array(k, items, array->count);
  free(items);
  return made;
}

static kiln_value find(kiln_context* k, const StringArray* array, kiln_value wanted) {
  for (size_t i = 0; i < array->count; ++i) {
    bool is_equal;
    if (kiln_equals(k, kiln_load(k, &array->items[i]), wanted, &is_equal) != KILN_OK) return kiln_failure(k);
    if (is_equal) return kiln_int((int64_t)i);
  }
  return kiln_nil();
}

/* Null, after an error, unless the index is an int within the array. */
static kiln_reference* item_at(kiln_context* k, const StringArray* array, kiln_value index) {
  int64_t position;
  if (kiln_to_int(k, index, &position) != KILN_OK) return NULL;
  if (position >= 0 && (size_t)position < array->count) return &array->items[position];
  kiln_raise(k, NULL, "index out of bounds");
  return NULL;
}

static kiln_value text(kiln_context* k, void* self) {
  return kiln_convert(k, items_of(k, self), KILN_STRING);
}

static int compare(kiln_context* k, void* self, void* other) {
  int order = 0;
  kiln_compare(k, items_of(k, self), items_of(k, other), &order);
  return order;
}

static bool equals(kiln_context* k, void* self, void* other) { return compare(k, self, other) == 0; }

static uint64_t hash(kiln_context* k, void* self) {
  uint64_t result = 0;
  kiln_hash(k, items_of(k, self), &result);
  return result;
}

static kiln_value binary_op(kiln_context* k, void* self, kiln_operator op, kiln_value right) {
  StringArray* other = kiln_to_object(k, right, &string_array_type);
  if (other != NULL && op == KILN_ADD)
    return other->count == 0 ? kiln_object_of(k, self) : join(k, self, other);
  if (other != NULL && op == KILN_LESS) return kiln_bool(compare(k, self, other) < 0);
  return kiln_none();
}

static bool is_falsy(kiln_context* k, void* self) {
  (void)k;
  return ((StringArray*)self)->count == 0;
}

static kiln_value copy(kiln_context* k, void* self) { return join(k, self, &(StringArray){0}); }

static kiln_value index_get(kiln_context* k, void* self, kiln_value index) {
  if (kiln_kind_of(index) == KILN_STRING) return find(k, self, index);
  if (kiln_kind_of(index) != KILN_INT) return kiln_none();
  const kiln_reference* item = item_at(k, self, index);
  return item != NULL ? kiln_load(k, item) : kiln_failure(k);
}

static kiln_value index_set(kiln_context* k, void* self, kiln_value index, kiln_value value) {
  kiln_reference* item = item_at(k, self, index);
  if (item == NULL || kiln_store(k, item, kiln_convert(k, value, KILN_STRING)) != KILN_OK)
    return kiln_failure(k);
  return kiln_nil();
}

static kiln_value call(kiln_context* k, void* self, const kiln_value* arguments, size_t count) {
  kiln_value wanted;
  return kiln_unpack(k, arguments, count, "v", &wanted) == KILN_OK ? find(k, self, wanted) : kiln_failure(k);
}

static kiln_value next(kiln_context* k, void* self, size_t* cursor, kiln_value* key) {
  const StringArray* array = self;
  (void)key; /* the number of the round will do */
  return *cursor < array->count ? kiln_load(k, &array->items[(*cursor)++]) : kiln_none();
}

static void trace(kiln_tracer* tracer, void* self) {
  const StringArray* array = self;
  for (size_t i = 0; i < array->count; ++i) kiln_trace(tracer, &array->items[i]);
}

static void finalize(void* self) { free(((StringArray*)self)->items); }

static const kiln_type string_array_type = {
    .name = "string-array",
    .size = sizeof(StringArray),
    .text = text,
    .binary_op = binary_op,
    .is_falsy = is_falsy,
    .equals = equals,
    .copy = copy,
    .index_get = index_get,
    .index_set = index_set,
    .call = call,
    .next = next,
    .compare = compare,
    .hash = hash,
    .trace = trace,
    .finalize = finalize,
};

/* strings(a, b, ...) */
static kiln_value construct(kiln_context* k, const kiln_value* arguments, size_t count, void* unused) {
  void* self;
  const kiln_value made = kiln_new_object(k, &string_array_type, &self);
  (void)unused;
  if (kiln_check(made) != KILN_OK) return made;
  StringArray* array = self;
  array->items = calloc(count + 1, sizeof *array->items);
  if (array->items == NULL) return kiln_raise(k, NULL, "out of memory");
  for (; array->count < count; ++array->count) {
    const kiln_value item = kiln_convert(k, arguments[array->count], KILN_STRING);
    if (kiln_store(k, &array->items[array->count], item) != KILN_OK) return kiln_failure(k);
  }
  return made;
}

static const char script[] =
    "fmt := import(\"fmt\")\n"
    "all := strings(\"one\", 2) + strings(\"three\")\n"
    "twin := copy(all)\n"
    "fmt.println(type_name(all), \" \", all, \" \", all == twin, \" \", !strings())\n"
    "twin[1] = \"two\"\n"
    "fmt.println(all[1], \" \", twin.two, \" \", twin(\"three\"), \" \", all == twin, \" \", all < twin)\n"
    "for i, item in twin { fmt.println(i, \": \", item) }\n"
    "fmt.println(import(\"kiln/meta\").unique([twin, all, copy(twin)]))\n"
    "all * 2\n";

int main(void) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_allow_module(compiler, "fmt");
  kiln_allow_module(compiler, "kiln/meta");
  kiln_add_function(compiler, NULL, "strings", construct, NULL);
  kiln_program* program = kiln_compile(compiler, "demo.tengo", script);
  kiln_context* k = kiln_context_new(program);
  if (program == NULL) fputs(kiln_compiler_error(compiler)->report, stderr);
  if (kiln_run(k) == KILN_RUNTIME_ERROR) {
    const kiln_error* error = kiln_last_error(k);
    printf("line %u: %s\n", error->frames[0].line, error->message);
  }
  kiln_context_free(k);
  kiln_program_free(program);
  kiln_compiler_free(compiler);
  return 0;
}

// expect: string-array ["one", "2", "three"] true true
// expect: 2 1 2 false true
// expect: 0: one
// expect: 1: two
// expect: 2: three
// expect: [["one", "two", "three"], ["one", "2", "three"]]
// expect: line 9: invalid operation: string-array * int
