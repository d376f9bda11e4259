#include "compiler/ir/record.h"

namespace kiln::ir {

Record::Record(const std::vector<TagSet>& field_tags) {
  const auto is_object = [](TagSet tags) { return tags.size() == 1 && tags.first() >= Tag::String; };
  for (const TagSet tags : field_tags) {
    object_count += is_object(tags) ? 1 : 0;
    tagged_count += tags.size() > 1 ? 1 : 0;
  }
  std::uint32_t next_object = 1;
  std::uint32_t next_tagged = next_object + object_count;
  std::uint32_t next_scalar = next_tagged + tagged_count;
  size = (1 + field_tags.size()) * sizeof(kl_word);
  for (const TagSet tags : field_tags) {
    if (tags.size() > 1) {
      fields.push_back({tags, next_tagged++, size});
      size += sizeof(kl_short_tag);
    } else {
      fields.push_back({tags, is_object(tags) ? next_object++ : next_scalar++});
    }
  }
  size = (size + 15) / 16 * 16;
}

}  // namespace kiln::ir
