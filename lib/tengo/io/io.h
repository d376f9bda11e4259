// What the files of the module kiln/io share.
#pragma once

#include "lib/tengo/os/os.h"

// As KILN_OS_CALL.
#define KILN_IO_CALL(name, tags)                                                          \
  static Value io_##name(const Call& call);                                               \
  KILN_TENGO_FUNCTION(io, name, (tags) | Tag::Error) { return attempt(call, io_##name); } \
  static Value io_##name(const Call& call)

namespace kiln::tengo {

extern const NativeList io_files;

}  // namespace kiln::tengo
