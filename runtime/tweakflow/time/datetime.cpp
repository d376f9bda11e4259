// Datetimes as objects, and the zones that they refer to.
#include "runtime/tweakflow/time/datetime.h"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <set>

#include "runtime/map/shape.h"
#include "runtime/text/ascii.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/values/hashing.h"
#include "runtime/values/metamethods.h"

namespace kiln::tweakflow {
namespace {

const DateTime& datetime_at(const void* data) { return *static_cast<const DateTime*>(data); }

constexpr Methods datetime_methods = {
    .as_text =
        [](Printer& printer, const void* data, const Type&) {
          printer.paint(Color::Number, [&] { append_datetime(printer.out, datetime_at(data)); });
        },
    .compare =
        [](Context&, const void* left, const void* right, const Type&) {
          const int order = compare_instants(datetime_at(left), datetime_at(right));
          return order != 0 ? order : three_way(datetime_at(left).zone->name, datetime_at(right).zone->name);
        },
    .hash =
        [](Context&, const void* data, const Type&, std::uint64_t seed) {
          return hash_word(datetime_at(data).seconds, seed + datetime_at(data).nanoseconds);
        },
};

// Reads +h, +hh, +hhmm, +hh:mm, +hhmmss or +hh:mm:ss.
std::optional<std::int32_t> parse_offset(std::string_view text) {
  if (!text.starts_with('+') && !text.starts_with('-')) return std::nullopt;
  std::string digits(text.substr(1));
  if (digits.size() == 1) digits.insert(0, "0");
  if (digits.size() == 8 && digits[2] == ':' && digits[5] == ':') digits.erase(5, 1).erase(2, 1);
  if (digits.size() == 5 && digits[2] == ':') digits.erase(2, 1);
  if (digits.size() != 2 && digits.size() != 4 && digits.size() != 6) return std::nullopt;
  if (!std::all_of(digits.begin(), digits.end(), ascii::is_digit)) return std::nullopt;
  digits.resize(6, '0');
  std::int32_t seconds = 0;
  for (int i = 0; i < 6; i += 2) {
    const int part = (digits[i] - '0') * 10 + (digits[i + 1] - '0');
    if (part > 59) return std::nullopt;
    seconds = seconds * 60 + part;
  }
  if (seconds > max_offset) return std::nullopt;
  return text[0] == '-' ? -seconds : seconds;
}

struct Zones {
  std::map<std::string, calendar::Zone, std::less<>> by_name;
  std::array<const calendar::Zone*, 64> recent = {};  // by a glance at the name
  // Parsers try words that may be zones, and each try would look for a file.
  std::set<std::string, std::less<>> unknown;
};

[[gnu::noinline]] const calendar::Zone* find_or_load(Zones& zones, std::string_view name) {
  constexpr std::size_t most_unknown = 256;
  constexpr std::size_t longest_unknown = 64;
  if (const auto known = zones.by_name.find(name); known != zones.by_name.end()) return &known->second;
  if (zones.unknown.contains(name)) return nullptr;
  if (std::optional<calendar::Zone> zone = zone_named(name)) {
    const std::string own_name = zone->name;
    return &zones.by_name.try_emplace(own_name, std::move(*zone)).first->second;
  }
  if (zones.unknown.size() == most_unknown) zones.unknown.clear();
  if (name.size() <= longest_unknown) zones.unknown.emplace(name);
  return nullptr;
}

// Searching a zone's transitions takes longer than all else, so a period is remembered for each zone and each
// stretch of about seven weeks.
class RecentPeriods {
 public:
  struct Period {
    const calendar::Zone* zone;
    std::int64_t start;
    std::int64_t end;
    std::int32_t offset;
  };

  // A zone whose clocks never change would only crowd out the others.
  [[gnu::always_inline]] static Period at(Context& k, const calendar::Zone& zone, std::int64_t instant) {
    if (zone.transitions.empty() && !zone.rule) return {&zone, INT64_MIN, INT64_MAX, zone.types[0].offset};
    auto& all = k.state<RecentPeriods>().recent_;
    Period& recent = all[((word_of(&zone) * 0x9E3779B97F4A7C15U >> 54) + (instant >> 22)) % all.size()];
    if (recent.zone != &zone || instant < recent.start || instant >= recent.end)
      look_up(recent, zone, instant);
    return recent;
  }

 private:
  [[gnu::noinline]] static void look_up(Period& period, const calendar::Zone& zone, std::int64_t instant) {
    const calendar::Period found = calendar::period_at(zone, instant);
    period = {&zone, found.start, found.end, found.offset};
  }

  std::array<Period, 1024> recent_ = {};
};

[[gnu::always_inline]] inline Value make_datetime(Context& k, std::int64_t seconds, std::int32_t nanoseconds,
                                                  std::int32_t offset, const calendar::Zone& zone) {
  auto& time = k.heap.make<DateTime>(datetime_type);
  time.seconds = seconds;
  time.nanoseconds = nanoseconds;
  time.offset = offset;
  time.zone = &zone;
  return {Tag::DateTime, &time};
}

constexpr std::int64_t first_local_second = -31'557'014'135'596'800;
constexpr std::int64_t last_local_second = 31'556'889'832'780'799;

inline void check_year(Context& k, std::int64_t local_seconds, std::int32_t slack = 0) {
  if (local_seconds >= first_local_second - slack && local_seconds <= last_local_second + slack) return;
  raise_error(k, code::illegal_argument, "the year of a datetime must be from -999999999 to 999999999");
}

std::uint32_t java_hash_of_zone(const calendar::Zone& zone) {
  const bool is_bare_offset = zone.name == "Z" || !ascii::is_letter(zone.name[0]);
  if (is_bare_offset) return zone.types[0].offset;
  std::uint32_t hash = 0;
  for (const char c : zone.name) hash = hash * 31 + c;
  return hash;
}

}  // namespace

constinit const Type datetime_type = {.methods = &datetime_methods, .name = "datetime"};

bool is_region_name(std::string_view name) {
  // The folder of zones holds other things too, in lower case. Java leaves out a few ambiguous names.
  if (name.empty() || !ascii::is_upper(name[0]) || name.find("//") != std::string_view::npos ||
      name.find('.') != std::string_view::npos)
    return false;
  constexpr std::string_view left_out[] = {"EST", "Factory", "GMT+0", "GMT-0", "HST", "MST", "ROC"};
  return std::find(std::begin(left_out), std::end(left_out), name) == std::end(left_out);
}

std::optional<calendar::Zone> zone_named(std::string_view name) {
  if (name == "Z") return calendar::fixed_zone(name, 0);
  if (const auto offset = parse_offset(name)) return calendar::fixed_zone(offset_name(*offset), *offset);
  for (const std::string_view prefix : {"UTC", "GMT", "UT"}) {
    if (!name.starts_with(prefix)) continue;
    const auto offset = name == prefix ? 0 : parse_offset(name.substr(prefix.size()));
    if (offset)
      return calendar::fixed_zone(std::string(prefix) + (*offset == 0 ? "" : offset_name(*offset)), *offset);
  }
  return is_region_name(name) ? calendar::load_zone(name) : std::nullopt;
}

const calendar::Zone* find_zone(Context& k, std::string_view name) {
  auto& zones = k.state<Zones>();
  const calendar::Zone*& recent = zones.recent[glance_at(name) >> 26];
  if (recent == nullptr || !same_text(recent->name, name)) recent = find_or_load(zones, name);
  return recent;
}

std::int32_t offset_at(Context& k, const calendar::Zone& zone, std::int64_t instant) {
  return RecentPeriods::at(k, zone, instant).offset;
}

Value datetime_at_instant(Context& k, std::int64_t seconds, std::int32_t nanoseconds,
                          const calendar::Zone& zone) {
  check_year(k, seconds, max_offset);
  const std::int32_t offset = RecentPeriods::at(k, zone, seconds).offset;
  check_year(k, seconds + offset);
  return make_datetime(k, seconds, nanoseconds, offset, zone);
}

Value datetime_at_local(Context& k, std::int64_t local_seconds, std::int32_t nanoseconds,
                        const calendar::Zone& zone, std::optional<std::int32_t> preferred_offset) {
  check_year(k, local_seconds);
  // Far from any change of the clocks, a local time has exactly one meaning.
  constexpr std::int64_t margin = 2 * calendar::seconds_per_day;
  const RecentPeriods::Period period = RecentPeriods::at(k, zone, local_seconds);
  if (period.start <= local_seconds - margin && local_seconds + margin < period.end)
    return make_datetime(k, local_seconds - period.offset, nanoseconds, period.offset, zone);
  const calendar::Candidates offsets = calendar::candidates_for(zone, local_seconds);
  const bool is_later = offsets.count == 2 && preferred_offset == offsets.offset_after;
  return datetime_at_instant(k, local_seconds - (is_later ? offsets.offset_after : offsets.offset_before),
                             nanoseconds, zone);
}

int compare_instants(const DateTime& left, const DateTime& right) {
  return three_way(std::pair(left.seconds, left.nanoseconds), std::pair(right.seconds, right.nanoseconds));
}

std::int32_t java_hash(const DateTime& time) {
  const calendar::Date date = time.date();
  const auto year = static_cast<std::uint32_t>(date.year);
  const std::uint32_t of_date = (year & 0xFFFF'F800U) ^ ((year << 11) + (date.month << 6) + date.day);
  const std::uint64_t nanosecond_of_day = time.second_of_day() * nanoseconds_per_second + time.nanoseconds;
  const auto of_clock = static_cast<std::uint32_t>(nanosecond_of_day ^ (nanosecond_of_day >> 32));
  return static_cast<std::int32_t>(
      31 + (of_date ^ of_clock ^ time.offset ^ std::rotl(java_hash_of_zone(*time.zone), 3)));
}

}  // namespace kiln::tweakflow
