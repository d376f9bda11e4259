// A *packed record* is a map that only generated code ever looks into, and always by a constant key. So it
// can be laid out like a C struct, with a tag only for the fields that need one:
//
//   {weight: int, next: undefined|map, name: string}
//
//   [ type | name | next | weight | tag of next ]      48 bytes, where a map takes 64
//
// The words that are always objects come first, and then those with tags. That is all the collector has to
// know.
// The runtime may also test a record's truth, for which its type has a count of keys that is never zero.
#pragma once

#include <cstdint>
#include <vector>

#include "runtime/values/value.h"

namespace kiln::ir {

struct Record {
  // The tags that each field can have, in the order of the shape's keys.
  explicit Record(const std::vector<TagSet>& field_tags);

  struct Field {
    TagSet tags;
    std::uint32_t word = 0;        // counted from the record's start, in words
    std::uint32_t tag_offset = 0;  // the same in bytes, if it has several tags
  };

  std::vector<Field> fields;
  std::uint32_t object_count = 0;
  std::uint32_t tagged_count = 0;
  std::uint32_t size = 0;  // in bytes, rounded up as the heap does
};

}  // namespace kiln::ir
