/* Resetting, cloning and cancelling contexts, who owns a function's data, and forks. */
#include <dirent.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

static void count_up(void* counter) { ++*(int*)counter; }

static kiln_value seven(kiln_context* k, const kiln_value* arguments, size_t count, void* data) {
  (void)k, (void)arguments, (void)count, (void)data;
  return kiln_int(7);
}

static void owned_data(void) {
  int added = 0, made = 0, refused = 0;
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_declare(compiler, "held");
  CHECK(kiln_add_closure(compiler, "host", "seven", seven, &added, count_up) == KILN_OK);
  CHECK(kiln_add_closure(compiler, NULL, "", seven, &refused, count_up) == KILN_MISUSE && refused == 1);
  kiln_context* k = start_with(compiler, "both := func() { return import(\"host\").seven() + held() }");
  CHECK(kiln_check(kiln_new_closure(k, "f", NULL, &refused, count_up)) == KILN_MISUSE && refused == 2);
  kiln_set(k, "held", kiln_new_closure(k, "f", seven, &made, count_up));
  kiln_context* clone = kiln_context_clone(k);
  kiln_context_free(k);
  CHECK(added == 0 && made == 0);
  CHECK_JSON(clone, call0(clone, "both"), "14");
  kiln_context_free(clone);
  CHECK(added == 1 && made == 1);
}

static void resetting(void) {
  int finalized = 0;
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_declare(compiler, "input");
  kiln_allow_module(compiler, "rand");
  kiln_allow_module(compiler, "os");
  kiln_add_function(compiler, "host", "seven", seven, NULL);
  kiln_add_constant(compiler, "host", "list", "[0]");
  kiln_add_constant(compiler, NULL, "table", "{}");
  kiln_context* k =
      open_with(compiler,
                "os := import(\"os\"); host := import(\"host\"); host.list[0]++; table[len(table)] = 1\n"
                "out := [host.list, table, host.seven(), import(\"rand\").intn(100), os.getenv(\"LEFT\")]\n"
                "os.setenv(\"LEFT\", \"over\"); spin := func() { for {} }");
  kiln_set_data(k, &finalized);
  kiln_limit_time(k, 0.05);
  for (int round = 0; round < 3; ++round) {
    const kiln_value kept = kiln_keep(k, kiln_new_string(k, "kept"));
    kiln_set(k, "input", kiln_new_closure(k, "f", seven, &finalized, count_up));
    CHECK(kiln_run(k) == KILN_OK);
    CHECK_JSON(k, kiln_get(k, "out"), "[[1],{\"0\":1},7,10,\"\"]");
    CHECK(kiln_check(call0(k, "spin")) == KILN_TIME_LIMIT);
    kiln_set_module(k, "host", kiln_nil());
    CHECK(kiln_context_reset(k) == KILN_OK && kiln_last_error(k) == NULL && kiln_data(k) == &finalized);
    CHECK(finalized == round + 1);
    CHECK(kiln_kind_of(kiln_get(k, "input")) == KILN_NIL && kiln_kind_of(kiln_get(k, "out")) == KILN_NIL);
    CHECK(kiln_to_json(k, kept) == NULL);
  }
  kiln_context_free(k);
}

static void cloning_tengo(void) {
  static const kiln_type plain = {.name = "plain", .size = sizeof(int)};
  static const kiln_type owning = {.name = "owning", .size = sizeof(int), .finalize = count_up};
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_declare(compiler, "object");
  kiln_declare(compiler, "numbers");
  kiln_allow_module(compiler, "text");
  kiln_allow_module(compiler, "times");
  kiln_context* k = start_with(
      compiler,
      "next := func() { n := 0; seen := [1.5]; at := {x: 1}; return func() { n++; at.x *= 2; seen = "
      "append(seen, 2.5)\n"
      "  return [n, at.x, len(seen)] } }()\n"
      "ring := {}; ring.self = ring; same := ring; digits := import(\"text\").re_compile(\"[0-9]+\")\n"
      "times := import(\"times\"); noon := times.in_location(times.unix(43200, 0), \"Asia/Tokyo\")\n"
      "deep := []; for i := 0; i < 30; i++ { deep = [deep, deep] }\n"
      "probe := func() { ring.mark = 1; return [same.self.mark, digits.match(\"a1\"), times.time_hour(noon), "
      "numbers[1]] }");
  const int64_t numbers[] = {3, 4};
  void* self;
  kiln_set(k, "object", kiln_new_object(k, &plain, &self));
  *(int*)self = 5;
  kiln_set(k, "numbers", kiln_new_records(k, &kiln_int64_layout, numbers, 2));
  CHECK_JSON(k, call0(k, "next"), "[1,2,2]");

  kiln_context* clone = kiln_context_clone(k);
  CHECK_JSON(clone, call0(clone, "next"), "[2,4,3]");
  CHECK_JSON(k, call0(k, "next"), "[2,4,3]");
  kiln_set(k, "object", kiln_new_object(k, &owning, NULL));
  CHECK(kiln_context_clone(k) == NULL);
  CHECK_ERROR(k, KILN_WRONG_TYPE, KILN_WRONG_TYPE, "'owning'");
  kiln_context_free(k);
  CHECK_JSON(clone, call0(clone, "next"), "[3,8,4]");
  CHECK_JSON(clone, call0(clone, "probe"), "[1,true,21,4]");
  CHECK(*(int*)kiln_to_object(clone, kiln_get(clone, "object"), &plain) == 5);
  kiln_context_free(clone);
}

static void cloning_tweakflow(void) {
  kiln_context* k = start(KILN_TWEAKFLOW, "library l { provided a; provided b; both: [a, b]; }");
  const kiln_value items[] = {kiln_new_decimal(k, "1.50"), kiln_from_json(k, "{\"x\": [\"y\"]}"),
                              kiln_new_zoned_time(k, 0, 0, "Asia/Tokyo")};
  kiln_set(k, "l.a", kiln_new_array(k, items, 3));
  kiln_context* clone = kiln_context_clone(k);
  kiln_context_free(k);
  kiln_set(clone, "l.b", kiln_int(2));
  CHECK_TEXT(kiln_as_text(clone, kiln_get_item(clone, kiln_get(clone, "l.a"), 2), false),
             "1970-01-01T09:00:00+09:00@Asia/Tokyo");
  CHECK_JSON(clone, kiln_get_item(clone, kiln_get(clone, "l.a"), 1), "{\"x\":[\"y\"]}");
  CHECK_JSON(clone, kiln_get_item(clone, kiln_get(clone, "l.a"), 0), "1.50");
  CHECK_JSON(clone, kiln_get_item(clone, kiln_get(clone, "l.both"), 1), "2");
  kiln_context_free(clone);
}

static void lasting_cancellation(void) {
  kiln_context* k = start(KILN_TENGO, "x := 1; f := func() { return 2 }");
  kiln_set_cancelled(k, true);
  for (int i = 0; i < 2; ++i) {
    CHECK_ERROR(k, kiln_run(k), KILN_CANCELLED, "cancelled");
    CHECK_ERROR(k, kiln_check(call0(k, "f")), KILN_CANCELLED, "cancelled");
  }
  kiln_set_cancelled(k, false);
  CHECK_JSON(k, call0(k, "f"), "2");
  kiln_context_free(k);
}

void test_contexts(void) {
  owned_data();
  resetting();
  cloning_tengo();
  cloning_tweakflow();
  lasting_cancellation();
}

static const char spinner[] = "spin := func() { for {} }; nothing := func() {}";

static int count_threads(void) {
  int count = 0;
  DIR* folder = opendir("/proc/self/task");
  for (const struct dirent* entry; (entry = readdir(folder)) != NULL;) count += entry->d_name[0] != '.';
  closedir(folder);
  return count;
}

static void one_timer_for_all(void) {
  enum { CONTEXTS = 200 };
  kiln_context* all[CONTEXTS] = {start(KILN_TENGO, spinner)};
  const int threads = count_threads();
  for (int i = 1; i < CONTEXTS; ++i) all[i] = kiln_context_clone(all[0]);
  for (int i = 0; i < CONTEXTS; ++i) {
    kiln_limit_time(all[i], i % 50 == 49 ? 0.002 : 60);
    CHECK(i % 50 == 49 ? kiln_check(call0(all[i], "spin")) == KILN_TIME_LIMIT
                       : kiln_check(call0(all[i], "nothing")) == KILN_OK);
  }
  CHECK(count_threads() <= threads + 1);
  for (int i = 0; i < CONTEXTS; ++i) kiln_context_free(all[i]);
}

/* Takes every lock that kiln has, over and over. */
static void* keep_busy(void* goes_on) {
  while (__atomic_load_n((bool*)goes_on, __ATOMIC_SEQ_CST)) {
    kiln_context* k = start(KILN_TENGO, "sum := 0; for i := 0; i < 100000; i++ { sum += i }");
    kiln_limit_time(k, 10);
    kiln_run(k);
    kiln_cancel(k);
    kiln_context_free(k);
  }
  return NULL;
}

static bool child_works(kiln_context* k) {
  alarm(60);
  kiln_context* fresh = start(KILN_TENGO, spinner);
  kiln_limit_time(fresh, 0.005);
  const bool both_stop =
      kiln_check(call0(k, "spin")) == KILN_TIME_LIMIT && kiln_check(call0(fresh, "spin")) == KILN_TIME_LIMIT;
  kiln_context_free(k);
  kiln_context_free(fresh);
  return both_stop;
}

void test_forks(void) {
  one_timer_for_all();
  bool goes_on = true;
  pthread_t busy;
  kiln_context* k = start(KILN_TENGO, spinner);
  kiln_limit_time(k, 0.005);
  pthread_create(&busy, NULL, keep_busy, &goes_on);
  for (int i = 0; i < 30; ++i) {
    call0(k, "nothing");
    const pid_t child = fork();
    if (child == 0) _exit(child_works(k) ? 0 : 1);
    int status = -1;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
  }
  __atomic_store_n(&goes_on, false, __ATOMIC_SEQ_CST);
  pthread_join(busy, NULL);
  CHECK(kiln_check(call0(k, "spin")) == KILN_TIME_LIMIT);
  kiln_context_free(k);
}
