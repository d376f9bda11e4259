#include "lib/tweakflow/regex/pcre2_code.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <cstdlib>

#include "lib/tweakflow/regex/syntax.h"
#include "runtime/execution/failure.h"
#include "runtime/execution/foreign.h"
#include "runtime/system/process.h"

static_assert(PCRE2_MAJOR > 10 || PCRE2_MINOR >= 41,
              "before PCRE2 10.41, the interpreter kept frames on the stack, and properties were missing");

namespace kiln::tweakflow::regex {
namespace {

// PCRE2 cannot be stopped when the stack runs out, so there must be room beforehand. Its compilers recurse,
// and took 178 KiB for the worst patterns that were found. Machine code takes 32 KiB to backtrack in, and a
// frame that grows with the pattern.
constexpr std::size_t stack_to_compile = 384 << 10;
constexpr std::size_t stack_to_backtrack = 32 << 10;
constexpr std::size_t largest_frame = 64 << 10;

// In steps of the interpreter. Making machine code takes about as long.
constexpr std::uint64_t work_to_warm = 2000;
constexpr std::uint64_t work_of_starting = 8;

// A search without checkpoints cannot be stopped. PCRE2 counts its steps for each place where it starts, and
// a step may pass over the text, so these bound it to milliseconds.
constexpr std::size_t longest_unchecked_text = 256;
constexpr std::size_t longest_unchecked_translation = 1024;
constexpr std::uint32_t most_unchecked_steps = 500;

template <class T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

// The memory limit has been recorded, if that was the cause.
[[noreturn]] void raise_lack_of_memory(Context& k) {
  if (k.failed != 0) throw Unwind();
  raise_limit(k, Limit::SystemMemory);
}

template <class T>
Owned<T> own(Context& k, T* object, void (*release)(T*)) {
  if (object == nullptr) raise_lack_of_memory(k);
  return {object, release};
}

std::size_t size_of(const pcre2_code* code, std::uint32_t which) {
  std::size_t size = 0;
  pcre2_pattern_info(code, which, &size);
  return size;
}

template <class Compile>
void with_stack_to_compile(Context& k, Compile compile) {
  const auto job = [&](kl_bits = 0) { compile(); };
  if (has_stack(k, stack_to_compile)) {
    job();
  } else {
    on_large_stack(job);
  }
}

}  // namespace

// What the searches of one context share.
class Workspace {
 public:
  explicit Workspace(Context& k)
      : k_(k),
        settings_(own(k, pcre2_match_context_create(nullptr), pcre2_match_context_free)),
        brief_settings_(own(k, pcre2_match_context_create(nullptr), pcre2_match_context_free)) {
    pcre2_set_match_limit(brief_settings_.get(), most_unchecked_steps);
    pcre2_set_heap_limit(settings_.get(), max_match_bytes >> 10);
    pcre2_set_match_limit(settings_.get(), UINT32_MAX);
    pcre2_set_depth_limit(settings_.get(), UINT32_MAX);
    pcre2_set_callout(settings_.get(), check_in, this);
  }

  void prepare(std::uint32_t group_count) {
    if (group_room_ <= group_count) renew(group_count + 1);
  }

  Search run(const pcre2_code* code, std::string_view text, std::size_t start, std::uint32_t options,
             std::uint64_t most_steps) {
    steps_ = 0;
    most_steps_ = most_steps;
    const int status =
        pcre2_match(code, reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data()), text.size(), start,
                    options | PCRE2_NO_UTF_CHECK, groups_.get(), settings_.get());
    if (KL_UNLIKELY(largest_block_ > most_bytes_kept)) give_frames_back();
    if (status == PCRE2_ERROR_NOMEMORY) raise_lack_of_memory(k_);
    k_.poll();
    if (status >= 0) return {Outcome::Match, offsets_};
    if (status == PCRE2_ERROR_NOMATCH) return {Outcome::NoMatch};
    return {status == PCRE2_ERROR_MATCHLIMIT ? Outcome::TooManySteps : Outcome::TooMuchMemory};
  }

  // For machine code without checkpoints, which was prepared for when it was made.
  Search try_briefly(const pcre2_code* code, std::string_view text, std::size_t start) {
    const int status = pcre2_jit_match(code, reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data()),
                                       text.size(), start, 0, groups_.get(), brief_settings_.get());
    k_.poll();
    return {status >= 0                     ? Outcome::Match
            : status == PCRE2_ERROR_NOMATCH ? Outcome::NoMatch
                                            : Outcome::TooManySteps,
            offsets_};
  }

  std::uint64_t steps() const { return steps_; }

 private:
  static constexpr std::size_t most_bytes_kept = 256 << 10;

  static int check_in(pcre2_callout_block*, void* data) {
    auto& self = *static_cast<Workspace*>(data);
    return ++self.steps_ > self.most_steps_ || self.k_.is_interrupted() ? PCRE2_ERROR_MATCHLIMIT : 0;
  }

  // The interpreter takes its frames from the allocator of the match data, which puts them under the memory
  // limit. No exception may pass through PCRE2, so a refusal is left in the context.
  static void* allocate(std::size_t size, void* data) {
    auto& self = *static_cast<Workspace*>(data);
    self.largest_block_ = std::max(self.largest_block_, size);
    return guarded(&self.k_, [&](Context& k) {
      k.heap.expect(size);
      return std::malloc(size);
    });
  }

  Owned<pcre2_match_data> renew(std::uint32_t count) {
    const auto release = [](void* memory, void*) { std::free(memory); };
    const auto allocator =
        own(k_, pcre2_general_context_create(allocate, release, this), pcre2_general_context_free);
    largest_block_ = 0;
    auto fresh = own(k_, pcre2_match_data_create(count, allocator.get()), pcre2_match_data_free);
    group_room_ = count;
    offsets_ = pcre2_get_ovector_pointer(fresh.get());
    return std::exchange(groups_, std::move(fresh));
  }

  // The frames stay with the match data.
  void give_frames_back() {
    const Owned<pcre2_match_data> old = renew(group_room_);
    std::copy_n(pcre2_get_ovector_pointer(old.get()), 2 * group_room_, offsets_);
  }

  Context& k_;
  Owned<pcre2_match_context> settings_;
  Owned<pcre2_match_context> brief_settings_;
  Owned<pcre2_match_data> groups_ = {nullptr, pcre2_match_data_free};
  std::uint32_t group_room_ = 0;
  std::size_t* offsets_ = nullptr;
  std::size_t largest_block_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t most_steps_ = 0;
};

Pcre2Code::Pcre2Code(Context& k, std::string_view translation, Extent extent, std::string without_checkpoints)
    : extent_(extent), checked_(compile(k, translation, extent, 0)), workspace_(&k.state<Workspace>()) {
  if (checked_.code != nullptr)
    pcre2_pattern_info(checked_.code.get(), PCRE2_INFO_CAPTURECOUNT, &group_count_);
  if (without_checkpoints.size() <= longest_unchecked_translation)
    without_checkpoints_ = std::move(without_checkpoints);
}

Pcre2Code::Compiled Pcre2Code::compile(Context& k, std::string_view translation, Extent extent,
                                       std::uint32_t options) {
  Compiled compiled = {.code = {nullptr, pcre2_code_free}};
  const auto settings = own(k, pcre2_compile_context_create(nullptr), pcre2_compile_context_free);
  // The translation wraps things in groups of its own.
  pcre2_set_parens_nest_limit(settings.get(), max_pattern_nesting + 50);
  options |= PCRE2_UTF | (extent != Extent::Anywhere ? PCRE2_ANCHORED : 0) |
             (extent == Extent::Whole ? PCRE2_ENDANCHORED : 0);
  with_stack_to_compile(k, [&] {
    std::size_t offset = 0;
    compiled.code.reset(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(translation.data()), translation.size(),
                                      options, &compiled.error, &offset, settings.get()));
  });
  if (compiled.code == nullptr && compiled.error == PCRE2_ERROR_HEAP_FAILED) raise_lack_of_memory(k);
  return compiled;
}

std::string Pcre2Code::refusal() const {
  if (checked_.code != nullptr) return "";
  PCRE2_UCHAR text[256];
  pcre2_get_error_message(checked_.error, text, sizeof text);
  return reinterpret_cast<const char*>(text);
}

// Machine code is up to about eight times as large. Few patterns come to have both kinds.
std::size_t Pcre2Code::weight() const { return 10 * size_of(checked_.code.get(), PCRE2_INFO_SIZE); }

// If this fails, matching is slower but no different.
void Pcre2Code::Compiled::make_machine_code(Context& k) {
  if (std::exchange(has_tried_machine_code, true) || code == nullptr) return;
  with_stack_to_compile(k, [&] { pcre2_jit_compile(code.get(), PCRE2_JIT_COMPLETE); });
  // A group is the most that a frame holds for a byte of the pattern: 24 bytes for 8.
  if (size_of(code.get(), PCRE2_INFO_JITSIZE) > 0)
    stack_to_run = stack_to_backtrack + std::min(4 * size_of(code.get(), PCRE2_INFO_SIZE), largest_frame);
}

bool Pcre2Code::Compiled::can_run_machine_code(const Context& k) const {
  return stack_to_run > 0 && has_stack(k, stack_to_run);
}

Search Pcre2Code::search(Context& k, std::string_view text, std::size_t start, std::uint64_t most_steps) {
  if (text.size() <= longest_unchecked_text && unchecked_.can_run_machine_code(k)) {
    const Search search = workspace_->try_briefly(unchecked_.code.get(), text, start);
    if (search.outcome != Outcome::TooManySteps) return search;
  }
  return search_with_checkpoints(k, text, start, most_steps);
}

[[gnu::noinline]] Search Pcre2Code::search_with_checkpoints(Context& k, std::string_view text,
                                                            std::size_t start, std::uint64_t most_steps) {
  Workspace& workspace = *workspace_;
  workspace.prepare(group_count_);
  if (work_ < work_to_warm && (work_ += work_of_starting + (text.size() - start) / 4) < work_to_warm) {
    const Search search = workspace.run(checked_.code.get(), text, start, PCRE2_NO_JIT, work_to_warm);
    work_ += workspace.steps();
    if (search.outcome != Outcome::TooManySteps) return search;
  }
  if (text.size() <= longest_unchecked_text && !without_checkpoints_.empty()) {
    // Otherwise the machine code skips places where a repeat has failed before, and in atomic groups misses
    // matches that way. Checkpoints happen to prevent that too.
    unchecked_ = compile(k, std::exchange(without_checkpoints_, {}), extent_, PCRE2_NO_START_OPTIMIZE);
    unchecked_.make_machine_code(k);
    return search(k, text, start, most_steps);
  }
  checked_.make_machine_code(k);
  if (checked_.can_run_machine_code(k)) {
    const Search search = workspace.run(checked_.code.get(), text, start, 0, most_steps);
    if (search.outcome != Outcome::TooMuchMemory) return search;
  }
  // Machine code backtracks on a small stack, and the interpreter on the heap.
  return workspace.run(checked_.code.get(), text, start, PCRE2_NO_JIT, most_steps);
}

}  // namespace kiln::tweakflow::regex
