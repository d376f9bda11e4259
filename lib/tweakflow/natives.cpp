#include "lib/tweakflow/natives.h"

#include <array>

namespace kiln::tweakflow {
namespace {

constexpr std::array<const NativeList*, 0> lists = {};

}  // namespace

const Native* find_native(std::string_view name) {
  for (const NativeList* list : lists) {
    for (const Native* native : *list) {
      if (native->name() == name) return native;
    }
  }
  return nullptr;
}

}  // namespace kiln::tweakflow
