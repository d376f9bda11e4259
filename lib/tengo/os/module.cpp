// Gathers the parts of the module os, and adds its constants and what it tells about this process.
#include <fcntl.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <cerrno>
#include <vector>

#include "lib/tengo/os/modes.h"
#include "lib/tengo/os/os.h"
#include "runtime/array/array.h"

namespace kiln::tengo {

KILN_TENGO_ARRAY_FUNCTION(os, args, Tag::Array, Tag::String) {
  expect_count(call, 0);
  return make_string_array(call.k, call.k.command_line);
}

KILN_TENGO_FUNCTION(os, exit, Tag::Undefined) {
  raise(call.k, {.is_exit = true, .exit_status = static_cast<int>(only_int(call) & 0xFF)});
}

#define KILN_OS_NUMBER(name)                \
  KILN_TENGO_FUNCTION(os, name, Tag::Int) { \
    expect_count(call, 0);                  \
    return Value::integer(name());          \
  }

KILN_OS_NUMBER(getegid)
KILN_OS_NUMBER(geteuid)
KILN_OS_NUMBER(getgid)
KILN_OS_NUMBER(getpagesize)
KILN_OS_NUMBER(getpid)
KILN_OS_NUMBER(getppid)
KILN_OS_NUMBER(getuid)

KILN_OS_CALL(getgroups, Tag::Array) {
  expect_count(call, 0);
  std::vector<gid_t> groups(getgroups(0, nullptr) + 1);
  const int count = getgroups(static_cast<int>(groups.size()), groups.data());
  if (count < 0) fail_system("getgroups", errno);
  Array& numbers = make_array(call.k, count);
  for (int i = 0; i < count; ++i) numbers.push(call.k, Value::integer(groups[i]));
  return numbers.value();
}

KILN_OS_CALL(hostname, Tag::String) {
  expect_count(call, 0);
  utsname names{};
  if (uname(&names) != 0) fail_system("uname", errno);
  return make_string(call.k, names.nodename);
}

#if defined(__x86_64__)
constexpr std::string_view architecture = "amd64";
#elif defined(__aarch64__)
constexpr std::string_view architecture = "arm64";
#elif defined(__riscv)
constexpr std::string_view architecture = "riscv64";
#else
constexpr std::string_view architecture = "unknown";
#endif

constexpr NativeConstant constants[] = {
    {"platform", {}, "linux"},
    {"arch", {}, architecture},
    {"dev_null", {}, "/dev/null"},
    {"path_separator", Value::character('/')},
    {"path_list_separator", Value::character(':')},
    {"o_rdonly", Value::integer(O_RDONLY)},
    {"o_wronly", Value::integer(O_WRONLY)},
    {"o_rdwr", Value::integer(O_RDWR)},
    {"o_append", Value::integer(O_APPEND)},
    {"o_create", Value::integer(O_CREAT)},
    {"o_excl", Value::integer(O_EXCL)},
    {"o_sync", Value::integer(O_SYNC)},
    {"o_trunc", Value::integer(O_TRUNC)},
    {"seek_set", Value::integer(SEEK_SET)},
    {"seek_cur", Value::integer(SEEK_CUR)},
    {"seek_end", Value::integer(SEEK_END)},
    {"mode_dir", Value::integer(mode::directory)},
    {"mode_append", Value::integer(mode::append)},
    {"mode_exclusive", Value::integer(mode::exclusive)},
    {"mode_temporary", Value::integer(mode::temporary)},
    {"mode_symlink", Value::integer(mode::symlink)},
    {"mode_device", Value::integer(mode::device)},
    {"mode_named_pipe", Value::integer(mode::named_pipe)},
    {"mode_socket", Value::integer(mode::socket)},
    {"mode_setuid", Value::integer(mode::setuid)},
    {"mode_setgui", Value::integer(mode::setgid)},  // so spelt in the reference
    {"mode_char_device", Value::integer(mode::char_device)},
    {"mode_sticky", Value::integer(mode::sticky)},
    {"mode_type", Value::integer(mode::kind)},
    {"mode_perm", Value::integer(mode::permissions)},
};

constexpr const Native* module_functions[] = {
    &kl_tengo_os_args,    &kl_tengo_os_exit,      &kl_tengo_os_getegid,     &kl_tengo_os_geteuid,
    &kl_tengo_os_getgid,  &kl_tengo_os_getgroups, &kl_tengo_os_getpagesize, &kl_tengo_os_getpid,
    &kl_tengo_os_getppid, &kl_tengo_os_getuid,    &kl_tengo_os_hostname};
constexpr const NativeList* lists[] = {
    &list_of<module_functions>, &os_commands, &os_environment, &os_files, &os_paths, &os_processes};
constinit const NativeModule os_module = {"os", lists, constants};

}  // namespace kiln::tengo
