/* Calls every kind of function that the two modules beside it get. */
#include <awkward.h>
#include <stdio.h>
#include <typed.h>

static void call_tengo(void) {
  awkward* a = awkward_open();
  awkward_value out;
  const awkward_value more[] = {AWKWARD_OF_INT(2), AWKWARD_OF_FLOAT(0.5)};
  awkward_open_2(a, &out);
  puts(out.text);
  awkward_a_b(a, &out);
  puts(out.text);
  awkward_a_b_2(a, &out);
  puts(out.text);
  awkward_int(a, AWKWARD_OF_STRING("n"), more[0], AWKWARD_OF_BOOL(true), AWKWARD_OF_NIL(), &out);
  puts(out.text);
  awkward_get_gr____e_(a, &out);
  printf("%g\n", out.number);
  awkward_sum(a, AWKWARD_OF_INT(1), more, 2, &out);
  printf("%g\n", out.number);
  awkward_same(a, AWKWARD_OF_JSON("{\"a\": [1]}"), &out);
  awkward_same(a, out, &out);
  puts(out.text);
  awkward_same(a, AWKWARD_OF_BYTES("\0\0", 2), &out);
  printf("%d %zu\n", out.kind == AWKWARD_KIND_BYTES, out.size);
  if (awkward_refuse(a, NULL) == AWKWARD_ERROR) puts(awkward_error(a));
  if (awkward_call_json(a, "same", "1") == NULL) puts(awkward_error(a));
  if (awkward_call_json(a, NULL, NULL) == NULL && awkward_refuse(NULL, NULL) == AWKWARD_ERROR)
    puts(awkward_error(NULL));
  awkward_close(a);
}

static void call_tweakflow(void) {
  typed* t = typed_open();
  int64_t number;
  bool truth;
  const char* text;
  typed_value list;
  printf("%d %d\n", typed_error(t) != NULL, typed_get_t_share(t, &number) == TYPED_ERROR);
  typed_set_t_divisor(t, 8);
  typed_get_t_share(t, &number);
  printf("%d %d\n", typed_error(t) != NULL, (int)number);
  typed_t_not_(t, false, &truth);
  typed_t_cents(t, "0.125", &text);
  printf("%d %s\n", truth, text);
  typed_t_year(t, "2024-02-29T12:00:00Z", &number);
  typed_t_greet_(t, "you", &text);
  printf("%d %s\n", (int)number, text);
  typed_t_pair(t, TYPED_OF_NIL(), TYPED_OF_JSON("[1]"), &list);
  puts(list.text);
  printf("%d %d\n", typed_t_greet_(t, NULL, &text) == TYPED_NIL, typed_unset_t_divisor(t) == TYPED_ERROR);
  if (typed_call_json(t, "t.cents", "[2]") != NULL && typed_call_json(t, "hidden.secret", "[]") == NULL)
    puts("hidden");
  typed_close(t);
}

int main(void) {
  call_tengo();
  call_tweakflow();
  return 0;
}

// expect: opened
// expect: underscore
// expect: dash
// expect: n2true
// expect: 1.5
// expect: 3.5
// expect: {"a":[1]}
// expect: 1 2
// expect: Runtime Error: error: "no"
// expect: Runtime Error: the arguments must be a JSON array
// expect: the instance is NULL
// expect: 1 1
// expect: 0 12
// expect: 1 12.500
// expect: 2024 hi you
// expect: [null,1]
// expect: 1 1
// expect: hidden
