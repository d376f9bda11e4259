// Compiles generated C with the user's C compiler. It is started without a shell, and CC, CFLAGS and LDFLAGS
// are split at blanks, with quotes as in a shell.
#pragma once

#include <string>
#include <vector>

#include "compiler/backend/files.h"
#include "compiler/emit/emit.h"

namespace kiln::backend {

using Words = std::vector<std::string>;

Words split_words(std::string_view text);
Words words_of_variable(const char* name);
void append(Words& words, const Words& more);

// The compiler with kiln's flags and then the user's.
Words compiler_command();
// What follows the objects when an executable is linked.
Words executable_link_flags();
// Two parts of that: kiln's libraries, and what the user's variables ask for.
std::string_view runtime_link_flags();
Words final_link_flags();

// Whether the user asks for debugging information, which is all that line marks in the C are for.
bool wants_debugging();

// The folder of kiln's static libraries, found relative to the running binary. All throw BackendError.
std::string archive_folder();

// Waits for a tool, whose temporary files go into the folder.
void run_tool(const Words& command, const TemporaryFolder& folder);

// Compiles the source with these flags, its units at the same time, and then runs the compiler on the result
// with the flags for linking. It stops with OverBudget when the time for compiling is up.
void compile_and_link(const emit::CSource& source, const Words& flags, const Words& link_flags,
                      const TemporaryFolder& folder, Budget& budget);

enum class Linking : bool { Dynamic, Static };  // of the C library

void build_executable(const emit::CSource& source, const std::string& output, Budget& budget,
                      Linking linking = Linking::Dynamic);

}  // namespace kiln::backend
