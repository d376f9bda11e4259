// What a function tells about itself at run time, for named arguments, partial application and fun.signature.
// The compiler spells it into kl_function::signature.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/tweakflow/operators/casts.h"
#include "runtime/values/function.h"

namespace kiln::tweakflow {

struct Signature {
  struct Parameter {
    std::string_view name;
    DataType type = DataType::Any;
    std::optional<std::uint32_t> default_global;  // where its default is kept, unless that is nil
  };

  DataType result = DataType::Any;
  std::vector<Parameter> parameters;
};

// Such as "long(string `name`,long `age`=7)".
std::string spell(const Signature& signature);

// The names live as long as the function's program.
Signature signature_of(const Closure& function);

}  // namespace kiln::tweakflow
