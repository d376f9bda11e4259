// Outputs appear whole or not at all, and temporary files never outlast kiln.
#pragma once

#include <string>
#include <string_view>

namespace kiln::backend {

// In a host's process, signals are the host's business.
enum class Process { Own, Hosts };

// A fresh folder, which is removed with its files at the end of the scope or on a signal that ends kiln.
class TemporaryFolder {
 public:
  // Made beside `neighbour`, so that a file can be renamed from here to there. Throws BackendError.
  explicit TemporaryFolder(const std::string& neighbour, Process process = Process::Own);
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::string& path() const { return path_; }
  Process process() const { return process_; }
  std::string file(std::string_view name) const { return path_ + "/" + std::string(name); }

  // Whether a signal is waiting to end kiln once the folder is gone.
  static bool is_interrupted();

 private:
  std::string path_;
  Process process_;
};

// The path of the running binary, with its links followed.
std::string own_executable();

// All throw BackendError.
std::string in_temporary_folder(const std::string& name);  // TMPDIR, or /tmp
void write_file(const std::string& path, std::string_view bytes);
void move_into_place(const std::string& from, const std::string& to);
void write_file_atomically(const std::string& path, std::string_view bytes);

}  // namespace kiln::backend
