// What a compilation is told.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace kiln {

enum class SourceLanguage { Tengo, Tweakflow };

// The main file.
struct Input {
  std::string path;  // imports are looked up beside it; empty if it is no file
  std::string name;  // as messages show it
  std::string bytes;
};

// Who else sees the variables at the top level of the main file.
enum class Exposure {
  Nobody,
  Host,  // reads and writes them, but functions and imports that the script never reassigns stay bound
  LaterPrograms,  // as in a REPL
};

struct CompileOptions {
  SourceLanguage language = SourceLanguage::Tengo;
  bool optimize = true;

  // Globals that exist before the script runs, by slot. An empty name only keeps its slot.
  std::vector<std::string> inputs;
  std::uint32_t first_cache = 0;
  Exposure exposure = Exposure::Nobody;
  // The main file is a module: running it gives what it exports.
  bool as_module = false;

  // The standard modules that may be imported. Nothing means all.
  std::optional<std::vector<std::string>> modules;
  bool file_imports = true;
  // Is asked first for each import, and gives the module's source or nothing.
  std::function<std::optional<std::string>(const std::string& name)> resolve_import;
};

}  // namespace kiln
