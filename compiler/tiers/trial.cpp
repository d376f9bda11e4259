#include "compiler/tiers/trial.h"

#include <ctime>

#include "runtime/system/input_use.h"
#include "runtime/system/standard_output.h"

namespace kiln::tiers {
namespace {

constexpr std::int64_t time_to_compile_instruction = 4'000;

std::int64_t time_of_thread() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec * 1'000'000'000 + time.tv_nsec;
}

// The script has a thread to itself.
std::int64_t time_in_script(const Context& k) {
  return std::max<std::int64_t>(0, time_of_thread() - k.compile_time.nanoseconds());
}

}  // namespace

// A restart repeats all the work done so far, so code must get hot early for it to pay: within 50 ms, or
// within ten times the time that kiln took to start, which allows for slow machines and large programs.
Trial::Trial() : latest_start_of_heat_(std::max<std::int64_t>(50'000'000, 10 * time_of_thread())) {}

void Trial::note_effect(ir::Effect effect) {
  if (effect == ir::Effect::Changes) has_changed_world_ = true;
  if (effect == ir::Effect::Observes && !printed_before_observing_)
    printed_before_observing_ = standard_output::total();
}

// What was printed after a look at the clock might be different the second time.
bool Trial::can_restart(Context& k) const {
  return !has_changed_world_ && !k.state<InputUse>().was_consumed &&
         printed_before_observing_.value_or(standard_output::total()) == standard_output::total();
}

// A restart costs the time so far plus the time to compile. If the script ends right afterwards, that is
// wasted; but while kiln waits, the script is walked slowly. So it waits for a third of the cost. Code that
// gets hot after 2 ms and takes 4 ms to compile restarts after 4 ms, if it is still running.
Trial::Verdict Trial::judge(Context& k, std::size_t size) {
  const std::int64_t now = time_in_script(k);
  if (!can_restart(k) || (!restart_time_ && now > latest_start_of_heat_)) return Verdict::GiveUp;
  if (!restart_time_)
    restart_time_ = now + (now + static_cast<std::int64_t>(size) * time_to_compile_instruction) / 3;
  if (now > *restart_time_ + latest_start_of_heat_) return Verdict::GiveUp;
  return now < *restart_time_ ? Verdict::Wait : Verdict::Restart;
}

}  // namespace kiln::tiers
