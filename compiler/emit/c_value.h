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
  // The contents of a kl_value.
  static CValue stored(TagSet tags, const std::string& place);

  // The same, known to have one of these tags.
  CValue narrowed(TagSet known) const;

  std::string word() const;
  std::string number() const;
  std::string as(TagSet holder) const { return is_held_as_double(holder) ? number() : word(); }
  // An int converted, or a float as it is.
  std::string converted_to_double() const;

  // A C condition; empty if it always holds.
  std::string has_tag(TagSet wanted) const;

  // Statements that put it into a kl_value: on the stack or in a new object, or in any object.
  std::string store_to(const std::string& place, bool has_the_tag = false) const;
  std::string store_with_barrier(const std::string& place, bool has_the_tag = false) const;
};

}  // namespace kiln::emit
