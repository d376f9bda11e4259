// Times and their zones. A zone that is only an offset is spelt alike in both languages, as in "+05:30".
#include "compiler/embed/context.h"
#include "runtime/tengo/time/time.h"
#include "runtime/tweakflow/time/datetime.h"

using namespace kiln;
using namespace kiln::embed;

namespace {

host::Instant instant_at(kiln_context& k, std::int64_t seconds, std::int32_t nanoseconds) {
  if (nanoseconds < 0 || nanoseconds > 999'999'999)
    k.reject(KILN_MISUSE, "nanoseconds run from 0 to 999999999");
  return {seconds, nanoseconds};
}

std::optional<tengo::Location> location_named(Context& k, std::string_view name) {
  if (name != "Z" && !name.starts_with('+') && !name.starts_with('-')) return tengo::find_location(k, name);
  const std::optional<calendar::Zone> fixed = tweakflow::zone_named(name);
  return fixed ? std::optional(tengo::Location::fixed("", fixed->types[0].offset)) : std::nullopt;
}

std::optional<Value> time_in_zone(kiln_context& k, host::Instant at, std::string_view name) {
  if (k.is_tengo()) {
    const std::optional<tengo::Location> location = location_named(k, name);
    if (!location) return std::nullopt;
    return tengo::make_time(k, {at.seconds, at.nanoseconds, *location});
  }
  const calendar::Zone* zone = tweakflow::find_zone(k, name);
  if (zone == nullptr) return std::nullopt;
  return tweakflow::datetime_at_instant(k, at.seconds, at.nanoseconds, *zone);
}

std::pair<std::string, std::int32_t> zone_of(Value time) {
  if (time.is(Tag::DateTime))
    return {time.as<tweakflow::DateTime>().zone->name, time.as<tweakflow::DateTime>().offset};
  const tengo::Moment& moment = time.as<tengo::Time>().moment;
  const std::int32_t offset = tengo::read_clock(moment).offset;
  if (moment.location.zone != nullptr) return {moment.location.zone->name, offset};
  return {offset == 0 ? "UTC" : tweakflow::offset_name(offset), offset};
}

Value read_time(kiln_context& k, kiln_value value) {
  return k.read(value, Tag::Time | Tag::DateTime, "a time");
}

}  // namespace

kiln_value kiln_new_time(kiln_context* k, int64_t seconds, int32_t nanoseconds) {
  return value_from(k, [&] { return k->dialect.make_time(*k, instant_at(*k, seconds, nanoseconds)); });
}

kiln_value kiln_new_zoned_time(kiln_context* k, int64_t seconds, int32_t nanoseconds, const char* zone) {
  return value_from(k, [&] {
    const std::optional<Value> time =
        time_in_zone(*k, instant_at(*k, seconds, nanoseconds), k->required(zone));
    if (!time) k->reject(KILN_NOT_FOUND, std::string("unknown time zone '") + zone + "'");
    return *time;
  });
}

kiln_status kiln_to_time(kiln_context* k, kiln_value value, int64_t* seconds, int32_t* nanoseconds) {
  return status_from(k, [&] {
    const host::Instant instant = k->dialect.instant_of(read_time(*k, value));
    *k->required(seconds) = instant.seconds;
    *k->required(nanoseconds) = instant.nanoseconds;
  });
}

kiln_status kiln_to_zone(kiln_context* k, kiln_value value, const char** zone, int32_t* offset) {
  return status_from(k, [&] {
    const auto [name, seconds_east] = zone_of(read_time(*k, value));
    if (zone != nullptr) *zone = k->lend(name);
    if (offset != nullptr) *offset = seconds_east;
  });
}
