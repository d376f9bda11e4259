#include "compiler/tweakflow/resolve/java_classes.h"

#include <string>
#include <utility>

#include "runtime/text/ascii.h"

namespace kiln::tweakflow {
namespace {

constexpr std::string_view package = "com.twineworks.tweakflow.std.";

// The other classes are named like their members, but for case and punctuation.
constexpr std::pair<std::string_view, std::string_view> renamed[] = {
    {"isNil", "nil?"}, {"searchReplace", "replace"}, {"doWhile", "while"}, {"withTz", "with_zone"}};

std::string folded(std::string_view name) {
  std::string letters;
  for (const char c : name) {
    if (c != '_' && c != '?') letters += ascii::to_lower(c);
  }
  return letters;
}

}  // namespace

Variable* standard_function_of_class(Loader& loader, std::string_view name) {
  const std::size_t dollar = name.find('$');
  if (!name.starts_with(package) || dollar == std::string_view::npos) return nullptr;
  std::string_view member = name.substr(dollar + 1);
  for (const auto& [class_name, member_name] : renamed) {
    if (member == class_name) member = member_name;
  }
  Module& standard = *loader.load_bundled("std");
  const auto library = standard.exports.find(folded(name.substr(package.size(), dollar - package.size())));
  if (library == standard.exports.end()) return nullptr;
  for (Variable& variable : loader.follow(standard, *library->second).library->variables) {
    if (folded(variable.name) == folded(member)) return &variable;
  }
  return nullptr;
}

}  // namespace kiln::tweakflow
