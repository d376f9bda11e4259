#include "compiler/cli/command_line.h"

#include <unistd.h>

#include <boost/program_options/parsers.hpp>
#include <cstring>
#include <sstream>

#include "compiler/backend/backend_error.h"
#include "compiler/source/spelling.h"
#include "runtime/system/output.h"

namespace kiln::cli {
namespace {

// An expression such as `-1 + 2` is none.
bool is_option(const std::string& argument) {
  return argument.size() > 1 && argument[0] == '-' &&
         (argument[1] == '-' || std::isalpha(static_cast<unsigned char>(argument[1])) != 0);
}

std::vector<po::option> take_operands(Arguments& arguments, bool takes_rest) {
  std::vector<po::option> operands;
  // Boost also shows each option's value here, alone, and rejects one that is taken and named like an option.
  if (is_option(arguments[0]) || (arguments.size() == 1 && !arguments[0].starts_with('-'))) return operands;
  const auto end = takes_rest ? arguments.end() : arguments.begin() + 1;
  for (auto argument = arguments.begin(); argument != end; ++argument) {
    operands.emplace_back("", Arguments{std::move(*argument)}).position_key = INT_MAX;
  }
  arguments.erase(arguments.begin(), end);
  return operands;
}

}  // namespace

Syntax& Syntax::flag(const char* name, const char* help) {
  options.add_options()(name, help);
  return *this;
}

Syntax& Syntax::value(const char* name, const char* placeholder, const char* help) {
  options.add_options()(name, po::value<std::string>()->value_name(placeholder), help);
  return *this;
}

Syntax& Syntax::values(const char* name, const char* placeholder, const char* help) {
  options.add_options()(name, po::value<Arguments>()->value_name(placeholder), help);
  return *this;
}

CommandLine Syntax::parse(const Arguments& arguments) {
  flag("help,h", "show this text");
  CommandLine line;
  try {
    po::command_line_parser parser(arguments);
    parser.options(options).style(po::command_line_style::default_style &
                                  ~po::command_line_style::allow_guessing);
    parser.extra_style_parser([&](Arguments& rest) { return take_operands(rest, stops_at_operand); });
    const po::parsed_options parsed = parser.run();
    po::store(parsed, line.options);
    for (const po::option& option : parsed.options) {
      if (option.string_key.empty()) line.operands.push_back(option.value.at(0));
    }
  } catch (const po::unknown_option& error) {
    const std::string written = error.get_option_name();
    SpellingGuess guess(written);
    for (const auto& option : options.options()) guess.consider("--" + option->long_name());
    throw UsageError(error.what() + (guess.hint().empty() ? "" : "; " + guess.hint()) + "\nusage: " + usage);
  } catch (const po::error& error) {
    throw UsageError(error.what() + std::string("\nusage: ") + usage);
  }
  if (!line.has("help")) return line;
  std::ostringstream text;
  text << "usage: " << usage << "\n\n" << summary << "\n\n" << options << "\nExample:\n  " << example << "\n";
  print(text.str());
  throw Exit{0};
}

void print(std::string_view text) {
  if (const int error = write_all(STDOUT_FILENO, text)) {
    throw backend::BackendError(std::string("cannot write to standard output: ") + std::strerror(error));
  }
}

void print_error(std::string_view text) { write_all(STDERR_FILENO, text); }

}  // namespace kiln::cli
