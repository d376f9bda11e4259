// A buffer to build text in. It borrows the context's spare one, so that it seldom allocates.
#pragma once

#include <string>

#include "runtime/string/string.h"

namespace kiln {

class Scratch {
  struct Spare {
    std::string text;
    bool is_lent = false;
  };

  Context& k_;
  Spare own_;  // for when the spare one is in use further up the stack
  Spare& spare_;

 public:
  explicit Scratch(Context& k) : k_(k), spare_(choose(k.state<Spare>())), text(spare_.text) {
    spare_.is_lent = true;
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    constexpr std::size_t most_kept = std::size_t{1} << 20;
    text.clear();
    if (text.capacity() > most_kept) text.shrink_to_fit();
    spare_.is_lent = false;
  }

  // Due in loops that add to the text: it counts against the limits on time, strings and memory.
  void check(std::size_t more = 0) const {
    k_.poll();
    if (KL_UNLIKELY(text.size() + more > page_size)) check_string_size(k_, text.size() + more);
  }

  Value string() const { return make_string(k_, text); }
  Value bytes() const { return make_bytes(k_, text); }

  std::string& text;

 private:
  Spare& choose(Spare& shared) { return shared.is_lent ? own_ : shared; }
};

}  // namespace kiln
