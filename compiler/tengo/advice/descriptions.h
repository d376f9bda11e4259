// Tengo's library in words.
#pragma once

#include <cstddef>

#include "compiler/source/description.h"
#include "runtime/values/value.h"

namespace kiln::tengo {

inline constexpr std::string_view builtins_section = "builtins";

// The builtins, each standard module, and the objects that they give.
const std::vector<Section>& stdlib_sections();

// Such as "int | undefined", or "any". `items` is what an array holds, if that is known.
std::string spell_tags(TagSet tags, const std::string& items = {}, const std::string& fields = {});

struct ArgumentCount {
  std::size_t least = 0;
  std::size_t most = 0;  // SIZE_MAX for any number
};

// From parameters such as "(s, begin[, end])" or "(format, ...values)".
ArgumentCount count_arguments(std::string_view parameters);

}  // namespace kiln::tengo
