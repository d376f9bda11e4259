// Places in a file. kiln counts bytes of UTF-8; the protocol counts lines, and UTF-16 units within them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace kiln::lsp {

using Offset = std::uint32_t;

struct Range {
  Offset begin = 0;
  Offset end = 0;

  // A cursor just after a word is still on it.
  bool touches(Offset offset) const { return begin <= offset && offset <= end; }
  bool operator==(const Range&) const = default;
  bool operator<(const Range& other) const {
    return begin != other.begin ? begin < other.begin : end < other.end;
  }
};

struct Position {
  std::int64_t line = 0;
  std::int64_t character = 0;
};

class Text {
 public:
  explicit Text(std::string bytes = {});

  const std::string& bytes() const { return bytes_; }

  // A position outside the text stands for the nearest one inside.
  Offset offset_at(Position position) const;
  Position position_at(Offset offset) const;

 private:
  std::string bytes_;
  std::vector<Offset> line_starts_ = {0};
  bool is_ascii_ = true;
};

// Tengo's names may have any letter. Tweakflow's may also end in '?', which this leaves out.
inline bool is_name_byte(char c) {
  return c == '_' || (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c & 0x80) != 0;
}

// With spaces in its place, so that offsets still hold.
inline std::string without_byte_order_mark(std::string text) {
  if (text.starts_with("\xEF\xBB\xBF")) text.replace(0, 3, "   ");
  return text;
}

// A URI that is not a file's, as of a buffer that was never saved, is its own path.
std::string path_of_uri(std::string_view uri);
std::string uri_of_path(std::string_view path);

}  // namespace kiln::lsp
