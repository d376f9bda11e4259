#include "runtime/text/unicode.h"

#include <utf8proc.h>

#include <algorithm>
#include <iterator>

#include "runtime/text/utf8.h"

namespace kiln::unicode {
namespace {

struct FoldStep {
  char16_t from;
  char16_t to;
};

// The steps that are not a plain swap of upper and lower case, such as k to the Kelvin sign.
// The data is Unicode's CaseFolding.txt, as Go 1.19's unicode.SimpleFold reports it.
constexpr FoldStep irregular_folds[] = {
    {0x006B, 0x212A}, {0x0073, 0x017F}, {0x00DF, 0x1E9E}, {0x00E5, 0x212B}, {0x0130, 0x0130},
    {0x0131, 0x0131}, {0x01C4, 0x01C5}, {0x01C7, 0x01C8}, {0x01CA, 0x01CB}, {0x01F1, 0x01F2},
    {0x03A3, 0x03C2}, {0x03B2, 0x03D0}, {0x03B5, 0x03F5}, {0x03B8, 0x03D1}, {0x03B9, 0x1FBE},
    {0x03BA, 0x03F0}, {0x03BC, 0x00B5}, {0x03C0, 0x03D6}, {0x03C1, 0x03F1}, {0x03C2, 0x03C3},
    {0x03C6, 0x03D5}, {0x03C9, 0x2126}, {0x03D1, 0x03F4}, {0x03F4, 0x0398}, {0x0432, 0x1C80},
    {0x0434, 0x1C81}, {0x043E, 0x1C82}, {0x0441, 0x1C83}, {0x0442, 0x1C84}, {0x044A, 0x1C86},
    {0x0463, 0x1C87}, {0x1C84, 0x1C85}, {0x1E61, 0x1E9B}, {0x1FBE, 0x0345}, {0x2126, 0x03A9},
    {0x212A, 0x004B}, {0x212B, 0x00C5}, {0xA64B, 0x1C88}};

// utf8proc gives it a capital, which Unicode's simple mappings do not.
constexpr char32_t sharp_s = 0xDF;

char32_t map_case(char32_t code_point, utf8proc_int32_t (*mapping)(utf8proc_int32_t)) {
  if (code_point == sharp_s || code_point > utf8::max_code_point) return code_point;
  return static_cast<char32_t>(mapping(static_cast<utf8proc_int32_t>(code_point)));
}

utf8proc_category_t category_of(char32_t code_point) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code_point));
}

}  // namespace

bool is_letter(char32_t code_point) {
  const utf8proc_category_t category = category_of(code_point);
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

bool is_digit(char32_t code_point) { return category_of(code_point) == UTF8PROC_CATEGORY_ND; }

char32_t to_upper(char32_t code_point) { return map_case(code_point, utf8proc_toupper); }
char32_t to_lower(char32_t code_point) { return map_case(code_point, utf8proc_tolower); }
char32_t to_title(char32_t code_point) { return map_case(code_point, utf8proc_totitle); }

char32_t simple_fold(char32_t code_point) {
  const FoldStep* step = std::ranges::lower_bound(irregular_folds, code_point, {}, &FoldStep::from);
  if (step != std::end(irregular_folds) && step->from == code_point) return step->to;
  const char32_t lower = to_lower(code_point);
  return lower != code_point ? lower : to_upper(code_point);
}

}  // namespace kiln::unicode
