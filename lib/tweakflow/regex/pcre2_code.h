// A pattern that PCRE2 has compiled, within the context's limits on time, stack and memory.
//
// It is interpreted until it has done about as much work as compiling it to machine code would be. Its
// checkpoints, which let a search be counted and stopped, cost more than matching a short text does. So such
// a text first gets a brief try by machine code that has none, under PCRE2's own coarser limit.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "runtime/execution/context.h"

struct pcre2_real_code_8;

namespace kiln::tweakflow::regex {

// How often the search for one match may backtrack, and in how much memory.
inline constexpr std::uint64_t max_match_steps = 250'000'000;
inline constexpr std::size_t max_match_bytes = 256 << 20;

enum class Extent : std::uint8_t { Anywhere, Whole, AtStart };
enum class Outcome : std::uint8_t { Match, NoMatch, TooManySteps, TooMuchMemory };

// Of a group that took no part in a match.
inline constexpr std::size_t no_offset = SIZE_MAX;

struct Search {
  Outcome outcome;
  // Where each group begins and ends. They hold until the context's next search.
  const std::size_t* offsets = nullptr;
};

class Workspace;

class Pcre2Code {
 public:
  // If PCRE2 refuses the pattern, only refusal() may be called.
  Pcre2Code(Context& k, std::string_view translation, Extent extent, std::string without_checkpoints = {});

  // Empty if there is none.
  std::string refusal() const;
  // About what it will come to hold outside the heap.
  std::size_t weight() const;

  // A step is a callout. The text is valid UTF-8.
  Search search(Context& k, std::string_view text, std::size_t start, std::uint64_t most_steps);

 private:
  struct Compiled {
    std::unique_ptr<pcre2_real_code_8, void (*)(pcre2_real_code_8*)> code = {nullptr, nullptr};
    int error = 0;
    bool has_tried_machine_code = false;
    std::size_t stack_to_run = 0;  // of the machine code; 0 if there is none

    void make_machine_code(Context& k);
    bool can_run_machine_code(const Context& k) const;
  };

  Search search_with_checkpoints(Context& k, std::string_view text, std::size_t start,
                                 std::uint64_t most_steps);
  static Compiled compile(Context& k, std::string_view translation, Extent extent, std::uint32_t options);

  Extent extent_;
  std::string without_checkpoints_;  // until it is compiled
  Compiled checked_;
  Compiled unchecked_;
  Workspace* workspace_ = nullptr;
  std::uint32_t group_count_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace kiln::tweakflow::regex
