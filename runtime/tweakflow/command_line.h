// The flags that follow a Tweakflow file on a command line, which executables take too.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace kiln::tweakflow {

struct CommandLine {
  struct Argument {
    std::string text;
    bool is_expression;
  };

  // For when the program runs.
  std::vector<Argument> arguments;  // -a, -ea
  bool escapes_result = false;      // --escape-result
  bool wants_help = false;          // --help

  // For when it is compiled.
  std::string main;                    // -m
  std::vector<std::string> load_path;  // -I
  std::vector<std::string> modules;    // bare words

  std::string fault;  // what is wrong with it, if anything
};

// After `kiln run FILE` they name further modules. An executable has all its modules.
enum class BareWords { AreModules, AreArguments };

CommandLine read_command_line(std::span<const std::string> words, BareWords bare_words);

}  // namespace kiln::tweakflow
