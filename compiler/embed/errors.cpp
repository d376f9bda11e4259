#include "compiler/embed/errors.h"

#include "compiler/embed/context.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/values/metamethods.h"

namespace kiln::embed {

const kiln_error* ErrorChain::first() const {
  static constexpr kiln_error out_of_memory = {KILN_OUT_OF_MEMORY, "out of memory", "", "out of memory\n"};
  if (is_out_of_memory_) return &out_of_memory;
  return entries_.empty() ? nullptr : &entries_.front();
}

void ErrorChain::clear() {
  entries_.clear();
  is_out_of_memory_ = false;
}

void ErrorChain::set_out_of_memory() noexcept { is_out_of_memory_ = true; }

void ErrorChain::add(kiln_status status, Report report, std::string rendered, int exit_status) {
  kiln_error* const previous = entries_.empty() ? nullptr : &entries_.back();
  Entry& entry = entries_.emplace_back(Entry{{}, std::move(report), std::move(rendered)});
  for (const Place& place : entry.report.trace)
    entry.frames.push_back({place.file.c_str(), place.line, place.column});
  static_cast<kiln_error&>(entry) = {.status = status,
                                     .message = entry.report.message.c_str(),
                                     .code = entry.report.code.c_str(),
                                     .report = entry.rendered.c_str(),
                                     .frames = entry.frames.data(),
                                     .frame_count = entry.frames.size(),
                                     .exit_status = exit_status};
  if (previous != nullptr) previous->next = &entry;
}

const char* ErrorChain::function_of(const kiln_error& error, std::size_t frame) {
  if (frame >= error.frame_count) return "";
  return static_cast<const Entry&>(error).report.trace[frame].function.c_str();
}

}  // namespace kiln::embed

using namespace kiln;
using namespace kiln::embed;

// Finding lines and columns takes time, so it waits until the host asks.
const kiln_error* kiln_last_error(kiln_context* k) {
  if (k == nullptr || k->last_status == KILN_OK) return nullptr;
  if (k->description == nullptr) k->description.reset(new (std::nothrow) ErrorChain());
  if (k->description == nullptr) return nullptr;
  if (std::exchange(k->is_described, true)) return k->description->first();
  try {
    Report report = report_of(k->last_failure);
    if (k->last_failure.is_exit)
      report.message = "the script exited with status " + std::to_string(k->last_failure.exit_status);
    // A host's code does not change how a Tengo message opens.
    Report shown = report;
    if (!k->language->has_error_codes) shown.code.clear();
    report.trace = report_of(k->last_failure, Recursion::Listed).trace;
    k->description->clear();
    k->description->add(k->last_status, std::move(report), render(shown, false), k->last_failure.exit_status);
  } catch (const std::bad_alloc&) {
    k->description->set_out_of_memory();
  }
  return k->description->first();
}

const char* kiln_frame_function(const kiln_error* error, size_t index) {
  return error != nullptr ? ErrorChain::function_of(*error, index) : "";
}

kiln_value kiln_thrown(kiln_context* k) {
  return value_from(k, [&] { return k->last_failure.payload; });
}

kiln_status kiln_check(kiln_value value) { return Handles::status_in(value); }

kiln_value kiln_raise(kiln_context* k, const char* code, const char* message) {
  return value_from(k, [&]() -> Value {
    raise(*k, {.message = k->required(message), .code = code != nullptr ? code : ""});
  });
}

kiln_value kiln_throw(kiln_context* k, kiln_value value) {
  return value_from(k, [&]() -> Value {
    const Value thrown = k->read(value);
    if (k->language->has_error_codes) tweakflow::unless_failed(*k, tweakflow::fail_by_throwing(*k, thrown));
    raise(*k, {.message = thrown.is(Tag::String) ? std::string(text_of(thrown)) : as_text(*k, thrown),
               .payload = thrown});
  });
}

kiln_value kiln_failure(kiln_context* k) {
  if (k != nullptr && k->last_status != KILN_OK) return k->failed_value();
  return value_from(
      k, [&]() -> Value { k->reject(KILN_MISUSE, "kiln_failure was called, but nothing has failed"); });
}
