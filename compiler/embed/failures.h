// The errors that failed values stand for. A host may return a failed value long after it was made, and needs
// to release none, so a context remembers only so many. Mistakes such as a missing variable come in floods,
// and are counted apart so that they do not push out the error of a script or of kiln_raise.
#pragma once

#include <cstdint>
#include <deque>

#include "kiln/kiln.h"
#include "runtime/execution/failure.h"
#include "runtime/heap/tracer.h"

namespace kiln::embed {

class FailureHistory {
 public:
  void add(std::uint64_t number, kiln_status status, const Failure& failure, bool is_in_script);
  // Null if it has been forgotten, or is another context's.
  const Failure* find(std::uint64_t number) const;
  void trace(Tracer& tracer) const;

 private:
  struct Entry {
    std::uint64_t number;
    Failure failure;
  };

  std::deque<Entry> errors_;  // the latest first
  std::deque<Entry> mistakes_;
};

// What is left of an error of which only the status is known.
Failure forgotten_failure(kiln_status status);

}  // namespace kiln::embed
