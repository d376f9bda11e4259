#include "runtime/failure.h"

#include <new>
#include <stdexcept>

#include "runtime/context.h"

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

Report report_of(const Failure& failure) {
  constexpr std::size_t kept_at_each_end = 12;
  Report report{.kind = "Runtime Error", .code = failure.code, .message = failure.message};
  const std::size_t count = failure.trace.size();
  if (count > 2 * kept_at_each_end + 1) {
    report.elided_at = kept_at_each_end;
    report.elided = count - 2 * kept_at_each_end;
  }
  for (std::size_t i = 0; i < count; ++i) {
    if (i == report.elided_at) i += report.elided;
    report.trace.push_back(place_of(*failure.trace[i]));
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
