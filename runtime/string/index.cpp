// Finds code points by number. ASCII needs no search. For other strings the context remembers every
// sixteenth offset, as far as anyone has asked, for as long as the string is in use. Strings that start at
// one address share them, since the shorter is the start of the longer.
#include <algorithm>
#include <unordered_map>
#include <vector>

#include "runtime/heap/tracer.h"
#include "runtime/string/string.h"
#include "runtime/text/utf8.h"

namespace kiln {
namespace {

constexpr std::size_t stride = 16;
constexpr std::size_t longest_sequence = 4;

std::size_t skip(std::string_view text, std::size_t offset, std::size_t count) {
  for (; count > 0 && offset < text.size(); --count) offset += utf8::decode(text, offset).width;
  return offset;
}

class Milestones final : Root {
 public:
  explicit Milestones(Context& k) : Root(k) {}

  std::vector<std::uint32_t>& of(const String& string) {
    Entry& entry = entries_[string.data];
    entry.string = &string;
    entry.was_used = true;
    return entry.offsets;
  }

 private:
  struct Entry {
    const String* string = nullptr;
    std::vector<std::uint32_t> offsets = {0};
    bool was_used = false;
  };

  // Keeps the strings that were indexed since the last collection, and forgets the others.
  void trace(Tracer& tracer) const override {
    std::erase_if(entries_, [](const auto& item) { return !item.second.was_used; });
    for (auto& [data, entry] : entries_) {
      entry.was_used = false;
      tracer.visit(entry.string);
    }
  }

  mutable std::unordered_map<const char*, Entry> entries_;
};

}  // namespace

std::size_t offset_of_code_point(Context& k, const String& string, std::size_t index) {
  const std::string_view text = string.view();
  if (index >= text.size()) return text.size();
  if (index < 2 * stride && text.size() > page_size) return skip(text, 0, index);
  if (string.is_ascii()) return index;
  if (index < 2 * stride) return skip(text, 0, index);
  std::vector<std::uint32_t>& offsets = k.state<Milestones>().of(string);
  // Near its end a string may hold part of a sequence that a longer one completes, so no offset there is
  // shared.
  const std::size_t last_shared = text.size() - longest_sequence;
  while (offsets.size() <= index / stride) {
    const std::size_t next = skip(text, offsets.back(), stride);
    if (next > last_shared) break;
    offsets.push_back(next);
  }
  std::size_t nearest = std::min(index / stride, offsets.size() - 1);
  if (offsets[nearest] > last_shared)
    nearest = std::ranges::upper_bound(offsets, last_shared) - offsets.begin() - 1;
  return skip(text, offsets[nearest], index - nearest * stride);
}

}  // namespace kiln
