// Runs specs as `kiln spec` does, and records each as a test.
#include "compiler/cli/spec.h"
#include "compiler/cli/test/runners.h"
#include "compiler/source/habits.h"
#include "compiler/source/source_file.h"

namespace kiln::cli {
namespace {

class Recorder final : public spec::Listener {
 public:
  Recorder(TestResults& results, std::string path) : results_(results), path_(std::move(path)) {}

  void enter_module(const std::string&, Clock::duration) override {
    results_.start();
    groups_.emplace_back();
  }
  void enter_group(const std::string& name, const std::vector<std::string>&) override {
    groups_.push_back(groups_.back() + name + " ");
  }
  void leave() override { groups_.pop_back(); }

  void spec(const std::string& name, const std::vector<std::string>&, spec::Verdict verdict,
            const spec::Problem* problem) override {
    TestResult result{path_, groups_.back() + name};
    if (verdict == spec::Verdict::Pending) result.verdict = TestResult::Verdict::Pending;
    if (verdict == spec::Verdict::Failed) {
      result.verdict = TestResult::Verdict::Failed;
      result.report = problem != nullptr ? report_on(*problem) : "its group could not be set up\n";
    }
    results_.add(std::move(result));
  }

  void error(const spec::Problem& problem) override {
    const std::string name = groups_.empty() ? loading_name : groups_.back() + "(" + problem.title + ")";
    results_.add({path_, name, TestResult::Verdict::Failed, report_on(problem)});
  }

 private:
  static std::string report_on(const spec::Problem& problem) {
    std::string report = problem.message + (problem.message.ends_with('\n') ? "" : "\n");
    if (!problem.position.empty()) report += "\tat " + problem.position + "\n" + excerpt_at(problem.position);
    return report;
  }

  // The source line at "file:line:column".
  static std::string excerpt_at(std::string position) {
    position.erase(std::min(position.rfind(':'), position.size()));
    const std::size_t colon = position.rfind(':');
    const std::optional<std::string> text = read_source_bytes(position.substr(0, colon));
    if (colon == std::string::npos || !text) return {};
    const std::string number = position.substr(colon + 1);
    const Place line{.line = static_cast<std::uint32_t>(std::strtoul(number.c_str(), nullptr, 10)),
                     .column = 1};
    const std::size_t start = offset_of(line, *text);
    return " " + number + " | " + text->substr(start, text->find_first_of("\r\n", start) - start) + "\n";
  }

  TestResults& results_;
  std::string path_;
  std::vector<std::string> groups_;  // the names so far, each with those around it
};

}  // namespace

void run_tweakflow_specs(const TestRun& run, const std::string& path, CompileOptions options) {
  Recorder recorder(run.results, path);
  run_spec_file(path, std::move(options),
                {.filters = run.settings.filters, .time_limit = run.settings.time_limit}, recorder,
                run.floor);
}

}  // namespace kiln::cli
