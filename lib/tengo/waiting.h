// Waiting that notices interrupts. They come without a signal, so it wakes often to look.
#pragma once

#include <chrono>

#include "runtime/execution/context.h"

namespace kiln::tengo {

void sleep(Context& k, std::chrono::nanoseconds duration);

// Until poll(2) reports one of the events, or a fault.
void wait_for_descriptor(Context& k, int descriptor, short events);

// For what can only be asked, not waited for. The pauses grow with the time that has passed.
template <class Test>
void wait_until(Context& k, Test is_done) {
  using namespace std::chrono_literals;
  for (std::chrono::nanoseconds pause = 50us; !is_done();
       pause = std::min<std::chrono::nanoseconds>(pause + pause / 8, 20ms)) {
    sleep(k, pause);
  }
}

}  // namespace kiln::tengo
