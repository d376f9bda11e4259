#include "lib/tengo/os/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <utility>

#include "lib/tengo/os/os.h"
#include "lib/tengo/waiting.h"
#include "runtime/array/array.h"
#include "runtime/system/environment.h"

namespace kiln::tengo {
namespace {

using SharedProcess = std::shared_ptr<Process>;

struct Children {
  std::vector<SharedProcess> started;
};

struct ProcessState {
  std::int64_t id;
  int status;
};

std::vector<char*> pointers_to(const std::vector<std::string>& strings, const Launch& launch) {
  std::vector<char*> pointers;
  for (const std::string& string : strings) {
    if (string.find('\0') != std::string::npos) fail_system("fork/exec", launch.path, EINVAL);
    pointers.push_back(const_cast<char*>(string.c_str()));
  }
  pointers.push_back(nullptr);
  return pointers;
}

// Under an emulator such as qemu-user, posix_spawn cannot say why a program did not start.
void check_executable(const std::string& path, const std::string& directory) {
  const std::string program = directory.empty() || path.starts_with('/') ? path : directory + "/" + path;
  if (faccessat(AT_FDCWD, program.c_str(), X_OK, AT_EACCESS) != 0 && (errno == ENOENT || errno == EACCES))
    fail_system("fork/exec", path, errno);
}

pid_t spawn(const Launch& launch) {
  const std::string path = checked_path("fork/exec", launch.path);
  const std::string directory = checked_path("chdir", launch.directory);
  struct stat status {};
  if (!directory.empty() && stat(directory.c_str(), &status) != 0) fail_system("chdir", directory, errno);
  const std::vector<char*> arguments = pointers_to(launch.arguments, launch);
  const std::vector<char*> environment = pointers_to(launch.environment, launch);
  check_executable(path, directory);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  int stream = 0;
  for (const int source : {launch.input, launch.output, launch.errors}) {
    source == closed_stream ? posix_spawn_file_actions_addclose(&actions, stream)
                            : posix_spawn_file_actions_adddup2(&actions, source, stream);
    ++stream;
  }
  if (!directory.empty()) posix_spawn_file_actions_addchdir_np(&actions, directory.c_str());

  // What this process does about signals is not the child's business.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigaddset(&signals, SIGPIPE);
  sigaddset(&signals, SIGCHLD);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

  pid_t child = 0;
  const int error =
      posix_spawn(&child, path.c_str(), &actions, &attributes, arguments.data(), environment.data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) fail_system("fork/exec", path, error);
  return child;
}

}  // namespace

SharedProcess Process::start(Context& k, const Launch& launch) {
  std::vector<SharedProcess>& started = k.state<Children>().started;
  std::erase_if(started, [](const SharedProcess& child) {
    return child->unreaped_ == 0 || (child.use_count() == 1 && child->try_to_reap());
  });
  return started.emplace_back(std::make_shared<Process>(spawn(launch), true));
}

void Process::signal(std::int64_t number) const {
  if (id_ == released) throw SystemFailure{"os: process already released"};
  if (id_ == 0) throw SystemFailure{"os: process not initialized"};
  if (!std::in_range<int>(number)) throw SystemFailure{error_text(EINVAL)};
  // Cut down to a pid_t, a huge id would name some other process.
  const bool may_exist = !has_ended_ && std::in_range<pid_t>(id_);
  if (may_exist && kill(static_cast<pid_t>(id_), static_cast<int>(number)) == 0) return;
  throw SystemFailure{!may_exist || errno == ESRCH ? "os: process already finished" : error_text(errno)};
}

int Process::wait(Context& k) {
  if (id_ == released) throw SystemFailure{error_text(EINVAL)};
  if (id_ <= 0) fail_system("waitid", EINVAL);
  if (has_ended_ || !std::in_range<pid_t>(id_)) fail_system("waitid", ECHILD);
  int status = 0;
  wait_until(k, [&] {
    const pid_t ended = waitpid(static_cast<pid_t>(id_), &status, WNOHANG);
    if (ended < 0) fail_system("waitid", errno);
    return ended > 0;
  });
  has_ended_ = true;
  unreaped_ = 0;
  return status;
}

void Process::end() noexcept {
  if (try_to_reap()) return;
  kill(unreaped_, SIGKILL);
  waitpid(std::exchange(unreaped_, 0), nullptr, 0);
  has_ended_ = true;
}

bool Process::try_to_reap() noexcept {
  if (unreaped_ != 0 && waitpid(unreaped_, nullptr, WNOHANG) != 0) unreaped_ = 0;
  return unreaped_ == 0;
}

KILN_TENGO_METHOD(state, pid) { return Value::integer(receiver<ProcessState>(call, 0).id); }
KILN_TENGO_METHOD(state, success) { return Value::boolean(receiver<ProcessState>(call, 0).status == 0); }
KILN_TENGO_METHOD(state, exited) { return Value::boolean(WIFEXITED(receiver<ProcessState>(call, 0).status)); }
KILN_TENGO_METHOD(state, string) {
  return make_string(call.k, status_text(receiver<ProcessState>(call, 0).status));
}

KILN_OS_METHOD(process, wait) {
  static constexpr const Native* methods[] = {&kl_tengo_state_exited, &kl_tengo_state_pid,
                                              &kl_tengo_state_string, &kl_tengo_state_success};
  Process& process = *receiver<SharedProcess>(call, 0);
  return make_object(call.k, methods, ProcessState{process.id(), process.wait(call.k)});
}

KILN_OS_METHOD(process, kill) {
  receiver<SharedProcess>(call, 0)->signal(SIGKILL);
  return success;
}

KILN_OS_METHOD(process, signal) {
  receiver<SharedProcess>(call)->signal(only_int(call));
  return success;
}

KILN_TENGO_METHOD(process, release) {
  receiver<SharedProcess>(call, 0)->release();
  return success;
}

Value make_process_object(Context& k, SharedProcess process) {
  static constexpr const Native* methods[] = {&kl_tengo_process_kill, &kl_tengo_process_release,
                                              &kl_tengo_process_signal, &kl_tengo_process_wait};
  constexpr std::size_t weight = 8192;
  return make_object(k, methods, std::move(process), weight);
}

std::vector<std::string> strings_argument(const Call& call, std::size_t index, std::string_view name) {
  const auto& items = exact_argument(call, index, any_array, "array").as<Array>();
  std::vector<std::string> strings;
  std::size_t size = 0;
  for (std::size_t i = 0; i < items.length; ++i) {
    call.k.poll();
    const Value item = items.at(i);
    if (!item.is(Tag::String))
      reject_type(call, std::string(name) + "[" + std::to_string(i) + "]", "string", item);
    call.k.heap.expect(size += text_of(item).size());
    strings.emplace_back(text_of(item));
  }
  return strings;
}

KILN_TENGO_FUNCTION(os, find_process, Tag::ImmutableMap) {
  return make_process_object(call.k, std::make_shared<Process>(only_int(call), false));
}

KILN_OS_CALL(start_process, Tag::ImmutableMap) {
  expect_count(call, 4);
  Launch launch = {std::string(text_argument(call, 0)), strings_argument(call, 1, "second"),
                   std::string(text_argument(call, 2)), strings_argument(call, 3, "fourth")};
  if (launch.environment.empty()) launch.environment = call.k.state<Environment>().entries;
  return make_process_object(call.k, Process::start(call.k, launch));
}

constexpr const Native* process_functions[] = {&kl_tengo_os_find_process, &kl_tengo_os_start_process};
constinit const NativeList os_processes = process_functions;

}  // namespace kiln::tengo
