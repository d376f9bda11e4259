// The compiler recurses as deep as its source is nested, and may be called on a host's small stack, even in
// the middle of a script. So it switches to a stack of its own, which takes far less time than starting a
// thread.
#pragma once

#include <cstddef>
#include <functional>

#include "kiln/internal/abi.h"

namespace kiln::backend {

// Exceptions pass through. If the caller knows that it has enough room left, it stays on its own stack.
void on_compiler_stack(const std::function<void()>& body, std::size_t room_left = 0);

// On the stack that a script is running on.
std::size_t room_left(const kl_context& k);

// The way back, for a host's callback: the runtimes of Go and Java accept calls only on stacks that they
// know.
void on_callers_stack(const std::function<void()>& body);

}  // namespace kiln::backend
