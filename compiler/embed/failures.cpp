#include "compiler/embed/failures.h"

#include <algorithm>

namespace kiln::embed {
namespace {

constexpr std::size_t remembered_failures = 256;
// Thrown values count against the memory limit, and traces can be huge, so fewer are kept whole.
constexpr std::size_t whole_failures = 4;
constexpr std::size_t frames_at_each_end = 64;

}  // namespace

void FailureHistory::add(std::uint64_t number, kiln_status status, const Failure& failure,
                         bool is_in_script) {
  const bool is_mistake = status == KILN_WRONG_TYPE || status == KILN_NOT_FOUND || status == KILN_MISUSE;
  std::deque<Entry>& entries = is_mistake ? mistakes_ : errors_;
  entries.push_front({number, failure});
  if (entries.size() > remembered_failures) entries.pop_back();
  if (entries.size() <= whole_failures) return;

  std::vector<const kl_site*>& frames = entries[whole_failures].failure.trace;
  if (frames.size() > 2 * frames_at_each_end) {
    frames.erase(frames.begin() + frames_at_each_end, frames.end() - frames_at_each_end);
    frames.shrink_to_fit();
  }
  // A host function that is still running may yet return any of them.
  if (is_in_script || is_mistake) return;
  std::for_each(entries.begin() + whole_failures, entries.end(),
                [](Entry& old) { old.failure.payload = {}; });
}

const Failure* FailureHistory::find(std::uint64_t number) const {
  for (const std::deque<Entry>* entries : {&errors_, &mistakes_}) {
    const auto found = std::ranges::find(*entries, number, &Entry::number);
    if (found != entries->end()) return &found->failure;
  }
  return nullptr;
}

void FailureHistory::trace(Tracer& tracer) const {
  for (const Entry& entry : errors_) tracer.visit(entry.failure.payload);
}

Failure forgotten_failure(kiln_status status) {
  Failure failure{.message = "the failed value is another context's, or so old that its error is forgotten",
                  .is_exit = status == KILN_EXIT};
  if (status == KILN_TIME_LIMIT) failure.limit = Limit::Time;
  if (status == KILN_MEMORY_LIMIT) failure.limit = Limit::Memory;
  if (status == KILN_CANCELLED) failure.limit = Limit::Cancelled;
  if (status == KILN_OUT_OF_MEMORY) failure.limit = Limit::SystemMemory;
  return failure;
}

}  // namespace kiln::embed
