// Commands: a program found on the PATH, which is set up, run once and waited for. No shell is involved.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <set>

#include "lib/tengo/os/descriptor.h"
#include "lib/tengo/os/os.h"
#include "lib/tengo/os/process.h"
#include "runtime/system/environment.h"
#include "runtime/text/strconv.h"

namespace kiln::tengo {
namespace {

struct Command {
  Launch launch;
  std::string lookup_fault;  // Reported when the command starts.
  std::shared_ptr<Process> process;
  bool is_captured = false;
  bool is_awaited = false;
};

// Calls visit(std::string_view) for each part.
template <class Visit>
void for_each_part(std::string_view text, char separator, Visit visit) {
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::size_t end = std::min(text.find(separator, begin), text.size());
    visit(text.substr(begin, end - begin));
    begin = end + 1;
  }
}

// An absolute path without ".", ".." and doubled slashes.
std::string tidied(std::string_view path) {
  std::string tidy;
  for_each_part(path, '/', [&](std::string_view part) {
    if (part == "..") {
      tidy.resize(tidy.empty() ? 0 : tidy.rfind('/'));
    } else if (!part.empty() && part != ".") {
      tidy.append("/").append(part);
    }
  });
  return tidy.empty() ? "/" : tidy;
}

// Empty if there is none.
std::string obstacle_to_running(const std::string& path) {
  struct stat status {};
  if (path.find('\0') != std::string::npos) return "stat " + path + ": " + error_text(EINVAL);
  if (stat(path.c_str(), &status) != 0) {
    const int error = errno;
    return "stat " + path + ": " + error_text(error);
  }
  return S_ISDIR(status.st_mode) || (status.st_mode & 0111) == 0 ? error_text(EACCES) : "";
}

[[noreturn]] void fail_lookup(std::string_view name, std::string_view reason) {
  std::string message = "exec: ";
  strconv::append_quoted(message, name);
  throw SystemFailure{message.append(": ").append(reason)};
}

std::string look_up(Context& k, const std::string& name) {
  if (name.find('/') != std::string::npos) {
    if (const std::string obstacle = obstacle_to_running(name); !obstacle.empty())
      fail_lookup(name, obstacle);
    return name;
  }
  std::string found;
  if (const std::string_view folders = k.state<Environment>().find("PATH").value_or(""); !folders.empty()) {
    for_each_part(folders, ':', [&](std::string_view folder) {
      const std::string path = std::string(folder.empty() ? "." : folder) + "/" + name;
      if (found.empty() && obstacle_to_running(path).empty()) found = path;
    });
  }
  if (found.empty()) fail_lookup(name, "executable file not found in $PATH");
  if (!found.starts_with('/')) fail_lookup(name, "cannot run executable found relative to current directory");
  return tidied(found);
}

// Of two entries for one name, the later counts.
std::vector<std::string> environment_for(Context& k, const Launch& launch) {
  std::vector<std::string> entries = launch.environment;
  if (entries.empty()) {
    entries = k.state<Environment>().entries;
    const std::string& directory = launch.directory;
    if (!directory.empty())
      entries.push_back(
          "PWD=" + tidied(directory.starts_with('/') ? directory : working_directory(k) + "/" + directory));
  }
  std::set<std::string_view> names;
  std::vector<std::string> kept;
  for (std::size_t i = entries.size(); i-- > 0;) {
    const std::string_view entry = entries[i];
    if (entry.find('\0') != std::string::npos) throw SystemFailure{"exec: environment variable contains NUL"};
    const std::size_t equals = entry.find('=', 1);
    if (equals == std::string::npos ? !entry.empty() : names.insert(entry.substr(0, equals)).second)
      kept.emplace_back(entry);
  }
  std::ranges::reverse(kept);
  return kept;
}

// A stream that is not given leads to /dev/null.
void start(Context& k, Command& command, std::optional<int> output = {}, std::optional<int> errors = {}) {
  if (!command.lookup_fault.empty()) throw SystemFailure{command.lookup_fault};
  if (command.launch.path.empty()) throw SystemFailure{"exec: no command"};
  if (command.process != nullptr) throw SystemFailure{"exec: already started"};
  const Descriptor nowhere = Descriptor::open(k, "/dev/null", O_RDWR);
  Launch launch = command.launch;
  launch.environment = environment_for(k, launch);
  launch.input = nowhere.number("open");
  launch.output = output.value_or(launch.input);
  launch.errors = errors.value_or(launch.input);
  command.process = Process::start(k, launch);
}

Value wait(Context& k, Command& command) {
  if (command.process == nullptr) throw SystemFailure{"exec: not started"};
  if (std::exchange(command.is_awaited, true)) throw SystemFailure{"exec: Wait was already called"};
  if (const int status = command.process->wait(k); status != 0) throw SystemFailure{status_text(status)};
  return success;
}

// A script that is stopped while a command runs on its behalf takes the command with it.
template <class Body>
Value supervised(Command& command, Body body) {
  try {
    return body();
  } catch (const Unwind&) {
    command.process->end();
    throw;
  }
}

Value capture(Context& k, Command& command, bool with_errors) {
  if (std::exchange(command.is_captured, true)) throw SystemFailure{"exec: Stdout already set"};
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) fail_system("pipe2", errno);
  const Descriptor reader(ends[0], "|0");
  Descriptor writer(ends[1], "|1");
  start(k, command, ends[1], with_errors ? std::optional(ends[1]) : std::nullopt);
  writer.close();
  return supervised(command, [&] {
    const Value output = reader.read_all(k);
    wait(k, command);
    return output;
  });
}

}  // namespace

KILN_OS_METHOD(command, output) { return capture(call.k, receiver<Command>(call, 0), false); }
KILN_OS_METHOD(command, combined_output) { return capture(call.k, receiver<Command>(call, 0), true); }
KILN_OS_METHOD(command, wait) { return wait(call.k, receiver<Command>(call, 0)); }

KILN_OS_METHOD(command, start) {
  start(call.k, receiver<Command>(call, 0));
  return success;
}

KILN_OS_METHOD(command, run) {
  auto& command = receiver<Command>(call, 0);
  start(call.k, command);
  return supervised(command, [&] { return wait(call.k, command); });
}

KILN_TENGO_METHOD(command, process) {
  const auto& command = receiver<Command>(call, 0);
  if (command.process == nullptr) raise(call.k, "command has no process: it has not been started");
  return make_process_object(call.k, command.process);
}

KILN_TENGO_METHOD(command, set_path) {
  receiver<Command>(call).launch.path = text_of(only_string(call));
  return {};
}

KILN_TENGO_METHOD(command, set_dir) {
  receiver<Command>(call).launch.directory = text_of(only_string(call));
  return {};
}

KILN_TENGO_METHOD(command, set_env) {
  auto& command = receiver<Command>(call, 1);
  command.launch.environment = strings_argument(call, 0, "first");
  return {};
}

KILN_TENGO_FUNCTION(os, exec, Tag::ImmutableMap) {
  static constexpr const Native* methods[] = {&kl_tengo_command_combined_output,
                                              &kl_tengo_command_output,
                                              &kl_tengo_command_process,
                                              &kl_tengo_command_run,
                                              &kl_tengo_command_set_dir,
                                              &kl_tengo_command_set_env,
                                              &kl_tengo_command_set_path,
                                              &kl_tengo_command_start,
                                              &kl_tengo_command_wait};
  if (call.size() == 0) reject_count(call);
  Command command;
  Launch& launch = command.launch;
  std::size_t weight = 8192;
  for (std::size_t i = 0; i < call.size(); ++i) {
    call.k.poll();
    if (i > 0 && call[i].is_undefined())
      reject_type(call, "args[" + std::to_string(i - 1) + "]", "string(compatible)", call[i]);
    weight += launch.arguments.emplace_back(text_argument(call, i)).size();
    call.k.heap.expect(weight);
  }
  launch.path = launch.arguments[0];
  try {
    if (!launch.path.empty() && launch.path.find('/') == std::string::npos)
      launch.path = look_up(call.k, launch.path);
  } catch (const SystemFailure& failure) {
    command.lookup_fault = failure.message;
  }
  return make_object(call.k, methods, std::move(command), weight);
}

KILN_OS_CALL(exec_look_path, Tag::String) {
  return make_string(call.k, look_up(call.k, std::string(text_of(only_string(call)))));
}

constexpr const Native* command_functions[] = {&kl_tengo_os_exec, &kl_tengo_os_exec_look_path};
constinit const NativeList os_commands = command_functions;

}  // namespace kiln::tengo
