#include "lib/tweakflow/math/number_pattern.h"

#include <limits>

#include "lib/tweakflow/library.h"
#include "lib/tweakflow/strings/utf16.h"
#include "lib/tweakflow/text_cursor.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/operators/casts.h"

namespace kiln::tweakflow {
namespace {

constexpr std::string_view digit_places = "#0,.";

NumberSymbols symbols_of(Context& k, const Dict& dict) {
  const auto text = [&](const std::string& key) {
    const Value value = cast(k, dict.get(key), DataType::String);
    if (value.is_undefined()) raise_error(k, code::nil_error, "decimal_symbols[:" + key + "] cannot be nil");
    if (text_of(value).empty()) raise_illegal(k, "decimal_symbols[:" + key + "] cannot be empty");
    return std::string(text_of(value));
  };
  const auto character = [&](const std::string& key) {
    std::string found = text(key);
    if (utf16::length_of(found) > 1)
      raise_illegal(k, "decimal_symbols[:" + key + "] must be one character, up to U+FFFF");
    return found;
  };
  NumberSymbols symbols;
  symbols.exponent = text("exponent_separator");
  symbols.grouping_separator = character("grouping_separator");
  symbols.decimal_separator = character("decimal_separator");
  symbols.nan = text("NaN");
  symbols.infinity = text("infinity");
  symbols.minus = character("minus_sign");
  symbols.zero = utf8::decode(character("zero_digit"), 0).code_point;
  return symbols;
}

class PatternReader : TextCursor {
 public:
  PatternReader(Context& k, std::string_view text, NumberPattern& pattern)
      : TextCursor(text), k_(k), text_(text), pattern_(pattern) {}

  void read() {
    read_affix(pattern_.positive.prefix);
    // Places for digits count even after the suffix has begun.
    while (!rest_.empty() && !rest_.starts_with(';')) {
      read_digits();
      read_affix(pattern_.positive.suffix);
    }
    settle_digits();
    pattern_.shift = std::exchange(shift_, 0);
    if (skip(";") && !rest_.empty()) {
      read_negative();
      if (pattern_.negative != pattern_.positive) return;
    }
    pattern_.negative = {pattern_.symbols.minus + pattern_.positive.prefix, pattern_.positive.suffix};
  }

 private:
  [[noreturn]] void reject(std::string_view reason) const {
    raise_illegal(k_, "invalid number pattern " + quoted(text_) + ": " + std::string(reason));
  }

  void read_affix(std::string& affix) {
    bool is_quoted = false;
    while (!rest_.empty()) {
      if (skip("''")) {
        affix += '\'';
      } else if (skip("'")) {
        is_quoted = !is_quoted;
      } else if (!is_quoted && (rest_[0] == ';' || digit_places.find(rest_[0]) != std::string_view::npos)) {
        return;
      } else if (is_quoted || !read_symbol(affix)) {
        affix += rest_[0];
        rest_.remove_prefix(1);
      }
    }
    if (is_quoted) reject("a quote is not closed");
  }

  bool read_symbol(std::string& affix) {
    if (skip("-")) {
      affix += pattern_.symbols.minus;
    } else if (skip("¤")) {
      // The symbols have no say in money, which is always American.
      affix += skip("¤") ? "USD" : "$";
      pattern_.symbols.decimal_separator = ".";
      pattern_.symbols.grouping_separator = ",";
    } else if (const bool is_per_cent = skip("%"); is_per_cent || skip("‰")) {
      if (shift_ != 0) reject("it has more than one % or ‰");
      shift_ = is_per_cent ? 2 : 3;
      affix += is_per_cent ? "%" : "‰";
    } else {
      return false;
    }
    return true;
  }

  void read_digits() {
    while (true) {
      if (const bool is_zero = skip("0"); is_zero || skip("#")) {
        if (is_zero && trailing_ > 0) reject("a # stands between two zeros");
        ++(is_zero ? zeros_ : zeros_ > 0 ? trailing_ : leading_);
        if (group_ >= 0 && point_ < 0) ++group_;
      } else if (skip(",")) {
        group_ = 0;
      } else if (skip(".")) {
        if (point_ >= 0) reject("it has more than one point");
        point_ = leading_ + zeros_ + trailing_;
      } else {
        break;
      }
    }
    if (!skip("E")) return;
    if (pattern_.least_exponent_digits > 0) reject("it has more than one exponent");
    while (skip("0")) ++pattern_.least_exponent_digits;
    if (pattern_.least_exponent_digits == 0 || leading_ + zeros_ == 0)
      reject("an E needs digits before it and zeros after it");
  }

  void settle_digits() {
    if (!text_.empty() && leading_ + zeros_ == 0 && point_ < 0 && rest_.starts_with(';') && group_ < 0)
      reject("there are no digits before the ;");
    // With a point but no zero, the place next to the point counts as one.
    if (zeros_ == 0 && leading_ > 0 && point_ >= 0) {
      const std::int64_t place = std::max<std::int64_t>(point_, 1);
      trailing_ = leading_ - place;
      leading_ = place - 1;
      zeros_ = 1;
    }
    const std::int64_t total = leading_ + zeros_ + trailing_;
    const std::int64_t point = point_ < 0 ? total : point_;
    if (point < leading_ || point > leading_ + zeros_) reject("the zeros must stand next to the point");
    if (group_ == 0) reject("a comma must be followed by digits, and come before the point");
    pattern_.least_whole_digits = point - leading_;
    pattern_.most_whole_digits = point;
    pattern_.least_fraction_digits = leading_ + zeros_ - point;
    pattern_.most_fraction_digits = text_.empty() ? std::numeric_limits<std::int32_t>::max() : total - point;
    pattern_.group_size = text_.empty() ? 3 : std::max<std::int64_t>(group_, 0);
  }

  // Only its affixes count.
  void read_negative() {
    read_affix(pattern_.negative.prefix);
    while (!rest_.empty()) {
      if (rest_.starts_with(';')) reject("it has more than one ;");
      rest_.remove_prefix(std::min(rest_.find_first_not_of("#0,.E"), rest_.size()));
      read_affix(pattern_.negative.suffix);
    }
  }

  Context& k_;
  std::string_view text_;
  NumberPattern& pattern_;
  // The places are some #, some zeros and some more #, with the point among them.
  std::int64_t leading_ = 0;
  std::int64_t zeros_ = 0;
  std::int64_t trailing_ = 0;
  std::int64_t point_ = -1;
  std::int64_t group_ = -1;  // the places since the last comma
  int shift_ = 0;
};

}  // namespace

std::size_t NumberPattern::weight() const {
  return symbols.exponent.size() + symbols.infinity.size() + symbols.nan.size() + positive.prefix.size() +
         positive.suffix.size() + negative.prefix.size() + negative.suffix.size();
}

NumberPattern number_pattern_argument(const Call& call) {
  const std::string_view text = text_of(required(call, 0, "pattern"));
  NumberPattern pattern;
  if (!call[1].is_undefined()) pattern.symbols = symbols_of(call.k, dict_of(call[1]));
  PatternReader(call.k, text, pattern).read();
  return pattern;
}

}  // namespace kiln::tweakflow
