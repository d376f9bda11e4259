// What went wrong in the operating system, in Go's words.
#pragma once

#include <string>
#include <string_view>

namespace kiln::tengo {

// Thrown inside the os module; its functions give the message to the script as an error value.
struct SystemFailure {
  std::string message;
};

// "open a.txt: no such file or directory", from the pieces before the colon and a value of errno.
[[noreturn]] void fail_system(std::string_view operation, std::string_view path, int error);
[[noreturn]] void fail_system(std::string_view operation, int error);

std::string error_text(int error);

// "exit status 3" or "signal: killed", from what waitpid gave.
std::string status_text(int status);

// A path for a system call. One that holds a NUL would name another file, so it fails.
std::string checked_path(std::string_view operation, std::string_view path);

}  // namespace kiln::tengo
