#include "compiler/emit/image.h"

#include <algorithm>

#include "runtime/map/shape.h"
#include "runtime/text/utf8.h"

namespace kiln::emit {

Value Image::value(ir::ConstantId id) {
  const Value scalar = program_.constants[id].scalar;
  return scalar.is(Tag::String) ? Value(Tag::String, &string(id)) : scalar;
}

kl_string& Image::string(ir::ConstantId id) {
  if (id >= strings_.size()) strings_.resize(program_.constants.size());
  if (strings_[id] == nullptr) {
    const std::string& text = program_.constants[id].text;
    strings_[id] = new (allocate<String>()) String(static_string(text));
    strings_[id]->facts = utf8::is_ascii(text) ? KL_ASCII : KL_NOT_ASCII;
  }
  return *strings_[id];
}

const Type& Image::shape(ir::ShapeId id) {
  if (id >= shapes_.size()) shapes_.resize(program_.shapes.size());
  if (shapes_[id] != nullptr) return *shapes_[id];
  const std::vector<ir::ConstantId>& keys = program_.shapes[id];
  auto** const strings = allocate<kl_string*>(keys.size());
  std::vector<std::string_view> texts(keys.size());
  for (std::size_t i = 0; i < keys.size(); ++i) {
    strings[i] = &string(keys[i]);
    texts[i] = program_.constants[keys[i]].text;
  }
  const std::string index = make_key_index(texts);
  char* const kept_index = allocate<char>(index.size());
  std::ranges::copy(index, kept_index);
  return *(shapes_[id] = new (allocate<Type>()) Type{.methods = &kl_map_methods,
                                                     .name = "map",
                                                     .key_count = static_cast<unsigned>(keys.size()),
                                                     .cache_offset = cache_offset_of(id),
                                                     .keys = strings,
                                                     .key_index = kept_index});
}

const kl_source* Image::source(const SourceFile* file) {
  if (file == nullptr) return nullptr;
  const kl_source description = {file->name.c_str(), file->text.data(),
                                 static_cast<unsigned>(file->text.size())};
  return &sources_.try_emplace(file, description).first->second;
}

kl_site Image::describe(ir::SiteId id) {
  if (id == ir::none) return {};
  const ir::Site& place = program_.sites[id];
  return {source(place.span.file), place.span.begin, place.span.end, site(place.caller),
          program_.constants[place.function].text.c_str()};
}

const kl_site* Image::site(ir::SiteId id) { return id == ir::none ? nullptr : sites({&id, 1}); }

const kl_site* Image::sites(std::span<const ir::SiteId> ids) {
  auto* const all = allocate<kl_site>(ids.size());
  for (std::size_t i = 0; i < ids.size(); ++i) all[i] = describe(ids[i]);
  return all;
}

}  // namespace kiln::emit
