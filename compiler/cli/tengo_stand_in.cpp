// `kiln` without a command takes the command line of `tengo`.
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <fstream>
#include <optional>

#include "compiler/backend/backend_error.h"
#include "compiler/cli/command_line.h"

namespace kiln::cli {
namespace {

bool is_executable(const std::string& path) {
  // Reading from a pipe would take the start of the script away.
  std::error_code error;
  if (path.ends_with(".tengo") || path.ends_with(".tf") || !std::filesystem::is_regular_file(path, error))
    return false;
  char magic[4] = {};
  std::ifstream(path).read(magic, sizeof magic);
  return std::string_view(magic, sizeof magic) == "\177ELF";
}

[[noreturn]] void execute(Arguments arguments) {
  std::vector<char*> pointers;
  for (std::string& argument : arguments) pointers.push_back(argument.data());
  pointers.push_back(nullptr);
  execv(pointers[0], pointers.data());
  throw backend::BackendError("cannot start " + arguments[0] + ": " + std::strerror(errno));
}

}  // namespace

int stand_in_for_tengo(const Arguments& arguments) {
  std::optional<std::string> output;
  auto next = arguments.begin();
  for (; next != arguments.end() && next->starts_with('-'); ++next) {
    // Go takes one dash or two.
    const std::string flag = next->substr(next->starts_with("--") ? 2 : 1);
    if (flag.starts_with("o=")) {
      output = flag.substr(2);
    } else if (flag == "o") {
      if (++next == arguments.end())
        throw UsageError("-o needs the name of the executable\nusage: kiln -o OUT FILE");
      output = *next;
    } else if (flag == "version") {
      print("kiln " KILN_VERSION "\n");
      return 0;
    } else if (flag != "resolve" && flag != "resolve=true" && flag != "resolve=false") {
      break;
    }
  }
  Arguments rest(next, arguments.end());
  if (output) {
    rest.insert(rest.begin(), {"-o", *output});
    const int status = build_command(rest);
    print(*output + "\n");
    return status;
  }
  if (rest.empty()) return repl_command({});
  if (is_executable(rest[0])) execute(rest);
  return run_command(rest);
}

}  // namespace kiln::cli
