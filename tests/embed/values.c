/* Making, reading and keeping values, and what happens when a host gets that wrong. */
#include <string.h>

#include "check.h"

static void shared_kinds(kiln_language language) {
  kiln_context* k = start(language, "");
  const char* const keys[] = {"a", "b", "7"};
  const kiln_value items[] = {kiln_nil(), kiln_bool(true), kiln_int(INT64_MIN), kiln_float(1.5),
                              kiln_new_string(k, "é")};
  const kiln_value fields[] = {kiln_new_array(k, items, 5), kiln_new_bytes(k, "\0\1", 2), kiln_int(7)};
  const kiln_value map = kiln_new_map(k, keys, fields, 3);
  CHECK_JSON(k, kiln_get_field(k, map, "a"), "[null,true,-9223372036854775808,1.5,\"é\"]");
  CHECK_JSON(k, kiln_get_field(k, map, "b"), "\"AAE=\"");
  CHECK_JSON(k, kiln_get_field(k, map, "7"), "7");
  CHECK(kiln_kind_of(kiln_get_field(k, map, "c")) == KILN_NIL);
  CHECK(kiln_kind_of(kiln_get_item(k, fields[0], 5)) == KILN_NIL);

  const kiln_value parsed = kiln_from_json(k, "{\"x\": [1, 2.5, {\"y\": null}], \"z\": \"a\\u0000b\"}");
  size_t size = 0;
  const char* text = NULL;
  CHECK_JSON(k, parsed, "{\"x\":[1,2.5,{\"y\":null}],\"z\":\"a\\u0000b\"}");
  CHECK_JSON(k, kiln_keys(k, parsed), "[\"x\",\"z\"]");
  CHECK(kiln_length(k, parsed, &size) == KILN_OK && size == 2);
  CHECK(kiln_to_string(k, kiln_get_field(k, parsed, "z"), &text, &size) == KILN_OK && size == 3 &&
        memcmp(text, "a\0b", 4) == 0);
  CHECK_ERROR(k, kiln_check(kiln_from_json(k, "[1,")), KILN_RUNTIME_ERROR, "invalid JSON");

  int64_t seconds = 0;
  int32_t nanoseconds = 0;
  CHECK(kiln_to_time(k, kiln_new_time(k, 86400, 5), &seconds, &nanoseconds) == KILN_OK && seconds == 86400 &&
        nanoseconds == 5);
  CHECK_JSON(k, kiln_convert(k, kiln_new_string(k, "42"), KILN_INT), "42");
  CHECK_JSON(k, kiln_convert(k, kiln_int(42), KILN_STRING), "\"42\"");
  CHECK_JSON(k, kiln_convert(k, kiln_new_array(k, NULL, 0), KILN_BOOL), "false");
  CHECK_ERROR(k, kiln_check(kiln_convert(k, kiln_nil(), KILN_FLOAT)), KILN_WRONG_TYPE, "converts to a float");

  int order = 0;
  bool equal = false;
  uint64_t hashes[2] = {0, 1};
  CHECK(kiln_compare(k, kiln_from_json(k, "[1, 2]"), kiln_from_json(k, "[1, 3]"), &order) == KILN_OK &&
        order == -1);
  CHECK(kiln_equals(k, kiln_int(1), kiln_float(1), &equal) == KILN_OK && equal);
  kiln_hash(k, kiln_from_json(k, "{\"a\": 1, \"b\": 2}"), &hashes[0]);
  kiln_hash(k, kiln_from_json(k, "{\"b\": 2, \"a\": 1}"), &hashes[1]);
  CHECK(hashes[0] == hashes[1]);
  kiln_context_free(k);
}

static void kinds_of_one_language(void) {
  kiln_context* k = start(KILN_TENGO, "list := [1, 2, 3]; frozen := immutable({a: 1}); letter := 'x'");
  int32_t letter = 0;
  CHECK(kiln_to_char(k, kiln_get(k, "letter"), &letter) == KILN_OK && letter == 'x');
  CHECK_JSON(k, kiln_get_field(k, kiln_new_error(k, kiln_int(3)), "value"), "3");
  CHECK(kiln_set_item(k, kiln_get(k, "list"), 1, kiln_new_string(k, "two")) == KILN_OK);
  CHECK_TEXT(kiln_as_text(k, kiln_get(k, "list"), false), "[1, \"two\", 3]");
  CHECK_ERROR(k, kiln_set_item(k, kiln_get(k, "list"), 3, kiln_nil()), KILN_MISUSE, "out of bounds");
  CHECK_ERROR(k, kiln_set_field(k, kiln_get(k, "frozen"), "a", kiln_nil()), KILN_WRONG_TYPE, "immutable-map");
  CHECK_ERROR(k, kiln_check(kiln_new_decimal(k, "1")), KILN_MISUSE, "no decimals");
  kiln_context_free(k);

  k = start(KILN_TWEAKFLOW, "");
  CHECK_JSON(k, kiln_new_decimal(k, "19.90"), "19.90");
  CHECK_TEXT(kiln_type_name(k, kiln_new_time(k, 0, 0)), "datetime");
  CHECK_ERROR(k, kiln_check(kiln_new_decimal(k, "many")), KILN_MISUSE, "not a decimal");
  CHECK_ERROR(k, kiln_check(kiln_new_string(k, "\xff")), KILN_RUNTIME_ERROR, "UTF-8");
  CHECK_ERROR(k, kiln_check(kiln_convert(k, kiln_char('x'), KILN_INT)), KILN_MISUSE, "no chars");
  kiln_context_free(k);
}

static void lifetimes(void) {
  kiln_context* k =
      start(KILN_TENGO, "churn := func() { for i := 0; i < 100; i++ { bytes(50000); [string(i)] } }");
  kiln_context* other = start(KILN_TENGO, "");
  kiln_value kept[20];
  const kiln_value outer = kiln_new_string(k, "outer");
  const kiln_scope scope = kiln_open_scope(k);
  const kiln_value inner = kiln_new_string(k, "inner");
  for (int i = 0; i < 20; ++i) kept[i] = kiln_keep(k, kiln_from_json(k, "{\"deep\": [\"down\"]}"));
  kiln_close_scope(k, scope);
  CHECK(kiln_check(call0(k, "churn")) == KILN_OK);

  CHECK_JSON(k, outer, "\"outer\"");
  for (int i = 0; i < 20; ++i) {
    CHECK_JSON(k, kept[i], "{\"deep\":[\"down\"]}");
    CHECK(kiln_release(k, kept[i]) == KILN_OK);
  }
  CHECK_JSON(k, kiln_keep(k, outer), "\"outer\"");
  CHECK_ERROR(k, kiln_release(k, kept[19]), KILN_MISUSE, "released");
  CHECK_ERROR(k, kiln_release(k, outer), KILN_MISUSE, "kiln_keep");
  CHECK_ERROR(k, kiln_check(kiln_keep(k, inner)), KILN_MISUSE, "ended");
  kiln_new_string(other, "in the same place");
  CHECK_ERROR(other, kiln_check(kiln_keep(other, outer)), KILN_MISUSE, "another context");
  kiln_context_free(other);
  kiln_context_free(k);
}

static void mistakes(void) {
  kiln_context* k = start(KILN_TENGO, "x := 1");
  int64_t number = 0;
  CHECK(kiln_last_error(k) == NULL);
  CHECK_ERROR(k, kiln_to_int(k, kiln_new_string(k, "1"), &number), KILN_WRONG_TYPE,
              "expected an int, found string");
  CHECK_ERROR(k, kiln_to_int(k, kiln_get_item(k, kiln_get(k, "y"), 0), &number), KILN_NOT_FOUND, "'y'");
  CHECK_ERROR(k, kiln_check(call0(k, "x")), KILN_WRONG_TYPE, "expected a function");
  CHECK_ERROR(k, kiln_check(kiln_keys(k, kiln_int(1))), KILN_WRONG_TYPE, "a map");
  CHECK_ERROR(k, kiln_set(k, "x", kiln_none()), KILN_MISUSE, "kiln_none");

  const kiln_status null_arguments[] = {
      kiln_to_int(k, kiln_int(1), NULL),
      kiln_to_int(NULL, kiln_int(1), &number),
      kiln_to_string(k, kiln_new_string(k, ""), NULL, NULL),
      kiln_set(k, NULL, kiln_nil()),
      kiln_set_many(k, NULL, NULL, 1),
      kiln_set_module(k, NULL, kiln_nil()),
      kiln_run(NULL),
      kiln_limit_time(NULL, 1),
      kiln_declare(NULL, "x"),
      kiln_store(k, NULL, kiln_nil()),
      kiln_unpack(k, NULL, 1, "i", &number),
      kiln_check(kiln_get(k, NULL)),
      kiln_check(kiln_raise(k, NULL, NULL)),
      kiln_check(kiln_new_string(k, NULL)),
      kiln_check(kiln_new_bytes(k, NULL, 1)),
      kiln_check(kiln_new_array(k, NULL, 1)),
      kiln_check(kiln_new_map(k, NULL, NULL, 1)),
      kiln_check(kiln_new_function(k, "f", NULL, NULL)),
      kiln_check(kiln_new_object(k, NULL, NULL)),
      kiln_check(kiln_new_record(k, NULL, &number)),
      kiln_check(kiln_from_json(NULL, "1")),
  };
  for (size_t i = 0; i < sizeof null_arguments / sizeof *null_arguments; ++i)
    CHECK(null_arguments[i] == KILN_MISUSE);
  CHECK(kiln_context_new(NULL) == NULL && kiln_compile(NULL, "a", "") == NULL &&
        kiln_variable_name(NULL, 0) == NULL);
  CHECK_JSON(k, kiln_get(k, "x"), "1");
  kiln_context_free(k);
}

static void zones(kiln_language language) {
  kiln_context* k = start(language, "");
  const struct {
    const char* name;
    int32_t offset_in_july;
  } known[] = {{"Europe/Paris", 7200}, {"UTC", 0}, {"-03:30", -12600}};
  for (int i = 0; i < 3; ++i) {
    const char* name = "";
    int64_t seconds = 0;
    int32_t nanoseconds = 0, offset = 1;
    const kiln_value time = kiln_new_zoned_time(k, 1720000000, 5, known[i].name);
    CHECK(kiln_to_zone(k, time, &name, &offset) == KILN_OK && offset == known[i].offset_in_july);
    CHECK_TEXT(name, known[i].name);
    CHECK(kiln_to_time(k, time, &seconds, &nanoseconds) == KILN_OK && seconds == 1720000000 &&
          nanoseconds == 5);
  }
  CHECK_ERROR(k, kiln_check(kiln_new_zoned_time(k, 0, 0, "Nowhere/Town")), KILN_NOT_FOUND, "'Nowhere/Town'");
  CHECK_ERROR(k, kiln_to_zone(k, kiln_int(0), NULL, NULL), KILN_WRONG_TYPE, "a time");
  kiln_context_free(k);
}

static void keys_with_nul_and_immutable_values(kiln_language language) {
  kiln_context* k = start(language, "");
  const kiln_value keys[] = {kiln_new_sized_string(k, "a\0b", 3), kiln_new_string(k, "a")};
  const kiln_value values[] = {kiln_int(1), kiln_int(2)};
  const kiln_value map = kiln_new_map_of(k, keys, values, 2), view = kiln_immutable(k, map);
  CHECK_JSON(k, kiln_get_entry(k, map, keys[0]), "1");
  CHECK_ERROR(k, kiln_check(kiln_get_entry(k, map, kiln_int(0))), KILN_WRONG_TYPE, "a string for a key");
  CHECK(kiln_is_immutable(view) && kiln_is_immutable(map) == (language == KILN_TWEAKFLOW));
  CHECK(kiln_is_immutable(kiln_immutable(k, kiln_new_array(k, values, 2))) && !kiln_is_immutable(keys[0]));
  CHECK_ERROR(k, kiln_set_entry(k, view, keys[0], kiln_int(3)), KILN_WRONG_TYPE, "a mutable map");
  if (language == KILN_TENGO) {
    CHECK(kiln_set_entry(k, map, keys[0], kiln_int(3)) == KILN_OK);
    CHECK_JSON(k, view, "{\"a\\u0000b\":3,\"a\":2}");
  }
  kiln_context_free(k);
}

void test_values(void) {
  for (kiln_language language = KILN_TENGO; language <= KILN_TWEAKFLOW; ++language) {
    zones(language);
    keys_with_nul_and_immutable_values(language);
  }
  shared_kinds(KILN_TENGO);
  shared_kinds(KILN_TWEAKFLOW);
  kinds_of_one_language();
  lifetimes();
  mistakes();
}
