// Finds stores that lacked the write barrier, while the collector is stressed.
//
// After each collection it notes what every object refers to. An object that refers to something else at the
// next one must lie on a dirty card. So a missing barrier shows whenever its store runs, also where the ages
// of the two objects happened to make it harmless.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "runtime/heap/cards.h"
#include "runtime/values/type.h"

namespace kiln {

class BarrierCheck {
 public:
  // Takes the objects that have survived, by address. Gives one that was changed unnoticed, or null.
  const Object* find_offender(std::span<const Object* const> survivors, const CardTable& cards);

 private:
  struct Snapshot {
    std::vector<const Object*> holders;
    std::vector<std::size_t> ends;  // of each holder's references
    std::vector<const void*> references;

    std::span<const void*> references_of(std::size_t holder);
  };

  Snapshot last_;
  Snapshot next_;
};

}  // namespace kiln
