// Datetimes: an instant, and the zone whose clocks it is read by. They behave as Java's ZonedDateTime does.
// The zone's name is part of the value, so `UTC`, `Z` and `UTC+00:00` are told apart where Java does.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/calendar/civil.h"
#include "runtime/calendar/zone.h"
#include "runtime/execution/context.h"

namespace kiln::tweakflow {

inline constexpr std::int64_t max_year = 999'999'999;
inline constexpr std::int32_t nanoseconds_per_second = 1'000'000'000;
inline constexpr std::int32_t max_offset = 18 * 3600;

extern const Type datetime_type;

struct DateTime : Object {
  std::int64_t seconds;  // since 1970-01-01 UTC
  std::int32_t nanoseconds;
  std::int32_t offset;         // the zone's, at this instant
  const calendar::Zone* zone;  // the context owns it

  std::int64_t local_seconds() const { return seconds + offset; }
  std::int64_t local_days() const {
    return calendar::floor_divide(local_seconds(), calendar::seconds_per_day);
  }
  std::int64_t second_of_day() const {
    return calendar::floor_modulo(local_seconds(), calendar::seconds_per_day);
  }
  calendar::Date date() const { return calendar::civil_from_days(local_days()); }
};

// ---- Zones ----

// Takes a region (`Europe/Paris`), an offset (`Z`, `+02:00`), or `UTC`, `GMT` or `UT` with or without one.
std::optional<calendar::Zone> zone_named(std::string_view name);
// The same, read once for each context. Null if there is none.
const calendar::Zone* find_zone(Context& k, std::string_view name);
std::int32_t offset_at(Context& k, const calendar::Zone& zone, std::int64_t instant);
// Whether a file of that name in tzdata would count as a zone.
bool is_region_name(std::string_view name);
// `Z`, `+02:00` or `-00:25:21`.
std::string offset_name(std::int32_t offset);

// ---- Making and comparing. A year out of range raises ILLEGAL_ARGUMENT. ----

Value datetime_at_instant(Context& k, std::int64_t seconds, std::int32_t nanoseconds,
                          const calendar::Zone& zone);
// A time that the clocks skipped moves on by the length of the gap. One that they showed twice takes the
// preferred offset if that is one of the two, else the earlier.
Value datetime_at_local(Context& k, std::int64_t local_seconds, std::int32_t nanoseconds,
                        const calendar::Zone& zone, std::optional<std::int32_t> preferred_offset = {});

// By instant, as `==` and `<` do: -1, 0 or 1. The metamethods, like `===`, look at the zone's name as well.
int compare_instants(const DateTime& left, const DateTime& right);
// What core.hash gives.
std::int32_t java_hash(const DateTime& time);

// ---- Text ----

// The length of the datetime literal that the text starts with, or 0. Only its shape is looked at.
std::size_t datetime_literal_length(std::string_view text);
// Why the literal is no datetime, or nothing if it is one.
std::optional<std::string> datetime_literal_fault(std::string_view literal);
// Leaves INVALID_DATETIME with that reason in the context, as fail_with_error does.
Value parse_datetime(Context& k, std::string_view literal);
// A quicker way for the commonest texts that are cast, if they are valid: 2017-03-17, which may go on as in
// 2017-03-17T16:04:02.5+01:00@Europe/Berlin.
std::optional<Value> parse_plain_datetime(Context& k, std::string_view text);
// As a literal.
void append_datetime(std::string& out, const DateTime& time);
// With leading zeros.
void append_padded(std::string& out, std::uint64_t number, std::size_t width);

}  // namespace kiln::tweakflow
