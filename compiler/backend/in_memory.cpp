#include "compiler/backend/in_memory.h"

#include <libtcc.h>
#include <sys/mman.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <mutex>

#include "compiler/backend/backend_error.h"
#include "compiler/backend/locks.h"
#include "compiler/backend/runtime_symbols.h"
#include "runtime/execution/foreign.h"
#include "runtime/system/system_text.h"

namespace kiln::backend {
namespace {

// libtcc counts in ints, and ends the process when malloc fails.
void check_size(const emit::CSource& source) {
  if (source.text.size() > std::size_t{1} << 30)
    throw BackendError("the script is too large: it makes more than 1 GiB of C");
  if (!system_can_spare(2 * LoadedCode::memory_to_compile(source) + (std::size_t{3} << 20)))
    throw std::bad_alloc();
}

// Only the first, which is the cause. No exception may pass through libtcc.
struct Complaint {
  char text[256] = "";

  static void note(void* complaint, const char* message) noexcept {
    auto& text = static_cast<Complaint*>(complaint)->text;
    if (text[0] == '\0') std::snprintf(text, sizeof text, "%s", message);
  }
};

void add_symbols(TCCState* state, const emit::CSource& source) {
  for (const kl_symbol* symbol = kl_runtime_symbols; symbol->name != nullptr; ++symbol) {
    tcc_add_symbol(state, symbol->name, symbol->address);
  }
  // libtcc calls these of its own accord.
  tcc_add_symbol(state, "memset", reinterpret_cast<const void*>(&std::memset));
  tcc_add_symbol(state, "memmove", reinterpret_cast<const void*>(&std::memmove));
  // Some versions from 2024 on negate a float with this constant of their own run-time library.
  static constexpr double negative_zero = -0.0;
  tcc_add_symbol(state, "__mzerodf", &negative_zero);
  for (const Native* native : source.natives) tcc_add_symbol(state, native->symbol, native);
  for (const emit::Resident& resident : source.residents)
    tcc_add_symbol(state, resident.symbol.c_str(), resident.address);
}

[[noreturn]] void reject(const Complaint& complaint) {
  throw BackendError(std::string("internal error: libtcc rejected the generated C:\n") + complaint.text);
}

// libtcc would end the process if it were refused such pages, or blame itself, so they are asked for here.
std::shared_ptr<void> executable_memory(std::size_t size) {
  void* const memory =
      mmap(nullptr, size, PROT_READ | PROT_WRITE | PROT_EXEC, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED && errno == ENOMEM) throw std::bad_alloc();
  if (memory == MAP_FAILED)
    throw NoExecutableMemory("cannot get memory that is both writable and executable: " + system_text(errno));
  return {memory, [size](void* start) { munmap(start, size); }};
}

// Places the code, flushes the instruction cache, and gives what owns the code. Null if libtcc fails.
#ifdef TCC_RELOCATE_AUTO
// Until 2024 the caller provides the memory, and the state can go.
std::shared_ptr<void> relocate(const std::shared_ptr<TCCState>& state) {
  const int size = tcc_relocate(state.get(), nullptr);
  if (size < 0) return nullptr;
  const std::shared_ptr<void> memory = executable_memory(size);
  return tcc_relocate(state.get(), memory.get()) >= 0 ? memory : nullptr;
}
#else
// Since then the state owns the code.
std::shared_ptr<void> relocate(const std::shared_ptr<TCCState>& state) {
  executable_memory(1);
  return tcc_relocate(state.get()) >= 0 ? state : nullptr;
}
#endif

}  // namespace

LoadedCode::LoadedCode(const emit::CSource& source, const char* symbol) {
  const std::lock_guard lock(tcc_mutex);
  check_size(source);
  Complaint complaint;
  const std::shared_ptr<TCCState> owner(tcc_new(), tcc_delete);
  TCCState* state = owner.get();
  tcc_set_error_func(state, &complaint, Complaint::note);
  tcc_set_options(state, "-nostdlib -nostdinc -w");
  tcc_set_output_type(state, TCC_OUTPUT_MEMORY);
  if (tcc_compile_string(state, source.text.c_str()) < 0) reject(complaint);
  add_symbols(state, source);

  std::shared_ptr<void> code = relocate(owner);
  if (code != nullptr) address_ = tcc_get_symbol(state, symbol);
  if (address_ == nullptr) reject(complaint);
  tcc_set_error_func(state, nullptr, nullptr);
  code_ = std::move(code);
}

LoadedCode::~LoadedCode() {
#ifndef TCC_RELOCATE_AUTO
  const std::lock_guard lock(tcc_mutex);
  code_.reset();
#endif
}

}  // namespace kiln::backend
