// kiln_context_clone.
#include <unordered_map>

#include "compiler/embed/copies.h"
#include "runtime/array/array.h"
#include "runtime/tengo/time/time.h"
#include "runtime/tengo/types/error.h"
#include "runtime/tweakflow/numbers/decimal.h"
#include "runtime/tweakflow/time/datetime.h"
#include "runtime/values/metamethods.h"

using namespace kiln;
using namespace kiln::embed;

namespace {

// Copies each object once, so what was shared is shared in the copy. An object that can change is first made
// empty and filled later, which allows cycles and any depth.
class Cloner {
 public:
  Cloner(kiln_context& from, kiln_context& to) : from_(from), to_(to), made_(to) {}

  void copy_global(std::size_t slot) {
    to_.global(slot) = copy(from_.global(slot));
    while (!unfilled_.empty()) {
      const auto [original, duplicate] = unfilled_.back();
      unfilled_.pop_back();
      fill(original, duplicate);
    }
  }

 private:
  Value copy(Value value) {
    // Static objects are usually shared with the clone. But a Tweakflow function or string may belong to code
    // that core.eval has compiled, which is freed with the original context.
    if (!to_.is_tengo() && value.is(Tag::Function)) refuse(value);
    if (!to_.is_tengo() && value.is(Tag::String | Tag::Bytes)) return made_.emplace_back(make(value));
    if (!value.is_object() || value.as<Object>().type->is_static != 0) return value;
    if (const auto known = copies_.find(value.word); known != copies_.end())
      return {value.tag, known->second};
    const Value duplicate = made_.emplace_back(make(value));
    copies_.emplace(value.word, duplicate.word);
    unfilled_.emplace_back(value, duplicate);
    return {value.tag, duplicate.word};
  }

  Value make(Value value) {
    switch (value.tag) {
      case Tag::String: return make_string(to_, text_of(value));
      case Tag::Bytes: return make_bytes(to_, text_of(value));
      case Tag::Array:
      case Tag::ImmutableArray:
        return make_array(to_, value.as<Array>().length, *value.as<Array>().type).value();
      case Tag::Map:
      case Tag::ImmutableMap:
        return make_map_like(to_, origin_of(value.as<Map>()), value.as<Map>().size()).value();
      case Tag::Cell:
      case Tag::Error: return {value.tag, &to_.heap.make_zeroed<Box>(*value.as<Box>().type)};
      case Tag::Time: return make_time(value.as<tengo::Time>().moment);
      case Tag::Function: return make_callable(value);
      case Tag::List:
      case Tag::Dict: return make_persistent(value);
      case Tag::Decimal: return tweakflow::make_decimal(to_, value.as<tweakflow::Decimal>());
      case Tag::DateTime: return make_datetime(value.as<tweakflow::DateTime>());
      default: return make_foreign(value);
    }
  }

  void fill(Value original, Value duplicate) {
    if (original.is(any_array)) {
      const auto& array = original.as<Array>();
      for (std::size_t i = 0; i < array.length; ++i) duplicate.as<Array>().push(to_, copy(array.at(i)));
    } else if (original.is(any_map)) {
      const Type& origin = origin_of(original.as<Map>());
      original.as<Map>().for_each([&](Key key, Value item) {
        add_entry_like(to_, duplicate.as<Map>(), origin, Key::Text(key).view, copy(item));
      });
    } else if (original.is(Tag::Cell | Tag::Error)) {
      to_.store(duplicate.as<Box>().content(), copy(original.as<Box>().content()));
    } else if (original.is(Tag::Function)) {
      for (unsigned i = 0; i < original.as<Closure>().function->capture_count; ++i)
        to_.store(duplicate.as<Closure>().captures()[i], copy(original.as<Closure>().captures()[i]));
    }
  }

  Value make_time(tengo::Moment moment) {
    if (const calendar::Zone* zone = moment.location.zone) {
      const bool is_local = zone == tengo::local_location(from_).zone;
      moment.location = tengo::named_location(to_, is_local ? "Local" : std::string_view(zone->name));
    }
    // Each context counts its steady clock from an origin of its own.
    moment.steady.reset();
    return tengo::make_time(to_, moment);
  }

  Value make_datetime(const tweakflow::DateTime& time) {
    const calendar::Zone* zone = tweakflow::find_zone(to_, time.zone->name);
    if (zone == nullptr) refuse({Tag::DateTime, &time});
    return tweakflow::datetime_at_instant(to_, time.seconds, time.nanoseconds, *zone);
  }

  Value make_callable(Value value) {
    if (const HostFunction* own = host_function_in(value))
      return make_function(to_, own->own_function.name, own->body);
    const kl_function& function = *value.as<Closure>().function;
    return make_closure(to_, function, std::vector<Value>(function.capture_count).data()).value();
  }

  Value make_persistent(Value value) {
    const Nesting nesting(to_);
    const host::Dialect& dialect = to_.dialect;
    const Value items = value.is(Tag::Dict) ? dialect.keys(from_, value) : value;
    RootedValues parts(to_);
    for (std::size_t i = 0; i < dialect.length(items); ++i) {
      const Value item = dialect.item(items, i);
      parts.push_back(copy(item));
      if (value.is(Tag::Dict)) parts.push_back(copy(*dialect.find(value, text_of(item))));
    }
    return value.is(Tag::Dict) ? dialect.make_map(to_, parts) : dialect.make_array(to_, parts);
  }

  Value make_foreign(Value value) {
    if (const std::optional<std::string_view> source = pattern_source(value))
      return make_pattern(to_, *source);
    if (const std::optional<Value> record = copy_record(from_, value, to_)) return *record;
    if (const std::optional<Value> object = copy_plain_object(from_, value, to_)) return *object;
    refuse(value);
  }

  [[noreturn]] void refuse(Value value) {
    to_.reject(KILN_WRONG_TYPE, "a context cannot be cloned while it holds a value of the type '" +
                                    from_.dialect.type_name(value) + "'");
  }

  kiln_context& from_;
  kiln_context& to_;
  RootedValues made_;
  std::unordered_map<kl_word, kl_word> copies_;
  std::vector<std::pair<Value, Value>> unfilled_;
};

void copy_settings(const kiln_context& from, kiln_context& to) {
  const kiln_context::Settings& settings = from.settings;
  kiln_set_data(&to, settings.data);
  kiln_limit_memory(&to, settings.memory_limit);
  kiln_limit_time(&to, from.watchdog.limit());
  kiln_limit_stack(&to, from.stack_allowance);
  kiln_set_output(&to, settings.writer, settings.writer_data);
  kiln_set_debug(&to, settings.debug_handler, settings.debug_data);
}

void copy_state(kiln_context& from, kiln_context& to) {
  Cloner cloner(from, to);
  if (from.is_tengo()) {
    for (std::size_t slot = 0; slot < from.global_count(); ++slot) cloner.copy_global(slot);
    to.has_modules = from.has_modules;
    return;
  }
  for (const Variable& variable : from.program().variables) {
    if (variable.is_input) cloner.copy_global(variable.global);
  }
  if (from.has_run()) to.run_program();
}

}  // namespace

kiln_context* kiln_context_clone(kiln_context* k) {
  std::unique_ptr<kiln_context> clone;
  const kiln_status status = status_from(k, [&] {
    if (k->is_running) k->reject(KILN_MISUSE, "a context cannot be cloned while it runs");
    clone.reset(kiln_context_new(k));
    if (clone == nullptr) throw std::bad_alloc();
    copy_settings(*k, *clone);
    const kiln_status copied = status_from(clone.get(), [&] { copy_state(*k, *clone); });
    if (k->failed != 0) throw Unwind();
    if (copied == KILN_OK) return;
    // Its frames and what it threw may lie in the clone.
    Failure failure{.message = clone->last_failure.message, .code = clone->last_failure.code};
    k->rejection = copied;
    raise(*k, std::move(failure));
  });
  return status == KILN_OK ? clone.release() : nullptr;
}
