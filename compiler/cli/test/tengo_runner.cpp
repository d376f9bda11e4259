// A test file is compiled once, as a module. Each of its tests gets a new context, in which the module runs
// anew.
#include <re2/re2.h>

#include <algorithm>
#include <filesystem>

#include "compiler/cli/script.h"
#include "compiler/cli/test/runners.h"
#include "compiler/tiers/engine.h"
#include "runtime/host/watchdog.h"
#include "runtime/map/map.h"
#include "runtime/tengo/types/conversions.h"
#include "runtime/text/ascii.h"
#include "runtime/values/function.h"

namespace kiln::cli {
namespace {

class TestFile {
 public:
  TestFile(const TestRun& run, const Input& input, const kl_program& program)
      : run_(run), input_(input), program_(program) {}

  // Exports can be computed, so it takes a run to know the tests. The first test goes on in that context.
  void run_all() {
    std::vector<std::string> names;
    std::optional<std::string> report = attempt([&](Context& k, Value exports) {
      names = tests_in(exports);
      if (!names.empty()) run_test(k, exports, names.front());
    });
    if (names.empty() && report) record(loading_name, report);
    for (const std::string& name : names) {
      if (&name != &names.front())
        report = attempt([&](Context& k, Value exports) { run_test(k, exports, name); });
      record(name, report);
    }
  }

 private:
  std::vector<std::string> tests_in(Value exports) const {
    std::vector<std::string> names;
    if (!exports.is(any_map)) return names;
    exports.as<Map>().for_each([&](Key key, Value value) {
      const std::string name(Key::Text(key).view);
      const bool is_test =
          std::ranges::equal(name.substr(0, 4), std::string_view("test"), {}, ascii::to_lower);
      const auto is_in_name = [&](const std::string& filter) {
        return name.find(filter) != std::string::npos;
      };
      if (is_test && value.is(Tag::Function) && std::ranges::all_of(run_.settings.filters, is_in_name))
        names.push_back(name);
    });
    return names;
  }

  void run_test(Context& k, Value exports, const std::string& name) {
    running_ = name;
    const Value* test = exports.is(any_map) ? exports.as<Map>().find(name) : nullptr;
    if (test == nullptr) raise(k, "this time the module has not exported " + name);
    const Value result = call(k, *test, {});
    if (!result.is(Tag::Error)) return;
    std::string message = "the test returned an error: ";
    tengo::append_text(k, message, result.as<Box>().content());
    raise(k, message);
  }

  // Runs the module, and then the body. Gives the report if either fails.
  std::optional<std::string> attempt(const std::function<void(Context&, Value exports)>& body) {
    std::error_code error;
    const std::filesystem::path home = std::filesystem::current_path(error);
    Context k(*program_.language);
    k.command_line = {"kiln", input_.name};
    k.heap.set_stress(std::getenv("KILN_STRESS_COLLECTOR") != nullptr);
    k.output.set_sink([&](std::string_view text) { return run_.results.pass_on(text), 0; });
    k.enter_stack(__builtin_dwarf_cfa(), run_.floor);
    guarded(&k, [&](Context&) {
      std::optional<host::Watchdog> watchdog;
      if (run_.settings.time_limit) watchdog.emplace(k, *run_.settings.time_limit).start();
      k.load(program_);
      body(k, call(k, {Tag::Function, program_.main}, {}));
    });
    std::filesystem::current_path(home, error);
    return k.failed != 0 ? std::optional(describe(k.failure)) : std::nullopt;
  }

  std::string describe(const Failure& failure) const {
    Report report = report_of(failure);
    if (failure.is_exit)
      report.message = "the test called os.exit(" + std::to_string(failure.exit_status) + ")";
    // What has no place of its own is shown at the name of the test.
    re2::StringPiece name;
    if (report.trace.empty() && !running_.empty() &&
        RE2::PartialMatch(input_.bytes, RE2("\\b(" + RE2::QuoteMeta(running_) + ")\"?\\s*:", RE2::Quiet),
                          &name)) {
      report.trace.push_back(locate(input_.name, input_.bytes, name.data() - input_.bytes.data()));
    }
    return render(report, false);
  }

  void record(const std::string& name, const std::optional<std::string>& report) {
    run_.results.add({input_.name, name, report ? TestResult::Verdict::Failed : TestResult::Verdict::Passed,
                      report.value_or("")});
  }

  const TestRun& run_;
  const Input& input_;
  const kl_program& program_;
  std::string running_;
};

}  // namespace

void run_tengo_tests(const TestRun& run, const std::string& path, CompileOptions options) {
  Input input = read_input(path);
  input.name = path;
  options.as_module = true;
  tiers::Engine loaded(analyze(input, options), {.is_interruptible = run.settings.time_limit.has_value()});
  run.results.start();
  TestFile(run, input, loaded.program()).run_all();
}

}  // namespace kiln::cli
