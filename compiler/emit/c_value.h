// A value in generated code: a C expression for its tag and one for its payload.
//
// What is known costs nothing. With one possible tag, the tag is a literal. A value that can only be a float
// or undefined is held in a double, and any other in a word.
#pragma once

#include <string>
#include <vector>

#include "compiler/ir/ir.h"

namespace kiln::emit {

bool is_held_as_double(TagSet tags);
bool has_payload(TagSet tags);
inline const char* c_type(TagSet tags) { return is_held_as_double(tags) ? "double" : "kl_word"; }

// Where a value lies in memory.
struct Place {
  Place(const std::string& value) : slot(value), tag(value + ".tag") {}  // a kl_value
  Place(std::string slot, std::string tag) : slot(std::move(slot)), tag(std::move(tag)) {}

  std::string slot;  // has the members `word` and `number`
  std::string tag;   // empty if the tag is always the same
};

struct CValue {
  TagSet tags;
  std::string tag;
  std::string payload;
  bool is_double = false;
  bool is_variable = false;
  std::string other_view = {};      // of a kl_value or a constant: the payload as the other C type
  std::vector<ir::Reg> reads = {};  // the variables in the expressions

  bool is_static = false;  // a constant, which the collector need not hear of

  // With a tag that is in k->tag unless it is known.
  static CValue computed(TagSet tags, std::string payload, bool is_double);
  static CValue stored(TagSet tags, const Place& place);

  // The same, known to have one of these tags.
  CValue narrowed(TagSet known) const;

  std::string word() const;
  std::string number() const;
  std::string as(TagSet holder) const { return is_held_as_double(holder) ? number() : word(); }
  // An int converted, or a float as it is.
  std::string converted_to_double() const;

  // A C condition; empty if it always holds.
  std::string has_tag(TagSet wanted) const;

  // Statements that put it into a place: on the stack or in a new object, or in any object.
  std::string store_to(const Place& place) const;
  std::string store_with_barrier(const Place& place) const;
};

}  // namespace kiln::emit
