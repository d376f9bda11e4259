// The part of a REPL that knows the language.
#pragma once

#include <memory>

#include "compiler/cli/command_line.h"
#include "compiler/options.h"

namespace kiln::cli {

class Repl {
 public:
  virtual ~Repl() = default;

  // `text` is what has been read of the current input.
  virtual std::string prompt(const std::string& text) const = 0;

  // Whether more lines must follow before the text can be judged.
  virtual bool is_unfinished(const std::string& text) = 0;

  // Evaluates the text and prints what it gives. Throws CompileError, ScriptFailed and Exit.
  virtual void answer(const std::string& text) = 0;

  // See Completer.
  virtual std::vector<std::string> names_in(std::string_view scope) = 0;
};

std::unique_ptr<Repl> open_tengo_repl(const CompileOptions& options);
std::unique_ptr<Repl> open_tweakflow_repl(const CompileOptions& options, const Arguments& modules);

}  // namespace kiln::cli
