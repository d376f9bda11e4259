/* Times the crossings between host and script beside Lua 5.4's C API, and fails if kiln is the slower.
 * Both sides check types, and both catch errors. Then times what has no twin in Lua, beside its plain form.
 */
#include <kiln/kiln.h>
#include <lauxlib.h>
#include <lualib.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static const char tengo_source[] =
    "add := func(a, b) { return a + b }\n"
    "loop := func(n) { sum := 0; for i := 0; i < n; i++ { sum = host_add(sum, 1) }; return sum }";
static const char lua_source[] =
    "function add(a, b) return a + b end\n"
    "function loop(n) local sum, host_add = 0, host_add; for i = 1, n do sum = host_add(sum, 1) end; return "
    "sum end";

static kiln_program* program;
static kiln_context* k;
static lua_State* state;

static kiln_value add_for_kiln(kiln_context* context, const kiln_value* arguments, size_t count, void* data) {
  int64_t left, right;
  (void)data;
  if (kiln_unpack(context, arguments, count, "ii", &left, &right) != KILN_OK) return kiln_failure(context);
  return kiln_int(left + right);
}

static int add_for_lua(lua_State* caller) {
  lua_pushinteger(caller, luaL_checkinteger(caller, 1) + luaL_checkinteger(caller, 2));
  return 1;
}

/* Each does its work `count` times, and returns how often that came out right. */

static int64_t into_kiln(int64_t count) {
  const kiln_value add = kiln_get(k, "add");
  int64_t sum = 0;
  for (int64_t i = 0; i < count; ++i) {
    const kiln_value arguments[] = {kiln_int(sum), kiln_int(1)};
    if (kiln_to_int(k, kiln_call(k, add, arguments, 2), &sum) != KILN_OK) break;
  }
  return sum;
}

static int64_t into_lua(int64_t count) {
  int64_t sum = 0;
  lua_getglobal(state, "add");
  for (int64_t i = 0; i < count; ++i) {
    lua_pushvalue(state, -1);
    lua_pushinteger(state, sum);
    lua_pushinteger(state, 1);
    if (lua_pcall(state, 2, 1, 0) != LUA_OK) break;
    sum = lua_tointeger(state, -1);
    lua_pop(state, 1);
  }
  lua_settop(state, 0);
  return sum;
}

static int64_t out_of_kiln(int64_t count) {
  const kiln_value argument = kiln_int(count);
  int64_t sum = 0;
  kiln_to_int(k, kiln_call(k, kiln_get(k, "loop"), &argument, 1), &sum);
  return sum;
}

static int64_t out_of_lua(int64_t count) {
  lua_getglobal(state, "loop");
  lua_pushinteger(state, count);
  const int64_t sum = lua_pcall(state, 1, 1, 0) == LUA_OK ? lua_tointeger(state, -1) : 0;
  lua_settop(state, 0);
  return sum;
}

static int64_t contexts_of(const kiln_program* compiled, int64_t count) {
  int64_t made = 0;
  for (int64_t i = 0; i < count; ++i) {
    kiln_context* context = kiln_context_new(compiled);
    made += context != NULL;
    kiln_context_free(context);
  }
  return made;
}

static int64_t kiln_contexts(int64_t count) { return contexts_of(program, count); }

static int64_t lua_states(int64_t count) {
  for (int64_t i = 0; i < count; ++i) {
    lua_State* fresh = luaL_newstate();
    if (fresh == NULL) return i;
    luaL_openlibs(fresh);
    lua_close(fresh);
  }
  return count;
}

static kiln_context* sheet;
static kiln_program* sheet_program;
static const char* const sheet_inputs[] = {"order.quantity", "order.price"};
static const char sheet_source[] =
    "library order { provided long quantity; provided long price; net: quantity * price; total: net + net // "
    "5; }";

static int64_t sheet_by_handles(int64_t count) {
  kiln_batch* inputs = kiln_batch_new(sheet_program, sheet_inputs, 2);
  const kiln_variable* total = kiln_find_variable(sheet_program, "order.total");
  int64_t right = 0, found;
  for (int64_t i = 1; i <= count; ++i) {
    const kiln_value values[] = {kiln_int(i), kiln_int(5 * i)};
    kiln_set_batch(sheet, inputs, values);
    right += kiln_to_int(sheet, kiln_get_variable(sheet, total), &found) == KILN_OK && found == 6 * i * i;
  }
  kiln_batch_free(inputs);
  return right;
}

static int64_t sheet_by_names(int64_t count) {
  int64_t right = 0, found;
  for (int64_t i = 1; i <= count; ++i) {
    const kiln_value values[] = {kiln_int(i), kiln_int(5 * i)};
    kiln_set_many(sheet, sheet_inputs, values, 2);
    right += kiln_to_int(sheet, kiln_get(sheet, "order.total"), &found) == KILN_OK && found == 6 * i * i;
  }
  return right;
}

static kiln_context *in_memory, *through_cc;

static kiln_context* start_kernel(bool uses_system_compiler) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_use_system_compiler(compiler, uses_system_compiler);
  kiln_program* compiled = kiln_compile(compiler, "fib.tengo",
                                        "fib := func(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2) }\n"
                                        "kernel := func(n) { return fib(is_int(n) ? n : 0) }");
  kiln_context* context = kiln_context_new(compiled);
  kiln_run(context);
  kiln_program_free(compiled);
  kiln_compiler_free(compiler);
  return context;
}

static int64_t kernel_in(kiln_context* context, int64_t count) {
  const kiln_value argument = kiln_int(25);
  int64_t right = 0, found;
  for (int64_t i = 0; i < count; ++i)
    right += kiln_to_int(context, kiln_call(context, kiln_get(context, "kernel"), &argument, 1), &found) ==
                 KILN_OK &&
             found == 75025;
  return right;
}

static int64_t kernel_through_cc(int64_t count) { return kernel_in(through_cc, count); }
static int64_t kernel_in_memory(int64_t count) { return kernel_in(in_memory, count); }

static kiln_program *with_globals, *with_module;

static kiln_program* compile_with_100_functions(const char* module) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  for (int i = 0; i < 100; ++i) {
    char name[16];
    snprintf(name, sizeof name, "function_%d", i);
    kiln_add_function(compiler, module, name, add_for_kiln, NULL);
  }
  kiln_add_function(compiler, NULL, "host_add", add_for_kiln, NULL);
  kiln_program* compiled = kiln_compile(compiler, "calls.tengo", tengo_source);
  kiln_compiler_free(compiler);
  return compiled;
}

static int64_t contexts_with_globals(int64_t count) { return contexts_of(with_globals, count); }
static int64_t contexts_with_module(int64_t count) { return contexts_of(with_module, count); }

/* Processor time, so that other programs disturb it less. */
static double nanoseconds_each(int64_t (*work)(int64_t), int64_t count) {
  const clock_t began = clock();
  if (work(count) != count) {
    fputs("a benchmark gave the wrong result\n", stderr);
    exit(2);
  }
  return 1e9 * (double)(clock() - began) / CLOCKS_PER_SEC / (double)count;
}

/* The best of several turns each. */
static bool race(const char* name, int64_t (*ours)(int64_t), int64_t (*theirs)(int64_t), int64_t count) {
  double best[2] = {1e300, 1e300};
  for (int turn = 0; turn < 18; ++turn) {
    const double time = nanoseconds_each(turn % 2 == 0 ? ours : theirs, count);
    if (time < best[turn % 2]) best[turn % 2] = time;
  }
  printf("%-28s %10.1f %10.1f %9.2f\n", name, best[0], best[1], best[1] / best[0]);
  return best[0] <= best[1];
}

int main(void) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_add_function(compiler, NULL, "host_add", add_for_kiln, NULL);
  program = kiln_compile(compiler, "calls.tengo", tengo_source);
  k = kiln_context_new(program);
  state = luaL_newstate();
  lua_register(state, "host_add", add_for_lua);
  if (kiln_run(k) != KILN_OK || luaL_dostring(state, lua_source)) return 2;

  printf("%-28s %10s %10s %9s\n", "ns for each", "kiln", "Lua 5.4", "Lua/kiln");
  bool holds = race("call from host to script", into_kiln, into_lua, 1000000);
  holds &= race("call from script to host", out_of_kiln, out_of_lua, 1000000);
  holds &= race("context made and freed", kiln_contexts, lua_states, 1000);

  kiln_compiler* tweakflow = kiln_compiler_new(KILN_TWEAKFLOW);
  sheet_program = kiln_compile(tweakflow, "sheet.tf", sheet_source);
  sheet = kiln_context_new(sheet_program);
  with_globals = compile_with_100_functions(NULL);
  with_module = compile_with_100_functions("host");
  if (kiln_run(sheet) != KILN_OK) return 2;
  printf("\n%-28s %10s %10s %9s\n", "", "this", "plain", "plain/this");
  race("2 inputs, 1 formula: handles", sheet_by_handles, sheet_by_names, 300000);
  race("context: 100 host globals", contexts_with_globals, kiln_contexts, 30000);
  race("context: a module of 100", contexts_with_module, kiln_contexts, 30000);
  in_memory = start_kernel(false);
  through_cc = start_kernel(true);
  race("fib(25): system compiler", kernel_through_cc, kernel_in_memory, 20);

  kiln_context_free(in_memory);
  kiln_context_free(through_cc);
  kiln_program_free(with_globals);
  kiln_program_free(with_module);
  kiln_context_free(sheet);
  kiln_program_free(sheet_program);
  kiln_compiler_free(tweakflow);
  lua_close(state);
  kiln_context_free(k);
  kiln_program_free(program);
  kiln_compiler_free(compiler);
  return holds ? 0 : 1;
}
