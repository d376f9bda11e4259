// What a native that reads whole files tells `kiln run`, which may want to start the script over.
#pragma once

namespace kiln {

// A part of a context's state.
struct InputUse {
  bool was_consumed = false;  // it has read what cannot be read again, such as a pipe
};

}  // namespace kiln
