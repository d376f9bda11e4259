// Text to bytes and back. As in Java, what a charset lacks is written as `?`, and what is malformed reads as
// U+FFFD.
#include <map>

#include "lib/tweakflow/library.h"
#include "lib/tweakflow/locale/table.h"
#include "lib/tweakflow/strings/legacy_charset.h"
#include "lib/tweakflow/strings/utf16.h"
#include "runtime/execution/scratch.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/text/text_builder.h"

namespace kiln::tweakflow {
namespace {

enum class Form : std::uint8_t { Ascii, Latin1, Utf8, Utf16, Utf32, Legacy, Iso2022Jp };

constexpr char32_t byte_order_mark = 0xFEFF;

struct Charset {
  Form form;
  bool is_little_endian = false;
  bool obeys_mark = false;  // a byte order mark may choose the other order
  bool writes_mark = false;
  LegacyCharset* legacy = nullptr;

  char32_t plain_bytes() const { return form == Form::Ascii ? 128 : 256; }
  std::size_t unit_size() const { return form == Form::Utf16 ? 2 : 4; }
};

// From the second and third argument: the name, and the table that tools/tables/charsets.py makes.
Charset find_charset(const Call& call) {
  const std::string_view alias = text_of(call[1]);
  constexpr std::size_t longest_alias = 64;
  const Texts name = common_row(text_of(call[2]), in_lower_case(alias.substr(0, longest_alias)));
  if (name.empty() || alias.starts_with('=')) {
    raise_illegal(call.k, "kiln does not support the charset " + quoted(alias) +
                              "; strings.charsets() lists those it does");
  }
  const Texts row = common_row(text_of(call[2]), "=" + std::string(name[0]));
  if (row[0] == "ascii") return {Form::Ascii};
  if (row[0] == "latin-1") return {Form::Latin1};
  if (row[0] == "utf-8") return {Form::Utf8};
  if (row[0] == "iso-2022-jp")
    return {.form = Form::Iso2022Jp,
            .legacy = &LegacyCharset::of(call.k, "EUC-JP", common_row(text_of(call[2]), "=EUC-JP"))};
  if (!row[0].starts_with("utf-"))
    return {.form = Form::Legacy, .legacy = &LegacyCharset::of(call.k, name[0], row)};
  return {row[0] == "utf-16" ? Form::Utf16 : Form::Utf32, row[1].ends_with("little"),
          row[1].starts_with("either"), text_at(row, 2) == "marked"};
}

// Searching the table takes far longer than converting a short text.
struct RecentCharsets {
  static constexpr std::size_t most = 64;
  std::map<std::string, Charset, std::less<>> by_alias;
};

Charset charset_argument(const Call& call) {
  auto& recent = call.k.state<RecentCharsets>().by_alias;
  if (const auto known = recent.find(text_of(call[1])); known != recent.end()) return known->second;
  const Charset charset = find_charset(call);
  if (recent.size() == RecentCharsets::most) recent.clear();
  return recent[std::string(text_of(call[1]))] = charset;
}

Value encode_units(Context& k, std::string_view text, const Charset& charset) {
  TextBuilder out(k);
  const auto write_unit = [&](char32_t unit) {
    const std::size_t size = charset.unit_size();
    const std::uint32_t ordered =
        charset.is_little_endian ? unit : __builtin_bswap32(unit) >> (32 - 8 * size);
    char* const start = out.room_for(sizeof ordered);
    std::memcpy(start, &ordered, sizeof ordered);
    out.end_at(start + size);
  };
  if (charset.writes_mark && !text.empty()) write_unit(byte_order_mark);
  for_each_code_point(text, [&](char32_t code_point) {
    k.poll();
    charset.form == Form::Utf32 ? write_unit(code_point) : utf16::for_each_unit(code_point, write_unit);
  });
  return out.bytes();
}

// These two are for ASCII and Latin-1, where a byte is its own code point.
Value encode_plainly(Context& k, std::string_view text, const Charset& charset) {
  TextBuilder out(k);
  char* end = out.room_for(text.size());
  for_each_stretch(
      text, [&](std::string_view ascii) { end = put(end, ascii); },
      [&](char32_t code_point) {
        k.poll();
        *end++ = code_point < charset.plain_bytes() ? static_cast<char>(code_point) : '?';
      });
  out.end_at(end);
  return out.bytes();
}

Value decode_plainly(Context& k, std::string_view bytes, const Charset& charset) {
  TextBuilder out(k);
  while (true) {
    const std::size_t size = utf8::skip_ascii(bytes, 0);
    out.add(bytes.substr(0, size));
    if (size == bytes.size()) return out.string();
    k.poll();
    out.add_code_point(charset.form == Form::Latin1 ? static_cast<unsigned char>(bytes[size])
                                                    : utf8::replacement);
    bytes.remove_prefix(size + 1);
  }
}

// How many bytes one U+FFFD replaces: all that could have been the start of a code point.
std::size_t malformed_width(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  const std::size_t most = std::min<std::size_t>(bytes.size(), lead >= 0xF5 || lead < 0xE0 ? 1 : 3);
  for (std::size_t width = 1; width < most; ++width) {
    const auto next = static_cast<unsigned char>(bytes[width]);
    const int least = width > 1 ? 0x80 : lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    if (next < least || next > (width == 1 && lead == 0xF4 ? 0x8F : 0xBF)) return width;
  }
  return most;
}

Value decode_utf8(Context& k, std::string_view bytes) {
  if (utf8::is_valid(bytes)) return make_string(k, bytes);
  Scratch out(k);
  while (!bytes.empty()) {
    const utf8::Decoded next = utf8::decode(bytes, 0);
    utf8::append(out.text, next.code_point);
    bytes.remove_prefix(next.is_malformed() ? malformed_width(bytes) : next.width);
    out.check();
  }
  return out.string();
}

void decode_units(Scratch& out, std::string_view bytes, const Charset& charset) {
  const std::size_t size = charset.unit_size();
  bool is_little = charset.is_little_endian;
  const auto next_unit = [&] {
    char32_t unit = 0;
    for (std::size_t i = 0; i < size; ++i)
      unit = unit << 8 | static_cast<unsigned char>(bytes[is_little ? size - 1 - i : i]);
    return unit;
  };
  if (charset.obeys_mark && bytes.size() >= size && next_unit() == (size == 2 ? 0xFFFE : 0xFFFE'0000))
    is_little = !is_little;
  const bool skips_mark = charset.obeys_mark || charset.form == Form::Utf32;
  if (skips_mark && bytes.size() >= size && next_unit() == byte_order_mark) bytes.remove_prefix(size);
  utf16::Decoder decoder(out.text);
  bool awaits_low = false;
  for (; bytes.size() >= size; bytes.remove_prefix(size)) {
    const char32_t unit = next_unit();
    // A high surrogate takes the next unit with it, even if that is no low one.
    const bool is_lost = awaits_low && unit >> 10 != 0x37;
    awaits_low = !awaits_low && charset.form == Form::Utf16 && unit >> 10 == 0x36;
    if (is_lost) {
      decoder.finish();
    } else {
      decoder.add(unit);
    }
    out.check();
  }
  if (!bytes.empty() && !awaits_low) decoder.add(utf8::replacement);
  decoder.finish();
}

}  // namespace

// A program that names no other charset gets by with these two.
KILN_TWEAKFLOW_FUNCTION(strings, to_utf8, or_nil(Tag::Bytes)) {
  return has_nil(call) ? Value() : make_bytes(call.k, text_of(call[0]));
}

KILN_TWEAKFLOW_FUNCTION(strings, from_utf8, or_nil(Tag::String)) {
  return has_nil(call) ? Value() : decode_utf8(call.k, text_of(call[0]));
}

KILN_TWEAKFLOW_FUNCTION(strings, to_bytes, or_nil(Tag::Bytes)) {
  if (has_nil(call)) return {};
  const std::string_view text = text_of(call[0]);
  const Charset charset = charset_argument(call);
  if (charset.form == Form::Utf8) return make_bytes(call.k, text);
  if (charset.form == Form::Ascii || charset.form == Form::Latin1)
    return encode_plainly(call.k, text, charset);
  if (charset.legacy == nullptr) return encode_units(call.k, text, charset);
  Scratch result(call.k);
  charset.form == Form::Legacy ? charset.legacy->encode(result, text)
                               : encode_iso_2022_jp(result, text, *charset.legacy);
  return result.bytes();
}

KILN_TWEAKFLOW_FUNCTION(strings, from_bytes, or_nil(Tag::String)) {
  if (has_nil(call)) return {};
  const std::string_view bytes = text_of(call[0]);
  const Charset charset = charset_argument(call);
  if (charset.form == Form::Utf8) return decode_utf8(call.k, bytes);
  if (charset.form == Form::Ascii || charset.form == Form::Latin1)
    return decode_plainly(call.k, bytes, charset);
  Scratch result(call.k);
  if (charset.form == Form::Utf16 || charset.form == Form::Utf32) {
    decode_units(result, bytes, charset);
  } else if (charset.form == Form::Legacy) {
    charset.legacy->decode(result, bytes);
  } else {
    decode_iso_2022_jp(result, bytes, *charset.legacy);
  }
  return result.string();
}

KILN_TWEAKFLOW_FUNCTION(strings, charsets, Tag::List) {
  ListBuilder names(call.k);
  for (const std::string_view name : common_row(text_of(call[0]), "=")) names.push(make_string(call.k, name));
  return names.finish();
}

constexpr const Native* charset_members[] = {&kl_tweakflow_strings_to_utf8, &kl_tweakflow_strings_from_utf8,
                                             &kl_tweakflow_strings_to_bytes, &kl_tweakflow_strings_from_bytes,
                                             &kl_tweakflow_strings_charsets};
extern constinit const NativeList charset_natives = charset_members;

}  // namespace kiln::tweakflow
