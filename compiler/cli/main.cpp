// Picks the command, and turns what it throws into a message and an exit status.
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <new>

#include "compiler/backend/backend_error.h"
#include "compiler/cli/script.h"
#include "compiler/cli/session.h"
#include "compiler/source/spelling.h"
#include "runtime/system/process.h"

namespace kiln::cli {
namespace {

struct Command {
  std::string_view name;
  std::string_view summary;
  int (*run)(const Arguments&);
  // It is younger than release 0.1, in which `kiln NAME` ran a script of that name.
  bool yields_to_script = false;
};

constexpr Command commands[] = {
    {"run", "compile a script in memory and run it", run_command},
    {"build", "make a standalone executable", build_command},
    {"lib", "make a C library of a module", lib_command},
    {"emit", "write a script as C", emit_command},
    {"check", "report errors without running anything", check_command},
    {"test", "run the tests of Tengo and Tweakflow modules", test_command, true},
    {"eval", "print the value of an expression", eval_command},
    {"repl", "evaluate interactively", repl_command},
    {"spec", "run the specs of Tweakflow modules", spec_command},
    {"doc", "describe a library function, or a Tweakflow module", doc_command},
    {"lsp", "serve an editor, as a language server", lsp_command, true},
};

std::string overview() {
  std::string text =
      "kiln compiles Tengo and Tweakflow scripts to native code.\n\n"
      "usage: kiln COMMAND [OPTIONS] ...\n"
      "       kiln [-resolve] FILE [ARGS...]   run a script, or what -o has made\n"
      "       kiln -o OUT FILE                 make an executable\n"
      "       kiln                             start the Tengo REPL\n\n"
      "Commands:\n";
  for (const Command& command : commands) {
    text.append("  ")
        .append(command.name)
        .append(8 - command.name.size(), ' ')
        .append(command.summary)
        .append("\n");
  }
  return text +
         "\n`kiln COMMAND --help` tells more, and `kiln --version` gives the version.\n\n"
         "Example:\n  kiln eval '6 * 7'\n";
}

const Command* find_command(std::string_view name) {
  const Command* found = std::ranges::find(commands, name, &Command::name);
  return found == std::end(commands) ? nullptr : found;
}

[[noreturn]] void reject_command(const std::string& word, const char* complaint) {
  SpellingGuess guess(word);
  for (const Command& command : commands) guess.consider(command.name);
  guess.consider("help");
  if (word == "version") guess.consider("--version");
  throw UsageError("'" + word + "' " + complaint + (guess.hint().empty() ? "" : "; " + guess.hint()) +
                   "\n`kiln --help` lists the commands.");
}

bool is_file(const std::string& path) {
  std::error_code error;
  return std::filesystem::exists(path, error) && !std::filesystem::is_directory(path, error);
}

int dispatch(const Arguments& arguments) {
  const std::string first = arguments.empty() ? "-" : arguments[0];
  if (const Command* command = find_command(first)) {
    if (command->yields_to_script && is_file(first)) return stand_in_for_tengo(arguments);
    return command->run({arguments.begin() + 1, arguments.end()});
  }
  if (first == "help" && arguments.size() > 1 && arguments[1] != "help") {
    if (const Command* command = find_command(arguments[1])) return command->run({"--help"});
    reject_command(arguments[1], "is not a command");
  }
  if (first == "help" || first == "--help" || first == "-h" || first == "-help") {
    print(overview());
    return first == "-help" ? 2 : 0;  // as `tengo` does
  }
  const bool is_word = !first.starts_with('-') && first.find_first_of("./") == std::string::npos;
  if (is_word && access(first.c_str(), F_OK) != 0) reject_command(first, "is neither a command nor a file");
  return stand_in_for_tengo(arguments);
}

int complain(std::string_view message, int status) {
  print_error("kiln: " + std::string(message) + "\n");
  return status;
}

}  // namespace
}  // namespace kiln::cli

int main(int argument_count, char** arguments) {
  using namespace kiln::cli;
  kiln::prepare_process();
  try {
    return dispatch({arguments + 1, arguments + argument_count});
  } catch (const Exit& exit) {
    return exit.status;
  } catch (const ScriptFailed& failure) {
    print_reports({{failure.report}});
    return 1;
  } catch (const UsageError& error) {
    return complain(error.what(), 2);
  } catch (const kiln::CompileError& error) {
    print_reports(error);
    return 1;
  } catch (const kiln::backend::NoExecutableMemory& error) {
    return complain(error.what() + std::string("\nUse `kiln run -O` or `kiln build`, which need none."), 1);
  } catch (const kiln::backend::BackendError& error) {
    return complain(error.what(), 1);
  } catch (const kiln::OverBudget& error) {
    return complain(error.what(), 1);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", 1);
  } catch (const std::exception& error) {
    return complain(std::string("internal error: ") + error.what(), 1);
  }
}
