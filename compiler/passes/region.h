// The part of a program that one run of the passes works on: a root function, and what they follow from it.
//
// The passes choose representations, such as packed arrays and fixed fields, that other code knows nothing
// of. So whatever crosses the border of a region has *escaped* (see inference/facts.h) and has the general
// representation. A region can therefore be compiled late, and replaced at any time.
#pragma once

#include <functional>
#include <vector>

#include "compiler/ir/ir.h"

namespace kiln::passes {

struct Region {
  ir::FunctionId root;
  // What the root's arguments can be. Its entry tests that. Empty for anything.
  std::vector<TagSet> parameter_tags = {};

  // The program is already running, so that globals and closures exist outside the region. Such a region also
  // acts on the profile in the IR: cold blocks and likely callees.
  bool is_open = false;
  // A function that escapes is left outside, to be compiled if it ever gets hot. True of every open region.
  bool leaves_escaped_out = false;
  // Between runs, a host may copy all that the globals lead to, escaped or not. What copies it knows no
  // packed records, and may make a new string of a literal. In an open region all of that has escaped anyway.
  bool may_be_copied = false;
  // Whether to look into a function. It is asked at most once for each. Without this, all are followed.
  std::function<bool(ir::FunctionId)> follows = nullptr;
};

}  // namespace kiln::passes
