/* What hosts of Tweakflow do: provided variables, annotations, `via`, debug and the load path. */
#include <string.h>

#include "check.h"

/* Gives its second argument, and notes its first. */
static kiln_value note(kiln_context* k, const kiln_value* arguments, size_t count, void* notes) {
  const char* name;
  kiln_value value;
  if (kiln_unpack(k, arguments, count, "sv", &name, &value) != KILN_OK) return kiln_failure(k);
  strncat(notes, name, 1);
  return value;
}

static kiln_value refuse(kiln_context* k, const kiln_value* arguments, size_t count, void* data) {
  (void)count, (void)data;
  return kiln_kind_of(arguments[0]) == KILN_NIL ? kiln_raise(k, "NOPE", "not today")
                                                : kiln_throw(k, arguments[0]);
}

static void recalculation(void) {
  char notes[64] = "";
  kiln_compiler* compiler = kiln_compiler_new(KILN_TWEAKFLOW);
  kiln_add_function(compiler, NULL, "note", note, notes);
  kiln_program* program = kiln_compile(compiler, "test",
                                       "doc 'A sheet' module;\n"
                                       "meta {:version 2} library l {\n"
                                       "  note: (string name, x) -> any via {:class 'note'};\n"
                                       "  sum: note('s', left + right);\n"
                                       "  provided long a; provided long b; provided unused;\n"
                                       "  left: note('l', scale(1)); scale: (x) -> x * a;\n"
                                       "  right: note('r', 100 // b);\n"
                                       "  fixed: note('f', [1]);\n"
                                       "}");
  kiln_context* k = kiln_context_new(program);
  CHECK(kiln_depends_on(program, "l.sum", "l.a") && !kiln_depends_on(program, "l.right", "l.a"));
  CHECK(kiln_is_referenced(program, "l.b") && !kiln_is_referenced(program, "l.unused"));
  CHECK(kiln_variable_count(program) == 9 && kiln_is_input(program, "l.a") &&
        !kiln_is_input(program, "l.sum"));
  CHECK_ERROR(k, kiln_check(kiln_get(k, "l.sum")), KILN_MISUSE, "kiln_run");
  CHECK(kiln_run(k) == KILN_OK);
  CHECK_JSON(k, kiln_get(k, "l.sum"), "null");
  CHECK_JSON(k, kiln_doc(k, ""), "\"A sheet\"");
  CHECK_JSON(k, kiln_meta(k, "l"), "{\"version\":2}");
  CHECK_JSON(k, kiln_meta(k, "l.sum"), "null");

  const char* const names[] = {"l.a", "l.b"};
  const kiln_value good[] = {kiln_new_string(k, "3"), kiln_float(10.5)};
  const kiln_value bad[] = {kiln_int(9), kiln_new_string(k, "ten")};
  notes[0] = '\0';
  CHECK(kiln_set_many(k, names, good, 2) == KILN_OK);
  CHECK(kiln_set(k, "l.a", kiln_int(3)) == KILN_OK && kiln_set(k, "l.unused", kiln_int(1)) == KILN_OK);
  CHECK(kiln_set(k, "l.b", kiln_int(20)) == KILN_OK);
  CHECK_TEXT(notes, "lrsrs");
  CHECK_JSON(k, kiln_get(k, "l.sum"), "8");

  CHECK_ERROR(k, kiln_set_many(k, names, bad, 2), KILN_RUNTIME_ERROR, "ten");
  CHECK_TEXT(kiln_last_error(k)->code, "CAST_ERROR");
  CHECK_JSON(k, kiln_get(k, "l.a"), "3");
  CHECK_ERROR(k, kiln_set(k, "l.sum", kiln_int(1)), KILN_MISUSE, "not a provided variable");

  /* A value that could not be calculated is never given in its old state. */
  CHECK_ERROR(k, kiln_set(k, "l.b", kiln_int(0)), KILN_RUNTIME_ERROR, "zero");
  CHECK_ERROR(k, kiln_check(kiln_get(k, "l.sum")), KILN_RUNTIME_ERROR, "zero");
  CHECK_JSON(k, kiln_get(k, "l.left"), "3");
  CHECK(kiln_set(k, "l.b", kiln_int(50)) == KILN_OK);
  CHECK_JSON(k, kiln_get(k, "l.sum"), "5");
  CHECK_JSON(k, call1(k, "l.scale", kiln_int(5)), "15");
  kiln_context_free(k);
  kiln_program_free(program);
  kiln_compiler_free(compiler);
}

static void natives(void) {
  char notes[8] = "";
  kiln_compiler* compiler = kiln_compiler_new(KILN_TWEAKFLOW);
  CHECK(kiln_compile(compiler, "test", "library l { f: () -> any via {:class 'Other'}; }") == NULL);
  CHECK_TEXT(kiln_compiler_error(compiler)->code, "NATIVE_CODE_RESTRICTED");
  CHECK(kiln_compile(compiler, "test", "import data from 'std';") == NULL);
  CHECK_TEXT(kiln_compiler_error(compiler)->code, "CANNOT_FIND_MODULE");

  kiln_add_function(compiler, NULL, "apply", apply, NULL);
  kiln_add_function(compiler, NULL, "refuse", refuse, NULL);
  kiln_add_source_module(compiler, "tools/host",
                         "import base from './base.tf';\n"
                         "export library host {\n"
                         "  apply: (f, long x = 20) -> string via {:class 'apply'};\n"
                         "  refuse: (x) -> any via {:class 'refuse'};\n"
                         "  offset: base.value;\n"
                         "}");
  kiln_add_source_module(compiler, "tools/base.tf", "export library base { provided value; }");
  kiln_context* k = start_with(compiler,
                               "import host from 'tools/host';\n"
                               "library l {\n"
                               "  answer: host.apply((x) -> x * 2 + host.offset);\n"
                               "  caught: (x) -> try host.refuse(x) catch error error;\n"
                               "  loud: () -> debug('d', 1);\n"
                               "  fail: () -> throw {:why 1};\n"
                               "}");
  CHECK(kiln_set(k, "base:base.value", kiln_int(2)) == KILN_OK);
  CHECK_JSON(k, kiln_get(k, "l.answer"), "\"42\"");
  CHECK_JSON(k, call0(k, "l.caught"), "{\"code\":\"NOPE\",\"message\":\"not today\"}");
  CHECK_JSON(k, call1(k, "l.caught", kiln_from_json(k, "[7]")), "[7]");
  CHECK_ERROR(k, kiln_check(call0(k, "l.fail")), KILN_RUNTIME_ERROR, "CUSTOM_ERROR");
  CHECK(kiln_last_error(k)->frames[0].line == 6);
  CHECK_JSON(k, kiln_thrown(k), "{\"why\":1}");
  kiln_set_debug(k, note, notes);
  CHECK_JSON(k, call0(k, "l.loud"), "1");
  CHECK_TEXT(notes, "d");
  kiln_context_free(k);
}

static void expressions(void) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TWEAKFLOW);
  kiln_allow_module(compiler, "std");
  kiln_declare(compiler, "prices");
  kiln_declare(compiler, "time");
  kiln_program* program = kiln_compile_expression(compiler, "data.map(prices, (x) -> x * time)");
  kiln_context* k = kiln_context_new(program);
  kiln_set(k, "prices", kiln_from_json(k, "[1, 2]"));
  for (int factor = 2; factor <= 3; ++factor) {
    kiln_set(k, "time", kiln_int(factor));
    CHECK_JSON(k, kiln_evaluate(k), factor == 2 ? "[2,4]" : "[3,6]");
  }
  CHECK(kiln_compile_expression(compiler, "1 + price") == NULL &&
        kiln_compiler_error(compiler)->frames[0].column == 5);
  kiln_context_free(k);
  kiln_program_free(program);
  kiln_compiler_free(compiler);
}

static void a_failing_formula_holds_up_nothing_else(void) {
  kiln_context* k = start(KILN_TWEAKFLOW,
                          "library l { provided a; provided b; x: 100 // a; y: x + b; z: b * 2; w: a + 1;\n"
                          "  v: if b == 9 then throw 'nine' else b; f: () -> x; }");
  const char* const names[] = {"l.a", "l.b"};
  const kiln_value breaking[] = {kiln_int(0), kiln_int(3)};
  CHECK_ERROR(k, kiln_set_many(k, names, breaking, 2), KILN_RUNTIME_ERROR, "zero");
  CHECK_JSON(k, kiln_get(k, "l.w"), "1");
  CHECK_JSON(k, kiln_get(k, "l.z"), "6");
  CHECK_ERROR(k, kiln_set(k, "l.b", kiln_int(4)), KILN_RUNTIME_ERROR, "zero"); /* for y */
  CHECK_JSON(k, kiln_get(k, "l.z"), "8");
  CHECK_ERROR(k, kiln_check(call0(k, "l.f")), KILN_RUNTIME_ERROR, "zero");

  /* Each of two failures is the error of its own formula. */
  kiln_set(k, "l.b", kiln_int(9));
  CHECK_ERROR(k, kiln_check(kiln_get(k, "l.v")), KILN_RUNTIME_ERROR, "nine");
  CHECK_ERROR(k, kiln_check(kiln_get(k, "l.y")), KILN_RUNTIME_ERROR, "zero");
  CHECK(kiln_set(k, "l.a", kiln_int(50)) == KILN_OK);
  CHECK_JSON(k, kiln_get(k, "l.y"), "11");
  CHECK_ERROR(k, kiln_check(kiln_get(k, "l.v")), KILN_RUNTIME_ERROR, "nine");
  CHECK(kiln_set(k, "l.b", kiln_int(1)) == KILN_OK);
  CHECK_JSON(k, kiln_get(k, "l.v"), "1");
  kiln_context_free(k);
}

static void handles_and_batches(void) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TWEAKFLOW);
  const char source[] = "library l { provided long a; provided double b; sum: a + b; }";
  kiln_program* program = kiln_compile(compiler, "test", source);
  kiln_context* k = kiln_context_new(program);
  kiln_context* stranger = start_with(compiler, source);
  const char* const names[] = {"l.b", "l.a", "l.sum"};
  kiln_batch* batch = kiln_batch_new(program, names, 2);
  const kiln_variable* a = kiln_find_variable(program, "l.a");
  const kiln_variable* sum = kiln_find_variable(program, "l.sum");
  CHECK(kiln_batch_new(program, names, 3) == NULL && kiln_find_variable(program, "l.c") == NULL);
  kiln_program_free(program);

  const kiln_value values[] = {kiln_int(1), kiln_new_string(k, "2")};
  CHECK(kiln_run(k) == KILN_OK && kiln_set_batch(k, batch, values) == KILN_OK);
  CHECK_JSON(k, kiln_get_variable(k, sum), "3");
  CHECK(kiln_set_variable(k, a, kiln_int(5)) == KILN_OK);
  CHECK_JSON(k, kiln_get_variable(k, sum), "6");
  CHECK_ERROR(k, kiln_set_variable(k, sum, kiln_int(5)), KILN_MISUSE, "not a provided variable");
  CHECK_ERROR(k, kiln_check(kiln_get_variable(k, NULL)), KILN_MISUSE, "NULL");
  CHECK_ERROR(stranger, kiln_check(kiln_get_variable(stranger, a)), KILN_MISUSE, "another program");
  CHECK_ERROR(stranger, kiln_set_batch(stranger, batch, values), KILN_MISUSE, "another program");
  kiln_batch_free(batch);
  kiln_context_free(stranger);
  kiln_context_free(k);
}

void test_sheets(void) {
  a_failing_formula_holds_up_nothing_else();
  handles_and_batches();
  recalculation();
  natives();
  expressions();
}
