#include "runtime/tengo/time/time.h"

#include <map>

#include "runtime/system/environment.h"
#include "runtime/tengo/time/time_pattern.h"
#include "runtime/tengo/types/protocol.h"
#include "runtime/values/hashing.h"
#include "runtime/values/metamethods.h"

namespace kiln::tengo {
namespace {

const Moment& moment_at(const void* data) { return static_cast<const Time*>(data)->moment; }

int sign_of(std::strong_ordering order) { return std::is_lt(order) ? -1 : std::is_gt(order) ? 1 : 0; }

std::optional<Value> time_op(Context& k, Operator op, Value left, Value right) {
  const Moment& moment = left.as<Time>().moment;
  if (right.is(Tag::Int)) {
    const auto nanoseconds = static_cast<std::uint64_t>(right.as_int());
    if (op != Operator::Add && op != Operator::Subtract) return std::nullopt;
    return make_time(k, add_duration(moment, op == Operator::Add ? nanoseconds : -nanoseconds));
  }
  if (!right.is(Tag::Time)) return std::nullopt;
  if (op == Operator::Subtract) return Value::integer(duration_between(right.as<Time>().moment, moment));
  return apply_order(op, sign_of(compare_moments(moment, right.as<Time>().moment)));
}

constexpr Protocol time_protocol = {
    .binary_op = time_op,
    .is_falsy = [](Context&, Value time) { return is_zero(time.as<Time>().moment); },
};

// Only the wall clock counts here: the steady one, which not every time has, would not give a total order.
constexpr Methods time_methods = {
    .as_text =
        [](Printer& printer, const void* data, const Type&) {
          printer.paint(Color::Number, [&] { append_time(printer.out, moment_at(data)); });
        },
    .compare = [](Context&, const void* left, const void* right,
                  const Type&) { return sign_of(compare_moments(moment_at(left), moment_at(right))); },
    .hash =
        [](Context&, const void* data, const Type&, std::uint64_t seed) {
          return hash_word(moment_at(data).seconds, seed + moment_at(data).nanoseconds);
        },
    .protocol = &time_protocol,
};
constexpr Type time_type = {.methods = &time_methods, .name = "time"};

struct LocalZone {
  explicit LocalZone(Context& k) {
    const std::optional<std::string_view> variable = k.state<Environment>().find("TZ");
    zone = calendar::load_local_zone(variable);
    if (!variable || zone.name == "/etc/localtime") zone.name = "Local";
  }

  calendar::Zone zone;
};

// Times point to their zones, so these stay until the context closes.
struct NamedZones {
  std::map<std::string, calendar::Zone, std::less<>> by_name;
};

}  // namespace

Value make_time(Context& k, const Moment& moment) {
  auto& time = k.heap.make<Time>(time_type);
  time.moment = moment;
  return {Tag::Time, &time};
}

Location local_location(Context& k) { return {.zone = &k.state<LocalZone>().zone}; }

std::optional<Location> find_location(Context& k, std::string_view name) {
  // A zone has endless spellings, such as "Europe/./Paris".
  constexpr std::size_t most_zones = 4096;
  if (name.empty() || name == "UTC") return Location();
  if (name == "Local") return local_location(k);
  auto& zones = k.state<NamedZones>().by_name;
  if (const auto known = zones.find(name); known != zones.end()) return Location{.zone = &known->second};
  std::optional<calendar::Zone> zone =
      calendar::is_safe_zone_name(name) ? calendar::load_zone(name) : std::nullopt;
  if (!zone) return std::nullopt;
  if (zones.size() == most_zones) raise(k, "more than " + std::to_string(most_zones) + " time zones");
  return Location{.zone = &zones.emplace(name, std::move(*zone)).first->second};
}

Location named_location(Context& k, std::string_view name) {
  if (const std::optional<Location> location = find_location(k, name)) return *location;
  raise(k, calendar::is_safe_zone_name(name) ? "unknown time zone " + std::string(name)
                                             : "time: invalid location name");
}

}  // namespace kiln::tengo
