// Tarjan's algorithm finds the cycles, first among all uses, then within each among the uses of values. It
// keeps its own stack, since a chain of variables may be of any length.
#include "compiler/tweakflow/resolve/ordering.h"

#include <algorithm>
#include <limits>
#include <unordered_map>

#include "compiler/tweakflow/diagnostics.h"
#include "compiler/tweakflow/resolve/modules.h"

namespace kiln::tweakflow {
namespace {

using Variables = std::vector<Variable*>;

// Calls `found` with each strongly connected component, after those that it uses.
template <class Follows, class Found>
void for_each_component(const Variables& variables, Follows follows, Found found) {
  constexpr std::size_t done = std::numeric_limits<std::size_t>::max();
  struct Visit {
    Variable* variable;
    std::size_t place;  // in `open`
    std::size_t lowest;
    std::size_t next_use = 0;
  };
  std::unordered_map<const Variable*, std::size_t> places;
  Variables open;
  std::vector<Visit> path;
  const auto reach = [&](Variable* variable) {
    const auto [entry, is_new] = places.try_emplace(variable, open.size());
    if (is_new) {
      path.push_back({variable, open.size(), open.size()});
      open.push_back(variable);
    } else if (!path.empty()) {
      path.back().lowest = std::min(path.back().lowest, entry->second);
    }
  };

  for (Variable* root : variables) {
    for (reach(root); !path.empty();) {
      if (Visit& top = path.back(); top.next_use < top.variable->uses.size()) {
        Variable* used = top.variable->uses[top.next_use++];
        if (follows(*used)) reach(used);
        continue;
      }
      const Visit visit = path.back();
      path.pop_back();
      if (visit.lowest < visit.place) {
        path.back().lowest = std::min(path.back().lowest, visit.lowest);
        continue;
      }
      const Variables component(open.begin() + static_cast<std::ptrdiff_t>(visit.place), open.end());
      open.resize(visit.place);
      for (const Variable* member : component) places[member] = done;
      found(component);
    }
  }
}

bool is_cycle(const Variables& component) {
  return component.size() > 1 || std::ranges::count(component[0]->uses, component[0]) > 0;
}

[[noreturn]] void reject_cycle(const Variables& cycle) {
  constexpr std::size_t most_named = 8;
  std::string message = full_name(*cycle[0]) + " depends on itself";
  for (std::size_t i = 1; i < std::min(cycle.size(), most_named); ++i) {
    message.append(i == 1 ? ", through " : ", ").append(full_name(*cycle[i]));
  }
  reject(code::cyclic_reference, message + (cycle.size() > most_named ? ", ..." : ""), cycle[0]->span,
         cycle.size() == 1 ? "a definition cannot use an outer variable of its own name" : "");
}

}  // namespace

std::vector<Variable*> order_by_use(const std::vector<Variable*>& variables) {
  Variables order;
  std::unordered_map<const Variable*, bool> is_placed;
  const auto place_value = [&](const Variables& component) {
    if (is_cycle(component)) reject_cycle(component);
    order.push_back(component[0]);
    is_placed[component[0]] = true;
  };
  for_each_component(
      variables, [](const Variable&) { return true; },
      [&](const Variables& component) {
        Variables values;
        for (Variable* member : component) {
          member->is_tangled = component.size() > 1;
          // Making a function evaluates nothing, so those come first.
          (member->is_function() ? order : values).push_back(member);
        }
        // The variable at which the search came in is the one that is waiting for the others.
        std::reverse(values.begin(), values.end());
        for_each_component(
            values, [&](const Variable& used) { return !used.is_function() && !is_placed[&used]; },
            place_value);
      });
  return order;
}

}  // namespace kiln::tweakflow
