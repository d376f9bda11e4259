#include "lib/tengo/waiting.h"

#include <poll.h>

#include <cerrno>
#include <ctime>

namespace kiln::tengo {
namespace {

constexpr std::chrono::milliseconds longest_nap(20);

}  // namespace

void sleep(Context& k, std::chrono::nanoseconds duration) {
  k.output.flush();
  const auto start = std::chrono::steady_clock::now();
  for (auto left = duration; left.count() > 0; left = duration - (std::chrono::steady_clock::now() - start)) {
    const timespec nap = {0, std::min<std::chrono::nanoseconds>(left, longest_nap).count()};
    nanosleep(&nap, nullptr);
    k.poll();
  }
}

void wait_for_descriptor(Context& k, int descriptor, short events) {
  for (pollfd request = {descriptor, events, 0};;) {
    k.poll();
    const int ready = ::poll(&request, 1, longest_nap.count());
    if (ready > 0 || (ready < 0 && errno != EINTR)) return;
  }
}

}  // namespace kiln::tengo
