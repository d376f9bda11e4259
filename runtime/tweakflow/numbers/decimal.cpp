// Decimals as objects: their type, their text, and conversions.
#include "runtime/tweakflow/numbers/decimal.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>
#include <limits>

#include "runtime/execution/foreign.h"
#include "runtime/text/ascii.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/numbers/decimal_integer.h"
#include "runtime/tweakflow/numbers/double_text.h"
#include "runtime/values/hashing.h"
#include "runtime/values/metamethods.h"

namespace kiln::tweakflow {
namespace {

const Decimal& decimal_at(const void* data) { return *static_cast<const Decimal*>(data); }

constexpr Methods decimal_methods = {
    .as_text =
        [](Printer& printer, const void* data, const Type&) {
          printer.paint(Color::Number, [&] {
            append_decimal(printer.k, printer.out, decimal_at(data));
            printer.out += 'd';
          });
        },
    .compare = [](Context& k, const void* left, const void* right,
                  const Type&) { return compare_decimals(k, decimal_at(left), decimal_at(right)); },
    // Going through a double makes the scale irrelevant.
    .hash =
        [](Context& k, const void* data, const Type&, std::uint64_t seed) {
          return hash_word(std::bit_cast<std::uint64_t>(decimal_to_double(k, decimal_at(data))), seed);
        },
};

Value decimal_of_limbs(Context& k, const std::uint64_t* limbs, std::int32_t size, std::int32_t scale) {
  const std::size_t count = std::abs(size);
  auto& result = k.heap.make<Decimal>(decimal_type, count > 2 ? (count - 2) * sizeof *limbs : 0);
  result = {{&decimal_type}, scale, size, {}};
  std::copy_n(limbs, count, &result.limbs[0]);
  return {Tag::Decimal, &result};
}

std::int64_t count_digits(Context& k, mpz_srcptr integer) {
  const auto estimate = static_cast<std::int64_t>(mpz_sizeinbase(integer, 10));
  if (estimate == 1) return 1;
  expect_room(k, estimate);
  return mpz_cmpabs(integer, power_of_ten(estimate - 1).get()) < 0 ? estimate - 1 : estimate;
}

// Writes the magnitude's digits at the end of the zeros. A long one is halved, so that it can be stopped.
void write_digits(Context& k, mpz_srcptr magnitude, std::span<char> zeros) {
  constexpr std::size_t longest_step = 1'000'000;
  expect_room(k, std::ssize(zeros));
  if (zeros.size() <= longest_step) {
    std::string digits(zeros.size() + 3, '\0');
    digits.resize(std::strlen(mpz_get_str(digits.data(), 10, magnitude)));
    std::copy_backward(digits.begin(), digits.end(), zeros.end());
    return;
  }
  const std::int64_t half = std::ssize(zeros) / 2;
  BigInteger high;
  BigInteger low;
  mpz_tdiv_qr(high.set(), low.set(), magnitude, power_of_ten(half).get());
  write_digits(k, high.get(), zeros.first(zeros.size() - half));
  write_digits(k, low.get(), zeros.last(half));
}

struct DecimalText {
  bool is_negative = false;
  std::string_view whole;
  std::string_view fraction;
  std::int32_t scale = 0;
};

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::find_if_not(text.begin(), text.end(), ascii::is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

// True for a minus.
bool take_sign(std::string_view& text) {
  const bool is_minus = text.starts_with('-');
  if (is_minus || text.starts_with('+')) text.remove_prefix(1);
  return is_minus;
}

std::optional<DecimalText> split_decimal(std::string_view text) {
  DecimalText parts;
  parts.is_negative = take_sign(text);
  parts.whole = take_digits(text);
  if (text.starts_with('.')) {
    text.remove_prefix(1);
    parts.fraction = take_digits(text);
  }
  if (parts.whole.empty() && parts.fraction.empty()) return std::nullopt;

  std::int64_t scale = std::ssize(parts.fraction);
  if (text.starts_with('e') || text.starts_with('E')) {
    text.remove_prefix(1);
    const bool is_minus = take_sign(text);
    const std::string_view digits = take_digits(text);
    std::uint32_t exponent = 0;
    if (std::from_chars(digits.begin(), digits.end(), exponent).ec != std::errc()) return std::nullopt;
    scale += is_minus ? exponent : -std::int64_t{exponent};
  }
  if (!text.empty() || !std::in_range<std::int32_t>(scale)) return std::nullopt;
  parts.scale = static_cast<std::int32_t>(scale);
  return parts;
}

}  // namespace

constinit const Type decimal_type = {.methods = &decimal_methods, .name = "decimal"};

// GMP 6.2 was measured to take up to 3.6 bytes a digit from malloc. Temporaries below 32 KiB come from
// alloca, which took up to 1.6 bytes a digit and 177 KiB in all; the stack's reserve covers the rest.
void expect_room(Context& k, std::int64_t digits) {
  const auto count = static_cast<std::size_t>(std::max<std::int64_t>(digits, 0));
  const std::size_t stack_size = std::min(count + count / 2, std::size_t{160} << 10);
  if (!has_stack(k, stack_size)) raise_limit(k, k.limit_reached());
  expect_foreign_memory(k, 5 * count + 4096);
}

void expect_digits(Context& k, double count) {
  if (count > max_decimal_digits) {
    raise_error(k, code::illegal_argument,
                "a decimal cannot have more than " + std::to_string(max_decimal_digits) + " digits");
  }
  expect_room(k, static_cast<std::int64_t>(count));
}

BigInteger::BigInteger(const Decimal& number, std::int64_t zeros) : is_view_(true) {
  mpz_init(owned_);
  mpz_roinit_n(view_, number.limbs, number.size);
  if (zeros <= 0 || number.is_zero()) return;
  mpz_ui_pow_ui(set(), 10, zeros);
  mpz_mul(owned_, owned_, view_);
}

Value BigInteger::to_decimal(Context& k, std::int32_t scale) const {
  if (mpz_sizeinbase(get(), 10) > max_decimal_digits)
    expect_digits(k, static_cast<double>(count_digits(k, get())));
  return decimal_of_limbs(k, mpz_limbs_read(get()), mpz_sgn(get()) * static_cast<int>(mpz_size(get())),
                          scale);
}

std::int64_t estimate_precision(const Decimal& number) {
  return number.is_zero()
             ? 1
             : static_cast<std::int64_t>(mpn_sizeinbase(number.limbs, std::abs(number.size), 10));
}

std::int64_t precision_of(Context& k, const Decimal& number) {
  if (!is_small(number)) return count_digits(k, BigInteger(number).get());
  return std::max<std::int64_t>(
      std::ranges::upper_bound(powers_of_ten, magnitude_of(number)) - powers_of_ten.begin(), 1);
}

Decimal decimal_of_double(double number) {
  const auto [digits, exponent] = shortest_digits(number);
  // The text of a double has at least one digit after its point.
  const double size = std::fabs(number);
  const bool is_plain = size == 0 || (size >= 1e-3 && size < 1e7);
  const int zeros = is_plain ? std::max(exponent + 1, 0) : digits < 10 ? 1 : 0;
  return small_decimal(digits * powers_of_ten[zeros], number < 0, zeros - exponent);
}

Value make_decimal(Context& k, const Decimal& number) {
  return decimal_of_limbs(k, number.limbs, number.size, number.scale);
}

bool is_decimal_text(std::string_view text) { return split_decimal(text).has_value(); }

std::optional<Value> parse_decimal(Context& k, std::string_view text) {
  const std::optional<DecimalText> parts = split_decimal(text);
  if (!parts) return std::nullopt;
  const std::size_t count = parts->whole.size() + parts->fraction.size();
  if (count < powers_of_ten.size()) {
    Magnitude magnitude = 0;
    for (const char digit : parts->whole) magnitude = magnitude * 10 + (digit - '0');
    for (const char digit : parts->fraction) magnitude = magnitude * 10 + (digit - '0');
    return make_small_decimal(k, magnitude, parts->is_negative, parts->scale);
  }
  expect_digits(k, static_cast<double>(count));
  const std::string digits =
      std::string(parts->is_negative ? "-" : "").append(parts->whole).append(parts->fraction);
  BigInteger integer;
  mpz_set_str(integer.set(), digits.c_str(), 10);
  return integer.to_decimal(k, parts->scale);
}

std::string unscaled_digits(Context& k, const Decimal& number) {
  if (is_tiny(number)) return std::to_string(number.limbs[0]);
  std::string digits(estimate_precision(number), '0');
  mpz_t magnitude;
  write_digits(k, mpz_roinit_n(magnitude, number.limbs, std::abs(number.size)), digits);
  if (digits.front() == '0') digits.erase(0, 1);
  return digits;
}

void append_decimal(Context& k, std::string& out, const Decimal& number) {
  const std::string digits = unscaled_digits(k, number);
  const std::int64_t whole_digits = std::ssize(digits) - number.scale;
  if (number.size < 0) out += '-';
  if (number.scale == 0) {
    out += digits;
  } else if (number.scale < 0 || whole_digits < -5) {
    out += digits[0];
    if (digits.size() > 1) out.append(".").append(digits, 1);
    out.append(whole_digits > 0 ? "E+" : "E").append(std::to_string(whole_digits - 1));
  } else if (whole_digits <= 0) {
    out.append("0.").append(-whole_digits, '0').append(digits);
  } else {
    out.append(digits, 0, whole_digits).append(".").append(digits, whole_digits);
  }
}

std::int64_t decimal_to_long(Context& k, const Decimal& number) {
  using Limits = std::numeric_limits<std::int64_t>;
  const std::int64_t limit = number.size < 0 ? Limits::min() : Limits::max();
  if (is_small(number) && number.scale >= 0 && number.scale < std::ssize(powers_of_ten)) {
    const Magnitude whole = magnitude_of(number) / powers_of_ten[number.scale];
    return whole > Limits::max() ? limit : number.sign() * static_cast<std::int64_t>(whole);
  }
  const std::int64_t whole_digits = estimate_precision(number) - number.scale;
  if (number.is_zero() || whole_digits <= 0) return 0;
  if (whole_digits > 20) return limit;
  expect_room(k, estimate_precision(number));
  BigInteger whole;
  mpz_tdiv_q(whole.set(), BigInteger(number, -number.scale).get(),
             power_of_ten(std::max(number.scale, 0)).get());
  return mpz_fits_slong_p(whole.get()) != 0 ? mpz_get_si(whole.get()) : limit;
}

double decimal_to_double(Context& k, const Decimal& number) {
  // One operation on two exact doubles is rounded correctly.
  constexpr int max_exact_power = 22;
  if (is_tiny(number) && number.limbs[0] >> 53 == 0 && number.scale >= 0 && number.scale <= max_exact_power) {
    return number.sign() * static_cast<double>(number.limbs[0]) /
           static_cast<double>(powers_of_ten[number.scale]);
  }
  std::string text = unscaled_digits(k, number);
  const bool is_large = std::ssize(text) > number.scale;
  text.append("e").append(std::to_string(-std::int64_t{number.scale}));
  double size = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), size).ec != std::errc())
    size = is_large ? HUGE_VAL : 0;
  return number.size < 0 ? -size : size;
}

std::int32_t java_hash(Context& k, const Decimal& number) { return java_hash(decimal_to_double(k, number)); }

}  // namespace kiln::tweakflow
