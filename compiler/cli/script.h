// The script that a command works on, and the options that say how to compile it.
#pragma once

#include "compiler/cli/command_line.h"
#include "compiler/compile.h"

namespace kiln::cli {

// --lang, --no-opt, --modules and the limits on compiling.
Syntax& add_compile_options(Syntax& syntax);
Syntax& add_compile_limits(Syntax& syntax);
CompileOptions compile_options(const CommandLine& line, const std::string& path);

// --set NAME=JSON. The names become the program's inputs, in this order.
struct Setting {
  std::string name;
  std::string json;
};
Syntax& add_settings(Syntax& syntax);
std::vector<Setting> settings_of(const CommandLine& line);
void apply_settings(Context& k, const std::vector<Setting>& settings);

// For `kiln lib` and `kiln emit --lib`, which take --name.
CompileOptions library_options(const CommandLine& line, const std::string& path);
std::string library_name_of(const CommandLine& line, const Input& input);

// "-" is standard input.
Input read_input(const std::string& path);

const std::string& only_operand(const CommandLine& line, const Syntax& syntax);

// These throw if writing the output would destroy a source.
void protect_source(const std::string& output, const std::string& source);
void protect_sources(const std::string& output, const Input& input, const Compilation& compilation);

// A failure gets as its hint the warning about a line in its trace.
void explain_by_warnings(const Compilation& compilation, Report& failure);

void print_reports(const CompileError& error);

}  // namespace kiln::cli
