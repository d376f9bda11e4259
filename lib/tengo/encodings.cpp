// The modules base64 and hex. The reference gives their functions no names.
#include "lib/tengo/module.h"
#include "runtime/execution/scratch.h"
#include "runtime/tengo/types/error.h"
#include "runtime/text/base64.h"
#include "runtime/text/hex.h"
#include "runtime/text/unicode.h"
#include "runtime/text/utf8.h"

namespace kiln::tengo {
namespace {

std::string_view only_bytes(const Call& call) {
  expect_count(call, 1);
  return bytes_argument(call, 0);
}

Value encode_base64(const Call& call, base64::Encoding encoding) {
  const std::string_view bytes = only_bytes(call);
  Scratch out(call.k);
  out.check(bytes.size() / 3 * 4);
  base64::encode(out.text, bytes, encoding);
  return out.string();
}

Value decode_base64(const Call& call, base64::Encoding encoding) {
  const std::string_view text = text_of(only_string(call));
  Scratch out(call.k);
  const std::optional<std::size_t> fault = base64::decode(out.text, text, encoding);
  return fault ? make_error(call.k, "illegal base64 data at input byte " + std::to_string(*fault))
               : out.bytes();
}

std::string hex_complaint(std::string_view text, std::size_t fault) {
  if (fault == text.size()) return "encoding/hex: odd length hex string";
  const auto byte = static_cast<unsigned char>(text[fault]);
  std::string message = "encoding/hex: invalid byte: U+";
  hex::append_digits(message, byte, 4, hex::upper_digits);
  if (!unicode::is_print(byte)) return message;
  utf8::append(message.append(" '"), byte);
  return message + "'";
}

}  // namespace

#define KILN_BASE64(encode, decode, ...)                                      \
  KILN_TENGO_FUNCTION(base64, encode, Tag::String, .alias = "") {             \
    return encode_base64(call, {__VA_ARGS__});                                \
  }                                                                           \
  KILN_TENGO_FUNCTION(base64, decode, Tag::Bytes | Tag::Error, .alias = "") { \
    return decode_base64(call, {__VA_ARGS__});                                \
  }

KILN_BASE64(encode, decode, .url_safe = false, .padded = true)
KILN_BASE64(raw_encode, raw_decode, .url_safe = false, .padded = false)
KILN_BASE64(url_encode, url_decode, .url_safe = true, .padded = true)
KILN_BASE64(raw_url_encode, raw_url_decode, .url_safe = true, .padded = false)

KILN_TENGO_FUNCTION(hex, encode, Tag::String, .alias = "") {
  const std::string_view bytes = only_bytes(call);
  Scratch out(call.k);
  out.check(2 * bytes.size());
  hex::encode(out.text, bytes);
  return out.string();
}

KILN_TENGO_FUNCTION(hex, decode, Tag::Bytes | Tag::Error, .alias = "") {
  const std::string_view text = text_of(only_string(call));
  Scratch out(call.k);
  const std::optional<std::size_t> fault = hex::decode(out.text, text);
  return fault ? make_error(call.k, hex_complaint(text, *fault)) : out.bytes();
}

constexpr const Native* base64_functions[] = {
    &kl_tengo_base64_encode,         &kl_tengo_base64_decode,        &kl_tengo_base64_raw_encode,
    &kl_tengo_base64_raw_decode,     &kl_tengo_base64_url_encode,    &kl_tengo_base64_url_decode,
    &kl_tengo_base64_raw_url_encode, &kl_tengo_base64_raw_url_decode};
constinit const NativeModule base64_module = {"base64", one_list<base64_functions>};

constexpr const Native* hex_functions[] = {&kl_tengo_hex_encode, &kl_tengo_hex_decode};
constinit const NativeModule hex_module = {"hex", one_list<hex_functions>};

}  // namespace kiln::tengo
