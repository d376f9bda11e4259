#include "runtime/system/standard_output.h"

#include <pthread.h>
#include <semaphore.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <ctime>
#include <mutex>
#include <utility>

#include "runtime/system/output.h"

namespace kiln::standard_output {
namespace {

constexpr long longest_delay_ns = 50'000'000;
// How long a signal waits for a reader that takes nothing.
constexpr unsigned grace_seconds = 2;
// A script that prints no more often than this is done before a thread would have paid off.
constexpr int unbuffered_writes = 16;
// Those that end a process, and are sent to it from outside.
constexpr int ending_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM, SIGXCPU};

// The script appends past `filled` without the lock. Whoever holds the lock sends the bytes up to there.
struct Buffer {
  std::mutex lock;
  std::size_t sent = 0;
  std::atomic<std::size_t> filled = 0;
  std::atomic<int> error = 0;
  std::atomic<int> ending_signal = 0;
  sem_t wake_sender = {};
  std::size_t total = 0;
  std::size_t to_skip = 0;
  int early_writes = 0;
  bool has_sender = false;
  bool is_terminal = false;
  char bytes[32768] = {};
};

constinit Buffer buffer;

void end_if_signalled() {
  const int signal = buffer.ending_signal;
  if (signal == 0) return;
  std::signal(signal, SIG_DFL);
  kill(getpid(), signal);
}

void note_signal(int signal) {
  int none = 0;
  if (!buffer.ending_signal.compare_exchange_strong(none, signal)) return;
  std::signal(SIGALRM, [](int) { end_if_signalled(); });
  alarm(grace_seconds);
  sem_post(&buffer.wake_sender);
}

// Both need the lock.
void send(std::string_view bytes) {
  if (buffer.error == 0) buffer.error = write_all(STDOUT_FILENO, bytes);
}

void send_gathered() {
  const bool is_ending = buffer.ending_signal != 0;
  const std::size_t filled = buffer.filled.load(std::memory_order_acquire);
  send({buffer.bytes + buffer.sent, filled - buffer.sent});
  buffer.sent = filled;
  if (is_ending) end_if_signalled();
}

void* keep_sending(void*) {
  while (true) {
    timespec deadline{};
    clock_gettime(CLOCK_MONOTONIC, &deadline);
    const long nanoseconds = deadline.tv_nsec + longest_delay_ns;
    deadline = {deadline.tv_sec + nanoseconds / 1'000'000'000, nanoseconds % 1'000'000'000};
    sem_clockwait(&buffer.wake_sender, CLOCK_MONOTONIC, &deadline);
    const std::lock_guard lock(buffer.lock);
    send_gathered();
  }
}

// A signal that is ignored, as under nohup, or that the REPL handles stays as it is.
void catch_ending_signals() {
  for (const int signal : ending_signals) {
    struct sigaction action = {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler != SIG_DFL) continue;
    action.sa_handler = note_signal;
    action.sa_flags = SA_RESTART;
    sigaction(signal, &action, nullptr);
  }
}

// If no thread is to be had, output stays unbuffered.
void start_sender() {
  sem_init(&buffer.wake_sender, 0, 0);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_attr_setstacksize(&attributes, std::size_t{256} << 10);
  pthread_t thread{};
  buffer.has_sender = pthread_create(&thread, &attributes, keep_sending, nullptr) == 0;
  pthread_attr_destroy(&attributes);
  buffer.is_terminal = isatty(STDOUT_FILENO) != 0;
  if (buffer.has_sender) catch_ending_signals();
}

}  // namespace

std::size_t total() { return buffer.total; }
void skip_as_much_again() { buffer.to_skip = std::exchange(buffer.total, 0); }

int write(std::string_view text) {
  buffer.total += text.size();
  if (buffer.total <= buffer.to_skip) return buffer.error;
  text.remove_prefix(text.size() - std::min(text.size(), buffer.total - buffer.to_skip));
  if (!buffer.has_sender || text.size() > sizeof buffer.bytes) {
    flush();
    if (buffer.early_writes <= unbuffered_writes && ++buffer.early_writes == unbuffered_writes)
      start_sender();
    const std::lock_guard lock(buffer.lock);
    send(text);
    return buffer.error;
  }
  if (text.size() > sizeof buffer.bytes - buffer.filled.load(std::memory_order_relaxed)) flush();
  const std::size_t filled = buffer.filled.load(std::memory_order_relaxed);
  std::ranges::copy(text, buffer.bytes + filled);
  buffer.filled.store(filled + text.size(), std::memory_order_release);
  return buffer.is_terminal && text.find('\n') != std::string_view::npos ? flush() : buffer.error.load();
}

int flush() {
  const std::lock_guard lock(buffer.lock);
  send_gathered();
  buffer.filled = buffer.sent = 0;
  return buffer.error;
}

}  // namespace kiln::standard_output
