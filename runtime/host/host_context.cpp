#include "runtime/host/host_context.h"

#include <fcntl.h>
#include <pthread.h>
#include <sys/auxv.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "runtime/json/scanner.h"
#include "runtime/json/writer.h"

namespace kiln::host {
namespace {

// Room below the floor, for natives, host functions and the libraries that they call.
constexpr std::size_t stack_reserve = std::size_t{64} << 10;
constexpr std::size_t foreign_stack_allowance = std::size_t{32} << 10;
// A main thread's stack may be unlimited.
constexpr std::size_t largest_stack = std::size_t{256} << 20;

struct StackBounds {
  kl_bits low = 0;
  kl_bits high = 0;
};

// Asking is slow, above all on the main thread, and the answer never changes.
constinit thread_local StackBounds thread_stack;

// For the main thread the C library reads /proc, which may be missing. The kernel puts the program's path at
// the very top of that stack.
StackBounds guess_main_stack() {
  const auto* path = reinterpret_cast<const char*>(getauxval(AT_EXECFN));
  rlimit limit{};
  if (gettid() != getpid() || path == nullptr || getrlimit(RLIMIT_STACK, &limit) != 0) return {1, 1};
  const kl_bits high = reinterpret_cast<kl_bits>(path) + std::strlen(path);
  return {high - std::min<std::size_t>(limit.rlim_cur, largest_stack) + getpagesize(), high};
}

[[gnu::cold, gnu::noinline]] StackBounds find_thread_stack() {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return guess_main_stack();
  void* low = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &low, &size);
  pthread_attr_destroy(&attributes);
  const kl_bits high = reinterpret_cast<kl_bits>(low) + size;
  return {high - std::min(size, largest_stack), high};
}

// How far down a script may use the stack. If `here` is outside the thread's stack, the host has switched to
// one of its own, such as a coroutine's, whose size kiln cannot ask for.
kl_bits stack_floor(kl_bits here, std::size_t allowance) {
  if (KL_UNLIKELY(thread_stack.high == 0)) thread_stack = find_thread_stack();
  const StackBounds stack = thread_stack;
  if (here < stack.low || here > stack.high)
    return here - std::min(here, allowance != 0 ? allowance : foreign_stack_allowance);
  const kl_bits floor = stack.low + stack_reserve;
  return allowance == 0 ? floor : std::max(floor, here - std::min(here, allowance));
}

}  // namespace

HostContext::HostContext(const kl_module& module)
    : Context(*module.program->language),
      dialect(*module.dialect),
      members(module.members, module.member_count),
      program_(*module.program) {
  load(program_);
  heap.set_stress(std::getenv("KILN_STRESS_COLLECTOR") != nullptr);
  print_to_stdout();
}

// Through stdio, so that a script's lines keep their place among the host's.
void HostContext::print_to_stdout() {
  output.set_sink([is_blocking = std::optional<bool>()](std::string_view bytes) mutable {
    if (!is_blocking) is_blocking = (fcntl(fileno(stdout), F_GETFL) & O_NONBLOCK) == 0 || fileno(stdout) < 0;
    // stdio drops what a non-blocking file does not take at once.
    if (!*is_blocking) {
      std::fflush(stdout);
      return write_all(fileno(stdout), bytes);
    }
    return std::fwrite(bytes.data(), 1, bytes.size(), stdout) == bytes.size() ? 0 : errno;
  });
}

void HostContext::cancel() {
  const auto lock = lock_interrupts();
  interrupt(Limit::Cancelled);
}

void HostContext::set_cancelled(bool is_cancelled) {
  const auto lock = lock_interrupts();
  stays_cancelled_ = is_cancelled;
  if (is_cancelled) interrupt(Limit::Cancelled);
}

void HostContext::end_interrupt() {
  const auto lock = lock_interrupts();
  stays_cancelled_ ? interrupt(Limit::Cancelled) : resume();
}

void HostContext::arrive(const void* base) {
  if (KL_UNLIKELY(is_interrupted())) end_interrupt();
  enter_stack(base, stack_floor(reinterpret_cast<kl_bits>(base), stack_allowance));
}

void HostContext::forget_run() {
  has_run_ = false;
  if (sheet_ != nullptr) sheet_->forget_failures();
}

Value HostContext::run() {
  forget_run();
  const Value result = call(*this, {Tag::Function, program_.main}, {});
  has_run_ = true;
  return result;
}

void HostContext::retry(unsigned member) {
  const Running running(*this);
  sheet_->refresh(member);
}

Value HostContext::from_json(std::string_view text) {
  try {
    return dialect.from_json(*this, text);
  } catch (const json::SyntaxError& error) {
    raise(*this, "invalid JSON at byte " + std::to_string(error.offset) + ": " + error.message);
  }
}

std::string HostContext::to_json(Value value) {
  std::string text;
  try {
    dialect.append_json(*this, text, value);
  } catch (const json::Unwritable& error) {
    raise(*this, "cannot write JSON: " + error.message);
  }
  return text;
}

}  // namespace kiln::host
