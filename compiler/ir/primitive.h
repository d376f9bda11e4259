// What an operator or builtin does, as data. Each language has a table of these; passes and the emitter read
// it and so need to know neither language.
//
// The fallback is the whole truth: a native that takes any operands. Overloads describe parts of it, so that
// inference can follow types through and the emitter can write fast paths. --no-opt ignores them.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>

#include "runtime/execution/native.h"

namespace kiln::ir {

enum class Action {
  // The operands are only read, and any container in the result is new. With `code` or without, but code does
  // not look into the items of an operand.
  Compute,
  Opaque,  // anything may happen to the operands
  First,   // the result is operand 0 itself, with the overload's result as its tag if that is a single one
  Arity,   // the number of parameters of function 0

  // On mutable arrays and maps, which inference looks into. The emitter knows the code of these.
  GetItem,     // array, int: the item, or undefined
  SetItem,     // array, int, value
  Append,      // array, values...: a new header
  CursorItem,  // array, pointer to its items, int in range
  GetField,    // map, key: the value, or undefined
  SetField,    // map, key, value

  // These go to the fallback, unless they have code.
  ShareItems,  // the result is an array like operand 0, and holds items of any array among the operands
  Splice,      // array, int, int, values...: stores the values, and the result holds items of the array
  AnyField,    // the result is some value of map 0
  CopyFields,  // map 0 gets the keys and values of map 1
  EraseField,  // map 0 may lose keys
  Copy,        // the result is like operand 0 throughout, but mutable
  Freeze,      // the same, but immutable
  Wrap,        // the result is a new error that holds operand 0
  Unwrap,      // the result is what error 0 holds, if operand 1 is `key`
  CallSpread,  // callee, arguments..., array: a call whose last arguments are the array's items
};

struct Overload {
  // An empty set, as for operands that are not listed, takes anything.
  std::array<TagSet, 4> operands;
  TagSet result;
  // A C expression; without one the fallback is called. $0 to $3 are the operands: a double where the set
  // above is exactly Float, else the word. #0 to #3 are their tags. The value is a double if `result` is
  // exactly Float, else a word; with several result tags the code must leave the tag in k->tag. @0 to @3 are
  // two arguments for a macro: the length and the first byte of a string, which are numbers if it is a
  // constant. @row0 to @row3 are a string's row of caches, or -1 unless it is a constant; such code may use
  // the variable `place`. @free is whether no item of such arrays as operand 0 is ever overwritten.
  const char* code = nullptr;
  // A C condition. Where it is false the fallback is called, and fails or gives a result of the same tags.
  const char* guard = nullptr;
  // Computes the result of constant scalar operands, or leaves it to the runtime.
  std::optional<Value> (*fold)(Values operands) = nullptr;
  Action action = Action::Compute;
  bool can_fail = false;  // the code, that is: it may set k->failed
  // The bool that such operands always give. It needs no code, and a branch on it narrows a lone operand.
  std::optional<bool> always = std::nullopt;
  std::string_view key = {};
  // The code hands an operand to a macro that evaluates it more than once. Such an operand is put into a
  // variable first; otherwise one that the code mentions once may be replaced by the expression that computes
  // it.
  bool repeats_operands = false;
  // ShareItems: appending to the result may overwrite items that operand 0 still has.
  bool lets_overwrite = false;
  // Replaces `code` if any string among the operands is one of the program's constants.
  const char* code_for_literals = nullptr;
  // Compute: the result is whether map 0 has any key.
  bool tests_for_keys = false;
  // Compute: the result is what a joiner would append for operand 0.
  bool spells_operand = false;
};

// A guard that the emitter leaves out when the divisor is a constant.
inline constexpr char nonzero_divisor[] = "$1 != 0";

// The fast paths that both languages have.
constexpr Overload on_nonzero_ints(const char* code, decltype(Overload::fold) fold = nullptr) {
  return {.operands = {Tag::Int, Tag::Int},
          .result = Tag::Int,
          .code = code,
          .guard = nonzero_divisor,
          .fold = fold,
          .repeats_operands = true};
}
inline constexpr Overload equal_strings = {.operands = {Tag::String, Tag::String},
                                           .result = Tag::Bool,
                                           .code = "KL_STRING_EQUAL($0, $1, @1)",
                                           .repeats_operands = true,
                                           .code_for_literals = "$0 == $1"};

struct Primitive {
  std::string_view name;
  const Native* fallback;
  // The first that matches counts. List the likely ones first: only the first few become fast paths.
  std::span<const Overload> overloads;
  // Whether operands that match no overload always fail. Otherwise the fallback's traits say what happens.
  bool is_exhaustive = true;
  // If it appends its second operand to a string: the primitive that appends any number of them in turn,
  // which is its own joiner.
  const Primitive* joiner = nullptr;
};

// The most operands that a joiner gets.
inline constexpr std::size_t most_joined_strings = 8;

}  // namespace kiln::ir
