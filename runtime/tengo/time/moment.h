// Tengo's times without the heap: an instant and the place whose clocks show it, as in Go's time package.
// Arithmetic wraps around, some 292 billion years from now.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <string_view>

#include "runtime/calendar/civil.h"
#include "runtime/calendar/zone.h"

namespace kiln::tengo {

inline constexpr std::int64_t nanoseconds_per_second = 1'000'000'000;

// A zone, or else a fixed offset. Parsing can invent any number of the latter, so they are held in place.
struct Location {
  const calendar::Zone* zone = nullptr;
  std::int32_t offset = 0;
  std::array<char, 12> abbreviation{'U', 'T', 'C'};

  static Location fixed(std::string_view abbreviation, std::int32_t offset);
  std::string_view name() const {
    return zone != nullptr ? std::string_view(zone->name) : abbreviation.data();
  }
};

struct Moment {
  std::int64_t seconds = 0;      // Since 1970-01-01 UTC.
  std::int32_t nanoseconds = 0;  // 0 to 999,999,999.
  Location location;
  // The steady clock's reading, for a time that stems from "now". Setting the system's clock does not move
  // it.
  std::optional<std::int64_t> steady;
};

// What a wall clock and a calendar show.
struct Reading {
  calendar::Date date;
  int weekday;
  int hour;
  int minute;
  int second;
  std::int32_t offset;
  std::string_view abbreviation;  // Points into the moment or its zone.
};

// Fields may leave their range: the 32nd of October is the 1st of November. They are wide enough to add to.
struct LooseDate {
  __int128 year, month, day, hour, minute, second, nanosecond;
};

Moment moment_from_unix(std::int64_t seconds, std::int64_t nanoseconds, const Location& location);
Moment moment_from_date(const LooseDate& date, const Location& location);
Reading read_clock(const Moment& moment);

Moment add_duration(const Moment& moment, std::int64_t nanoseconds);

// In nanoseconds; saturates at about 292 years.
std::int64_t duration_between(const Moment& start, const Moment& end);

std::strong_ordering compare_moments(const Moment& left, const Moment& right);

// Whether it is the first instant of the year 1.
bool is_zero(const Moment& moment);

}  // namespace kiln::tengo
