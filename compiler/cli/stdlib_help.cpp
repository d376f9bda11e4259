#include "compiler/cli/stdlib_help.h"

#include "compiler/source/spelling.h"
#include "compiler/tengo/advice/descriptions.h"
#include "compiler/tweakflow/advice/descriptions.h"

namespace kiln::cli {
namespace {

const std::vector<Section>& sections_of(SourceLanguage language) {
  return language == SourceLanguage::Tengo ? tengo::stdlib_sections() : tweakflow::stdlib_sections();
}

// The members of these two are written without a prefix.
std::string_view prefix_of(const Section& section) {
  return section.name == tengo::builtins_section || section.name == "std/spec" ? std::string_view()
                                                                               : section.name;
}

// "io" names kiln/io too.
bool is_called(const Section& section, std::string_view name) {
  return section.name == name || section.name.ends_with("/" + std::string(name));
}

std::string as_entry(const Section& section, const Description& member) {
  return signature_of(member, prefix_of(section)) + "\n" +
         (member.text.empty() ? "" : "    " + member.text + "\n");
}

std::string table_cell(std::string_view text) {
  std::string cell;
  for (const char c : text) cell.append(c == '|' ? "\\" : "").push_back(c);
  return cell;
}

std::string as_table(std::span<const Description> members) {
  std::string table = "| Member | Description |\n|---|---|\n";
  std::string constants;
  for (const Description& member : members) {
    if (!member.constant.empty()) {
      constants += (constants.empty() ? "\nConstants: `" : ", `") + member.name + "`";
      continue;
    }
    const std::string signature = signature_of(member);
    const std::string quote = signature.find('`') == std::string::npos ? "`" : "``";
    table += "| " + quote + table_cell(signature) + quote + " | " + table_cell(member.text) + " |\n";
  }
  return table + (constants.empty() ? "" : constants + ".\n");
}

std::string show(const Section& section, std::span<const Description> members, HelpFormat format) {
  if (format == HelpFormat::Markdown) return as_table(members);
  std::string text;
  for (const Description& member : members) text += as_entry(section, member);
  return text;
}

}  // namespace

std::optional<std::string> stdlib_help(SourceLanguage language, std::string_view topic, HelpFormat format) {
  const std::size_t dot = topic.rfind('.');
  const std::string_view owner = topic.substr(0, dot);
  std::string found;
  for (const Section& section : sections_of(language)) {
    if (dot == std::string_view::npos && is_called(section, owner)) {
      return (format == HelpFormat::Text ? section.name + ": " + section.text + "\n\n" : "") +
             show(section, section.members, format);
    }
    // A bare name is looked for everywhere.
    if (dot != std::string_view::npos && !is_called(section, owner)) continue;
    if (const Description* member = section.find(topic.substr(dot + 1)))
      found += show(section, {member, 1}, format);
  }
  return found.empty() ? std::nullopt : std::optional(found);
}

std::string stdlib_overview(SourceLanguage language) {
  constexpr std::size_t name_width = 15;
  std::string text;
  for (const Section& section : sections_of(language))
    text += "  " + section.name + std::string(name_width - section.name.size(), ' ') + section.text + "\n";
  return text;
}

std::string hint_for_stdlib_call(std::string_view message, std::string_view line) {
  std::string_view name = message.substr(message.rfind(':') + 1);
  name.remove_suffix(1);
  const bool is_builtin = message.find("'builtin-function:") != std::string_view::npos;
  for (const Section& section : tengo::stdlib_sections()) {
    const Description* member = section.find(name);
    if (member == nullptr || is_builtin != (section.name == tengo::builtins_section)) continue;
    const std::string call = signature_of({member->name}, prefix_of(section));
    const bool is_imported = line.find('"' + section.name + '"') != std::string_view::npos;
    if (is_builtin || is_imported || line.find(call) != std::string_view::npos)
      return "it is called as " + call + member->parameters;
  }
  return {};
}

std::string guess_topic(std::string_view topic) {
  SpellingGuess guess(topic);
  for (const SourceLanguage language : {SourceLanguage::Tengo, SourceLanguage::Tweakflow}) {
    for (const Section& section : sections_of(language)) {
      guess.consider(section.name);
      for (const Description& member : section.members)
        guess.consider(signature_of({member.name}, prefix_of(section)));
    }
  }
  return guess.hint();
}

}  // namespace kiln::cli
