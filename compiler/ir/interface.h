// What a host, or a generated library, sees of a program. A front end fills it in under Exposure::Host.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace kiln::ir {

struct Parameter {
  std::string name;
  std::string type = {};  // as declared; empty if it is any
};

// Something that a module offers under a name: a key of the map that it exports, or one of its variables.
// A group of variables, or the module itself, may be listed too, for the sake of its annotations.
struct Member {
  std::string name;  // "discount", "rates.vat", "rates"; the main module's is empty
  std::string doc = {};
  std::string type = {};    // of the variable, or of a function's result
  bool is_exported = true;  // a variable that the main module exports
  bool is_provided = false;

  // If it is known to be a function.
  std::optional<std::vector<Parameter>> parameters = {};
  bool is_variadic = false;

  // Shared globals that hold the value, the annotations, and a function without parameters that calculates
  // the value again and stores it. The last is only for members that a provided variable can affect.
  std::optional<std::uint32_t> global = {};
  std::optional<std::uint32_t> doc_global = {};
  std::optional<std::uint32_t> meta_global = {};
  std::optional<std::uint32_t> recalculation_global = {};
  // The members that its definition mentions, inside functions too.
  std::vector<std::uint32_t> references = {};
};

// In the order in which they are calculated.
using Interface = std::vector<Member>;

}  // namespace kiln::ir
