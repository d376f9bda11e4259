#include "compiler/backend/shared_object.h"

#include <dlfcn.h>
#include <link.h>

#include <map>
#include <span>

#include "compiler/backend/backend_error.h"
#include "compiler/backend/cache.h"
#include "compiler/backend/runtime_symbols.h"
#include "compiler/emit/c_text.h"

namespace kiln::backend {
namespace {

using Addresses = std::map<std::string_view, const void*>;

Addresses addresses_for(const emit::CSource& source) {
  Addresses addresses;
  for (const kl_symbol* symbol = kl_runtime_symbols; symbol->name != nullptr; ++symbol)
    addresses[symbol->name] = symbol->address;
  for (const Native* native : source.natives) addresses[native->symbol] = native;
  return addresses;
}

std::string weakening_of(const Addresses& addresses) {
  // A unit declares only some of them, which clang would warn of.
  std::string lines = "#ifdef __clang__\n#pragma clang diagnostic ignored \"-Weverything\"\n#endif\n";
  for (const auto& [name, address] : addresses) lines += emit::cat("#pragma weak ", name, "\n");
  return lines;
}

// The dynamic linker has turned the addresses in these entries into pointers.
std::uintptr_t dynamic_entry(const link_map& object, long tag) {
  for (const ElfW(Dyn)* entry = object.l_ld; entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag == tag) return entry->d_un.d_ptr;
  }
  return 0;
}

// In position-independent code, every relocation of an outside symbol asks for its address plus the addend.
void bind_runtime(void* handle, const Addresses& addresses) {
  link_map* object = nullptr;
  dlinfo(handle, RTLD_DI_LINKMAP, &object);
  const auto* symbols = reinterpret_cast<const ElfW(Sym)*>(dynamic_entry(*object, DT_SYMTAB));
  const auto* names = reinterpret_cast<const char*>(dynamic_entry(*object, DT_STRTAB));
  for (const auto& [table, size] : {std::pair(DT_RELA, DT_RELASZ), std::pair(DT_JMPREL, DT_PLTRELSZ)}) {
    const std::span relocations(reinterpret_cast<const ElfW(Rela)*>(dynamic_entry(*object, table)),
                                dynamic_entry(*object, size) / sizeof(ElfW(Rela)));
    for (const ElfW(Rela) & relocation : relocations) {
      const auto found = addresses.find(names + symbols[ELF64_R_SYM(relocation.r_info)].st_name);
      if (found == addresses.end()) continue;
      // Two programs of one source share the object, so another thread may be running it.
      __atomic_store_n(reinterpret_cast<std::uintptr_t*>(object->l_addr + relocation.r_offset),
                       reinterpret_cast<std::uintptr_t>(found->second) + relocation.r_addend,
                       __ATOMIC_RELAXED);
    }
  }
}

}  // namespace

SharedObject::SharedObject(emit::CSource source, Budget& budget) : handle_(nullptr, dlclose) {
  const Addresses addresses = addresses_for(source);
  const std::string weakening = weakening_of(addresses);
  std::string key = source.text.insert(0, weakening);
  for (emit::FurtherUnit& unit : source.further_units) key += unit.text.insert(0, weakening);
  handle_.reset(load_through_cache(
      key, budget, [&] { return std::move(source); }, Process::Hosts));
  program_ = static_cast<const kl_program*>(dlsym(handle_.get(), "kiln_program"));
  if (program_ == nullptr) throw BackendError("cannot load the compiled script: it has no program");
  bind_runtime(handle_.get(), addresses);
}

}  // namespace kiln::backend
