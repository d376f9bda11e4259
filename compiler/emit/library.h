// A module as a C library: its header, and the C functions over runtime/host/instance.cpp.
#pragma once

#include <string>
#include <string_view>

#include "compiler/emit/emit.h"
#include "kiln/internal/library.h"

namespace kiln::emit {

struct LibrarySource {
  std::string header;
  CSource code;  // holds the header too
  std::vector<std::string> symbols;
};

// The name is one that library_name gives. The program was compiled as a module, for a host.
LibrarySource emit_library(const ir::Program& program, const std::string& name, bool is_self_contained);

// The nearest name that a library can have in C.
std::string library_name(std::string_view wanted);

// What emit_library writes as a table, for a program in memory. It points into the member.
kl_member describe_member(const ir::Member& member);

}  // namespace kiln::emit
