// `kiln test`: finds the test files of both languages, and runs each in turn.
#include <algorithm>
#include <filesystem>

#include "compiler/backend/backend_error.h"
#include "compiler/backend/files.h"
#include "compiler/cli/amounts.h"
#include "compiler/cli/test/runners.h"
#include "compiler/cli/tweakflow_flags.h"
#include "runtime/system/process.h"

namespace kiln::cli {
namespace {

namespace fs = std::filesystem;

void search_for_tests(const std::string& folder, Arguments& files) {
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error),
       end;
       !error && entry != end; entry.increment(error)) {
    const std::string name = entry->path().filename();
    std::error_code ignored;
    if (name.starts_with('.')) {
      entry.disable_recursion_pending();
    } else if ((name.ends_with("_test.tengo") || name.ends_with(".test.tengo") ||
                name.ends_with(".spec.tf")) &&
               !entry->is_directory(ignored)) {
      files.push_back(entry->path().lexically_normal());
    }
  }
  if (error) throw backend::BackendError("cannot search " + folder + ": " + error.message());
}

// A file that is named is taken whatever it is called.
Arguments find_test_files(const Arguments& paths) {
  Arguments files;
  for (const std::string& path : paths) {
    std::error_code error;
    if (fs::is_directory(path, error)) {
      search_for_tests(path, files);
    } else {
      files.push_back(fs::path(path).lexically_normal());
    }
  }
  std::ranges::sort(files);
  files.erase(std::unique(files.begin(), files.end()), files.end());
  return files;
}

void run_test_file(const TestRun& run, const std::string& path, const CommandLine& line) {
  CompileOptions options = compile_options(line, path);
  options.tweakflow.modules = line.list("global");
  std::string report;
  run.results.start();
  try {
    return (options.language == SourceLanguage::Tengo ? run_tengo_tests : run_tweakflow_specs)(run, path,
                                                                                               options);
  } catch (const CompileError& error) {
    for (const Report& each : error.reports) report += render(each, false);
  } catch (const backend::BackendError& error) {
    report = error.what();
  }
  run.results.add({path, loading_name, TestResult::Verdict::Failed, report});
}

}  // namespace

int test_command(const Arguments& arguments) {
  Syntax syntax{
      "kiln test [OPTIONS] [PATH...]",
      "Runs the exported functions named test... of *_test.tengo and *.test.tengo, and the specs of\n"
      "*.spec.tf. It searches the given folders, or else the working directory.",
      R"(echo 'export {test_sum: func() { import("kiln/test").equal(1 + 2, 3) }}' > a_test.tengo && kiln test)"};
  syntax.values("filter,f", "TEXT", "run only tests whose name contains this")
      .value("timeout", "SECONDS", "fail a test that takes longer")
      .value("junit", "FILE", "also write the results as JUnit's XML")
      .value("modules", "A,B", "the standard modules that may be imported (default: all)")
      .flag("no-opt", "skip kiln's optimisations")
      .values("global,g", "MODULE", "Tweakflow: load this global module too");
  const CommandLine line = add_load_path(syntax).parse(arguments);
  TestSettings settings{line.list("filter")};
  if (const std::optional<double> timeout = seconds_in(line, "timeout")) {
    constexpr double longest = 1e9;
    const std::chrono::duration<double> seconds(std::min(*timeout, longest));
    settings.time_limit = std::chrono::duration_cast<std::chrono::steady_clock::duration>(seconds);
  }
  const Arguments files = find_test_files(line.operands.empty() ? Arguments{"."} : line.operands);
  if (line.has("junit")) {
    for (const std::string& file : files) protect_source(line.text("junit"), file);
  }

  TestResults results;
  on_large_stack([&](kl_bits floor) {
    for (const std::string& file : files) run_test_file({settings, results, floor}, file, line);
  });
  const std::size_t failed = results.count(TestResult::Verdict::Failed);
  const bool has_run_none = failed + results.count(TestResult::Verdict::Passed) == 0;
  if (has_run_none) {
    print_error(
        files.empty() ? "kiln: no tests found: no file is named *_test.tengo, *.test.tengo or *.spec.tf\n"
        : line.has("filter")
            ? "kiln: no tests found whose name has the text of --filter\n"
            : "kiln: no tests found: a test file exports them, as in export {test_sum: func() { ... }}\n");
  }
  results.print_totals();
  if (line.has("junit")) backend::write_file_atomically(line.text("junit"), results.as_junit());
  return failed > 0 || has_run_none ? 1 : 0;
}

}  // namespace kiln::cli
