#include "runtime/text/unicode.h"

#include <utf8proc.h>

#include <algorithm>
#include <cstdint>
#include <span>

#include "runtime/text/utf8.h"

// From tools/tables/unicode.py: the steps that are not a plain swap of upper and lower case, such as from k
// to the Kelvin sign.
extern "C" const std::uint16_t kiln_irregular_folds[][2];
extern "C" const unsigned kiln_irregular_folds_size;

namespace kiln::unicode {
namespace {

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
  const std::span steps(kiln_irregular_folds, kiln_irregular_folds_size);
  const auto step =
      std::ranges::lower_bound(steps, code_point, {}, [](const auto& row) { return char32_t{row[0]}; });
  if (step != steps.end() && (*step)[0] == code_point) return (*step)[1];
  const char32_t lower = to_lower(code_point);
  return lower != code_point ? lower : to_upper(code_point);
}

}  // namespace kiln::unicode
