#include "compiler/backend/system_compiler.h"

#include <sched.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <filesystem>

#include "compiler/backend/backend_error.h"

namespace kiln::backend {
namespace {

namespace fs = std::filesystem;

std::vector<char*> pointers_to(Words& words) {
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

// Ignores a signal for the length of a scope. Children that start meanwhile ignore it for good.
class Ignoring {
 public:
  explicit Ignoring(int signal) : signal_(signal), earlier_(std::signal(signal, SIG_IGN)) {}
  Ignoring(const Ignoring&) = delete;
  Ignoring& operator=(const Ignoring&) = delete;
  ~Ignoring() { std::signal(signal_, earlier_); }

 private:
  int signal_;
  sighandler_t earlier_;
};

pid_t start_tool(const Words& command, const TemporaryFolder& folder) {
  Words arguments = command;
  Words environment = {"TMPDIR=" + folder.path()};
  for (char** entry = environ; *entry != nullptr; ++entry) {
    if (!std::string_view(*entry).starts_with("TMPDIR=")) environment.emplace_back(*entry);
  }
  // In a group of its own, so that an interrupt can be handed on to whatever it has started. To a terminal
  // that is a background job, which it would stop for reading, or under `stty tostop` for writing.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  std::optional<Ignoring> stops_for_input;
  std::optional<Ignoring> stops_for_output;
  if (folder.process() == Process::Own) {
    stops_for_input.emplace(SIGTTIN);
    stops_for_output.emplace(SIGTTOU);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  } else {
    sigset_t stops;
    sigemptyset(&stops);
    sigaddset(&stops, SIGTTIN);
    sigaddset(&stops, SIGTTOU);
    posix_spawnattr_setsigmask(&attributes, &stops);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
  }
  pid_t child = 0;
  const int error = posix_spawnp(&child, command[0].c_str(), nullptr, &attributes,
                                 pointers_to(arguments).data(), pointers_to(environment).data());
  posix_spawnattr_destroy(&attributes);
  if (error == 0) return child;
  throw ToolError("cannot start '" + command[0] + "': " + std::strerror(error) +
                  "\nInstall a C compiler (on Debian: apt install g++), or name one in CC." +
                  (folder.process() == Process::Own ? " `kiln run` needs none." : ""));
}

// Gives a tool a second to clean up. One that is stopped, or ignores the request, is then killed.
void end_tool(pid_t child) {
  kill(-child, SIGTERM);
  kill(-child, SIGCONT);
  for (int waited_ms = 0; waited_ms < 1000; ++waited_ms) {
    if (waitpid(child, nullptr, WNOHANG) != 0) return;
    usleep(1000);
  }
  kill(-child, SIGKILL);
  waitpid(child, nullptr, 0);
}

std::size_t count_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

// Runs as many at a time as there are cores. A tool whose status is lost has failed, except under a host,
// which may reap all children or ignore them: there a failure shows when the result does not load.
void run_tools(const std::vector<Words>& commands, const TemporaryFolder& folder, Budget& budget) {
  const std::size_t core_count = count_cores();
  std::vector<pid_t> running;
  try {
    for (auto next = commands.begin(); next != commands.end() || !running.empty(); usleep(1000)) {
      while (next != commands.end() && running.size() < core_count)
        running.push_back(start_tool(*next++, folder));
      bool has_failed = TemporaryFolder::is_interrupted();
      std::erase_if(running, [&](pid_t child) {
        int status = 0;
        const pid_t ended = waitpid(child, &status, WNOHANG);
        has_failed = has_failed || status != 0 || (ended < 0 && folder.process() == Process::Own);
        return ended != 0;
      });
      if (has_failed) throw ToolError("'" + commands[0][0] + "' failed; nothing was written");
      budget.check();
    }
  } catch (...) {
    std::ranges::for_each(running, end_tool);
    throw;
  }
}

// A user who asks for less than kiln's own level gets it everywhere.
Words command_for(ir::Effort effort) {
  Words command = compiler_command();
  const auto is_level = [](const std::string& word) { return word.starts_with("-O"); };
  const std::string& level = *std::find_if(command.rbegin(), command.rend(), is_level);
  if (effort != ir::Effort::Full && level != "-O0" && level != "-Og")
    command.emplace_back(effort == ir::Effort::None ? "-O0" : "-Og");
  return command;
}

}  // namespace

Words split_words(std::string_view text) {
  Words words;
  bool is_in_word = false;
  char quote = 0;
  for (const char c : text) {
    const bool is_blank = quote == 0 && (c == ' ' || c == '\t' || c == '\n');
    if (!is_blank && !is_in_word) words.emplace_back();
    is_in_word = !is_blank;
    if (quote != 0 ? c == quote : c == '"' || c == '\'') {
      quote = quote != 0 ? 0 : c;
    } else if (!is_blank) {
      words.back() += c;
    }
  }
  return words;
}

Words words_of_variable(const char* name) {
  const char* value = std::getenv(name);
  return split_words(value != nullptr ? value : "");
}

void append(Words& words, const Words& more) { words.insert(words.end(), more.begin(), more.end()); }

Words compiler_command() {
  Words command = words_of_variable("CC");
  if (command.empty()) command = {"cc"};
  append(command, split_words("-O2 " KILN_C_FLAGS));
  append(command, words_of_variable("CFLAGS"));
  return command;
}

std::string archive_folder() {
  std::error_code error;
  const fs::path home = fs::path(own_executable()).parent_path();
  for (const fs::path& folder : {home, home / KILN_LIBRARIES_FROM_BINARY}) {
    if (fs::exists(folder / "libkiln-runtime.a", error)) return folder.lexically_normal();
  }
  throw BackendError("cannot find libkiln-runtime.a beside " + (home / "kiln").string() +
                     "\nBuilding needs a whole installation of kiln; `kiln run` needs only the binary.");
}

std::string_view runtime_link_flags() { return KILN_LINK_FLAGS; }

Words executable_link_flags() {
  Words flags = {"-L" + archive_folder()};
  append(flags, split_words(runtime_link_flags()));
  append(flags, final_link_flags());
  return flags;
}

bool wants_debugging() {
  return std::ranges::any_of(compiler_command(),
                             [](const std::string& flag) { return flag.starts_with("-g"); });
}

Words final_link_flags() {
  Words flags;
  if (!wants_debugging()) flags.emplace_back("-s");
  append(flags, words_of_variable("LDFLAGS"));
  return flags;
}

void run_tool(const Words& command, const TemporaryFolder& folder) {
  Budget unlimited;
  run_tools({command}, folder, unlimited);
}

void compile_and_link(const emit::CSource& source, const Words& flags, const Words& link_flags,
                      const TemporaryFolder& folder, Budget& budget) {
  Words link = compiler_command();
  append(link, flags);
  std::vector<Words> compilations;
  const auto add_unit = [&](const std::string& text, ir::Effort effort) {
    const std::string stem = fs::absolute(folder.file("unit" + std::to_string(compilations.size())));
    write_file(stem + ".c", text);
    append(compilations.emplace_back(command_for(effort)), flags);
    append(compilations.back(), {"-pipe", "-c", "-o", stem + ".o", stem + ".c"});
    link.push_back(stem + (source.further_units.empty() ? ".c" : ".o"));
  };
  add_unit(source.text, ir::Effort::Full);
  for (const emit::FurtherUnit& unit : source.further_units) add_unit(unit.text, unit.effort);
  if (!source.further_units.empty()) run_tools(compilations, folder, budget);
  append(link, link_flags);
  run_tools({link}, folder, budget);
}

void build_executable(const emit::CSource& source, const std::string& output, Budget& budget,
                      Linking linking) {
  Words link_flags = executable_link_flags();
  // runtime/system/static_executable.cpp has the wrappers. They are asked for before any library needs them.
  if (linking == Linking::Static)
    append(link_flags, {"-static", "-Wl,--wrap=dlopen,--wrap=iconv_open,--undefined=__wrap_dlopen"});
  std::error_code error;
  const TemporaryFolder folder(fs::is_other(output, error) ? in_temporary_folder("kiln") : output);
  append(link_flags, {"-o", folder.file("program")});
  compile_and_link(source, {}, link_flags, folder, budget);
  move_into_place(folder.file("program"), output);
}

}  // namespace kiln::backend
