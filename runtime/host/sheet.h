// The variables of a module as a spreadsheet: when inputs change, the formulas that depend on them
// are calculated again, once each and in order.
//
// A formula that fails stays out of date, with all that depends on it, and holds up nothing else. With
// `x: 1 // a; y: x + b; z: b`, setting `a` to 0 leaves x and y out of date. Setting `b` then still calculates
// z. Whatever needs x tries it again, and so gives its error instead of an old value.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "runtime/host/dialect.h"

namespace kiln::host {

using Members = std::span<const kl_member>;

// Finds the members that mention given ones, directly or through others.
class Dependants {
 public:
  explicit Dependants(Members members);
  std::vector<unsigned> of(unsigned origin) const;

 private:
  std::vector<std::vector<unsigned>> direct_;
};

class Sheet {
 public:
  Sheet(Context& k, const Dialect& dialect, Members members);

  // Gives provided members new values. If the module has run, calculates what depends on those that changed.
  void provide(std::span<const unsigned> inputs, Values values, bool has_run);

  bool has_failures() const { return has_failures_; }
  // Calculates what is out of date of the member and of all that it needs.
  void refresh(unsigned member);

  // The module is about to be calculated from its start.
  void forget_failures();

 private:
  // One bit for each member. Members are numbered in the order in which they are calculated.
  using Bits = std::vector<std::uint64_t>;

  // What is known of a provided member once it has been set.
  struct Input {
    TagSet needs_no_cast;
    std::vector<std::pair<unsigned, std::uint64_t>> formulas;  // the words of Bits that have its dependants
  };

  const Input& input_of(unsigned member) { return inputs_[member] ? *inputs_[member] : study(member); }
  const Input& study(unsigned member);
  void store(std::span<const unsigned> inputs, Values values, bool has_run);
  void add_stale_needs(std::vector<unsigned> users);
  void calculate_due();
  void give_up_on(unsigned member);

  Context& k_;
  const Dialect& dialect_;
  const Members members_;
  const Dependants dependants_;
  std::vector<std::optional<Input>> inputs_;
  Bits due_;    // to be calculated now
  Bits stale_;  // out of date because of a failure
  bool has_failures_ = false;
  bool is_calculating_ = false;
};

}  // namespace kiln::host
