// Tengo's builtin functions as the compiler sees them.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "compiler/ir/primitive.h"

namespace kiln::tengo {

struct Builtin {
  const Native* native;
  // Stands for a call with a fitting number of arguments.
  const ir::Primitive* primitive = nullptr;
  std::size_t least_arguments = 1;
  std::size_t most_arguments = 1;
  // A second argument is what the conversion gives in place of undefined.
  bool takes_default = false;
  // It tells whether its argument has one of these tags.
  TagSet tested = {};
};

std::span<const Builtin> all_builtins();
const Builtin* find_builtin(std::string_view name);

}  // namespace kiln::tengo
