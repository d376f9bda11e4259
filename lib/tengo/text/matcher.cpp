#include "lib/tengo/text/matcher.h"

#include <algorithm>

#include "runtime/execution/foreign.h"
#include "runtime/text/ascii.h"
#include "runtime/text/search.h"
#include "runtime/text/unicode.h"
#include "runtime/text/utf8.h"

namespace kiln::tengo {
namespace {

// A tokeniser matches at the start of an ever shorter rest of one text, which must not be read whole each
// time. So the last long text that was valid UTF-8 is remembered, until a collection may have freed it.
class ValidText {
 public:
  bool check(const Heap& heap, std::string_view text) {
    if (epoch_ == heap.epoch() && contains(text)) return true;
    if (!is_valid(text)) return false;
    known_ = text;
    epoch_ = heap.epoch();
    return true;
  }

  static bool is_valid(std::string_view text) { return utf8::is_ascii(text) || utf8::is_valid(text); }

 private:
  bool contains(std::string_view text) const {
    const std::size_t begin = word_of(text.data()) - word_of(known_.data());
    const auto is_boundary = [&](std::size_t offset) {
      return offset == known_.size() ||
             (offset < known_.size() && !utf8::decode(known_, offset).is_malformed());
    };
    return is_boundary(begin) && is_boundary(begin + text.size());
  }

  std::string_view known_;
  std::uint64_t epoch_ = 0;
};

bool is_valid(Context& k, std::string_view text) {
  constexpr std::size_t shortest_remembered = 512;
  return text.size() < shortest_remembered ? ValidText::is_valid(text)
                                           : k.state<ValidText>().check(k.heap, text);
}

// Removes `name` or `{name}` from the text and gives the name. Without one, the text stays as it is.
std::string_view take_reference(std::string_view& text) {
  const std::size_t start = text.starts_with('{') ? 1 : 0;
  std::size_t end = start;
  while (end < text.size()) {
    const auto [code_point, width] = utf8::decode(text, end);
    if (code_point != '_' && !unicode::is_letter(code_point) && !unicode::is_digit(code_point)) break;
    end += width;
  }
  if (end == start || (start == 1 && !text.substr(end).starts_with('}'))) return {};
  const std::string_view name = text.substr(start, end - start);
  text.remove_prefix(end + start);
  return name;
}

}  // namespace

Matcher::Matcher(Context& k, const Pattern& pattern, std::string_view text, std::size_t groups)
    : k_(k),
      compiled_(pattern.compiled()),
      simple_(pattern.simple()),
      group_count_(groups),
      original_(text),
      searched_(text.empty() ? "" : text) {
  if (simple_ == nullptr) turn_to_re2();
}

// The text up to position_ is ASCII, so repairs leave that offset as it is.
void Matcher::turn_to_re2() {
  simple_ = nullptr;
  groups_.resize(group_count_);
  // Outside its budget, RE2 may keep a copy of all groups for each instruction.
  constexpr std::size_t few_groups = 32;
  if (group_count_ > few_groups)
    expect_foreign_memory(k_, group_count_ * sizeof(Range) * compiled_.ProgramSize());
  if (!is_valid(k_, original_)) repair_text(k_);
}

void Matcher::repair_text(Context& k) {
  for (std::size_t offset = 0; offset < original_.size();) {
    const utf8::Decoded next = utf8::decode(original_, offset);
    if (next.is_malformed()) {
      k.poll();
      k.heap.expect(repaired_.capacity() + repairs_.capacity() * sizeof(std::size_t));
      repairs_.push_back(repaired_.size());
    }
    utf8::append(repaired_, next.code_point);
    offset += next.width;
  }
  searched_ = repaired_;
}

std::size_t Matcher::original_offset(std::size_t offset) const {
  // Each repair made three bytes of one.
  return offset - 2 * (std::ranges::lower_bound(repairs_, offset) - repairs_.begin());
}

bool Matcher::search() {
  if (simple_ != nullptr) {
    const SimplePattern::Outcome outcome = simple_->search(searched_, position_, bounds_);
    if (outcome != SimplePattern::Outcome::GaveUp) return outcome == SimplePattern::Outcome::Match;
    turn_to_re2();
  }
  return compiled_.Match({searched_.data(), searched_.size()}, position_, searched_.size(), RE2::UNANCHORED,
                         groups_.data(), static_cast<int>(groups_.size()));
}

std::string_view Matcher::searched_group(std::size_t index) const {
  if (simple_ == nullptr) return {groups_[index].data(), groups_[index].size()};
  return {bounds_[2 * index], bounds_[2 * index + 1]};
}

bool Matcher::next() {
  while (position_ <= searched_.size() && search()) {
    if (group_count_ == 0) return true;
    const std::string_view whole = searched_group(0);
    const std::size_t end = whole.data() + whole.size() - searched_.data();
    position_ = end;
    if (whole.empty()) {
      // An empty match does not count right after another match, nor inside a character, where \B finds them.
      const utf8::Decoded following =
          end < searched_.size() ? utf8::decode(searched_, end) : utf8::Decoded{0, 1};
      position_ += following.width;
      if (end == last_end_ || following.is_malformed()) continue;
    }
    last_end_ = end;
    return true;
  }
  return false;
}

Matcher::Range Matcher::group(std::size_t index) const {
  const std::string_view text = searched_group(index);
  const std::size_t begin = text.data() - searched_.data();
  if (repairs_.empty()) return {begin, begin + text.size()};
  return {original_offset(begin), original_offset(begin + text.size())};
}

std::string_view Matcher::group_text(std::size_t index) const {
  if (!has_group(index)) return {};
  const Range range = group(index);
  return original_.substr(range.begin, range.end - range.begin);
}

Replacement::Replacement(Context& k, const Pattern& pattern, std::string_view text) : pattern_(pattern) {
  const std::size_t most_parts = search::count(text, "$") + 1;
  k.heap.expect(most_parts * sizeof(Part));
  parts_.reserve(most_parts);
  for (std::size_t dollar = text.find('$'); dollar != std::string_view::npos; dollar = text.find('$')) {
    Part& part = parts_.emplace_back(Part{text.substr(0, dollar + 1)});
    text.remove_prefix(dollar + 1);
    if (text.starts_with('$')) {
      text.remove_prefix(1);
    } else if (const std::string_view name = take_reference(text); !name.empty()) {
      part.literal.remove_suffix(1);
      part.group = pattern.find_group(name);
      if (part.group == Pattern::no_group) continue;
      part.has_namesakes =
          pattern.namesake_of(part.group) != Pattern::no_group && !std::ranges::all_of(name, ascii::is_digit);
      groups_needed_ = part.has_namesakes ? pattern.group_count() : std::max(groups_needed_, part.group + 1);
    }
  }
  parts_.push_back({text});
}

void Replacement::append(Scratch& out, const Matcher& match) const {
  for (const Part& part : parts_) {
    std::size_t group = part.group;
    while (part.has_namesakes && group != Pattern::no_group && !match.has_group(group))
      group = pattern_.namesake_of(group);
    out.text.append(part.literal).append(match.group_text(group));
    out.check();
  }
}

}  // namespace kiln::tengo
