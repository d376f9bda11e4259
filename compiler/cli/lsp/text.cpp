#include "compiler/cli/lsp/text.h"

#include <algorithm>
#include <filesystem>

#include "runtime/text/ascii.h"
#include "runtime/text/utf8.h"

namespace kiln::lsp {
namespace {

int utf16_units(char32_t code_point) { return code_point > 0xFFFF ? 2 : 1; }

}  // namespace

Text::Text(std::string bytes) : bytes_(std::move(bytes)) {
  for (Offset i = 0; i < bytes_.size(); ++i) {
    if (bytes_[i] == '\n' || (bytes_[i] == '\r' && bytes_[i + 1] != '\n')) line_starts_.push_back(i + 1);
    if ((bytes_[i] & 0x80) != 0) is_ascii_ = false;
  }
}

Offset Text::offset_at(Position position) const {
  if (position.line < 0) return 0;
  if (position.line >= std::ssize(line_starts_)) return bytes_.size();
  Offset offset = line_starts_[position.line];
  while (position.character > 0 && offset < bytes_.size() && bytes_[offset] != '\n' &&
         bytes_[offset] != '\r') {
    const auto [code_point, width] = utf8::decode(bytes_, offset);
    position.character -= utf16_units(code_point);
    if (position.character >= 0) offset += width;
  }
  return offset;
}

Position Text::position_at(Offset offset) const {
  offset = std::min<Offset>(offset, bytes_.size());
  Position position{.line = std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin() - 1};
  if (is_ascii_) return {position.line, offset - line_starts_[position.line]};
  for (Offset next = line_starts_[position.line]; next < offset;) {
    const auto [code_point, width] = utf8::decode(bytes_, next);
    position.character += utf16_units(code_point);
    next += width;
  }
  return position;
}

std::string path_of_uri(std::string_view uri) {
  if (!uri.starts_with("file:/")) return std::string(uri);
  const std::size_t start = uri.starts_with("file://") ? uri.find('/', 7) : 5;
  std::string path;
  for (std::size_t i = start; i < uri.size(); ++i) {
    const bool is_escape = uri[i] == '%' && i + 2 < uri.size() && ascii::digit_value(uri[i + 1]) < 16 &&
                           ascii::digit_value(uri[i + 2]) < 16;
    path += is_escape
                ? static_cast<char>(ascii::digit_value(uri[i + 1]) * 16 + ascii::digit_value(uri[i + 2]))
                : uri[i];
    if (is_escape) i += 2;
  }
  return std::filesystem::path(path).lexically_normal();
}

std::string uri_of_path(std::string_view path) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string uri = "file://";
  for (const char c : path) {
    if (ascii::is_letter(c) || ascii::is_digit(c) ||
        std::string_view("/-._~").find(c) != std::string_view::npos) {
      uri += c;
    } else {
      uri += {'%', digits[c >> 4 & 15], digits[c & 15]};
    }
  }
  return uri;
}

}  // namespace kiln::lsp
