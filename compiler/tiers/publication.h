// Compiled code calls a promoted function through its entry pointer, and that orders the caller's reads after
// the promotion. But ThreadSanitizer cannot see into libtcc's code, and so must be told.
#pragma once

#if defined(__has_feature)
#if __has_feature(thread_sanitizer)
#include <sanitizer/tsan_interface.h>
#define KILN_CHECKS_RACES
#endif
#endif

namespace kiln::tiers {

#ifdef KILN_CHECKS_RACES
inline char published_code;
inline void note_code_published() { __tsan_release(&published_code); }
inline constexpr void (*note_code_entered)() = [] { __tsan_acquire(&published_code); };
#else
inline void note_code_published() {}
inline constexpr void (*note_code_entered)() = nullptr;
#endif

}  // namespace kiln::tiers
