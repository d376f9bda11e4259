#include "lib/tweakflow/locale/table.h"

namespace kiln::tweakflow {
namespace {

constexpr std::string_view root_tag = "und";

// What follows the tab. Bisects by bytes, and moves back from each to the start of its line.
std::string_view find_line(std::string_view lines, std::string_view tag, std::string_view key) {
  const std::string head = std::string(tag).append(" ").append(key).append("\t");
  while (!lines.empty()) {
    const std::size_t end = lines.find('\n', lines.size() / 2);
    const std::size_t begin = lines.rfind('\n', lines.size() / 2 - 1) + 1;
    const std::string_view line = lines.substr(begin, end - begin);
    const int order = line.compare(0, head.size(), head);
    if (order == 0) return line.substr(head.size());
    lines = order < 0 ? lines.substr(end + 1) : lines.substr(0, begin);
  }
  return {};
}

std::string_view named_parent(std::string_view table, std::string_view tag) {
  return find_line(table, tag, "^");
}

std::string joined(std::initializer_list<std::string_view> subtags) {
  std::string tag;
  for (const std::string_view subtag : subtags) {
    if (!subtag.empty()) tag.append(tag.empty() ? "" : "-").append(subtag);
  }
  return tag;
}

}  // namespace

Texts common_row(std::string_view table, std::string_view key) {
  return split_texts(find_line(table, "*", key), '|');
}

LocalTable::LocalTable(std::string_view table, const Locale& locale) : table_(table) {
  std::string_view parent;
  const auto try_tag = [&](std::string tag) {
    if (!parent.empty() || (!lineage_.empty() && lineage_.back() == tag)) return;
    parent = named_parent(table, tag);
    lineage_.push_back(std::move(tag));
  };
  const std::string in_region = joined({locale.language, locale.region});
  if (!locale.language.empty()) {
    if (!locale.script.empty()) {
      try_tag(joined({locale.language, locale.script, locale.region}));
      try_tag(joined({locale.language, locale.script}));
    }
    // A script that is named outweighs the one that the region implies: zh-Hans-TW is not zh-TW.
    if (locale.script.empty() || Locale::of(named_parent(table, in_region)).script.empty()) {
      try_tag(joined({in_region, locale.variant}));
      try_tag(in_region);
    }
    try_tag(locale.language);
  }
  while (!parent.empty() && parent != root_tag) {
    const std::string_view tag = parent;
    lineage_.emplace_back(tag);
    parent = named_parent(table, tag);
    if (const std::size_t dash = tag.rfind('-'); parent.empty() && dash != std::string_view::npos)
      parent = tag.substr(0, dash);
  }
  lineage_.emplace_back(root_tag);
}

Texts LocalTable::row(std::string_view key) const {
  Texts texts;
  for (const std::string& tag : lineage_) {
    const Texts own = split_texts(find_line(table_, tag, key), '|');
    if (own.size() > texts.size()) texts.resize(own.size());
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (texts[i].empty()) texts[i] = own[i];
    }
  }
  return texts;
}

}  // namespace kiln::tweakflow
