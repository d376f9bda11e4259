# kiln lib tax.tf -o out
export library rates {
  doc 'The country of the sale, such as "DE".'
  provided string country;

  doc 'Nil where no rate is known.'
  double rate: {:DE 0.19, :DK 0.25}[country];

  doc 'The tax on an amount.'
  vat: (double amount) -> double amount * rate;
}
