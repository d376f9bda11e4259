// Keeps values alive that are neither on the stack nor in the heap.
#pragma once

#include <vector>

#include "runtime/values/value.h"

namespace kiln {

class Context;
class Tracer;

// Is traced for as long as it exists.
class Root {
 public:
  explicit Root(Context& k);
  Root(const Root&) = delete;
  Root& operator=(const Root&) = delete;

  static void trace_all(const Root* first, Tracer& tracer);

 protected:
  ~Root();
  virtual void trace(Tracer& tracer) const = 0;

 private:
  Root* next_;
  Root** link_;
};

// A vector whose values stay alive.
class RootedValues final : Root, public std::vector<Value> {
 public:
  explicit RootedValues(Context& k) : Root(k) {}

 private:
  void trace(Tracer& tracer) const override;
};

}  // namespace kiln
