// Plain C data in scripts. A Layout is type info that a host has described field by field, and its
// metamethods are derived from those of its parts:
//
//   struct  Point(x=1, y=2)   ordered field by field
//   enum    Circle(radius=1)  ordered by case, then by what the case carries
//   array   [1, 2, 3]         as any sequence
//
// Such data holds no pointers, so it is copied bytewise and never traced.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/execution/context.h"
#include "runtime/values/sequence.h"

namespace kiln {

struct Layout;

// The type of the objects that stand for one item of a layout, or for an array of them.
struct RecordType : Type {
  const Layout* layout;
  bool is_array;
};

struct Layout : Type {
  enum class Kind { Bool, Signed, Unsigned, Float, Chars, Struct, Enum, Array };

  struct Field {
    std::string_view name;
    std::size_t offset;
    const Layout* layout;  // null for a case that carries nothing
  };

  // The protocol is what a language does with the records. `item` is for arrays.
  Layout(Kind kind, std::string name, unsigned size, std::vector<Field> fields, const Layout* item,
         const Protocol& protocol);
  Layout(const Layout&) = delete;
  Layout& operator=(const Layout&) = delete;

  bool is_scalar() const { return kind <= Kind::Chars; }
  // The type and the length of a record that has such data.
  std::pair<const RecordType*, std::size_t> record_form() const;
  // The case of an enum that is in use. Raises a failure if the data names none.
  const Field& case_of(Context& k, const void* data) const;

  const Kind kind;
  const std::vector<Field> fields;
  RecordType one{};
  RecordType many{};

 private:
  const std::string own_name_;
  const std::string array_name_;
  Methods record_methods_{};
};

// The data follows the header, or is a part of another record's, so that `a.b.c = 1` changes `a`.
struct Record : Object {
  const Record* owner;
  char* data;
  std::size_t length;  // 1 unless it is an array

  const Layout& layout() const { return *static_cast<const RecordType*>(type)->layout; }
  bool is_array() const { return static_cast<const RecordType*>(type)->is_array; }
  char* at(std::size_t index) const { return data + index * layout().size; }
  Value value() const { return {Tag::Host, this}; }
};

// Copies the data.
Value make_record(Context& k, const RecordType& type, const void* data, std::size_t length);

// A part of the record's data as a value: a copy of a scalar, and else a view.
Value load_part(Context& k, const Record& record, char* part, const Layout& layout);
// False if the value is of another type, or does not fit.
bool store_part(char* part, const Layout& layout, Value value);

}  // namespace kiln
