// The part of a reader's builder that both languages share. Values wait on a stack until their container
// closes, so that it gets exactly the room that it needs.
#pragma once

#include <algorithm>
#include <vector>

#include "runtime/execution/context.h"
#include "runtime/json/scanner.h"

namespace kiln::json {

class ValueStack {
 public:
  explicit ValueStack(Context& k) : k_(k), stack_(k) {}

  Value result() const { return stack_.back(); }

  void null() { push({}); }
  void boolean(bool truth) { push(Value::boolean(truth)); }
  void number(Number number) {
    push(number.is_integer ? Value::integer(number.integer) : Value::floating(number.real));
  }

 protected:
  void push(Value value) {
    if (KL_UNLIKELY(stack_.size() == stack_.capacity())) return push_growing(value);
    stack_.push_back(value);
  }

  void open() { outer_starts_.push_back(std::exchange(start_, stack_.size())); }

  // Of the innermost container that is open.
  Values contents() const { return Values(stack_).subspan(start_); }

  // Puts the container in the place of its contents.
  void close(Value container) {
    k_.poll();
    stack_.erase(stack_.end() - std::ssize(contents()), stack_.end());
    push(container);
    start_ = outer_starts_.back();
    outer_starts_.pop_back();
  }

  Context& k_;

 private:
  [[gnu::noinline]] void push_growing(Value value) {
    k_.poll();
    k_.heap.expect(2 * stack_.size() * sizeof(Value));
    stack_.reserve(std::max<std::size_t>(2 * stack_.size(), 32));
    stack_.push_back(value);
  }

  RootedValues stack_;
  std::size_t start_ = 0;
  std::vector<std::size_t> outer_starts_;
};

}  // namespace kiln::json
