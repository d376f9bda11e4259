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

#ifndef TCC_RELOCATE_AUTO
#error "kiln needs a libtcc from before 2024, whose tcc_relocate takes the memory to use"
#endif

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
  for (const Native* native : source.natives) tcc_add_symbol(state, native->symbol, native);
  for (const emit::Resident& resident : source.residents)
    tcc_add_symbol(state, resident.symbol.c_str(), resident.address);
}

}  // namespace

LoadedCode::LoadedCode(const emit::CSource& source, const char* symbol) {
  const std::lock_guard lock(tcc_mutex);
  check_size(source);
  Complaint complaint;
  const std::unique_ptr<TCCState, decltype(&tcc_delete)> owner(tcc_new(), tcc_delete);
  TCCState* state = owner.get();
  tcc_set_error_func(state, &complaint, Complaint::note);
  tcc_set_options(state, "-nostdlib -nostdinc -w");
  tcc_set_output_type(state, TCC_OUTPUT_MEMORY);
  const auto fail = [&] {
    return BackendError(std::string("internal error: libtcc rejected the generated C:\n") + complaint.text);
  };
  if (tcc_compile_string(state, source.text.c_str()) < 0) throw fail();
  add_symbols(state, source);

  const int size = tcc_relocate(state, nullptr);
  if (size < 0) throw fail();
  // libtcc would end the process if it were refused such pages, so they are asked for here.
  size_ = size;
  memory_ = mmap(nullptr, size_, PROT_READ | PROT_WRITE | PROT_EXEC, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory_ == MAP_FAILED && errno == ENOMEM) throw std::bad_alloc();
  if (memory_ == MAP_FAILED) {
    throw NoExecutableMemory("cannot get memory that is both writable and executable: " + system_text(errno));
  }
  if (tcc_relocate(state, memory_) >= 0) address_ = tcc_get_symbol(state, symbol);
  if (address_ == nullptr) {
    munmap(memory_, size_);
    throw fail();
  }
}

LoadedCode::~LoadedCode() { munmap(memory_, size_); }

}  // namespace kiln::backend
