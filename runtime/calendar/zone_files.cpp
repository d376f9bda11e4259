// Finds the files of zones.
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cstdlib>
#include <memory>
#include <span>

#include "runtime/calendar/zone.h"
#include "runtime/text/ascii.h"

namespace kiln::calendar {
namespace {

constexpr off_t max_file_size = 1 << 20;
constexpr const char* system_zone_file = "/etc/localtime";

std::optional<Zone> load_file(const std::string& path, std::string_view name) {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0) return std::nullopt;
  struct stat status {};
  std::string data;
  if (fstat(file, &status) == 0 && S_ISREG(status.st_mode) && status.st_size <= max_file_size) {
    data.resize(status.st_size);
    if (read(file, data.data(), data.size()) != status.st_size) data.clear();
  }
  close(file);
  std::optional<Zone> zone = parse_tzif(data);
  if (zone) zone->name = name;
  return zone;
}

std::string system_zone_name() {
  char buffer[PATH_MAX];
  const ssize_t size = readlink(system_zone_file, buffer, sizeof buffer);
  const std::string_view target(buffer, size < 0 ? 0 : size);
  constexpr std::string_view folder = "zoneinfo/";
  const std::size_t found = target.rfind(folder);
  return found == std::string_view::npos ? "" : std::string(target.substr(found + folder.size()));
}

std::array<const char*, 4> zone_folders() {
  return {std::getenv("ZONEINFO"), "/usr/share/zoneinfo", "/usr/share/lib/zoneinfo", "/usr/lib/locale/TZ"};
}

std::optional<Zone> load_named_zone(std::string_view name, std::span<const char* const> folders) {
  if (name == "UTC") return fixed_zone(name, 0);
  if (!is_safe_zone_name(name)) return std::nullopt;
  for (const char* folder : folders) {
    if (folder == nullptr || *folder == '\0') continue;
    if (auto zone = load_file(std::string(folder).append("/").append(name), name)) return zone;
  }
  return std::nullopt;
}

std::optional<Zone> load_selected_zone(std::optional<std::string_view> variable) {
  if (!variable) return load_file(system_zone_file, system_zone_name());
  std::string_view name = *variable;
  if (name.starts_with(':')) name.remove_prefix(1);
  if (name.starts_with('/')) return load_file(std::string(name), name);
  // As in Go, ZONEINFO is only for the zones that a script names.
  const auto folders = zone_folders();
  return load_named_zone(name, std::span(folders).subspan(1));
}

// False if the path is no folder. Names have at most three parts, which also ends cycles of links.
bool list_zones(const std::string& path, const std::string& prefix, std::vector<std::string>& names) {
  const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir(path.c_str()), closedir);
  if (folder == nullptr) return false;
  if (std::count(prefix.begin(), prefix.end(), '/') == 3) return true;
  while (const dirent* entry = readdir(folder.get())) {
    if (!ascii::is_upper(entry->d_name[0])) continue;
    const std::string name = prefix + entry->d_name;
    if (!list_zones(path + "/" + entry->d_name, name + "/", names)) names.push_back(name);
  }
  return true;
}

}  // namespace

std::vector<std::string> zone_names() {
  std::vector<std::string> names;
  for (const char* folder : zone_folders()) {
    if (folder != nullptr && list_zones(folder, "", names)) break;
  }
  std::sort(names.begin(), names.end());
  return names;
}

bool is_safe_zone_name(std::string_view name) {
  return !name.starts_with('/') && !name.starts_with('\\') && name.find("..") == std::string_view::npos &&
         name.find('\0') == std::string_view::npos;
}

std::optional<Zone> load_zone(std::string_view name) { return load_named_zone(name, zone_folders()); }

Zone load_local_zone(std::optional<std::string_view> variable) {
  std::optional<Zone> zone = load_selected_zone(variable);
  return zone ? std::move(*zone) : fixed_zone("UTC", 0);
}

}  // namespace kiln::calendar
