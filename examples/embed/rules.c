/* Runs rules that somebody else has written, and survives them: a rule gets two host functions, no modules,
 * 50 milliseconds and 8 MiB. */
#include <kiln/kiln.h>
#include <stdio.h>
#include <string.h>

static const char* const rules[] = {
    "discount := total >= 100 && is_member(customer) ? 10 : 0",
    "discount := best([5, 20, 15], func(percent) { return percent * total / 100 <= 25 })",
    "discount := is_member(\"\")",
    "discount := import(\"os\").getpid()",
    "discount := 0; for { discount++ }",
    "discount := 0; text := \"x\"; for { text += text }",
    "f := func(n) { return 1 + f(n + 1) }; discount := f(0)",
};

static kiln_value is_member(kiln_context* k, const kiln_value* arguments, size_t count, void* member) {
  const char* name;
  if (kiln_unpack(k, arguments, count, "s", &name) != KILN_OK) return kiln_failure(k);
  if (name[0] == '\0') return kiln_raise(k, "NO_CUSTOMER", "a customer needs a name");
  return kiln_bool(strcmp(name, member) == 0);
}

/* The largest offer that the script's own function accepts. */
static kiln_value best(kiln_context* k, const kiln_value* arguments, size_t count, void* unused) {
  kiln_value offers, accepts;
  size_t length;
  int64_t largest = 0;
  (void)unused;
  if (kiln_unpack(k, arguments, count, "vv", &offers, &accepts) != KILN_OK) return kiln_failure(k);
  if (kiln_length(k, offers, &length) != KILN_OK) return kiln_failure(k);
  for (size_t i = 0; i < length; ++i) {
    const kiln_value offer = kiln_get_item(k, offers, i);
    int64_t percent;
    bool is_accepted;
    if (kiln_to_int(k, offer, &percent) != KILN_OK) return kiln_failure(k);
    if (kiln_to_bool(k, kiln_call(k, accepts, &offer, 1), &is_accepted) != KILN_OK) return kiln_failure(k);
    if (is_accepted && percent > largest) largest = percent;
  }
  return kiln_int(largest);
}

static void apply(const kiln_program* rule) {
  kiln_context* k = kiln_context_new(rule);
  int64_t discount;
  kiln_limit_time(k, 0.05);
  kiln_limit_memory(k, 8 << 20);
  kiln_limit_stack(k, 128 << 10);
  kiln_set(k, "customer", kiln_new_string(k, "Ada"));
  kiln_set(k, "total", kiln_int(150));
  if (kiln_run(k) == KILN_OK && kiln_to_int(k, kiln_get(k, "discount"), &discount) == KILN_OK) {
    printf("discount of %d%%\n", (int)discount);
  } else {
    printf("failed: %s\n", kiln_last_error(k)->message);
  }
  kiln_context_free(k);
}

int main(void) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TENGO);
  kiln_declare(compiler, "customer");
  kiln_declare(compiler, "total");
  kiln_add_function(compiler, NULL, "is_member", is_member, "Ada");
  kiln_add_function(compiler, NULL, "best", best, NULL);

  for (size_t i = 0; i < sizeof rules / sizeof *rules; ++i) {
    kiln_program* rule = kiln_compile(compiler, "rule.tengo", rules[i]);
    if (rule != NULL) {
      apply(rule);
    } else {
      const kiln_error* error = kiln_compiler_error(compiler);
      printf("rejected at column %u: %s\n", error->frames[0].column, error->message);
    }
    kiln_program_free(rule);
  }
  kiln_compiler_free(compiler);
  return 0;
}

// expect: discount of 10%
// expect: discount of 15%
// expect: failed: a customer needs a name
// expect: rejected at column 13: module 'os' not found
// expect: failed: time limit exceeded
// expect: failed: memory limit exceeded
// expect: failed: stack overflow
