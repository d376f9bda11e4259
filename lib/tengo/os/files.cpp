// Opens and describes files, and the methods of an open one.
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <memory>

#include "lib/tengo/os/descriptor.h"
#include "lib/tengo/os/modes.h"
#include "lib/tengo/os/os.h"
#include "runtime/array/array.h"
#include "runtime/system/input_use.h"
#include "runtime/tengo/time/time.h"

namespace kiln::tengo {
namespace {

struct File : Descriptor {
  // Reads ahead on a duplicate of the descriptor, once the file is listed as a directory.
  std::unique_ptr<DIR, int (*)(DIR*)> listing{nullptr, closedir};
};

std::string_view base_name(std::string_view path) {
  while (path.size() > 1 && path.ends_with('/')) path.remove_suffix(1);
  return path.size() > 1 ? path.substr(path.rfind('/') + 1) : path;
}

Value describe_file(Context& k, std::string_view path) {
  struct stat status {};
  if (stat(checked_path("stat", path).c_str(), &status) != 0) fail_system("stat", path, errno);
  return describe_status(k, path, status);
}

DIR& listing_of(File& file) {
  if (!file.is_open()) throw SystemFailure{"readdirent " + file.name() + ": use of closed file"};
  if (file.listing != nullptr) return *file.listing;
  const auto duplicate =
      static_cast<int>(file.checked("readdirent", fcntl(file.number("readdirent"), F_DUPFD_CLOEXEC, 0)));
  file.listing.reset(fdopendir(duplicate));
  if (file.listing != nullptr) return *file.listing;
  const int error = errno;
  close(duplicate);
  fail_system("readdirent", file.name(), error);
}

Value write_to(const Call& call, const File& file, std::string_view bytes) {
  file.write(call.k, bytes);
  return Value::integer(std::ssize(bytes));
}

}  // namespace

Value describe_status(Context& k, std::string_view path, const struct stat& status) {
  const Moment changed = moment_from_unix(status.st_mtim.tv_sec, status.st_mtim.tv_nsec, local_location(k));
  return make_record(k, {{"name", make_string(k, base_name(path))},
                         {"size", Value::integer(status.st_size)},
                         {"mode", Value::integer(script_mode(status.st_mode))},
                         {"mtime", make_time(k, changed)},
                         {"directory", Value::boolean(S_ISDIR(status.st_mode))}});
}

KILN_TENGO_METHOD(file, name) { return make_string(call.k, receiver<File>(call, 0).name()); }
KILN_OS_METHOD(file, stat) { return describe_file(call.k, receiver<File>(call, 0).name()); }

KILN_OS_METHOD(file, read) {
  const auto& file = receiver<File>(call, 1);
  const std::string_view given = bytes_argument(call, 0);
  // A string is accepted, but must not change.
  auto& buffer = (call[0].is(Tag::Bytes) ? call[0] : make_bytes(call.k, given)).as<String>();
  const std::size_t count = file.read(call.k, {buffer.mutable_data(), buffer.length});
  if (count == 0 && buffer.length > 0) throw SystemFailure{"EOF"};
  return Value::integer(static_cast<std::int64_t>(count));
}

KILN_OS_METHOD(file, write) {
  const auto& file = receiver<File>(call, 1);
  return write_to(call, file, bytes_argument(call, 0));
}

KILN_OS_METHOD(file, write_string) {
  return write_to(call, receiver<File>(call), text_of(only_string(call)));
}

KILN_OS_METHOD(file, seek) {
  auto& file = receiver<File>(call, 2);
  const std::int64_t offset = int_argument(call, 0);
  const auto origin = static_cast<int>(int_argument(call, 1));
  file.listing.reset();
  return Value::integer(file.checked("seek", lseek(file.number("seek"), offset, origin)));
}

KILN_OS_METHOD(file, readdirnames) {
  const std::int64_t most = only_int(call);
  auto& file = receiver<File>(call);
  DIR& listing = listing_of(file);
  Array& names = make_array(call.k);
  while (most <= 0 || names.length < most) {
    call.k.poll();
    errno = 0;
    const dirent* entry = readdir(&listing);
    if (entry == nullptr && errno != 0) fail_system("readdirent", file.name(), errno);
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name != "." && name != "..") names.push(call.k, make_string(call.k, name));
  }
  if (most > 0 && names.length == 0) throw SystemFailure{"EOF"};
  return names.value();
}

KILN_OS_METHOD(file, close) {
  auto& file = receiver<File>(call, 0);
  file.listing.reset();
  file.close();
  return success;
}

KILN_OS_METHOD(file, sync) {
  const auto& file = receiver<File>(call, 0);
  file.checked("sync", fsync(file.number("sync")));
  return success;
}

KILN_OS_METHOD(file, chdir) {
  const auto& file = receiver<File>(call, 0);
  file.checked("chdir", fchdir(file.number("chdir")));
  return success;
}

KILN_OS_METHOD(file, chmod) {
  const mode_t mode = system_mode(only_int(call));
  const auto& file = receiver<File>(call);
  file.checked("chmod", fchmod(file.number("chmod"), mode));
  return success;
}

KILN_OS_METHOD(file, chown) {
  const auto& file = receiver<File>(call, 2);
  const uid_t user = int_argument(call, 0);
  const gid_t group = int_argument(call, 1);
  file.checked("chown", fchown(file.number("chown"), user, group));
  return success;
}

static Value open_file(Context& k, std::string_view path, int flags, mode_t mode) {
  static constexpr const Native* methods[] = {
      &kl_tengo_file_chdir, &kl_tengo_file_chmod, &kl_tengo_file_chown,        &kl_tengo_file_close,
      &kl_tengo_file_name,  &kl_tengo_file_read,  &kl_tengo_file_readdirnames, &kl_tengo_file_seek,
      &kl_tengo_file_stat,  &kl_tengo_file_sync,  &kl_tengo_file_write,        &kl_tengo_file_write_string};
  // A descriptor is scarcer than its bytes suggest.
  constexpr std::size_t weight = 8192;
  return make_object(k, methods, File{Descriptor::open(k, path, flags, mode)}, weight);
}

KILN_OS_CALL(open, Tag::ImmutableMap) { return open_file(call.k, text_of(only_string(call)), O_RDONLY, 0); }

KILN_OS_CALL(create, Tag::ImmutableMap) {
  return open_file(call.k, text_of(only_string(call)), O_RDWR | O_CREAT | O_TRUNC, 0666);
}

KILN_OS_CALL(open_file, Tag::ImmutableMap) {
  expect_count(call, 3);
  const std::string_view path = text_argument(call, 0);
  const auto flags = static_cast<int>(int_argument(call, 1));
  return open_file(call.k, path, flags, system_mode(int_argument(call, 2)));
}

KILN_OS_CALL(read_file, Tag::Bytes) {
  const std::string path(text_of(only_string(call)));
  // A link such as /dev/stdin may lead to a file whose position is shared.
  struct stat status = {};
  if (lstat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode))
    call.k.state<InputUse>().was_consumed = true;
  return Descriptor::open(call.k, path, O_RDONLY).read_all(call.k);
}
KILN_OS_CALL(stat, Tag::ImmutableMap) { return describe_file(call.k, text_of(only_string(call))); }

constexpr const Native* files_functions[] = {&kl_tengo_os_create, &kl_tengo_os_open, &kl_tengo_os_open_file,
                                             &kl_tengo_os_read_file, &kl_tengo_os_stat};
constinit const NativeList os_files = files_functions;

}  // namespace kiln::tengo
