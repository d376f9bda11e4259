// What the files of the module os share. A call that the system refuses gives an error value, and one that
// has nothing else to say gives true.
#pragma once

#include <sys/stat.h>

#include <span>
#include <string>

#include "lib/tengo/objects.h"
#include "lib/tengo/os/failure.h"

// Define a function or a method whose body may throw a SystemFailure.
#define KILN_OS_CALL(name, tags)                                                          \
  static Value os_##name(const Call& call);                                               \
  KILN_TENGO_FUNCTION(os, name, (tags) | Tag::Error) { return attempt(call, os_##name); } \
  static Value os_##name(const Call& call)

#define KILN_OS_METHOD(owner, name)                                        \
  static Value owner##_##name(const Call& call);                           \
  KILN_TENGO_METHOD(owner, name) { return attempt(call, owner##_##name); } \
  static Value owner##_##name(const Call& call)

namespace kiln::tengo {

extern const NativeList os_commands, os_environment, os_files, os_paths, os_processes;

inline constexpr Value success = Value::boolean(true);

// Flushes the output first: whatever the call does may be seen beside it.
Value attempt(const Call& call, Value (*body)(const Call&));

// $PWD if that is the working directory, so that the links in it are kept. Throws a SystemFailure.
std::string working_directory(Context& k);

// The record that `stat` gives.
Value describe_status(Context& k, std::string_view path, const struct stat& status);

Value make_string_array(Context& k, std::span<const std::string> strings);

}  // namespace kiln::tengo
