// What a compilation is told.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/source/budget.h"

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

struct Native;

namespace tweakflow {

// What a program's main function does once it has evaluated the libraries.
struct EntryPoint {
  enum class Kind {
    None,
    Run,         // calls the variable that `text` names, as "library.variable", and prints the result
    Value,       // gives that variable's value
    Expression,  // gives the value of `text` in the main module's scope
  };

  Kind kind = Kind::None;
  std::string text;
  std::vector<std::string> argument_expressions;  // of Run: those that the command line has after -ea
};

struct Options {
  EntryPoint entry;
  std::vector<std::string> modules;  // loaded besides the main one
  std::vector<std::string>
      load_path;  // imports stay within these; without any, the working directory is searched
  // Whether the module of that name may use `via` classes other than the host's. Without this, all may.
  std::function<bool(std::string_view module)> allows_via;
};

}  // namespace tweakflow

// Shows the value of the main file's last statement, if that is an expression, by calling a native with it.
struct Echo {
  const Native* native = nullptr;
  bool is_for_all = false;  // every expression and assignment at the top level, as in a REPL
};

// Starts the name of an input that holds a host's native module, or its function for a `via` class.
inline constexpr char host_input_mark = '@';

struct CompileOptions {
  SourceLanguage language = SourceLanguage::Tengo;
  bool optimize = true;
  CompileLimits limits = {};

  // Globals that exist before the script runs, by slot. An empty name only keeps its slot.
  std::vector<std::string> inputs;
  Exposure exposure = Exposure::Nobody;
  // The main file is a module: running it gives what it exports.
  bool as_module = false;
  Echo echo = {};
  // Tengo's main file is one expression: running it gives the value.
  bool as_expression = false;
  // The program will not run, but be asked for the types of the main file's names. See passes/inspection.h.
  bool notes_types = false;
  // Tengo's loops and functions draw on the context's budget of steps (runtime/tengo/operators/steps.h).
  bool counts_steps = false;

  // The standard modules that may be imported. Nothing means all.
  std::optional<std::vector<std::string>> modules;
  bool file_imports = true;
  // Is asked first for each import, and gives the module's source or nothing.
  std::function<std::optional<std::string>(const std::string& name)> resolve_import;
  // Is asked for the text of a file, by its absolute path, before that is read. For an editor's buffers.
  std::function<std::optional<std::string>(const std::string& path)> unsaved_text;

  tweakflow::Options tweakflow;
};

}  // namespace kiln
