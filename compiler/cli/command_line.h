// What the commands share: reading their options, and reporting.
#pragma once

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/variables_map.hpp>
#include <stdexcept>
#include <string>
#include <vector>

namespace kiln::cli {

namespace po = boost::program_options;

using Arguments = std::vector<std::string>;

// Ends kiln with status 2.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Ends kiln without a message: after --help, or when a script asks for it.
struct Exit {
  int status;
};

struct CommandLine {
  po::variables_map options;
  Arguments operands;

  bool has(const char* name) const { return options.count(name) > 0; }
  const std::string& text(const char* name) const { return options[name].as<std::string>(); }
  Arguments list(const char* name) const { return has(name) ? options[name].as<Arguments>() : Arguments(); }
};

struct Syntax {
  const char* usage;  // such as "kiln run [OPTIONS] FILE [ARGS...]"
  const char* summary;
  const char* example;  // works as it stands, in an empty folder
  // Whether all that follows the first operand belongs to the script.
  bool stops_at_operand = false;
  po::options_description options{"Options", 100};

  Syntax& flag(const char* name, const char* help);
  Syntax& value(const char* name, const char* placeholder, const char* help);
  Syntax& values(const char* name, const char* placeholder, const char* help);  // may be repeated

  CommandLine parse(const Arguments& arguments);
};

void print(std::string_view text);
void print_error(std::string_view text);

// One function for each command. They return the exit status.
int run_command(const Arguments& arguments);
int build_command(const Arguments& arguments);
int lib_command(const Arguments& arguments);
int emit_command(const Arguments& arguments);
int check_command(const Arguments& arguments);
int test_command(const Arguments& arguments);
int lsp_command(const Arguments& arguments);
int spec_command(const Arguments& arguments);
int eval_command(const Arguments& arguments);
int doc_command(const Arguments& arguments);
int repl_command(const Arguments& arguments);
int stand_in_for_tengo(const Arguments& arguments);

}  // namespace kiln::cli
