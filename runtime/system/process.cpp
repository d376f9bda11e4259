#include "runtime/system/process.h"

#include <malloc.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <exception>

#include "runtime/values/function.h"
#include "runtime/values/metamethods.h"

namespace kiln {
namespace {

// Room below the floor, for natives and the libraries that they call.
constexpr std::size_t stack_reserve = std::size_t{512} << 10;

struct Job {
  const std::function<void(kl_bits)>& body;
  std::size_t stack_size = 0;
  std::exception_ptr exception = nullptr;
};

void* run_job(void* argument) {
  auto& job = *static_cast<Job*>(argument);
  try {
    job.body(reinterpret_cast<kl_bits>(__builtin_frame_address(0)) - job.stack_size + stack_reserve);
  } catch (...) {
    job.exception = std::current_exception();
  }
  return nullptr;
}

// A stack counts against `ulimit -v` and `-d` whether it is used or not, so it leaves most of either to the
// heap.
std::size_t preferred_stack_size() {
  std::size_t size = std::size_t{256} << 20;
  for (const int resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) size = std::min<std::size_t>(size, limit.rlim_cur / 8);
  }
  return std::max(size, 4 * stack_reserve);
}

// Takes a smaller stack if there is no room for that.
pthread_t start(Job& job) {
  for (job.stack_size = preferred_stack_size(); job.stack_size > 2 * stack_reserve; job.stack_size /= 2) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, job.stack_size);
    pthread_t thread{};
    const int error = pthread_create(&thread, &attributes, run_job, &job);
    pthread_attr_destroy(&attributes);
    if (error == 0) return thread;
  }
  throw std::bad_alloc();
}

bool join_within(pthread_t thread, double seconds) {
  constexpr double longest_wait = 1e9;
  timespec deadline{};
  clock_gettime(CLOCK_REALTIME, &deadline);
  const auto nanoseconds =
      static_cast<std::int64_t>(std::min(seconds, longest_wait) * 1e9) + deadline.tv_nsec;
  deadline = {deadline.tv_sec + nanoseconds / 1'000'000'000, nanoseconds % 1'000'000'000};
  return pthread_timedjoin_np(thread, nullptr, &deadline) == 0;
}

// The time that goes into compiling is not the script's, so the wait is made longer by as much.
bool join_within_limit(pthread_t thread, double seconds, const Context& k) {
  for (std::int64_t granted = 0; seconds > 0;) {
    if (join_within(thread, seconds)) return true;
    const std::int64_t earlier = std::exchange(granted, k.compile_time.nanoseconds());
    seconds = static_cast<double>(granted - earlier) * 1e-9;
  }
  return false;
}

}  // namespace

void prepare_process() {
  // One arena, since one thread does the work. Large blocks come and go with each collection, so they are
  // kept for reuse rather than mapped afresh.
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
  // If it was inherited as ignored, the system would discard the statuses of children.
  std::signal(SIGCHLD, SIG_DFL);
}

void on_large_stack(const std::function<void(kl_bits floor)>& body) {
  Job job{body};
  pthread_join(start(job), nullptr);
  if (job.exception) std::rethrow_exception(job.exception);
}

void show_thrown_value(Context& k) {
  const Value thrown = k.failure.payload;
  if (k.failed == 0 || !k.language->has_error_codes || thrown.is(Tag::Undefined | Tag::String)) return;
  Failure failure = k.failure;
  guarded(&k, [&](Context&) { failure.message += "\nvalue: " + as_text(k, thrown); });
  k.failure = std::move(failure);
}

int finish_process(Context& k, const std::function<void(Report&)>& explain) {
  k.output.flush();
  if (k.output.error() == EPIPE) return 1;
  int status = k.failed != 0 ? k.failure.exit_status : 0;
  if (k.failed != 0 && !k.failure.is_exit) {
    Report report = report_of(k.failure);
    if (explain) explain(report);
    write_all(STDERR_FILENO, render(report, wants_color(STDERR_FILENO)));
    status = std::max(status, 1);
  }
  if (k.output.error() != 0) {
    write_all(STDERR_FILENO,
              std::string("cannot write to standard output: ") + std::strerror(k.output.error()) + "\n");
    status = 1;
  }
  return status;
}

int run_as_process(const kl_program& program, const ProcessOptions& options) {
  prepare_process();
  Context k(*program.language);
  k.command_line = options.command_line;
  k.heap.set_stress(std::getenv("KILN_STRESS_COLLECTOR") != nullptr);
  if (options.max_memory) k.heap.set_limit(*options.max_memory);

  const std::function<void(kl_bits)> body = [&](kl_bits floor) {
    k.enter_stack(__builtin_dwarf_cfa(), floor);
    guarded(&k, [&](Context&) {
      k.load(program);
      if (options.prepare) options.prepare(k);
      call(k, {Tag::Function, program.main}, {});
    });
    show_thrown_value(k);
    k.leave_stack();
  };
  Job job{body};
  const pthread_t thread = start(job);
  if (!options.timeout_seconds || !join_within_limit(thread, *options.timeout_seconds, k)) {
    if (options.timeout_seconds) k.interrupt(Limit::Time);
    pthread_join(thread, nullptr);
  }
  return finish_process(k, options.explain);
}

}  // namespace kiln

int kl_main_v1(const kl_program* program, int argument_count, char** arguments) {
  try {
    // The executable stands for both the interpreter and the script, so arguments keep their positions.
    kiln::ProcessOptions options{.command_line = {argument_count > 0 ? arguments[0] : ""}};
    options.command_line.insert(options.command_line.end(), arguments, arguments + argument_count);
    return kiln::run_as_process(*program, options);
  } catch (const std::bad_alloc&) {
    kiln::write_all(STDERR_FILENO, "Runtime Error: out of memory\n");
    return 1;
  }
}
