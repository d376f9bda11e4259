#include "compiler/tiers/trial.h"

#include <ctime>

#include "runtime/standard_output.h"

namespace kiln::tiers {
namespace {

// In nanoseconds. A restart does again all that was done so far, so it must come early.
constexpr std::int64_t latest_start_of_heat = 50'000'000;
constexpr std::int64_t time_to_compile_instruction = 5'000;

// The script has a thread to itself.
std::int64_t time_in_script(const Context& k) {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec * 1'000'000'000 + time.tv_nsec - k.compile_time.nanoseconds();
}

}  // namespace

void Trial::note_effect(ir::Effect effect) {
  if (effect == ir::Effect::Changes) has_changed_world_ = true;
  if (effect == ir::Effect::Observes && !printed_before_observing_)
    printed_before_observing_ = standard_output::total();
}

// What was printed after a look at the clock might be different the second time.
bool Trial::can_restart() const {
  return !has_changed_world_ &&
         printed_before_observing_.value_or(standard_output::total()) == standard_output::total();
}

// A script that ends just after its restart has wasted that, and one that waits is slow meanwhile. Waiting
// for a part of what the restart will cost keeps both losses small.
Trial::Verdict Trial::judge(const Context& k, std::size_t size) {
  const std::int64_t now = time_in_script(k);
  if (!can_restart() || (!restart_time_ && now > latest_start_of_heat)) return Verdict::GiveUp;
  if (!restart_time_)
    restart_time_ = now + (now + static_cast<std::int64_t>(size) * time_to_compile_instruction) / 3;
  if (now > *restart_time_ + latest_start_of_heat) return Verdict::GiveUp;
  return now < *restart_time_ ? Verdict::Wait : Verdict::Restart;
}

}  // namespace kiln::tiers
