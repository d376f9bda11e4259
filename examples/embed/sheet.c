/* A sheet of Tweakflow formulas. The host provides the inputs, and only what depends on a changed input is
 * calculated again. */
#include <kiln/kiln.h>
#include <stdio.h>
#include <string.h>

static const char sheet[] =
    "library order {\n"
    "  provided long quantity;\n"
    "  provided decimal price;\n"
    "  provided string country;\n"
    "  look_up: (string country) -> decimal via {:class 'shop.vat_rate'};\n"
    "  rate: look_up(country);\n"
    "  net: quantity * price;\n"
    "  doc 'What the customer pays'\n"
    "  meta {:currency 'EUR'}\n"
    "  total: net + net * rate;\n"
    "}\n";

/* Stands for a query that is worth avoiding. */
static kiln_value vat_rate(kiln_context* k, const kiln_value* arguments, size_t count, void* unused) {
  const char* country;
  (void)unused;
  if (kiln_unpack(k, arguments, count, "s", &country) != KILN_OK) return kiln_failure(k);
  printf("(looking up %s)\n", country);
  if (strcmp(country, "DE") == 0) return kiln_new_decimal(k, "0.19");
  if (strcmp(country, "DK") == 0) return kiln_new_decimal(k, "0.25");
  return kiln_raise(k, "UNKNOWN_COUNTRY", "no rate is known");
}

static void show(kiln_context* k, kiln_status status) {
  const char* total = status == KILN_OK ? kiln_to_json(k, kiln_get(k, "order.total")) : NULL;
  if (total != NULL) {
    printf("total: %s\n", total);
  } else {
    printf("%s: %s\n", kiln_last_error(k)->code, kiln_last_error(k)->message);
  }
}

int main(void) {
  kiln_compiler* compiler = kiln_compiler_new(KILN_TWEAKFLOW);
  kiln_add_function(compiler, NULL, "shop.vat_rate", vat_rate, NULL);
  kiln_program* program = kiln_compile(compiler, "order.tf", sheet);
  if (program == NULL) fputs(kiln_compiler_error(compiler)->report, stderr);
  kiln_compiler_free(compiler);
  if (program == NULL) return 1;
  kiln_context* k = kiln_context_new(program);

  const char* const names[] = {"order.quantity", "order.price", "order.country"};
  const kiln_value values[] = {kiln_int(2), kiln_new_string(k, "50"), kiln_new_string(k, "DE")};
  kiln_set_many(k, names, values, 3);
  show(k, kiln_run(k));
  show(k, kiln_set(k, "order.quantity", kiln_int(4)));
  show(k, kiln_set(k, "order.country", kiln_new_string(k, "XX")));
  show(k, kiln_set(k, "order.country", kiln_new_string(k, "DK")));

  printf("%s %s\n", kiln_to_json(k, kiln_doc(k, "order.total")),
         kiln_to_json(k, kiln_meta(k, "order.total")));
  for (size_t i = 0; i < 3; ++i) {
    if (kiln_depends_on(program, "order.net", names[i])) printf("net needs %s\n", names[i]);
  }
  kiln_context_free(k);
  kiln_program_free(program);
  return 0;
}

// expect: (looking up DE)
// expect: total: 119.00
// expect: total: 238.00
// expect: (looking up XX)
// expect: UNKNOWN_COUNTRY: no rate is known
// expect: (looking up DK)
// expect: total: 250.00
// expect: "What the customer pays" {"currency":"EUR"}
// expect: net needs order.quantity
// expect: net needs order.price
