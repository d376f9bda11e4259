// An entry's name is the hash of all that decides its contents, and its last bytes are the hash of those
// contents, which tells a damaged entry from a good one. Entries appear by renaming, so runs may overlap.
#include "compiler/backend/cache.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "compiler/backend/backend_error.h"
#include "compiler/backend/system_compiler.h"
#include "compiler/source/source_file.h"
#include "runtime/values/hashing.h"

namespace kiln::backend {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t largest_cache = std::uintmax_t{128} << 20;
constexpr std::size_t digest_size = 32;

std::string digest(std::string_view bytes) {
  char text[digest_size + 1];
  std::snprintf(text, sizeof text, "%016lx%016lx", hash_bytes(bytes, 1), hash_bytes(bytes, 2));
  return text;
}

std::string identity_of(const std::string& file) {
  struct stat status = {};
  if (stat(file.c_str(), &status) != 0) return {};
  return file + " " + std::to_string(status.st_size) + " " + std::to_string(status.st_mtim.tv_sec) + "." +
         std::to_string(status.st_mtim.tv_nsec) + "\n";
}

std::string identity_of_tool(const std::string& name) {
  const char* variable = std::getenv("PATH");
  if (name.find('/') != std::string::npos || variable == nullptr) return identity_of(name);
  const std::string path = std::string(variable) + ":";
  for (std::size_t begin = 0, end = 0; (end = path.find(':', begin)) != std::string::npos; begin = end + 1) {
    if (std::string found = identity_of(fs::path(path.substr(begin, end - begin)) / name); !found.empty())
      return found;
  }
  return {};
}

// Empty if there is no folder that only this user can write to.
fs::path cache_folder() {
  const char* base = std::getenv("XDG_CACHE_HOME");
  const char* home = std::getenv("HOME");
  fs::path folder = base != nullptr && base[0] == '/' ? fs::path(base)
                    : home != nullptr                 ? fs::path(home) / ".cache"
                                                      : "";
  if (folder.empty()) return {};
  std::error_code error;
  fs::create_directories(folder, error);
  folder /= "kiln";
  mkdir(folder.c_str(), 0700);
  struct stat status = {};
  const bool is_private = stat(folder.c_str(), &status) == 0 && S_ISDIR(status.st_mode) &&
                          status.st_uid == geteuid() && (status.st_mode & 022) == 0;
  return is_private ? folder : fs::path();
}

// The file is mapped, since copying it would take a quarter of a brief run's time.
bool is_intact(const std::string& entry) {
  const int file = open(entry.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return false;
  struct stat status = {};
  const std::size_t size = fstat(file, &status) == 0 ? status.st_size : 0;
  void* const memory =
      size > digest_size ? mmap(nullptr, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, file, 0) : MAP_FAILED;
  close(file);
  if (memory == MAP_FAILED) return false;
  const std::string_view bytes(static_cast<const char*>(memory), size);
  const bool has_its_digest = bytes.ends_with(digest(bytes.substr(0, size - digest_size)));
  munmap(memory, size);
  return has_its_digest;
}

// Null if the entry is missing or damaged, or cannot be loaded from where it is.
void* load(const std::string& entry) { return is_intact(entry) ? dlopen(entry.c_str(), RTLD_NOW) : nullptr; }

// Removes the entries that were used longest ago, and what a killed run left behind.
void trim(const fs::path& folder) {
  std::error_code error;
  std::vector<std::pair<fs::file_time_type, fs::path>> entries;
  for (fs::directory_iterator next(folder, error); !error && next != fs::directory_iterator();
       next.increment(error)) {
    std::error_code vanished;
    entries.emplace_back(next->last_write_time(vanished), next->path());
  }
  std::ranges::sort(entries, std::greater());
  std::uintmax_t size = 0;
  for (const auto& [time, path] : entries) {
    const std::uintmax_t entry_size = fs::file_size(path, error);
    const bool is_stale = error ? time < fs::file_time_type::clock::now() - std::chrono::hours(24)
                                : (size += entry_size) > largest_cache;
    if (is_stale) fs::remove_all(path, error);
  }
}

void* compile_and_load(const emit::CSource& source, Budget& budget, const fs::path& entry, bool keeps,
                       Process process) {
  const TemporaryFolder folder(entry, process);
  const std::string object = folder.file("program.so");
  Words link_flags = {"-shared", "-o", object, "-lm"};
  if (process == Process::Hosts) link_flags.emplace_back("-Wl,-z,norelro");
  compile_and_link(source, {"-fPIC"}, link_flags, folder, budget);
  const std::string bytes = read_source_bytes(object).value_or("");
  write_file(object, bytes + digest(bytes));
  void* const loaded = load(object);
  if (loaded == nullptr) {
    const char* cause = dlerror();
    throw BackendError(std::string("cannot load the compiled script: ") +
                       (cause != nullptr ? cause : "it is missing or too large"));
  }
  if (keeps) move_into_place(object, entry);
  return loaded;
}

}  // namespace

const kl_program& load_optimized(std::string_view key, Budget& budget,
                                 const std::function<emit::CSource()>& generate) {
  void* const object = load_through_cache(key, budget, generate, Process::Own);
  const void* program = dlsym(object, "kiln_program");
  if (program == nullptr) throw BackendError("cannot load the compiled script: it has no program");
  return *static_cast<const kl_program*>(program);
}

void* load_through_cache(std::string_view program_key, Budget& budget,
                         const std::function<emit::CSource()>& generate, Process process) {
  const Words command = compiler_command();
  // A host's key is the C itself, which holds all that it takes from kiln.
  std::string key =
      (process == Process::Own ? identity_of(own_executable()) : "") + identity_of_tool(command[0]);
  for (const std::string& word : command) key += word + '\0';
  const std::string name = digest(key.append(program_key)) + ".so";

  const fs::path folder = cache_folder();
  if (void* const cached = folder.empty() ? nullptr : load(folder / name)) {
    utimensat(AT_FDCWD, (folder / name).c_str(), nullptr, 0);
    return cached;
  }
  const emit::CSource source = generate();
  if (!folder.empty() && access(folder.c_str(), W_OK) == 0) {
    try {
      trim(folder);
      return compile_and_load(source, budget, folder / name, true, process);
    } catch (const ToolError&) {
      throw;
    } catch (const BackendError&) {
      // The cache may be full, or mounted so that nothing in it can run.
    }
  }
  return compile_and_load(source, budget, in_temporary_folder(name), false, process);
}

}  // namespace kiln::backend
