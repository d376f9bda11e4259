#include "lib/tengo/os/failure.h"

#include <sys/wait.h>

#include <cerrno>

#include "runtime/system/system_text.h"
#include "runtime/text/ascii.h"

namespace kiln::tengo {
namespace {

// Go's texts are the C library's, without the capital unless it starts an abbreviation.
std::string uncapitalized(std::string text) {
  if (text.size() > 1 && ascii::is_lower(text[1])) text[0] = ascii::to_lower(text[0]);
  return text;
}

}  // namespace

std::string error_text(int error) { return uncapitalized(system_text(error)); }

void fail_system(std::string_view operation, int error) {
  throw SystemFailure{std::string(operation) + ": " + error_text(error)};
}

void fail_system(std::string_view operation, std::string_view path, int error) {
  fail_system(std::string(operation).append(" ").append(path), error);
}

std::string status_text(int status) {
  if (WIFEXITED(status)) return "exit status " + std::to_string(WEXITSTATUS(status));
  return "signal: " + uncapitalized(system_text_of_signal(WTERMSIG(status))) +
         (WCOREDUMP(status) ? " (core dumped)" : "");
}

std::string checked_path(std::string_view operation, std::string_view path) {
  if (path.find('\0') != std::string_view::npos) fail_system(operation, path, EINVAL);
  return std::string(path);
}

}  // namespace kiln::tengo
