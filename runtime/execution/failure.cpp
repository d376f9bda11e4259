#include "runtime/execution/failure.h"

#include <algorithm>
#include <new>
#include <stdexcept>

#include "runtime/execution/context.h"

namespace kiln {
namespace {

struct LimitText {
  std::string_view code;
  std::string_view message;
};

LimitText text_of(Limit limit) {
  switch (limit) {
    case Limit::Stack: return {"STACK_OVERFLOW", "stack overflow"};
    case Limit::Nesting:
      return {"NESTING_LIMIT", "nesting deeper than 10000 levels, or a value that contains itself"};
    case Limit::Time: return {"TIME_LIMIT", "time limit exceeded"};
    case Limit::Cancelled: return {"CANCELLED", "cancelled"};
    case Limit::Memory: return {"MEMORY_LIMIT", "memory limit exceeded"};
    default: return {"OUT_OF_MEMORY", "out of memory"};
  }
}

// Frames that follow each other several times.
struct Run {
  std::span<const kl_site* const> cycle;
  std::size_t times = 1;

  std::size_t size() const { return cycle.size() * times; }
};

// The shortest cycle that the frames start with, or else the first frame alone.
Run run_at(std::span<const kl_site* const> frames) {
  constexpr std::size_t longest_cycle = 4;
  // Inlining gives one place several sites.
  const auto is_same = [](const kl_site* left, const kl_site* right) {
    return left->begin == right->begin && left->source->text == right->source->text;
  };
  for (std::size_t period = 1; period <= std::min(longest_cycle, frames.size() / 2); ++period) {
    const auto end = std::ranges::mismatch(frames.subspan(period), frames, is_same).in1;
    const std::size_t times = (end - frames.begin()) / period;
    if (times > 1) return {frames.first(period), times};
  }
  return {frames.first(1)};
}

}  // namespace

void fail(Context& k, Failure failure) noexcept {
  k.failure = std::move(failure);
  k.failed = 1;
}

void fail_with_limit(Context& k, Limit limit) noexcept {
  fail(k, {.limit = limit});
  // Both texts of "out of memory" fit into a string without allocating.
  try {
    k.failure.message = text_of(limit).message;
    if (k.language->has_error_codes) k.failure.code = text_of(limit).code;
  } catch (const std::bad_alloc&) {
    fail_with_limit(k, Limit::SystemMemory);
  }
}

void fail_with_exception(Context& k) noexcept {
  try {
    throw;
  } catch (const Unwind&) {
    k.failed = 1;
  } catch (const std::bad_alloc&) {
    fail_with_limit(k, Limit::SystemMemory);
  } catch (const std::length_error&) {
    fail_with_limit(k, Limit::SystemMemory);
  } catch (const std::exception& error) {
    fail(k, {.message = std::string("internal error in kiln: ") + error.what()});
  }
}

void raise(Context& k, Failure failure) {
  fail(k, std::move(failure));
  throw Unwind();
}

void raise(Context& k, std::string_view message) { raise(k, Failure{.message = std::string(message)}); }

void raise_limit(Context& k, Limit limit) {
  fail_with_limit(k, limit);
  throw Unwind();
}

Place place_of(const kl_site& site) {
  Place place = locate(site.source->name, {site.source->text, site.source->length}, site.begin);
  place.function = site.function;
  return place;
}

Report report_of(const Failure& failure, Recursion recursion) {
  constexpr std::size_t kept_at_each_end = 12;
  Report report{
      .kind = "Runtime Error", .code = failure.code, .message = failure.message, .hint = failure.hint};
  const std::span<const kl_site* const> sites = failure.trace;
  // Only the ends are shown, and finding a place takes a pass over its source.
  std::vector<Run> runs;
  std::size_t shown = 0;
  for (std::size_t start = 0; start < sites.size(); start += runs.back().size()) {
    runs.push_back(recursion == Recursion::Folded ? run_at(sites.subspan(start))
                                                  : Run{sites.subspan(start, 1)});
    if (++shown <= 2 * kept_at_each_end + 1) continue;
    for (; runs.size() > 2 * kept_at_each_end; runs.erase(runs.begin() + kept_at_each_end))
      report.elided += runs[kept_at_each_end].size();
  }
  for (std::size_t i = 0; i < runs.size(); ++i) {
    if (i == kept_at_each_end && report.elided > 0) report.elided_at = report.trace.size();
    for (const kl_site* site : runs[i].cycle) report.trace.push_back(place_of(*site));
    report.trace.back().times = runs[i].times;
    report.trace.back().period = runs[i].cycle.size();
  }
  return report;
}

}  // namespace kiln

using namespace kiln;

void kl_trace(kl_context* k, const kl_site* site) {
  // An endless recursion that was inlined into itself has hundreds of millions of frames. Only the ends of
  // a trace are shown, so past this length its middle is dropped and the count of frames is a lower bound.
  constexpr std::size_t longest_trace = std::size_t{1} << 22;
  constexpr std::size_t kept_at_end = 64;
  std::vector<const kl_site*>& trace = context_of(k).failure.trace;
  if (trace.size() >= longest_trace) trace.erase(trace.end() - 1024 * kept_at_end, trace.end() - kept_at_end);
  try {
    for (; site != nullptr; site = site->caller) {
      if (site->source != nullptr) trace.push_back(site);
    }
  } catch (const std::bad_alloc&) {
    // A shorter trace is better than losing the failure.
  }
}

void kl_limit_reached(kl_context* k) { fail_with_limit(context_of(k), context_of(k).limit_reached()); }

int kl_catch(kl_context* k) {
  if (!context_of(k).failure.is_catchable()) return 0;
  k->failed = 0;
  return 1;
}
