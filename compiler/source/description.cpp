#include "compiler/source/description.h"

#include <algorithm>

#include "compiler/source/embedded.h"

namespace kiln {
namespace {

// Takes the text up to the separator, and drops that too.
std::string_view take_until(std::string_view& text, std::string_view separator) {
  const std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(taken.size() + separator.size(), text.size()));
  return taken;
}

// name(parameters) -> result: text
Description read_member(std::string_view line) {
  std::string_view head = take_until(line, ": ");
  const std::string_view call = take_until(head, " -> ");
  const std::string_view name = call.substr(0, call.find('('));
  return {std::string(name), std::string(call.substr(name.size())), std::string(head), std::string(line)};
}

}  // namespace

const Description* Section::find(std::string_view member) const {
  const auto found = std::ranges::find(members, member, &Description::name);
  return found != members.end() ? &*found : nullptr;
}

const Section* find_section(const std::vector<Section>& sections, std::string_view name) {
  const auto found = std::ranges::find(sections, name, &Section::name);
  return found != sections.end() ? &*found : nullptr;
}

std::string signature_of(const Description& member, std::string_view owner) {
  // A script calls the module kiln/io `io`.
  std::string text(owner.substr(owner.rfind('/') + 1));
  text.append(text.empty() ? "" : ".").append(member.name).append(member.parameters);
  if (!member.result.empty()) text.append(member.parameters.empty() ? ": " : " -> ").append(member.result);
  return member.constant.empty() ? text : text + " = " + member.constant;
}

std::vector<Section> read_descriptions(std::string_view language) {
  std::vector<Section> sections;
  std::string_view rest = embedded_descriptions("lib/" + std::string(language) + "/descriptions.txt");
  while (!rest.empty()) {
    std::string_view line = take_until(rest, "\n");
    if (line.starts_with('[')) {
      const std::string_view name = take_until(line, "] ").substr(1);
      sections.push_back({std::string(name), std::string(line)});
    } else if (!line.empty() && !line.starts_with('#')) {
      sections.back().members.push_back(read_member(line));
    }
  }
  return sections;
}

}  // namespace kiln
