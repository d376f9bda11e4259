// What `kiln test` has found, for people as it goes, and as JUnit's XML at the end.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kiln::cli {

struct TestSettings {
  std::vector<std::string> filters;  // all must occur in a test's name
  std::optional<std::chrono::steady_clock::duration> time_limit;
};

struct TestResult {
  enum class Verdict { Passed, Failed, Pending };

  std::string file;
  std::string name;
  Verdict verdict = Verdict::Passed;
  std::string report = {};  // of a failure
  std::chrono::duration<double> time = {};
};

class TestResults {
 public:
  // Starts the clock of the next test.
  void start() { started_ = std::chrono::steady_clock::now(); }
  void add(TestResult result);
  // What a test prints.
  void pass_on(std::string_view output);

  std::size_t count(TestResult::Verdict verdict) const;
  void print_totals();
  std::string as_junit() const;

 private:
  void print_line(const std::string& text);

  std::vector<TestResult> results_;
  std::chrono::steady_clock::time_point started_;
  bool is_inside_line_ = false;
};

}  // namespace kiln::cli
