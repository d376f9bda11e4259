#include "compiler/backend/files.h"

#include <fcntl.h>
#include <sys/auxv.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <filesystem>

#include "compiler/backend/backend_error.h"
#include "runtime/system/output.h"

namespace kiln::backend {
namespace {

namespace fs = std::filesystem;

constexpr int ending_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

// While a temporary folder exists these signals are only noted, and raised again when the last one is gone.
constinit volatile std::sig_atomic_t noted_signal = 0;
constinit int folder_count = 0;
constinit struct sigaction earlier_actions[std::size(ending_signals)] = {};

void hold_signals() {
  if (folder_count++ > 0) return;
  struct sigaction action = {};
  action.sa_handler = [](int signal) { noted_signal = signal; };
  for (std::size_t i = 0; i < std::size(ending_signals); ++i) {
    sigaction(ending_signals[i], nullptr, &earlier_actions[i]);
    if (earlier_actions[i].sa_handler != SIG_IGN) sigaction(ending_signals[i], &action, nullptr);
  }
}

void release_signals() {
  if (--folder_count > 0) return;
  for (std::size_t i = 0; i < std::size(ending_signals); ++i)
    sigaction(ending_signals[i], &earlier_actions[i], nullptr);
  if (noted_signal != 0) std::raise(noted_signal);
}

BackendError cannot_write(const std::string& path, int error) {
  return BackendError("cannot write " + path + ": " + std::strerror(error));
}

}  // namespace

TemporaryFolder::TemporaryFolder(const std::string& neighbour, Process process)
    : path_(fs::path(neighbour).parent_path() / ".kiln-XXXXXX"), process_(process) {
  if (process_ == Process::Own) hold_signals();
  if (mkdtemp(path_.data()) != nullptr) return;
  const int error = errno;
  if (process_ == Process::Own) release_signals();
  throw cannot_write(neighbour, error);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
  if (process_ == Process::Own) release_signals();
}

bool TemporaryFolder::is_interrupted() { return noted_signal != 0; }

std::string own_executable() {
  std::error_code error;
  const fs::path path = fs::read_symlink("/proc/self/exe", error);
  if (!error) return path;
  // Without /proc there is still the path that it was started by.
  return fs::canonical(reinterpret_cast<const char*>(getauxval(AT_EXECFN)), error);
}

std::string in_temporary_folder(const std::string& name) {
  const char* chosen = std::getenv("TMPDIR");
  const std::string folder = chosen != nullptr && chosen[0] != '\0' ? chosen : "/tmp";
  if (access((folder + "/.").c_str(), W_OK) != 0) {
    throw BackendError("cannot make temporary files in " + folder + ": " + std::strerror(errno) +
                       "\nSet TMPDIR to a folder that can be written to.");
  }
  return fs::absolute(folder) / name;
}

void write_file(const std::string& path, std::string_view bytes) {
  const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (file < 0) throw cannot_write(path, errno);
  int error = write_all(file, bytes);
  if (close(file) != 0 && error == 0) error = errno;
  if (error != 0) throw cannot_write(path, error);
}

void move_into_place(const std::string& from, const std::string& to) {
  if (TemporaryFolder::is_interrupted()) throw BackendError("interrupted");
  // A device such as /dev/null is written to, not replaced.
  std::error_code error;
  if (fs::is_other(to, error)) {
    const int source = open(from.c_str(), O_RDONLY | O_CLOEXEC);
    std::string bytes(fs::file_size(from, error), '\0');
    const ssize_t count = read(source, bytes.data(), bytes.size());
    close(source);
    return write_file(to, std::string_view(bytes).substr(0, std::max<ssize_t>(count, 0)));
  }
  if (std::rename(from.c_str(), to.c_str()) != 0) throw cannot_write(to, errno);
}

void write_file_atomically(const std::string& path, std::string_view bytes) {
  std::error_code error;
  if (fs::is_other(path, error)) return write_file(path, bytes);
  const TemporaryFolder folder(path);
  write_file(folder.file("output"), bytes);
  move_into_place(folder.file("output"), path);
}

}  // namespace kiln::backend
