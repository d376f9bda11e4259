// A thread may learn of a new function from compiled code that it has reached through an entry pointer. That
// orders its reads after the function was made, but ThreadSanitizer cannot see into libtcc's code, and so
// must be told. In other builds, these do nothing.
#pragma once

#if defined(__has_feature)
#if __has_feature(thread_sanitizer)
#include <sanitizer/tsan_interface.h>
#define KILN_CHECKS_RACES
#endif
#endif

namespace kiln::tiers {

#ifdef KILN_CHECKS_RACES
inline char published_functions;
inline void note_function_made() { __tsan_release(&published_functions); }
inline void note_function_reached() { __tsan_acquire(&published_functions); }
#else
inline void note_function_made() {}
inline void note_function_reached() {}
#endif

}  // namespace kiln::tiers
