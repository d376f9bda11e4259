#include "runtime/host/session.h"

#include <pthread.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>

#include "runtime/json/scanner.h"
#include "runtime/json/writer.h"
#include "runtime/string.h"

namespace kiln::host {
namespace {

// Room below the floor, for natives, host functions and the libraries that they call.
constexpr std::size_t stack_reserve = std::size_t{64} << 10;
constexpr std::size_t foreign_stack_allowance = std::size_t{32} << 10;
// A main thread's stack may be unlimited.
constexpr std::size_t largest_stack = std::size_t{256} << 20;

struct StackBounds {
  kl_bits low = 0;
  kl_bits high = 0;
};

// Asking is slow, above all on the main thread, and the answer never changes.
constinit thread_local StackBounds thread_stack;

[[gnu::cold, gnu::noinline]] StackBounds find_thread_stack() {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return {1, 1};
  void* low = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &low, &size);
  pthread_attr_destroy(&attributes);
  const kl_bits high = reinterpret_cast<kl_bits>(low) + size;
  return {high - std::min(size, largest_stack), high};
}

kl_bits stack_floor(kl_bits here, std::size_t allowance) {
  if (KL_UNLIKELY(thread_stack.high == 0)) thread_stack = find_thread_stack();
  const StackBounds stack = thread_stack;
  if (here < stack.low || here > stack.high)
    return here - std::min(here, allowance != 0 ? allowance : foreign_stack_allowance);
  const kl_bits floor = stack.low + stack_reserve;
  return allowance == 0 ? floor : std::max(floor, here - std::min(here, allowance));
}

// Cheap, and never true of values that a script can tell apart.
bool is_same(Value left, Value right) {
  if (left.tag != right.tag) return false;
  return left.is_undefined() || left.word == right.word ||
         (left.is(Tag::String) && text_of(left) == text_of(right));
}

}  // namespace

Dependants::Dependants(Members members) : direct_(members.size()) {
  for (unsigned user = 0; user < members.size(); ++user) {
    for (const unsigned used : std::span(members[user].references, members[user].reference_count))
      direct_[used].push_back(user);
  }
}

std::vector<unsigned> Dependants::of(std::span<const unsigned> origins) const {
  std::vector<unsigned> found;
  std::vector<bool> is_found(direct_.size());
  const auto add_users = [&](unsigned used) {
    for (const unsigned user : direct_[used]) {
      if (!is_found[user]) found.push_back(user);
      is_found[user] = true;
    }
  };
  for (const unsigned origin : origins) add_users(origin);
  for (std::size_t done = 0; done < found.size();) add_users(found[done++]);
  return found;
}

Session::Session(const kl_module& module)
    : Context(*module.program->language),
      dialect(*module.dialect),
      members(module.members, module.member_count),
      program_(*module.program) {
  load(program_);
  heap.set_stress(std::getenv("KILN_STRESS_COLLECTOR") != nullptr);
  print_to_stdout();
}

// Through stdio, so that a script's lines keep their place among the host's.
void Session::print_to_stdout() {
  output.set_sink([](std::string_view bytes) {
    return std::fwrite(bytes.data(), 1, bytes.size(), stdout) == bytes.size() ? 0 : errno;
  });
}

void Session::cancel() {
  const std::lock_guard lock(cancelling_);
  interrupt(Limit::Cancelled);
}

void Session::arrive(const void* base) {
  if (KL_UNLIKELY(is_interrupted())) {
    const std::lock_guard lock(cancelling_);
    resume();
  }
  enter_stack(base, stack_floor(reinterpret_cast<kl_bits>(base), stack_allowance));
}

Value Session::run() {
  has_run_ = false;
  stale_.clear();
  const Value result = call(*this, {Tag::Function, program_.main}, {});
  has_run_ = true;
  return result;
}

void Session::provide(std::span<const unsigned> provided, Values values) {
  if (is_recalculating_) raise(*this, "a provided variable cannot be set while variables are calculated");
  // A bad value leaves all of the batch unset.
  RootedValues casts(*this);
  for (std::size_t i = 0; i < provided.size(); ++i)
    casts.push_back(dialect.cast(*this, values[i], members[provided[i]].type));

  std::vector<unsigned> changed;
  for (std::size_t i = 0; i < provided.size(); ++i) {
    if (!is_same(std::exchange(global(members[provided[i]].global), casts[i]), casts[i]))
      changed.push_back(provided[i]);
  }
  if (!has_run_) return;

  if (!dependants_) dependants_.emplace(members);
  for (const unsigned member : dependants_->of(changed)) {
    if (members[member].recalculation_global >= 0) stale_.push_back(member);
  }
  std::ranges::sort(stale_, std::greater());
  stale_.erase(std::unique(stale_.begin(), stale_.end()), stale_.end());
  recalculate();
}

void Session::recalculate() {
  is_recalculating_ = true;
  try {
    for (; !stale_.empty(); stale_.pop_back())
      call(*this, global(members[stale_.back()].recalculation_global), {});
  } catch (...) {
    is_recalculating_ = false;
    throw;
  }
  is_recalculating_ = false;
}

Value Session::value_of(unsigned member) {
  if (!is_recalculating_ && std::ranges::binary_search(stale_, member, std::greater())) recalculate();
  return global(members[member].global);
}

Value Session::from_json(std::string_view text) {
  try {
    return dialect.from_json(*this, text);
  } catch (const json::SyntaxError& error) {
    raise(*this, "invalid JSON at byte " + std::to_string(error.offset) + ": " + error.message);
  }
}

std::string Session::to_json(Value value) {
  std::string text;
  try {
    dialect.append_json(*this, text, value);
  } catch (const json::Unwritable& error) {
    raise(*this, "cannot write JSON: " + error.message);
  }
  return text;
}

}  // namespace kiln::host
