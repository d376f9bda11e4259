#include "compiler/backend/compiler_stack.h"

#include <sys/mman.h>
#include <ucontext.h>

#include <atomic>
#include <exception>
#include <new>
#include <utility>

#include "runtime/system/process.h"

namespace kiln::backend {

std::size_t room_left(const kl_context& k) {
  const auto here = reinterpret_cast<kl_bits>(__builtin_frame_address(0));
  return here - std::min(here, __atomic_load_n(&k.stack_limit, __ATOMIC_RELAXED));
}

#ifdef KILN_IS_INSTRUMENTED

// Sanitizers lose track of a thread that changes its stack.
void on_compiler_stack(const std::function<void()>& body, std::size_t room_left) {
  constexpr std::size_t enough_room = std::size_t{64} << 20;
  room_left >= enough_room ? body() : on_large_stack([&](kl_bits) { body(); });
}

void on_callers_stack(const std::function<void()>& body) { body(); }

#else

namespace {

constexpr std::size_t stack_size = std::size_t{12} << 20;
constexpr std::size_t guard_size = std::size_t{64} << 10;

// One stack is kept for the next compilation, since mapping it would take longer than a small one does.
constinit std::atomic<void*> spare_stack = nullptr;

class Stack {
 public:
  Stack() : memory_(spare_stack.exchange(nullptr)) {
    if (memory_ != nullptr) return;
    memory_ =
        mmap(nullptr, stack_size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
    if (memory_ == MAP_FAILED) throw std::bad_alloc();
    mprotect(memory_, guard_size, PROT_NONE);
  }
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;
  ~Stack() {
    if (void* const other = spare_stack.exchange(memory_)) munmap(other, stack_size);
  }

  stack_t description() const { return {.ss_sp = memory_, .ss_size = stack_size}; }

 private:
  void* memory_;
};

// What one side asks the other to run. No exception may unwind from one stack into another.
struct Request {
  const std::function<void()>& body;
  std::exception_ptr exception = nullptr;

  void run() noexcept {
    try {
      body();
    } catch (...) {
      exception = std::current_exception();
    }
  }

  void finish() const {
    if (exception) std::rethrow_exception(exception);
  }
};

struct Switch {
  ucontext_t caller;
  ucontext_t compiler;
  Request* request;  // null once the compiler has finished
};

// Not null while this thread is on the compiler's stack.
constinit thread_local Switch* current_switch = nullptr;

void start_compiler() {
  Switch& own = *current_switch;
  own.request->run();
  own.request = nullptr;
}

}  // namespace

void on_compiler_stack(const std::function<void()>& body, std::size_t room_left) {
  if (current_switch != nullptr || room_left >= stack_size / 2) return body();
  const Stack stack;
  Request request{body};
  Switch own;
  own.request = &request;
  getcontext(&own.compiler);
  own.compiler.uc_stack = stack.description();
  own.compiler.uc_link = &own.caller;
  makecontext(&own.compiler, start_compiler, 0);
  while (own.request != nullptr) {
    current_switch = &own;
    swapcontext(&own.caller, &own.compiler);
    current_switch = nullptr;
    if (own.request != nullptr) own.request->run();
  }
  request.finish();
}

void on_callers_stack(const std::function<void()>& body) {
  Switch* const own = current_switch;
  if (own == nullptr) return body();
  Request request{body};
  own->request = &request;
  swapcontext(&own->compiler, &own->caller);
  request.finish();
}

#endif

}  // namespace kiln::backend
