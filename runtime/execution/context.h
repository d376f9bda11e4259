// All the state of a running script. Programs are immutable and shared; a context owns the heap, the globals,
// the caches and the limits, and is used by one thread at a time. Only interrupt() may come from another.
#pragma once

#include <array>
#include <atomic>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "runtime/execution/failure.h"
#include "runtime/execution/language.h"
#include "runtime/execution/stopwatch.h"
#include "runtime/heap/heap.h"
#include "runtime/heap/roots.h"
#include "runtime/map/key_cache.h"
#include "runtime/system/output.h"

namespace kiln {

inline constexpr int max_value_nesting = 10000;

class Context : public kl_context {
  // Declared before the heap, whose finalisers may still use them.
  using State = std::unique_ptr<void, void (*)(void*)>;

 public:
  Root* roots = nullptr;

 private:
  struct RecentState {
    const void* key;
    void* state;
  };

  std::vector<std::pair<const void*, State>> states_;
  std::array<RecentState, 32> recent_states_ = {};

 public:
  explicit Context(const Language& language);

  // Makes room for a program's globals and caches. A later program may add to those of an earlier one.
  void load(const kl_program& program);
  // Code that is compiled while the program runs needs more caches.
  void reserve_caches(std::size_t count);
  std::size_t global_count() const { return globals_.size(); }
  Value& global(std::size_t index) { return globals_[index]; }

  // What some natives keep between calls, such as a cache. Made when first asked for, from the context if its
  // constructor takes one. If it holds values, it derives from Root or has RootedValues.
  template <class T>
  T& state() {
    static constexpr char key = 0;
    RecentState& recent = recent_states_[reinterpret_cast<kl_bits>(&key) % recent_states_.size()];
    if (KL_UNLIKELY(recent.key != &key)) recent = {&key, find_or_make_state<T>(&key)};
    return *static_cast<T*>(recent.state);
  }

  // Tells the collector that a reference is stored there, in an object that may be old. See heap.h.
  void write_barrier(const void* address) {
    if (card_mask != 0) cards[reinterpret_cast<kl_bits>(address) / card_size & card_mask] = true;
  }
  void write_barrier(Values items) {
    if (card_mask == 0) return;
    for (std::size_t i = 0; i < items.size(); i += card_size / sizeof(Value)) write_barrier(&items[i]);
    if (items.size() > 1) write_barrier(&items.back());
  }

  // Assigns to a value that lies in an object.
  void store(const Value& place, Value item) {
    const_cast<Value&>(place) = item;
    if (item.is_object()) write_barrier(&place);
  }

  // Raises a failure if the stack is nearly full or the script has been interrupted. Natives call it as they
  // recurse, and now and then in loops that can take long.
  void poll() {
    const auto here = reinterpret_cast<kl_bits>(__builtin_frame_address(0));
    if (KL_UNLIKELY(here < __atomic_load_n(&stack_limit, __ATOMIC_RELAXED)))
      raise_limit(*this, limit_reached());
  }

  // Stops the script at its next poll, until resume().
  void interrupt(Limit reason);
  void resume();
  bool is_interrupted() const { return interruption_ != Limit::None; }
  Limit limit_reached() const { return is_interrupted() ? interruption_.load() : Limit::Stack; }

  // Says where the stack lies that the script runs on: it may grow down from `base` to `floor`.
  void enter_stack(const void* base, kl_bits floor);
  void leave_stack() { stack_base = nullptr; }

  void trace(Tracer& tracer) const;

  const Language* language;
  Failure failure;
  Output output;
  std::vector<std::string> command_line;
  const void* stack_base = nullptr;
  int nesting = 0;
  bool is_broken = false;  // memory ran out in the middle of a collection; the context can only be closed
  Stopwatch compile_time;  // spent on compiling in the middle of calls; a time limit does not count it
  std::unique_ptr<KeyCache> key_cache;  // made when it is first needed
  Heap heap;

 private:
  template <class T>
  [[gnu::noinline]] void* find_or_make_state(const void* key) {
    for (const auto& [known_key, state] : states_) {
      if (known_key == key) return state.get();
    }
    State state(nullptr, [](void* object) { delete static_cast<T*>(object); });
    if constexpr (std::is_constructible_v<T, Context&> && !std::is_aggregate_v<T>) {
      state.reset(new T(*this));
    } else {
      state.reset(new T());
    }
    return states_.emplace_back(key, std::move(state)).second.get();
  }

  std::vector<Value> globals_;
  std::vector<kl_cache> caches_;
  kl_bits stack_floor_ = 0;
  std::atomic<Limit> interruption_ = Limit::None;
};

inline Context& context_of(kl_context* k) { return *static_cast<Context*>(k); }

// Runs runtime code for generated code, which no exception may reach. After a failure the result is zero.
template <class Body>
auto guarded(kl_context* k, Body body) noexcept -> decltype(body(context_of(k))) {
  try {
    return body(context_of(k));
  } catch (...) {
    fail_with_exception(context_of(k));
    return decltype(body(context_of(k)))();
  }
}

// Hands a value back to generated code.
inline kl_word give(kl_context* k, Value value) {
  k->tag = value.tag;
  return value.word;
}

// Held while looking inside a container. Stops at cycles, and before the stack runs out.
class Nesting {
 public:
  explicit Nesting(Context& k) : k_(k) {
    if (k.nesting >= max_value_nesting) raise_limit(k, Limit::Nesting);
    k.poll();
    ++k.nesting;
  }
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --k_.nesting; }

 private:
  Context& k_;
};

}  // namespace kiln
