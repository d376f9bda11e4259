// The module kiln/io: lines, and the standard streams.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "lib/tengo/format.h"
#include "lib/tengo/io/io.h"
#include "lib/tengo/os/reader.h"
#include "runtime/system/printing.h"
#include "runtime/tengo/types/protocol.h"

namespace kiln::tengo {
namespace {

// A loop has no place for an error value, and one that stood for a line would pass for data.
template <class Read>
auto or_raise(Context& k, Read read) {
  try {
    return read();
  } catch (const SystemFailure& failure) {
    raise(k, failure.message);
  }
}

// What `lines` gives. A second loop over it goes on where the first has stopped.
struct Lines : Object {
  std::optional<Reader> file;  // nothing for standard input, and once the file has ended
  bool is_standard_input = false;
  std::string_view line;
};

// The end is not known beforehand, so the loop is told that there is none until seeking gets there.
std::int64_t seek_line(Context& k, Value collection, kl_word, std::int64_t position) {
  auto& lines = collection.as<Lines>();
  if (!lines.is_standard_input && !lines.file) return INT64_MAX;
  Reader& reader = lines.file ? *lines.file : standard_input(k);
  if (const auto line = or_raise(k, [&] { return reader.next_line(k); })) {
    lines.line = *line;
    return position;
  }
  lines.file.reset();
  return INT64_MAX;
}

constexpr Iteration line_iteration = {
    .start = [](Context&, Value lines) { return lines.word; },
    .end = [](Value, kl_word) { return INT64_MAX; },
    .seek = seek_line,
    .item = [](Context& k, Value lines, kl_word,
               std::int64_t) { return make_string(k, lines.as<Lines>().line); },
};
constexpr Protocol lines_protocol = {.iteration = &line_iteration};
constexpr Methods lines_methods = {
    .finalize = [](void* data, const Type&) { static_cast<Lines*>(data)->file.reset(); },
    .protocol = &lines_protocol};
constexpr Type lines_type = {.methods = &lines_methods, .name = "lines"};

std::optional<Reader> open_lines(Context& k, std::string_view path) {
  Descriptor file = Descriptor::open(k, path, O_RDONLY);
  if (file.is_standard_input()) return std::nullopt;
  struct stat status {};
  if (fstat(file.number("read"), &status) == 0 && S_ISDIR(status.st_mode)) fail_system("read", path, EISDIR);
  return Reader(std::move(file));
}

Value write_error(Context& k, std::string_view text) {
  k.output.flush();
  try {
    Descriptor::borrow(STDERR_FILENO, "/dev/stderr").write(k, text);
  } catch (const SystemFailure&) {
    // There is nowhere left to report that.
  }
  return {};
}

Value print_to_error(const Call& call, bool ends_line) {
  Scratch out(call.k);
  append_printed(out, call);
  if (ends_line) out.text += '\n';
  return write_error(call.k, out.text);
}

}  // namespace

KILN_IO_CALL(lines, Tag::Host) {
  // A buffer and a descriptor, which is scarcer than its bytes suggest.
  constexpr std::size_t weight = 65536;
  expect_count(call, 0, 1);
  std::optional<Reader> file = call.size() == 0 ? std::nullopt : open_lines(call.k, text_argument(call, 0));
  const bool is_standard_input = !file;
  auto* lines =
      new (&call.k.heap.make<Lines>(lines_type)) Lines{{&lines_type}, std::move(file), is_standard_input};
  if (!is_standard_input) call.k.heap.watch(lines, weight);
  return {Tag::Host, lines};
}

KILN_TENGO_FUNCTION(io, read_line, Tag::String | Tag::Undefined) {
  expect_count(call, 0);
  const auto line = or_raise(call.k, [&] { return standard_input(call.k).next_line(call.k); });
  return line ? make_string(call.k, *line) : Value();
}

KILN_TENGO_FUNCTION(io, read_all, Tag::String) {
  expect_count(call, 0);
  call.k.output.flush();
  return or_raise(
      call.k, [&] { return Descriptor::open(call.k, "/dev/stdin", O_RDONLY).read_all(call.k, Tag::String); });
}

KILN_TENGO_FUNCTION(io, eprint, Tag::Undefined) { return print_to_error(call, false); }
KILN_TENGO_FUNCTION(io, eprintln, Tag::Undefined) { return print_to_error(call, true); }

KILN_TENGO_FUNCTION(io, eprintf, Tag::Undefined) {
  Scratch out(call.k);
  append_formatted(out, call);
  return write_error(call.k, out.text);
}

KILN_TENGO_FUNCTION(io, flush, Tag::Undefined) {
  expect_count(call, 0);
  call.k.output.flush();
  check_output(call.k);
  return {};
}

constexpr const Native* stream_functions[] = {
    &kl_tengo_io_lines,    &kl_tengo_io_read_line, &kl_tengo_io_read_all, &kl_tengo_io_eprint,
    &kl_tengo_io_eprintln, &kl_tengo_io_eprintf,   &kl_tengo_io_flush};
constexpr const NativeList* io_lists[] = {&list_of<stream_functions>, &io_files};
constinit const NativeModule io_module = {"kiln/io", io_lists};

}  // namespace kiln::tengo
