// time.formatter.
#include "lib/tweakflow/library.h"
#include "lib/tweakflow/recent_results.h"
#include "lib/tweakflow/time/time_pattern.h"
#include "runtime/execution/scratch.h"
#include "runtime/text/utf8.h"

namespace kiln::tweakflow {
namespace {

using Kind = TimeElement::Kind;
using Sign = TimeElement::Sign;

bool has_more_digits(std::int64_t number, int count) {
  for (; count > 0 && number != 0; --count) number /= 10;
  return number != 0;
}

void append_number(std::string& out, const TimeElement& element, std::int64_t number) {
  const bool is_wide =
      element.sign == Sign::IfNegativeOrWide && has_more_digits(number, element.least_digits);
  if (number < 0 || is_wide) out += number < 0 ? '-' : '+';
  append_padded(out, std::abs(number), element.least_digits);
}

void append_offset(std::string& out, const TimeElement& element, std::int32_t offset) {
  const int size = std::abs(offset);
  const int parts[] = {size / 3600, size / 60 % 60, size % 60};
  int count = element.most_parts;
  while (count > element.least_parts && parts[count - 1] == 0) --count;
  if (std::all_of(parts, parts + count, [](int part) { return part == 0; })) {
    out += element.text;
    return;
  }
  out += offset < 0 ? '-' : '+';
  for (int i = 0; i < count; ++i) append_padded(i > 0 && element.has_colons ? out += ':' : out, parts[i], 2);
}

// GMT+01:00 in full, and GMT+1 for short.
void append_prefixed_offset(std::string& out, std::string_view prefix, bool is_full, std::int32_t offset) {
  std::string name = offset == 0 ? "" : offset_name(offset);
  if (!is_full && offset % 3600 == 0 && offset != 0) name.resize(3);
  if (!is_full && offset != 0 && name[1] == '0') name.erase(1, 1);
  out.append(prefix).append(name);
}

// The shortest that fits: noon before the afternoon, and that before PM.
std::string_view name_of_period(const TimeElement& element, const DateTime& time) {
  const DayPeriod* best = nullptr;
  for (const DayPeriod& period : element.periods) {
    const bool fits = period.includes(static_cast<int>(time.second_of_day() / 60));
    if (fits && (best == nullptr || period.length() <= best->length())) best = &period;
  }
  return best != nullptr ? best->name : "";
}

void append_element(std::string& out, const TimeElement& element, const DateTime& time,
                    const Fields& fields) {
  if (element.kind == Kind::Literal && element.text.size() == 1) return out.push_back(element.text[0]);
  const std::int64_t number = fields[element.field];
  switch (element.kind) {
    case Kind::Number: return append_number(out, element, number);
    case Kind::TwoDigitYear: return append_padded(out, std::abs(number) % 100, 2);
    case Kind::Fraction:
      append_padded(out, number, 9);
      return out.resize(out.size() - 9 + element.most_digits);
    case Kind::Name: out += element.names[number - element.first_name()]; return;
    case Kind::DayPeriod: out += name_of_period(element, time); return;
    case Kind::Offset: return append_offset(out, element, time.offset);
    case Kind::PrefixedOffset: return append_prefixed_offset(out, element.text, element.is_full, time.offset);
    case Kind::ZoneId: out += time.zone->name; return;
    case Kind::ZoneName: return element.zone_names->append(out, time, element.is_full, element.is_generic);
    // A datetime has every field, so every optional section is written.
    default: out += element.text;
  }
}

// Most patterns have only short literals, names and numbers that fit their width, which need no string to
// grow. Gives the end of what it has written, or null for any other element. There is room for
// `longest_plain` bytes.
constexpr std::size_t longest_plain = 16;
char* write_plain_element(char* out, const TimeElement& element, const Fields& fields) {
  if (element.padding != 0) return nullptr;
  if (element.kind == Kind::Literal)
    return element.text.size() <= longest_plain ? put(out, element.text) : nullptr;
  if (element.kind == Kind::Name) {
    const std::string_view name = element.names[fields[element.field] - element.first_name()];
    return name.size() <= longest_plain ? put(out, name) : nullptr;
  }
  if (element.kind != Kind::Number) return nullptr;
  const auto number = static_cast<std::uint64_t>(fields[element.field]);
  const bool is_year = element.least_digits == 4 && number < 10'000;
  if (!is_year && (element.least_digits != 2 || number >= 100)) return nullptr;
  const auto write_pair = [&](unsigned pair) {
    *out++ = static_cast<char>('0' + pair / 10);
    *out++ = static_cast<char>('0' + pair % 10);
  };
  if (is_year) write_pair(number / 100);
  write_pair(number % 100);
  return out;
}

Value make_time_formatter(const Call& call) {
  TimePattern pattern = time_pattern_argument(call);
  const std::size_t weight = pattern.weight();
  return hold(call.k, std::move(pattern), weight);
}

}  // namespace

KILN_TWEAKFLOW_FUNCTION(time, compile_formatter, Tag::Host) {
  return remembered(call, call.arguments.first(2), make_time_formatter);
}

KILN_TWEAKFLOW_FUNCTION(time, format, or_nil(Tag::String)) {
  if (has_nil(call)) return {};
  const TimePattern& pattern = held<TimePattern>(call[0]);
  const auto& time = call[1].as<DateTime>();
  const Fields fields(time, pattern.weeks);
  Scratch result(call.k);
  char plain[8 * longest_plain];
  char* end = plain;
  for (const TimeElement& element : pattern.elements) {
    if (char* const next =
            end + longest_plain <= std::end(plain) ? write_plain_element(end, element, fields) : nullptr) {
      end = next;
      continue;
    }
    result.text.append(plain, std::exchange(end, plain) - plain);
    const std::size_t start = result.text.size();
    append_element(result.text, element, time, fields);
    if (element.padding == 0) continue;
    const std::string_view written = std::string_view(result.text).substr(start);
    const auto width = static_cast<int>(utf8::count_code_points(written));
    if (width > element.padding)
      raise_illegal(call.k,
                    quoted(written) + " is wider than its padding of " + std::to_string(element.padding));
    result.text.insert(start, element.padding - width, ' ');
  }
  if (result.text.empty()) return make_string(call.k, {plain, end});
  result.text.append(plain, end - plain);
  return result.string();
}

constexpr const Native* time_formatter_members[] = {&kl_tweakflow_time_compile_formatter,
                                                    &kl_tweakflow_time_format};
extern constinit const NativeList time_formatter_natives = time_formatter_members;

}  // namespace kiln::tweakflow
