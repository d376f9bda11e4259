#include <stdio.h>

#include "pricing.h"
#include "tax.h"

int main(void) {
  pricing* prices = pricing_open();
  tax* rules = tax_open();
  const char* gross = pricing_call_json(prices, "gross", "[100]");
  const char* rate = tax_call_json(rules, "rates.books", "[]");
  if (gross == NULL || rate == NULL) return 1;
  printf("%s %s\n", gross, rate);
  tax_close(rules);
  pricing_close(prices);
  return 0;
}
