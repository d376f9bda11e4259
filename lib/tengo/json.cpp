// The module json.
#include "runtime/tengo/json/json.h"

#include "lib/tengo/module.h"
#include "runtime/execution/scratch.h"
#include "runtime/json/reader.h"
#include "runtime/tengo/types/error.h"
#include "runtime/text/hex.h"
#include "runtime/text/utf8.h"

namespace kiln::tengo {
namespace {

std::string_view document_argument(const Call& call) {
  return text_of(exact_argument(call, 0, Tag::Bytes | Tag::String, "bytes/string"));
}

// The size of the string literal that a valid document has here.
std::size_t literal_size(std::string_view text) {
  std::size_t size = 1;
  while (text[size] != '"') size += text[size] == '\\' ? 2 : 1;
  return size + 1;
}

// Tokens are copied as they are, and so is the white space after the document, which must be valid.
void lay_out(Scratch& out, std::string_view document, std::string_view prefix, std::string_view indent) {
  constexpr std::string_view white_space = " \t\r\n";
  const std::size_t end = document.find_last_not_of(white_space) + 1;
  std::size_t depth = 0;
  const auto break_line = [&] {
    out.check(prefix.size() + depth * indent.size());
    out.text.append(1, '\n').append(prefix);
    for (std::size_t i = 0; i < depth && !indent.empty(); ++i) out.text += indent;
  };
  bool is_just_opened = false;
  for (std::size_t at = 0; at < end; ++at) {
    const char c = document[at];
    if (c == ' ' || c == '\t' || c == '\r' || c == '\n') continue;
    const bool closes = c == ']' || c == '}';
    if (closes) --depth;
    if (closes != is_just_opened) break_line();
    is_just_opened = c == '[' || c == '{';
    if (is_just_opened) ++depth;
    const std::size_t size = c == '"' ? literal_size(document.substr(at)) : 1;
    out.text += document.substr(at, size);
    at += size - 1;
    if (c == ':') out.text += ' ';
    if (c == ',') break_line();
  }
  out.text += document.substr(end);
}

}  // namespace

constexpr TagSet decoded =
    any_number | Tag::Undefined | Tag::Bool | Tag::String | Tag::Array | Tag::Map | Tag::Error;

KILN_TENGO_FUNCTION(json, decode, decoded) {
  expect_count(call, 1);
  try {
    return from_json(call.k, document_argument(call));
  } catch (const json::SyntaxError& error) {
    return make_error(call.k, error.message);
  }
}

KILN_TENGO_FUNCTION(json, encode, Tag::Bytes | Tag::Error) {
  expect_count(call, 1);
  Scratch out(call.k);
  try {
    append_json(call.k, out.text, call[0]);
  } catch (const json::Unwritable& error) {
    return make_error(call.k, error.message);
  }
  return out.bytes();
}

// The reference's messages call it "encode".
KILN_TENGO_FUNCTION(json, indent, Tag::Bytes | Tag::Error, .alias = "encode") {
  expect_count(call, 3);
  if (call[1].is_undefined()) reject_type(call, "prefix", "string(compatible)", call[1]);
  if (call[2].is_undefined()) reject_type(call, "indent", "string(compatible)", call[2]);
  std::string_view document = document_argument(call);
  try {
    json::Validator validator;
    json::Reader(document, validator).read();
  } catch (const json::SyntaxError& error) {
    return make_error(call.k, error.message);
  }
  if (document.starts_with(json::byte_order_mark)) document.remove_prefix(json::byte_order_mark.size());
  Scratch out(call.k);
  lay_out(out, document, text_argument(call, 1), text_argument(call, 2));
  return out.bytes();
}

KILN_TENGO_FUNCTION(json, html_escape, Tag::Bytes) {
  expect_count(call, 1);
  const std::string_view text = document_argument(call);
  Scratch out(call.k);
  for (std::size_t offset = 0; offset < text.size();) {
    const auto [code_point, width] = utf8::decode(text, offset);
    if (std::u32string_view(U"<>&\u2028\u2029").find(code_point) != std::u32string_view::npos) {
      hex::append_digits(out.text.append("\\u"), code_point, 4);
    } else {
      out.text += text.substr(offset, width);
    }
    out.check();
    offset += width;
  }
  return out.bytes();
}

constexpr const Native* json_functions[] = {&kl_tengo_json_decode, &kl_tengo_json_encode,
                                            &kl_tengo_json_html_escape, &kl_tengo_json_indent};
constinit const NativeModule json_module = {"json", one_list<json_functions>};

}  // namespace kiln::tengo
