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

  // For when it is compiled.
  std::string main;                    // -m
  std::vector<std::string> load_path;  // -I
  std::vector<std::string> modules;    // bare words

  std::string fault;  // what is wrong with it, if anything
};

CommandLine read_command_line(std::span<const std::string> words);

}  // namespace kiln::tweakflow
