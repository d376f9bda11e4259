/* Host types and layouts, beyond what the examples show. */
#include "check.h"

typedef struct {
  kiln_reference next;
  int* finalized;
} Node;

static kiln_value get_next(kiln_context* k, void* self, kiln_value index) {
  return kiln_kind_of(index) == KILN_STRING ? kiln_load(k, &((Node*)self)->next) : kiln_none();
}

static kiln_value set_next(kiln_context* k, void* self, kiln_value index, kiln_value item) {
  (void)index;
  return kiln_store(k, &((Node*)self)->next, item) == KILN_OK ? kiln_nil() : kiln_failure(k);
}

static kiln_value count_to_two(kiln_context* k, void* self, size_t* cursor, kiln_value* key) {
  (void)self;
  *key = kiln_new_string(k, "key");
  return ++*cursor <= 2 ? kiln_from_json(k, "[1]") : kiln_raise(k, NULL, "the loop broke");
}

static void trace(kiln_tracer* tracer, void* self) { kiln_trace(tracer, &((Node*)self)->next); }
static void finalize(void* self) { ++*((Node*)self)->finalized; }

static const kiln_type bare_type = {.name = "bare"};
static const kiln_type node_type = {.name = "node",
                                    .size = sizeof(Node),
                                    .index_get = get_next,
                                    .index_set = set_next,
                                    .next = count_to_two,
                                    .trace = trace,
                                    .finalize = finalize};

static kiln_value new_node(kiln_context* k, const kiln_value* arguments, size_t count, void* finalized) {
  void* self;
  const kiln_value node = kiln_new_object(k, &node_type, &self);
  (void)arguments, (void)count;
  if (kiln_check(node) == KILN_OK) ((Node*)self)->finalized = finalized;
  return node;
}

static void defaults(void) {
  kiln_context* k = start(KILN_TENGO,
                          "facts := func(x) { return [string(x), type_name(x), !x, x == copy(x), x == 1, "
                          "is_callable(x), is_iterable(x)] }\n"
                          "add := func(x) { x + 1 }; get := func(x) { x.a }; set := func(x) { x.a = 1 }\n"
                          "call := func(x) { x() }; loop := func(x) { for y in x {} }");
  const kiln_value bare = kiln_new_object(k, &bare_type, NULL);
  CHECK_JSON(k, call1(k, "facts", bare), "[\"<bare>\",\"bare\",false,true,false,false,false]");
  CHECK_ERROR(k, kiln_check(call1(k, "add", bare)), KILN_RUNTIME_ERROR, "invalid operation: bare + int");
  CHECK_ERROR(k, kiln_check(call1(k, "get", bare)), KILN_RUNTIME_ERROR, "not indexable");
  CHECK_ERROR(k, kiln_check(call1(k, "set", bare)), KILN_RUNTIME_ERROR, "not index-assignable: bare");
  CHECK_ERROR(k, kiln_check(call1(k, "call", bare)), KILN_RUNTIME_ERROR, "not callable: bare");
  CHECK_ERROR(k, kiln_check(call1(k, "loop", bare)), KILN_RUNTIME_ERROR, "not iterable: bare");
  CHECK(kiln_to_object(k, bare, &bare_type) != NULL && kiln_to_object(k, bare, &node_type) == NULL);
  kiln_context_free(k);
}

static kiln_value copy_as_map(kiln_context* k, void* self) {
  (void)self;
  return kiln_from_json(k, "{\"a\": [1]}");
}

static kiln_value give_right(kiln_context* k, void* self, kiln_operator op, kiln_value right) {
  (void)k, (void)self, (void)op;
  return right;
}

/* `x + 1` shows the compiler that x is no map. Its copy may still be one, at any depth. */
static void copies_of_another_type(void) {
  static const kiln_type changing_type = {.name = "changing", .binary_op = give_right, .copy = copy_as_map};
  kiln_context* k =
      start(KILN_TENGO,
            "copies := func(x) {\n"
            "  y := x + 1\n"
            "  c := copy([x])[0]; d := copy({f: [x]}).f[0]; e := copy(immutable({f: x})).f\n"
            "  later := [1]; later[0] = x\n"
            "  d.a[0] = \"changed\"\n"
            "  return [is_map(c), d.a, len(e), is_map(copy(later)[0]), is_map(copy(error(x)).value)]\n"
            "}");
  CHECK_JSON(k, call1(k, "copies", kiln_new_object(k, &changing_type, NULL)),
             "[true,[\"changed\"],1,true,true]");
  kiln_context_free(k);
}

static void collection(void) {
  int finalized = 0;
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_add_function(compiler, NULL, "node", new_node, &finalized);
  kiln_context* k =
      start_with(compiler,
                 "root := node(); root.next = [string(42)]; seen := []\n"
                 "for i := 0; i < 100; i++ { cycle := node(); cycle.next = [cycle, bytes(100000)] }\n"
                 "loop := func() { for key, item in root { seen = append(seen, string(1), key, item) } }");
  CHECK(finalized > 50);
  CHECK_JSON(k, kiln_get_field(k, kiln_get(k, "root"), "next"), "[\"42\"]");
  CHECK_ERROR(k, kiln_check(call0(k, "loop")), KILN_RUNTIME_ERROR, "the loop broke");
  CHECK_JSON(k, kiln_get(k, "seen"), "[\"1\",\"key\",[1],\"1\",\"key\",[1]]");
  kiln_context_free(k);
  CHECK(finalized == 101);
}

typedef struct {
  int8_t small;
  uint16_t port;
  float ratio;
  bool on;
  char code[4];
} Mixed;

static const kiln_layout int8 = {KILN_LAYOUT_SIGNED, 1}, uint16 = {KILN_LAYOUT_UNSIGNED, 2};
static const kiln_layout float32 = {KILN_LAYOUT_FLOAT, 4}, code = {KILN_LAYOUT_CHARS, 4};
static const kiln_field mixed_fields[] = {
    {"small", offsetof(Mixed, small), &int8},    {"port", offsetof(Mixed, port), &uint16},
    {"ratio", offsetof(Mixed, ratio), &float32}, {"on", offsetof(Mixed, on), &kiln_bool_layout},
    {"code", offsetof(Mixed, code), &code},      {0}};
static const kiln_layout mixed = {KILN_LAYOUT_STRUCT, sizeof(Mixed), "Mixed", mixed_fields};

static void layouts(void) {
  kiln_context* k = start(KILN_TENGO,
                          "change := func(m) { c := copy(m); c.small = -128; c.ratio = 2; c.code = \"abc\"; "
                          "return [c, m < c, m == copy(m)] }\n"
                          "wide := func(m) { m.small = 128 }; long := func(m) { m.code = \"abcd\" }; other "
                          ":= func(m) { m.z = 1 }\n"
                          "names := func(m) { all := \"\"; for name, _ in m { all += name }; return all }");
  const Mixed data = {-1, 65535, 0.5F, true, "ok"};
  const kiln_value record = kiln_new_record(k, &mixed, &data);
  CHECK_TEXT(kiln_as_text(k, call1(k, "change", record), false),
             "[Mixed(small=-128, port=65535, ratio=2, on=true, code=\"abc\"), false, true]");
  CHECK_JSON(k, call1(k, "names", record), "\"smallportratiooncode\"");
  CHECK_ERROR(k, kiln_check(call1(k, "wide", record)), KILN_RUNTIME_ERROR, "does not fit into int8");
  CHECK_ERROR(k, kiln_check(call1(k, "long", record)), KILN_RUNTIME_ERROR, "does not fit into char[4]");
  CHECK_ERROR(k, kiln_check(call1(k, "other", record)), KILN_RUNTIME_ERROR, "Mixed has no field 'z'");
  CHECK(((Mixed*)kiln_to_record(k, record, &mixed))->small == -1 &&
        kiln_to_record(k, kiln_int(1), &mixed) == NULL);

  static const kiln_layout cramped = {KILN_LAYOUT_STRUCT, 2, "Cramped", mixed_fields};
  static const kiln_layout endless = {KILN_LAYOUT_ARRAY, 8, NULL, NULL, &endless};
  static const kiln_field cases[] = {{"Only", 0, NULL}, {0}};
  static const kiln_layout choice = {KILN_LAYOUT_ENUM, sizeof(int), "Choice", cases};
  const int stray = 1;
  CHECK_ERROR(k, kiln_check(kiln_new_record(k, &cramped, &data)), KILN_MISUSE, "port lies outside Cramped");
  CHECK_ERROR(k, kiln_check(kiln_new_record(k, &endless, &data)), KILN_MISUSE, "contains itself");
  CHECK_ERROR(k, kiln_check(kiln_get_field(k, kiln_new_record(k, &choice, &stray), "Only")),
              KILN_RUNTIME_ERROR, "no case 1");
  kiln_context_free(k);
}

/* Equals nil and what starts with a 5, and spoils the array that it is given. */
static bool is_five(kiln_context* k, void* self, kiln_value other) {
  (void)self;
  const char* text = kiln_as_text(k, other, false);
  if (kiln_kind_of(other) == KILN_ARRAY) kiln_set_item(k, other, 0, kiln_new_string(k, "spoilt"));
  return text != NULL && (text[text[0] == '['] == '5' || kiln_kind_of(other) == KILN_NIL);
}

static void equality_with_other_types(void) {
  static const kiln_type five_type = {.name = "five", .equals_value = is_five};
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_declare(compiler, "five");
  kiln_declare(compiler, "bare");
  kiln_context* k =
      open_with(compiler,
                "compare := func() { a := [5]; hits := 0\n"
                "  for i := 0; i < 20000; i++ { if five == i { hits++ } }\n"
                "  return [hits, 5.0 == five, five != 6, five == undefined, [five] == [5], five == a, a[0],\n"
                "          five == five, five == bare, bare == 5] }");
  kiln_set(k, "five", kiln_new_object(k, &five_type, NULL));
  kiln_set(k, "bare", kiln_new_object(k, &bare_type, NULL));
  kiln_run(k);
  CHECK_JSON(k, call0(k, "compare"), "[1111,true,true,true,true,true,5,true,false,false]");
  kiln_context_free(k);
}

static void fields_of_records(void) {
  typedef struct {
    int32_t x;
    double y;
  } Pair;
  static const kiln_field fields[] = {{"x", offsetof(Pair, x), &kiln_int32_layout},
                                      {"y", offsetof(Pair, y), &kiln_double_layout},
                                      {NULL, 0, NULL}};
  static const kiln_layout layout = {KILN_LAYOUT_STRUCT, sizeof(Pair), "Pair", fields, NULL};
  const Pair pairs[] = {{1, 2}, {3, 4}};
  size_t length = 0;
  kiln_context* k = start(KILN_TENGO, "");
  const kiln_value pair = kiln_new_record(k, &layout, pairs), many = kiln_new_records(k, &layout, pairs, 2);
  CHECK_JSON(k, kiln_keys(k, pair), "[\"x\",\"y\"]");
  CHECK(kiln_set_field(k, pair, "x", kiln_int(7)) == KILN_OK && kiln_set_item(k, many, 1, pair) == KILN_OK);
  CHECK_TEXT(kiln_as_text(k, many, false), "[Pair(x=1, y=2), Pair(x=7, y=2)]");
  CHECK(kiln_length(k, many, &length) == KILN_OK && length == 2);
  CHECK_ERROR(k, kiln_set_field(k, pair, "z", kiln_int(7)), KILN_RUNTIME_ERROR, "no field 'z'");
  CHECK_ERROR(k, kiln_set_field(k, pair, "x", kiln_int(INT64_MAX)), KILN_RUNTIME_ERROR, "does not fit");
  CHECK_ERROR(k, kiln_check(kiln_keys(k, many)), KILN_WRONG_TYPE, "a map");
  kiln_context_free(k);
}

void test_types(void) {
  equality_with_other_types();
  fields_of_records();
  defaults();
  copies_of_another_type();
  collection();
  layouts();
}
