// Type info of the values that need no object.
#include "runtime/values/scalars.h"

#include <array>
#include <bit>
#include <cmath>
#include <cstring>

#include "runtime/execution/context.h"
#include "runtime/text/utf8.h"
#include "runtime/values/hashing.h"
#include "runtime/values/metamethods.h"

namespace kiln {
namespace {

constexpr double two_to_the_63 = 9223372036854775808.0;

// A bool or a char in a tagged value is read from the start of the word.
static_assert(std::endian::native == std::endian::little);

template <class T>
int compare_plain(Context&, const void* left, const void* right, const Type&) {
  return three_way(read_scalar<T>(left), read_scalar<T>(right));
}

template <class T, Tag tag>
std::uint64_t hash_plain(Context&, const void* data, const Type&, std::uint64_t seed) {
  return hash_word(read_scalar<T>(data), seed + static_cast<unsigned>(tag));
}

template <class T, Tag tag>
Value load_plain(const void* data) {
  return {tag, static_cast<std::int64_t>(read_scalar<T>(data))};
}

void print_shared(Printer& printer, Color color, Value value) {
  printer.paint(color, [&] { printer.k.language->write_shared(printer.k, printer.out, value); });
}

int compare_floats(Context&, const void* left_data, const void* right_data, const Type&) {
  const auto left = read_scalar<double>(left_data);
  const auto right = read_scalar<double>(right_data);
  if (std::isnan(left) && std::isnan(right)) {
    return three_way(read_scalar<std::uint64_t>(left_data), read_scalar<std::uint64_t>(right_data));
  }
  if (std::isnan(left) || std::isnan(right)) return std::isnan(left) ? 1 : -1;
  return three_way(left, right);
}

// A whole number hashes as the int that it equals.
std::uint64_t hash_float(Context& k, const void* data, const Type& type, std::uint64_t seed) {
  const auto number = read_scalar<double>(data);
  if (number >= -two_to_the_63 && number < two_to_the_63 && number == std::trunc(number)) {
    const auto whole = static_cast<std::int64_t>(number);
    return hash(k, &whole, int_type, seed);
  }
  return hash_plain<std::int64_t, Tag::Float>(k, data, type, seed);
}

constexpr Methods undefined_methods = {
    .as_text = [](Printer& printer, const void*, const Type&) { print_shared(printer, Color::Keyword, {}); },
    .compare = [](Context&, const void*, const void*, const Type&) { return 0; },
    .hash = [](Context&, const void*, const Type&, std::uint64_t seed) { return hash_word(0, seed); },
    .load = [](const void*) { return Value(); },
};

constexpr Methods bool_methods = {
    .as_text =
        [](Printer& printer, const void* data, const Type&) {
          printer.paint(Color::Keyword, [&] { printer.out += read_scalar<bool>(data) ? "true" : "false"; });
        },
    .compare = compare_plain<bool>,
    .hash = hash_plain<bool, Tag::Bool>,
    .load = load_plain<bool, Tag::Bool>,
};

constexpr Methods int_methods = {
    .as_text =
        [](Printer& printer, const void* data, const Type&) {
          printer.paint(Color::Number, [&] { append_int(printer.out, read_scalar<std::int64_t>(data)); });
        },
    .compare = compare_plain<std::int64_t>,
    .hash = hash_plain<std::int64_t, Tag::Int>,
    .load = load_plain<std::int64_t, Tag::Int>,
};

constexpr Methods float_methods = {
    .as_text =
        [](Printer& printer, const void* data, const Type&) {
          print_shared(printer, Color::Number, Value::floating(read_scalar<double>(data)));
        },
    .compare = compare_floats,
    .equals = [](const Equality&, const void* left, const void* right,
                 const Type&) { return read_scalar<double>(left) == read_scalar<double>(right); },
    .hash = hash_float,
    .load = load_plain<std::int64_t, Tag::Float>,
};

constexpr Methods char_methods = {
    .as_text =
        [](Printer& printer, const void* data, const Type&) {
          printer.paint(Color::Text, [&] { utf8::append(printer.out, read_scalar<char32_t>(data)); });
        },
    .compare = compare_plain<std::int32_t>,
    .hash = hash_plain<std::int32_t, Tag::Char>,
    .load = load_plain<std::int32_t, Tag::Char>,
};

}  // namespace

constinit const Type undefined_type = {.methods = &undefined_methods, .name = "undefined"};
constinit const Type bool_type = {.methods = &bool_methods, .name = "bool", .size = sizeof(bool)};
constinit const Type int_type = {.methods = &int_methods, .name = "int", .size = sizeof(std::int64_t)};
constinit const Type float_type = {.methods = &float_methods, .name = "float", .size = sizeof(double)};
constinit const Type char_type = {.methods = &char_methods, .name = "char", .size = sizeof(std::int32_t)};

int compare_int_with_float(std::int64_t left, double right) {
  if (std::isnan(right) || right >= two_to_the_63) return -1;
  if (right < -two_to_the_63) return 1;
  const double whole = std::trunc(right);
  if (const int order = three_way(left, static_cast<std::int64_t>(whole))) return order;
  return three_way(whole, right);
}

char* write_int(char* out, std::int64_t number) {
  static constexpr std::array<char, 200> pairs = [] {
    std::array<char, 200> digits = {};
    for (int i = 0; i < 200; ++i) digits[i] = static_cast<char>('0' + (i % 2 == 0 ? i / 20 : i / 2 % 10));
    return digits;
  }();
  char* const end = out + count_digits(number);
  std::uint64_t rest = number < 0 ? -static_cast<std::uint64_t>(number) : number;
  *out = '-';
  char* next = end;
  for (; rest >= 100; rest /= 100) std::memcpy(next -= 2, &pairs[rest % 100 * 2], 2);
  next[-1] = pairs[rest * 2 + 1];
  if (rest >= 10) next[-2] = pairs[rest * 2];
  return end;
}

void append_int(std::string& out, std::int64_t number) {
  char digits[max_int_digits];
  out.append(digits, write_int(digits, number) - digits);
}

}  // namespace kiln
