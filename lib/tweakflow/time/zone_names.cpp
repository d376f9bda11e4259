#include "lib/tweakflow/time/zone_names.h"

#include <algorithm>
#include <limits>

#include "runtime/text/utf8.h"

namespace kiln::tweakflow {
namespace {

// A row has a short and a full name for each of these.
enum Season : std::uint8_t { Standard, Daylight, Generic };
constexpr std::string_view name_by_offset = "∅";

struct SeasonOffsets {
  std::int32_t standard;
  std::int32_t daylight;
};

// For tzdata, Ireland's winter is the exception; for its names, the summer is.
SeasonOffsets offsets_today(const calendar::Zone& zone) {
  if (!zone.rule) {
    const std::int32_t offset = calendar::period_at(zone, std::numeric_limits<std::int64_t>::max()).offset;
    return {offset, offset};
  }
  const auto [standard, daylight] =
      std::minmax(zone.types[zone.rule->standard_type].offset, zone.types[zone.rule->daylight_type].offset);
  return {standard, daylight};
}

bool is_summer_time(const DateTime& time) {
  const calendar::Zone& zone = *time.zone;
  const calendar::Period period = calendar::period_at(zone, time.seconds);
  if (!zone.rule) {
    // The same goes for Morocco, whose clocks go back for Ramadan.
    const calendar::Period next = calendar::period_at(zone, period.end);
    const bool is_inverted = next.is_daylight != period.is_daylight &&
                             (next.is_daylight ? next.offset < period.offset : next.offset > period.offset);
    return period.is_daylight != is_inverted;
  }
  const std::int32_t usual = zone.types[zone.rule->standard_type].offset;
  return zone.types[zone.rule->daylight_type].offset < usual ? period.offset == usual : period.is_daylight;
}

struct RecentZoneNames {
  static constexpr std::size_t most = 16;
  std::vector<std::pair<std::string, std::shared_ptr<ZoneNames>>> by_tag;
};

}  // namespace

std::shared_ptr<ZoneNames> ZoneNames::of(Context& k, std::string_view table, const Locale& locale) {
  auto& recent = k.state<RecentZoneNames>().by_tag;
  const std::string tag = locale.language + "-" + locale.script + "-" + locale.region + "-" + locale.variant;
  for (const auto& [known_tag, names] : recent) {
    if (known_tag == tag) return names;
  }
  if (recent.size() == RecentZoneNames::most) recent.erase(recent.begin());
  return recent.emplace_back(tag, std::make_shared<ZoneNames>(table, locale)).second;
}

void ZoneNames::append(std::string& out, const DateTime& time, bool is_full, bool is_generic) {
  const std::string& id = time.zone->name;
  if (std::exchange(last_zone_, time.zone) != time.zone) {
    const Texts group = table_.common_row(id);
    last_names_ = group.empty() ? Texts() : table_.row(group[0]);
  }
  if (last_names_.empty()) {
    if (id.find('/') != std::string::npos) return append_offset(out, time.offset);
    out += id;
    return;
  }
  const Season season = is_generic ? Generic : is_summer_time(time) ? Daylight : Standard;
  const std::string_view name = last_names_[2 * season + (is_full ? 1 : 0)];
  if (name == name_by_offset) {
    const SeasonOffsets offsets = offsets_today(*time.zone);
    return append_offset(out, season == Daylight ? offsets.daylight : offsets.standard);
  }
  out += name;
}

// The row has the digit zero, a frame such as GMT{0}, and patterns such as +HH:mm for the east and the west.
void ZoneNames::append_offset(std::string& out, std::int32_t offset) const {
  const Texts row = table_.row("offset");
  const char32_t zero = utf8::decode(row[0], 0).code_point;
  const std::size_t gap = row[1].find("{0}");
  out += row[1].substr(0, gap);
  char previous = 0;
  for (const char next : row[offset < 0 ? 3 : 2]) {
    if (next != 'H' && next != 'm') {
      out += next;
    } else if (next != previous) {
      const int number = next == 'H' ? std::abs(offset) / 3600 : std::abs(offset) / 60 % 60;
      utf8::append(out, zero + number / 10);
      utf8::append(out, zero + number % 10);
    }
    previous = next;
  }
  out += row[1].substr(gap + 3);
}

// The group's row has its main zone, and then pairs of a region and its own.
std::string_view ZoneNames::zone_of_group(std::string_view group) const {
  const Texts zones = table_.common_row(group);
  const auto region = std::ranges::find(zones, region_);
  return region != zones.end() ? region[1] : text_at(zones, 0);
}

std::vector<ZoneNames::Meaning> ZoneNames::list_meanings(bool is_full) const {
  std::vector<Meaning> meanings;
  for (int number = 0;; ++number) {
    const std::string group = std::to_string(number);
    const std::string_view zone = zone_of_group(group);
    if (zone.empty()) break;
    const Texts names = table_.row(group);
    for (std::size_t i = is_full ? 1 : 0; i < names.size(); i += 2) {
      if (names[i] != name_by_offset) meanings.push_back({names[i], zone});
    }
  }
  // Of the groups that share a name, the first is meant, unless the table chooses a zone.
  std::ranges::stable_sort(meanings, {}, &Meaning::name);
  const auto share_name = [](const Meaning& left, const Meaning& right) { return left.name == right.name; };
  meanings.erase(std::unique(meanings.begin(), meanings.end(), share_name), meanings.end());
  for (Meaning& meaning : meanings) {
    const Texts chosen = table_.common_row(std::string("=").append(meaning.name));
    if (chosen.empty()) continue;
    const std::string_view group = text_at(table_.common_row(chosen[0]), 0);
    const bool is_main = text_at(table_.common_row(group), 0) == chosen[0];
    meaning.zone = is_main ? zone_of_group(group) : chosen[0];
  }
  return meanings;
}

ZoneNames::Meaning* ZoneNames::find(std::string_view text, bool is_full) {
  std::vector<Meaning>& meanings = meanings_[is_full ? 1 : 0];
  if (meanings.empty()) meanings = list_meanings(is_full);
  // The names that the text starts with come before it in order, the longest last.
  for (auto next = std::ranges::upper_bound(meanings, text, {}, &Meaning::name);
       next != meanings.begin() && text.starts_with(next[-1].name[0]); --next) {
    if (text.starts_with(next[-1].name)) return &next[-1];
  }
  return nullptr;
}

}  // namespace kiln::tweakflow
