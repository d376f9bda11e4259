// Scripts see Go's mode bits, which are the system's only for the nine permissions.
#pragma once

#include <sys/types.h>

#include <cstdint>

namespace kiln::tengo {
namespace mode {

inline constexpr std::int64_t directory = std::int64_t{1} << 31;
inline constexpr std::int64_t append = 1 << 30;
inline constexpr std::int64_t exclusive = 1 << 29;
inline constexpr std::int64_t temporary = 1 << 28;
inline constexpr std::int64_t symlink = 1 << 27;
inline constexpr std::int64_t device = 1 << 26;
inline constexpr std::int64_t named_pipe = 1 << 25;
inline constexpr std::int64_t socket = 1 << 24;
inline constexpr std::int64_t setuid = 1 << 23;
inline constexpr std::int64_t setgid = 1 << 22;
inline constexpr std::int64_t char_device = 1 << 21;
inline constexpr std::int64_t sticky = 1 << 20;
inline constexpr std::int64_t irregular = 1 << 19;
inline constexpr std::int64_t kind =
    directory | symlink | device | named_pipe | socket | char_device | irregular;
inline constexpr std::int64_t permissions = 0777;

}  // namespace mode

mode_t system_mode(std::int64_t mode);
std::int64_t script_mode(mode_t mode);

}  // namespace kiln::tengo
