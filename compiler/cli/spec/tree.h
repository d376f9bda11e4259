// The dicts that describe() and it() make, checked and read into a tree, with the specs that are to run.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "runtime/execution/context.h"

namespace kiln::cli::spec {

struct Selection {
  std::vector<std::string> filters;  // all must occur in a spec's full name
  std::vector<std::string> tags;     // one must be on the spec or on a group around it
  bool takes_untagged = true;
  std::optional<std::chrono::steady_clock::duration> time_limit = {};  // for each spec and each hook
};

// A hook or a subject.
struct Step {
  enum class Kind { Data, Transform, Effect };

  Kind kind;
  Value value;
  std::string position;
};

struct Node {
  std::string name;
  std::string full_name;
  std::vector<std::string> tags;
  bool is_group = false;
  bool is_selected = false;

  Value body;  // of a spec; nil if it is pending

  std::vector<Step> before;
  std::optional<Step> subject;
  std::vector<Node> children;
  std::vector<Step> after;
};

// Effects that stand in a group are performed, and replaced by what they give. The tree's values are added to
// `roots`. Raises a failure if a node is malformed.
Node read_tree(Context& k, Value spec, const Selection& selection, RootedValues& roots);

// Takes the dict that says what to do: its `:type` is clock, print or rand.
Value perform_effect(Context& k, Value effect);

}  // namespace kiln::cli::spec
