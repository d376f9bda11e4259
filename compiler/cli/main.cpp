// Picks the command, and turns what it throws into a message and an exit status.
#include <new>

#include "compiler/backend/backend_error.h"
#include "compiler/cli/script.h"

namespace kiln::cli {
namespace {

struct Command {
  std::string_view name;
  std::string_view summary;
  int (*run)(const Arguments&);
};

constexpr Command commands[] = {
    {"run", "compile a script in memory and run it", run_command},
    {"build", "make a standalone executable", build_command},
    {"emit", "write a script as C", emit_command},
    {"check", "report errors without running anything", check_command},
    {"spec", "run the specs of Tweakflow modules", spec_command},
};

std::string overview() {
  std::string text =
      "kiln compiles Tengo and Tweakflow scripts to native code.\n\nusage: kiln COMMAND [OPTIONS] FILE\n\n";
  for (const Command& command : commands) {
    text.append("  ")
        .append(command.name)
        .append(8 - command.name.size(), ' ')
        .append(command.summary)
        .append("\n");
  }
  return text + "\n`kiln COMMAND --help` tells more, and `kiln --version` gives the version.\n";
}

int dispatch(const Arguments& arguments) {
  if (arguments.empty()) throw UsageError("no command given\n" + overview());
  if (arguments[0] == "--help" || arguments[0] == "-h" || arguments[0] == "--version") {
    print(arguments[0] == "--version" ? "kiln " KILN_VERSION "\n" : overview());
    return 0;
  }
  for (const Command& command : commands) {
    if (command.name == arguments[0]) return command.run({arguments.begin() + 1, arguments.end()});
  }
  return run_command(arguments);
}

int complain(std::string_view message, int status) {
  print_error("kiln: " + std::string(message) + "\n");
  return status;
}

}  // namespace
}  // namespace kiln::cli

int main(int argument_count, char** arguments) {
  using namespace kiln::cli;
  try {
    return dispatch({arguments + 1, arguments + argument_count});
  } catch (const HelpShown&) {
    return 0;
  } catch (const UsageError& error) {
    return complain(error.what(), 2);
  } catch (const kiln::CompileError& error) {
    print_reports(error);
    return 1;
  } catch (const kiln::backend::BackendError& error) {
    return complain(error.what(), 1);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", 1);
  } catch (const std::exception& error) {
    return complain(std::string("internal error: ") + error.what(), 1);
  }
}
