// Which code points print as themselves. Every executable quotes strings, so this has a small table of its
// own instead of utf8proc's.
#include <algorithm>
#include <cstdint>

#include "runtime/text/unicode.h"

// From tools/tables/unicode.py. Each entry is a code point at which the answer changes, starting from "not
// printable".
extern "C" const std::uint16_t kiln_printable_basic[];
extern "C" const std::uint32_t kiln_printable_higher[];
extern "C" const unsigned kiln_printable_basic_size, kiln_printable_higher_size;

namespace kiln::unicode {
namespace {

template <class Edge>
bool is_inside(const Edge* edges, unsigned count, std::uint32_t code_point) {
  return (std::upper_bound(edges, edges + count, code_point) - edges) % 2 == 1;
}

}  // namespace

bool is_print(char32_t code_point) {
  if (code_point < 0x80) return code_point >= ' ' && code_point != 0x7F;
  if (code_point < 0x10000) return is_inside(kiln_printable_basic, kiln_printable_basic_size, code_point);
  return is_inside(kiln_printable_higher, kiln_printable_higher_size, code_point);
}

}  // namespace kiln::unicode
