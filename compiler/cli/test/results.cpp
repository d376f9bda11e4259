#include "compiler/cli/test/results.h"

#include <unistd.h>

#include <algorithm>
#include <span>

#include "compiler/cli/command_line.h"
#include "runtime/execution/report.h"
#include "runtime/text/utf8.h"

namespace kiln::cli {
namespace {

using Verdict = TestResult::Verdict;

std::string label_of(Verdict verdict) {
  const std::string word = verdict == Verdict::Passed ? "ok  " : verdict == Verdict::Failed ? "FAIL" : "todo";
  const char* color = verdict == Verdict::Passed   ? "\x1b[32m"
                      : verdict == Verdict::Failed ? "\x1b[1;31m"
                                                   : "\x1b[33m";
  return wants_color(STDOUT_FILENO) ? color + word + "\x1b[m" : word;
}

// XML 1.0 has no way to write most control characters.
std::string escaped(std::string_view text) {
  std::string xml;
  for (std::size_t offset = 0; offset < text.size();) {
    const auto [code, width] = utf8::decode(text, offset);
    offset += width;
    if (code == '&' || code == '<' || code == '>' || code == '"') {
      xml += code == '&' ? "&amp;" : code == '<' ? "&lt;" : code == '>' ? "&gt;" : "&quot;";
    } else {
      const bool is_allowed = code >= ' ' ? code != 0xFFFE && code != 0xFFFF : code == '\n' || code == '\t';
      utf8::append(xml, is_allowed ? code : utf8::replacement);
    }
  }
  return xml;
}

std::string attribute(std::string_view name, std::string_view value) {
  return " " + std::string(name) + "=\"" + escaped(value) + "\"";
}

std::string totals_of(std::span<const TestResult> results) {
  double seconds = 0;
  for (const TestResult& result : results) seconds += result.time.count();
  const auto count = [&](Verdict verdict) {
    return std::to_string(std::ranges::count(results, verdict, &TestResult::verdict));
  };
  return attribute("tests", std::to_string(results.size())) + attribute("failures", count(Verdict::Failed)) +
         attribute("errors", "0") + attribute("skipped", count(Verdict::Pending)) +
         attribute("time", std::to_string(seconds));
}

std::string test_case(const TestResult& result) {
  const std::string opening = "    <testcase" + attribute("name", result.name) +
                              attribute("classname", result.file) + attribute("file", result.file) +
                              attribute("time", std::to_string(result.time.count()));
  if (result.verdict == Verdict::Passed) return opening + "/>\n";
  if (result.verdict == Verdict::Pending) return opening + "><skipped/></testcase>\n";
  return opening + ">\n      <failure" +
         attribute("message", result.report.substr(0, result.report.find('\n'))) + ">" +
         escaped(result.report) + "</failure>\n    </testcase>\n";
}

}  // namespace

void TestResults::add(TestResult result) {
  result.time = std::chrono::steady_clock::now() - started_;
  print_line(label_of(result.verdict) + " " + result.file + ": " + result.name);
  for (std::string_view rest = result.report; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    print_line("     " + std::string(line));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  }
  results_.push_back(std::move(result));
  start();
}

void TestResults::pass_on(std::string_view output) {
  print(output);
  if (!output.empty()) is_inside_line_ = !output.ends_with('\n');
}

void TestResults::print_line(const std::string& text) {
  pass_on((is_inside_line_ ? "\n" : "") + text + "\n");
}

std::size_t TestResults::count(Verdict verdict) const {
  return std::ranges::count(results_, verdict, &TestResult::verdict);
}

void TestResults::print_totals() {
  if (!results_.empty()) print_line("");
  if (count(Verdict::Pending) > 0) print_line(std::to_string(count(Verdict::Pending)) + " pending");
  print_line(std::to_string(count(Verdict::Passed)) + " passed, " + std::to_string(count(Verdict::Failed)) +
             " failed");
}

std::string TestResults::as_junit() const {
  std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites" + totals_of(results_) + ">\n";
  for (auto first = results_.begin(); first != results_.end();) {
    const auto end =
        std::find_if(first, results_.end(), [&](const TestResult& next) { return next.file != first->file; });
    xml += "  <testsuite" + attribute("name", first->file) + totals_of({first, end}) + ">\n";
    for (; first != end; ++first) xml += test_case(*first);
    xml += "  </testsuite>\n";
  }
  return xml + "</testsuites>\n";
}

}  // namespace kiln::cli
