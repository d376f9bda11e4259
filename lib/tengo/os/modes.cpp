#include "lib/tengo/os/modes.h"

#include <sys/stat.h>

#include <utility>

namespace kiln::tengo {
namespace {

constexpr std::pair<std::int64_t, mode_t> special_bits[] = {
    {mode::setuid, S_ISUID}, {mode::setgid, S_ISGID}, {mode::sticky, S_ISVTX}};

std::int64_t kind_bits(mode_t bits) {
  switch (bits & S_IFMT) {
    case S_IFDIR: return mode::directory;
    case S_IFLNK: return mode::symlink;
    case S_IFBLK: return mode::device;
    case S_IFCHR: return mode::device | mode::char_device;
    case S_IFIFO: return mode::named_pipe;
    case S_IFSOCK: return mode::socket;
    default: return 0;
  }
}

}  // namespace

mode_t system_mode(std::int64_t mode) {
  mode_t bits = mode & mode::permissions;
  for (const auto& [script_bit, system_bit] : special_bits) bits |= (mode & script_bit) != 0 ? system_bit : 0;
  return bits;
}

std::int64_t script_mode(mode_t mode) {
  std::int64_t bits = (mode & mode::permissions) | kind_bits(mode);
  for (const auto& [script_bit, system_bit] : special_bits) bits |= (mode & system_bit) != 0 ? script_bit : 0;
  return bits;
}

}  // namespace kiln::tengo
