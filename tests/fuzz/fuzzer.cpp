// The entry of libFuzzer. KILN_FUZZ_TARGET says what gets the bytes:
//
//   tengo, tweakflow   the compiler, through to C that libtcc must accept
//   zones              the reader of zone files
//   a script's path    the function that it gives, as two strings that the first line break divides
#include <cstdio>
#include <cstdlib>

#include "compiler/tiers/engine.h"
#include "runtime/calendar/zone.h"
#include "runtime/string/string.h"
#include "runtime/system/process.h"
#include "runtime/text/utf8.h"
#include "runtime/values/function.h"

namespace kiln {
namespace {

[[noreturn]] void report_finding(const std::string& text) {
  std::fprintf(stderr, "%s\n", text.c_str());
  std::abort();
}

void compile_source(std::string_view text, SourceLanguage language) {
  try {
    const Compilation compilation =
        compile({"", "input", std::string(text)},
                {.language = language, .optimize = text.size() % 8 != 0, .file_imports = false});
    const backend::LoadedCode loaded(emit::emit_c(compilation.program, {.has_line_marks = true}),
                                     "kiln_program");
  } catch (const CompileError& error) {
    if (render(error.reports.at(0), true).empty()) report_finding("an error without a message");
  }
}

void read_zone(std::string_view bytes) {
  const std::optional<calendar::Zone> zone = calendar::parse_tzif(bytes);
  if (!zone) return;
  for (const std::int64_t instant :
       {-31'000'000'000'000'000L, -1L, 1'700'000'000L, 31'000'000'000'000'000L}) {
    const calendar::Period period = period_at(*zone, instant);
    if (instant < period.start || instant >= period.end) report_finding("a period without its instant");
    candidates_for(*zone, instant);
  }
}

Compilation analyze_script(const std::string& path) {
  CompileOptions options{.language = language_of(path), .as_module = true};
  options.tweakflow.entry = {tweakflow::EntryPoint::Kind::Value, "main.fuzz"};
  return analyze({path, path, read_source_bytes(path).value()}, options);
}

// The script may fail. It gives a string to say that a result is wrong.
void call_script(const std::string& path, std::string_view text) {
  static tiers::Engine loaded(analyze_script(path), {});
  // Tweakflow's strings are always valid.
  if (language_of(path) == SourceLanguage::Tweakflow && !utf8::is_valid(text)) return;
  const std::size_t split = std::min(text.find('\n'), text.size());
  Context k(*loaded.program().language);
  // Small, or the time would go into padding and repeating.
  k.heap.set_limit(std::size_t{512} << 10);
  const void* base = __builtin_dwarf_cfa();
  k.enter_stack(base, reinterpret_cast<kl_bits>(base) - (std::size_t{4} << 20));
  k.load(loaded.program());
  const Value function = call(k, {Tag::Function, loaded.program().main}, {});
  const Value result = guarded(&k, [&](Context&) {
    return call(k, function,
                {make_string(k, text.substr(0, split)),
                 make_string(k, text.substr(std::min(split + 1, text.size())))});
  });
  if (result.is(Tag::String)) report_finding(std::string(text_of(result)));
  if (k.failure.message.starts_with("internal error")) report_finding(k.failure.message);
}

}  // namespace
}  // namespace kiln

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace kiln;
  const char* variable = std::getenv("KILN_FUZZ_TARGET");
  const std::string target = variable != nullptr ? variable : "tengo";
  if (target == "tengo" || target == "tweakflow") {
    compile_source({data, size}, target == "tengo" ? SourceLanguage::Tengo : SourceLanguage::Tweakflow);
  } else if (target == "zones") {
    read_zone({data, size});
  } else {
    call_script(target, {data, size});
  }
  return 0;
}
