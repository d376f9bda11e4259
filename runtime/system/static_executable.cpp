// What `kiln build --static` links in place of the C library's functions that load shared objects, by the
// linker's --wrap. Those objects would bring the system's C library into a process that has its own, which
// crashes when the two are of different versions. So these fail, and do so alike on every system.
#include <iconv.h>

#include <cerrno>

extern "C" {

iconv_t __wrap_iconv_open(const char*, const char*) {
  errno = ENOSYS;
  return reinterpret_cast<iconv_t>(-1);
}

// libtcc mentions it, though never on kiln's paths.
void* __wrap_dlopen(const char*, int) { return nullptr; }
}
