// Make and ninja escape different characters in different ways, and ninja cannot spell some at all. So a path
// with such a character is avoided: by going from the working directory, or else through a symbolic link.
#include "compiler/cli/depfile.h"

#include <algorithm>
#include <filesystem>

#include "compiler/backend/backend_error.h"
#include "compiler/backend/files.h"
#include "compiler/cli/script.h"
#include "runtime/text/ascii.h"

namespace kiln::cli {
namespace {

namespace fs = std::filesystem;

bool suits_all_tools(std::string_view path) {
  return !path.starts_with('~') && std::ranges::all_of(path, [](char c) {
    return ascii::is_letter(c) || ascii::is_digit(c) || static_cast<unsigned char>(c) >= 0x80 ||
           std::string_view("/._-+,@~!{} #$").find(c) != std::string_view::npos;
  });
}

enum class Role { Target, Prerequisite };

// For make. The others read it too if it suits them.
std::string escaped(std::string_view path, Role role) {
  const std::string_view special = role == Role::Target ? " #:;%" : " #:;|";
  std::string text;
  for (const char c : path) {
    if (c == '$') text += '$';
    if (special.find(c) != std::string_view::npos) text += '\\';
    text += c;
  }
  return text;
}

class Spelling {
 public:
  // Removes the links of the last build.
  explicit Spelling(const std::string& depfile) : links_(depfile + ".links") {
    std::error_code error;
    for (int number = 1; fs::is_symlink(link(number), error); ++number) fs::remove(link(number), error);
    if (fs::is_directory(links_, error)) fs::remove(links_, error);
  }

  std::string of(const std::string& path) {
    if (suits_all_tools(path)) return path;
    std::error_code error;
    // CMake gives an absolute name, and reads relative paths from another folder than kiln runs in.
    if (links_.is_relative()) {
      std::string nearby = (fs::relative(fs::absolute(path).parent_path(), error) / fs::path(path).filename())
                               .lexically_normal();
      if (!error && suits_all_tools(nearby)) return nearby;
    }
    fs::create_directory(links_, error);
    if (!error) fs::create_symlink(fs::absolute(path), link(++link_count_), error);
    if (error)
      throw backend::BackendError("cannot make a link in " + links_.string() + ": " + error.message());
    return link(link_count_);
  }

 private:
  fs::path link(int number) const { return links_ / std::to_string(number); }

  fs::path links_;
  int link_count_ = 0;
};

}  // namespace

Syntax& add_depfile(Syntax& syntax) {
  return syntax.value("depfile", "FILE", "also write a rule for make or ninja that lists the imports");
}

void write_depfile(const CommandLine& line, const std::string& output, const Input& input,
                   const Compilation& compilation) {
  if (!line.has("depfile")) return;
  const std::string& depfile = line.text("depfile");
  protect_sources(depfile, input, compilation);

  Spelling spelling(depfile);
  std::string rule = escaped(output, Role::Target) + ":";
  // With a rule of its own, a file that has been deleted counts as changed, and does not stop make.
  std::string empty_rules;
  const auto add = [&](const std::string& path) {
    const std::string name = spelling.of(path);
    rule += (empty_rules.empty() ? " " : " \\\n  ") + escaped(name, Role::Prerequisite);
    empty_rules += escaped(name, Role::Target) + ":\n";
  };
  if (!input.path.empty()) add(input.path);
  std::error_code error;
  for (const auto& file : compilation.sources.files()) {
    if (file->name.starts_with('/') && fs::exists(file->name, error)) add(file->name);
  }
  backend::write_file_atomically(depfile, rule + "\n" + empty_rules);
}

}  // namespace kiln::cli
