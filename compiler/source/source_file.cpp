#include "compiler/source/source_file.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <string_view>

#include "compiler/source/diagnostic.h"
#include "runtime/text/utf8.h"

namespace kiln {
namespace {

using namespace std::string_view_literals;

[[noreturn]] void reject_encoding(const SourceFile& file, std::size_t offset, std::string message) {
  Report report = make_report("Parse Error", std::move(message), {&file, static_cast<std::uint32_t>(offset)});
  report.hint = "save the file as UTF-8";
  reject(std::move(report));
}

void decode_utf16(SourceFile& file, std::string_view bytes, bool big_endian) {
  const auto unit_at = [&](std::size_t offset) -> char32_t {
    if (offset + 2 > bytes.size()) reject_encoding(file, file.text.size(), "illegal UTF-16 encoding");
    const auto first = static_cast<unsigned char>(bytes[offset]);
    const auto second = static_cast<unsigned char>(bytes[offset + 1]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  for (std::size_t offset = 2; offset < bytes.size(); offset += 2) {
    char32_t code_point = unit_at(offset);
    if ((code_point & 0xFC00) == 0xD800 && (unit_at(offset + 2) & 0xFC00) == 0xDC00) {
      offset += 2;
      code_point = 0x10000 + ((code_point & 0x3FF) << 10 | (unit_at(offset) & 0x3FF));
    }
    if (!utf8::is_encodable(code_point)) reject_encoding(file, file.text.size(), "illegal UTF-16 encoding");
    utf8::append(file.text, code_point);
  }
}

// Scripts start with ASCII, which UTF-16 stores with a zero in every other byte.
bool looks_like_utf16(std::string_view bytes) {
  if (bytes.size() < 4) return false;
  const auto zeros_at = [&](std::size_t first) {
    return bytes[first] == 0 && bytes[first + 2] == 0 && bytes[1 - first] != 0;
  };
  return zeros_at(0) || zeros_at(1);
}

void check_utf8(const SourceFile& file) {
  if (utf8::is_ascii(file.text)) return;
  for (std::size_t offset = 0; offset < file.text.size();) {
    const utf8::Decoded next = utf8::decode(file.text, offset);
    if (next.is_malformed()) reject_encoding(file, offset, "illegal UTF-8 encoding");
    offset += next.width;
  }
}

// Such a file would be one line, and its first comment would hide all the rest.
void check_line_ends(const SourceFile& file) {
  const std::size_t first = file.text.find('\r');
  if (!file.text.ends_with('\r') || first + 1 == file.text.size() ||
      file.text.find('\n') != std::string::npos)
    return;
  Report report = make_report("Parse Error", "unsupported line ends: CR without LF",
                              {&file, static_cast<std::uint32_t>(first)});
  report.hint = "save the file with LF or CRLF line ends";
  reject(std::move(report));
}

}  // namespace

const SourceFile& Sources::add(std::string name, std::string bytes, bool keeps_mark) {
  SourceFile& file =
      *files_.emplace_back(std::make_unique<SourceFile>(SourceFile{std::move(name), {}, budget_.get()}));
  if (bytes.size() > max_source_size) {
    reject({.kind = "Parse Error", .message = file.name + " is larger than the limit of 64 MiB"});
  }
  budget_->take(bytes.size());
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    reject_encoding(file, 0, "unsupported encoding: UTF-32");
  }
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    decode_utf16(file, bytes, bytes[0] == '\xFE');
    return file;
  }
  if (looks_like_utf16(bytes))
    reject_encoding(file, 0, "unsupported encoding: UTF-16 without a byte order mark");
  if (!keeps_mark && bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  file.text = std::move(bytes);
  check_utf8(file);
  check_line_ends(file);
  return file;
}

std::string beside_real_file(const std::string& importer, const std::string& path) {
  std::error_code error;
  return (std::filesystem::canonical(importer, error).parent_path() / path).lexically_normal();
}

bool is_worth_reading_again(int descriptor) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd request = {descriptor, POLLIN, 0};
  poll(&request, 1, -1);
  return true;
}

std::optional<std::string> read_source_bytes(const std::string& path) {
  if (path.find('\0') != std::string::npos) {
    errno = EINVAL;
    return std::nullopt;
  }
  // Standard input cannot be opened again if it is a socket.
  const int descriptor = path == "/dev/stdin" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                              : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return std::nullopt;
  std::string bytes;
  char chunk[16384];
  ssize_t count = 0;
  while (bytes.size() <= max_source_size && (count = read(descriptor, chunk, sizeof chunk)) != 0) {
    if (count > 0) bytes.append(chunk, count);
    if (count < 0 && !is_worth_reading_again(descriptor)) break;
  }
  const int cause = errno;
  close(descriptor);
  errno = cause;
  if (count < 0) return std::nullopt;
  return bytes;
}

}  // namespace kiln
