// The static data of a program. Each piece is written when code first refers to it, so nothing unused
// appears. The data of a region is in the program's image instead, and is linked to by its address.
#pragma once

#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "compiler/emit/emit.h"

namespace kiln::emit {

// Something that has a name in C: data, with its initialiser, or a function, which is defined elsewhere.
struct Symbol {
  std::string name;
  std::string declaration;  // without a storage class
  std::string initializer = {};
};

class Tables {
 public:
  Tables(const ir::Program& program, Image* image) : program_(program), image_(image) {}

  // C expressions.
  std::string word(ir::ConstantId constant);
  std::string shape(ir::ShapeId id);
  std::string record_type(const ir::Record& record);
  std::string native(const Native& native);
  std::string values(const std::vector<ir::ConstantId>& constants);
  // The address of something in this process, cast to the type.
  std::string resident(std::string_view type, const void* address);
  // A pointer to a kl_field.
  std::string field(ir::ConstantId key, const Native& fallback, TagSet map_tags);
  // The position of the key's first cache.
  std::uint32_t cache_row(ir::ConstantId key);
  // The position in the array `sites`.
  std::size_t site(ir::SiteId id);

  // The #line directive for a site; empty if it has no place.
  std::string line_mark(ir::SiteId id);

  // The type is followed by the name, and then by the suffix.
  void define(std::string_view type, const std::string& name, std::string initializer,
              std::string_view suffix = {});

  // These two are for when all code has been written. The first is what every unit must see before the
  // second.
  std::string declarations();
  std::vector<Symbol> take_symbols();
  const std::vector<const Native*>& natives() const { return natives_; }
  const std::vector<Resident>& residents() const { return residents_; }
  std::uint32_t cache_count() const { return cache_count_; }

 private:
  std::string string(ir::ConstantId constant);
  std::string source(const SourceFile* file);

  const ir::Program& program_;
  Image* image_;
  std::vector<Symbol> symbols_;
  std::string sites_;
  std::vector<ir::SiteId> site_ids_;
  std::set<std::string> written_;
  std::vector<const Native*> natives_;
  std::vector<Resident> residents_;
  std::unordered_map<const void*, std::size_t> resident_numbers_;
  std::unordered_map<ir::SiteId, std::size_t> site_numbers_;
  std::unordered_map<const SourceFile*, std::size_t> source_numbers_;
  std::unordered_map<const SourceFile*, std::vector<std::uint32_t>> line_starts_;
  CacheRows own_cache_rows_;
  std::uint32_t cache_count_ = 0;
  std::size_t value_list_count_ = 0;
};

}  // namespace kiln::emit
