/* Two generated libraries in one program:
 *
 *   kiln lib pricing.tengo -o out && kiln lib tax.tf -o out
 *   cc shop.c $(PKG_CONFIG_PATH=out pkg-config --cflags --libs pricing tax) -Wl,-rpath,out */
#include <pricing.h>
#include <stdio.h>
#include <string.h>
#include <tax.h>

int main(void) {
  pricing* prices = pricing_open();
  tax* taxes = tax_open();
  pricing_value percent;
  double vat;
  if (pricing_error(prices) != NULL || tax_error(taxes) != NULL) return 1;

  if (pricing_discount(prices, PRICING_OF_INT(250), &percent) == PRICING_OK)
    printf("%d%% off\n", (int)percent.integer);
  puts(pricing_call_json(prices, "total", "[[{\"price\": 3, \"quantity\": 2}]]"));
  if (pricing_discount(prices, PRICING_OF_NIL(), &percent) == PRICING_ERROR) {
    const char* error = pricing_error(prices);
    printf("%.*s\n", (int)strcspn(error, "\n"), error);
  }

  if (tax_rates_vat(taxes, 200, &vat) == TAX_NIL) puts("no country, no tax");
  tax_set_rates_country(taxes, "DK");
  if (tax_rates_vat(taxes, 200, &vat) == TAX_OK) printf("tax: %g\n", vat);

  tax_close(taxes);
  pricing_close(prices);
  return 0;
}

// expect: 5% off
// expect: {"lines":1,"sum":6}
// expect: Runtime Error: invalid operation: undefined >= int
// expect: no country, no tax
// expect: tax: 50
