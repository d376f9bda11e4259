// The module kiln/io: whole files and folders.
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <memory>

#include "lib/tengo/io/io.h"
#include "lib/tengo/os/descriptor.h"
#include "runtime/array/array.h"

namespace kiln::tengo {
namespace {

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

// Where the links lead, whether or not a file is there. Renaming onto a link would replace the link.
std::string behind_links(const std::string& start) {
  constexpr int longest_chain = 40;
  std::string path = start;
  for (int i = 0; i < longest_chain; ++i) {
    char target[PATH_MAX];
    const ssize_t size = readlink(path.c_str(), target, sizeof target);
    if (size <= 0) return path;
    path = (target[0] == '/' ? "" : folder_of(path)).append(target, size);
  }
  fail_system("open", start, ELOOP);
}

// A new file beside `target`, which is removed again unless it takes the target's place.
class Draft {
 public:
  // `name` is what messages call the target.
  Draft(std::string target, std::string_view name, mode_t mode)
      : target_(std::move(target)), file(create(name, mode), name) {}
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (!path_.empty()) unlink(path_.c_str());
  }

  void publish() {
    // Otherwise a power failure could leave the new name on a file that has no content yet.
    if (fsync(file.number("sync")) != 0 && errno != EINVAL) fail_system("sync", file.name(), errno);
    file.close();
    file.checked("rename", std::rename(path_.c_str(), target_.c_str()));
    path_.clear();
  }

 private:
  int create(std::string_view name, mode_t mode) {
    for (int attempt = 0;; ++attempt) {
      path_ = folder_of(target_) + ".kiln-" + std::to_string(gettid()) + "-" + std::to_string(attempt);
      const int number = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
      if (number >= 0) return number;
      if (errno != EEXIST && errno != EINTR) fail_system("open", name, errno);
    }
  }

  std::string target_;
  std::string path_;

 public:
  Descriptor file;
};

std::vector<std::string> sorted_names(Context& k, DIR& listing, std::string_view path) {
  std::vector<std::string> names;
  while (true) {
    k.poll();
    errno = 0;
    const dirent* entry = readdir(&listing);
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name != "." && name != "..") names.emplace_back(name);
  }
  if (errno != 0) fail_system("readdirent", path, errno);
  std::ranges::sort(names);
  return names;
}

}  // namespace

KILN_IO_CALL(write_file, Tag::Bool) {
  expect_count(call, 2);
  const std::string_view name = text_argument(call, 0);
  const std::string_view data = bytes_argument(call, 1);
  const std::string path = checked_path("open", name);
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  // Streams and devices are written to, not replaced.
  if (standard_stream_at(path, O_WRONLY) || (exists && !S_ISREG(old.st_mode))) {
    Descriptor::open(call.k, name, O_WRONLY).write(call.k, data);
    return success;
  }
  if (exists && faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0) fail_system("open", name, errno);

  Draft draft(behind_links(path), name, exists ? 0600 : 0666);
  draft.file.write(call.k, data);
  if (exists) {
    // Only root may give a file away. Under a new owner, set-user-ID would mean something else.
    const bool keeps_owner = fchown(draft.file.number("chown"), old.st_uid, old.st_gid) == 0;
    draft.file.checked("chmod",
                       fchmod(draft.file.number("chmod"), old.st_mode & (keeps_owner ? 07777 : 0777)));
  }
  draft.publish();
  return success;
}

KILN_IO_CALL(read_dir, Tag::Array) {
  const std::string_view path = text_of(only_string(call));
  const std::unique_ptr<DIR, int (*)(DIR*)> listing(opendir(checked_path("open", path).c_str()), closedir);
  if (listing == nullptr) fail_system("open", path, errno);
  Array& entries = make_array(call.k);
  for (const std::string& name : sorted_names(call.k, *listing, path)) {
    call.k.poll();
    struct stat status {};
    if (fstatat(dirfd(listing.get()), name.c_str(), &status, AT_SYMLINK_NOFOLLOW) == 0) {
      entries.push(call.k, describe_status(call.k, name, status));
    } else if (const int error = errno; error != ENOENT) {
      fail_system("lstat", std::string(path) + "/" + name, error);
    }
  }
  return entries.value();
}

KILN_IO_CALL(lstat, Tag::ImmutableMap) {
  const std::string_view path = text_of(only_string(call));
  struct stat status {};
  if (lstat(checked_path("lstat", path).c_str(), &status) != 0) fail_system("lstat", path, errno);
  return describe_status(call.k, path, status);
}

constexpr const Native* io_file_functions[] = {&kl_tengo_io_write_file, &kl_tengo_io_read_dir,
                                               &kl_tengo_io_lstat};
constinit const NativeList io_files = io_file_functions;

}  // namespace kiln::tengo
