// The quick way from a text to a datetime. It gives no reasons: the reader of literals gets what it declines.
#include "runtime/text/ascii.h"
#include "runtime/tweakflow/time/datetime.h"

namespace kiln::tweakflow {
namespace {

class PlainReader {
 public:
  explicit PlainReader(std::string_view text) : rest_(text) {}

  std::optional<Value> read(Context& k) {
    if (rest_.size() < 10) return std::nullopt;
    const int century = pair(99);
    const int year = 100 * century + pair(99);
    const int month = pair_after('-', 12);
    const int day = pair_after('-', calendar::days_in_month(year, month));
    if (!fits_ || month == 0 || day == 0) return std::nullopt;
    std::int64_t local = calendar::days_from_civil({year, month, day}) * calendar::seconds_per_day;
    if (rest_.empty()) return datetime_at_instant(k, local, 0, *find_zone(k, "UTC"));

    local += 3600 * pair_after('T', 23);
    local += 60 * pair_after(':', 59);
    local += pair_after(':', 59);
    const std::int32_t nanoseconds = skip('.') ? fraction() : 0;
    const std::string_view offset_text = rest_.substr(0, 6);
    const std::optional<std::int32_t> offset = read_offset();
    if (!fits_) return std::nullopt;
    const calendar::Zone* zone = !rest_.empty() ? read_zone(k)
                                 : offset.value_or(0) == 0
                                     ? find_zone(k, "UTC")
                                     : find_zone(k, std::string("UTC").append(offset_text));
    if (zone == nullptr) return std::nullopt;
    const Value time = datetime_at_local(k, local, nanoseconds, *zone, offset);
    const auto& made = time.as<DateTime>();
    if (offset && (made.offset != *offset || made.local_seconds() != local)) return std::nullopt;
    return time;
  }

 private:
  bool skip(char wanted) {
    if (!rest_.starts_with(wanted)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  [[gnu::always_inline]] int pair(int most) {
    fits_ = fits_ && rest_.size() >= 2 && ascii::is_digit(rest_[0]) && ascii::is_digit(rest_[1]);
    if (!fits_) return 0;
    const int number = 10 * (rest_[0] - '0') + (rest_[1] - '0');
    rest_.remove_prefix(2);
    fits_ = number <= most;
    return number;
  }

  [[gnu::always_inline]] int pair_after(char separator, int most) {
    fits_ = fits_ && skip(separator);
    return pair(most);
  }

  std::int32_t fraction() {
    const std::string_view digits = ascii::take_while(rest_, ascii::is_digit);
    fits_ = fits_ && !digits.empty() && digits.size() <= 9;
    std::int32_t nanoseconds = 0;
    for (std::size_t i = 0; i < 9; ++i)
      nanoseconds = 10 * nanoseconds + (i < digits.size() ? digits[i] - '0' : 0);
    return nanoseconds;
  }

  std::optional<std::int32_t> read_offset() {
    if (skip('Z')) return 0;
    const bool is_negative = skip('-');
    if (!is_negative && !skip('+')) return std::nullopt;
    const int hours = pair(17);
    const int seconds = 3600 * hours + 60 * pair_after(':', 59);
    return is_negative ? -seconds : seconds;
  }

  const calendar::Zone* read_zone(Context& k) {
    if (!skip('@')) return nullptr;
    if (rest_.size() > 2 && rest_.ends_with('`') && skip('`')) rest_.remove_suffix(1);
    return find_zone(k, rest_);
  }

  std::string_view rest_;
  bool fits_ = true;
};

}  // namespace

std::optional<Value> parse_plain_datetime(Context& k, std::string_view text) {
  return PlainReader(text).read(k);
}

}  // namespace kiln::tweakflow
