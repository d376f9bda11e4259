// The library `bin`.
#include <cmath>
#include <limits>

#include "lib/tweakflow/library.h"
#include "runtime/execution/scratch.h"
#include "runtime/text/ascii.h"
#include "runtime/text/base64.h"
#include "runtime/text/hex.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/operators/casts.h"

namespace kiln::tweakflow {
namespace {

// For the arguments (x, i[, big_endian]). The bytes are read as the unsigned type `Bits`, and mean a
// `Number`.
template <class Bits, class Number = Bits>
Value read_number(const Call& call) {
  if (has_nil(call)) return {};
  const std::string_view bytes = text_of(call[0]);
  const auto index = static_cast<std::size_t>(call[1].as_int());
  if (index > bytes.size() || bytes.size() - index < sizeof(Bits)) return {};
  const bool is_big_endian = sizeof(Bits) > 1 && call[2].as_bool();
  Bits bits = 0;
  for (std::size_t i = 0; i < sizeof bits; ++i) {
    bits = bits << 8 | static_cast<unsigned char>(bytes[index + (is_big_endian ? i : sizeof bits - 1 - i)]);
  }
  if constexpr (std::is_floating_point_v<Number>) return Value::floating(std::bit_cast<Number>(bits));
  return Value::integer(static_cast<std::int64_t>(bits));
}

// Where there is a choice, the last argument makes it.
Value write_bits(const Call& call, std::uint64_t bits, std::size_t size) {
  const bool is_big_endian = size > 1 && required(call, call.size() - 1, "big_endian").as_bool();
  char bytes[sizeof bits];
  for (std::size_t i = 0; i < size; ++i)
    bytes[is_big_endian ? size - 1 - i : i] = static_cast<char>(bits >> 8 * i);
  return make_bytes(call.k, {bytes, size});
}

// For the arguments (x, signed[, big_endian]).
Value write_integer(const Call& call, std::size_t size) {
  if (call[0].is_undefined()) return {};
  const std::int64_t number = call[0].as_int();
  const std::int64_t count = std::int64_t{1} << 8 * size;
  const std::int64_t least = required(call, 1, "signed").as_bool() ? -count / 2 : 0;
  const Value bytes = write_bits(call, number, size);
  if (number >= least && number < least + count) return bytes;
  raise_illegal(call.k, std::to_string(number) + " is not in the range from " + std::to_string(least) +
                            " to " + std::to_string(least + count - 1));
}

// All NaNs are written alike.
template <class Bits, class Number>
Value write_real(const Call& call) {
  if (call[0].is_undefined()) return {};
  const auto number = static_cast<Number>(call[0].as_float());
  return write_bits(
      call, std::bit_cast<Bits>(std::isnan(number) ? std::numeric_limits<Number>::quiet_NaN() : number),
      sizeof(Bits));
}

enum class Variant { Basic, Url, Mime };

Variant variant_argument(const Call& call) {
  const std::string_view name = text_of(call[1]);
  if (ascii::equals_ignoring_case(name, "basic")) return Variant::Basic;
  if (ascii::equals_ignoring_case(name, "url")) return Variant::Url;
  if (ascii::equals_ignoring_case(name, "mime")) return Variant::Mime;
  raise_illegal(call.k, "the base64 variant must be 'basic', 'url' or 'mime', not " + quoted(name));
}

bool is_base64(char c) {
  return ascii::is_letter(c) || ascii::is_digit(c) || c == '+' || c == '/' || c == '=';
}

}  // namespace

KILN_TWEAKFLOW_FUNCTION(bin, concat, or_nil(Tag::Bytes)) {
  if (has_nil(call)) return {};
  const Values items = items_of(call.k, call[0]);
  std::size_t size = 0;
  for (const Value item : items) {
    if (item.is_undefined()) return {};
    if (!item.is(Tag::Bytes))
      raise_illegal(call.k, "only binaries can be concatenated, not a " + type_name(item));
    size += text_of(item).size();
  }
  String& joined = allocate_string(call.k, size, Tag::Bytes);
  char* next = joined.mutable_data();
  for (const Value item : items) next = std::ranges::copy(text_of(item), next).out;
  return joined.value(Tag::Bytes);
}

KILN_TWEAKFLOW_FUNCTION(bin, size, or_nil(Tag::Int),
                        .formula = {"(kl_word)((kl_string*)$0)->length", {Tag::Bytes}, Tag::Int}) {
  return has_nil(call) ? Value() : Value::integer(call[0].as<String>().length);
}

KILN_TWEAKFLOW_FUNCTION(bin, byte_at, or_nil(Tag::Int)) { return read_number<std::uint8_t>(call); }
KILN_TWEAKFLOW_FUNCTION(bin, word_at, or_nil(Tag::Int)) { return read_number<std::uint16_t>(call); }
KILN_TWEAKFLOW_FUNCTION(bin, dword_at, or_nil(Tag::Int)) { return read_number<std::uint32_t>(call); }
KILN_TWEAKFLOW_FUNCTION(bin, long_at, or_nil(Tag::Int)) { return read_number<std::uint64_t>(call); }
KILN_TWEAKFLOW_FUNCTION(bin, float_at, or_nil(Tag::Float)) { return read_number<std::uint32_t, float>(call); }
KILN_TWEAKFLOW_FUNCTION(bin, double_at, or_nil(Tag::Float)) {
  return read_number<std::uint64_t, double>(call);
}

KILN_TWEAKFLOW_FUNCTION(bin, of_byte, or_nil(Tag::Bytes)) { return write_integer(call, 1); }
KILN_TWEAKFLOW_FUNCTION(bin, of_word, or_nil(Tag::Bytes)) { return write_integer(call, 2); }
KILN_TWEAKFLOW_FUNCTION(bin, of_dword, or_nil(Tag::Bytes)) { return write_integer(call, 4); }
KILN_TWEAKFLOW_FUNCTION(bin, of_long, or_nil(Tag::Bytes)) {
  return call[0].is_undefined() ? Value() : write_bits(call, call[0].as_int(), 8);
}
KILN_TWEAKFLOW_FUNCTION(bin, of_float, or_nil(Tag::Bytes)) { return write_real<std::uint32_t, float>(call); }
KILN_TWEAKFLOW_FUNCTION(bin, of_double, or_nil(Tag::Bytes)) {
  return write_real<std::uint64_t, double>(call);
}

KILN_TWEAKFLOW_FUNCTION(bin, slice, or_nil(Tag::Bytes)) {
  if (call[0].is_undefined()) return {};
  const std::string_view bytes = text_of(call[0]);
  const std::int64_t start = required(call, 1, "start").as_int();
  check_start(call.k, start);
  const std::int64_t end = call[2].is_undefined()
                               ? std::ssize(bytes)
                               : std::clamp<std::int64_t>(call[2].as_int(), 0, std::ssize(bytes));
  return slice_string(call.k, call[0], bytes.substr(0, end).substr(std::min(start, end)));
}

KILN_TWEAKFLOW_FUNCTION(bin, to_hex, or_nil(Tag::String)) {
  if (has_nil(call)) return {};
  Scratch result(call.k);
  result.check(text_of(call[0]).size() * 2);
  hex::encode(result.text, text_of(call[0]));
  return result.string();
}

KILN_TWEAKFLOW_FUNCTION(bin, from_hex, or_nil(Tag::Bytes)) {
  if (has_nil(call)) return {};
  Scratch result(call.k);
  if (hex::decode(result.text, text_of(call[0])))
    raise_illegal(call.k, quoted(text_of(call[0])) + " does not consist of pairs of hexadecimal digits");
  return result.bytes();
}

KILN_TWEAKFLOW_FUNCTION(bin, base64_encode, or_nil(Tag::String)) {
  if (has_nil(call)) return {};
  constexpr std::size_t bytes_per_mime_line = 57;
  const Variant variant = variant_argument(call);
  const std::string_view bytes = text_of(call[0]);
  const std::size_t line = variant == Variant::Mime ? bytes_per_mime_line : bytes.size();
  Scratch result(call.k);
  for (std::size_t offset = 0; offset < bytes.size(); offset += line) {
    result.check(line / 3 * 4);
    if (offset > 0) result.text += "\r\n";
    base64::encode(result.text, bytes.substr(offset, line), {.url_safe = variant == Variant::Url});
  }
  return result.string();
}

KILN_TWEAKFLOW_FUNCTION(bin, base64_decode, or_nil(Tag::Bytes)) {
  if (has_nil(call)) return {};
  const Variant variant = variant_argument(call);
  std::string text(text_of(call[0]));
  if (variant == Variant::Mime) std::erase_if(text, [](char c) { return !is_base64(c); });
  Scratch result(call.k);
  const base64::Encoding encoding = {.url_safe = variant == Variant::Url, .padded = text.ends_with('=')};
  if (text.find('\r') != std::string::npos || text.find('\n') != std::string::npos ||
      base64::decode(result.text, text, encoding)) {
    raise_illegal(call.k,
                  quoted(text_of(call[0])) + " is not base64 of the variant " + quoted(text_of(call[1])));
  }
  return result.bytes();
}

constexpr const Native* bin_members[] = {
    &kl_tweakflow_bin_concat,       &kl_tweakflow_bin_size,      &kl_tweakflow_bin_byte_at,
    &kl_tweakflow_bin_word_at,      &kl_tweakflow_bin_dword_at,  &kl_tweakflow_bin_long_at,
    &kl_tweakflow_bin_float_at,     &kl_tweakflow_bin_double_at, &kl_tweakflow_bin_of_byte,
    &kl_tweakflow_bin_of_word,      &kl_tweakflow_bin_of_dword,  &kl_tweakflow_bin_of_long,
    &kl_tweakflow_bin_of_float,     &kl_tweakflow_bin_of_double, &kl_tweakflow_bin_slice,
    &kl_tweakflow_bin_to_hex,       &kl_tweakflow_bin_from_hex,  &kl_tweakflow_bin_base64_encode,
    &kl_tweakflow_bin_base64_decode};
extern constinit const NativeList bin_natives = bin_members;

}  // namespace kiln::tweakflow
