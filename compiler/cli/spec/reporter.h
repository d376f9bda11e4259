// What `kiln spec` prints: a tree or a row of dots as specs run, and then the totals and what went wrong.
#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace kiln::cli::spec {

struct Problem {
  std::string title;    // such as "Spec failure"
  std::string subject;  // the full name of the spec, or the file
  std::string position;
  std::string message;
};

enum class Verdict { Passed, Pending, Failed };

// Is told what happens while specs run.
class Listener {
 public:
  using Clock = std::chrono::steady_clock;

  virtual ~Listener() = default;

  virtual void enter_module(const std::string& name, Clock::duration compile_time) = 0;
  virtual void enter_group(const std::string& name, const std::vector<std::string>& tags) = 0;
  // Leaves a module or a group.
  virtual void leave() = 0;

  // A spec whose hook or subject failed has no problem of its own.
  virtual void spec(const std::string& name, const std::vector<std::string>& tags, Verdict verdict,
                    const Problem* problem) = 0;
  // Of a hook, a subject or a whole module.
  virtual void error(const Problem& problem) = 0;
};

class Reporter final : public Listener {
 public:
  enum class Style { Doc, Dot };

  Reporter(Style style, bool colorize, std::function<void(std::string_view)> print)
      : style_(style), colorize_(colorize), print_(std::move(print)) {}

  void start(std::size_t module_count);
  void enter_module(const std::string& name, Clock::duration compile_time) override;
  void enter_group(const std::string& name, const std::vector<std::string>& tags) override;
  void leave() override { --depth_; }
  void spec(const std::string& name, const std::vector<std::string>& tags, Verdict verdict,
            const Problem* problem) override;
  void error(const Problem& problem) override;

  void finish();
  bool has_failed() const { return failing_ + errors_ > 0; }

 private:
  enum class Tone { Good, Doubtful, Bad, Quiet };

  std::string painted(Tone tone, const std::string& text) const;
  std::string tag_list(const std::vector<std::string>& tags) const;
  void line(const std::string& text);
  void dot(Tone tone, const char* mark);

  Style style_;
  bool colorize_;
  std::function<void(std::string_view)> print_;
  Clock::time_point started_ = Clock::now();
  int depth_ = 1;
  int dots_ = 0;
  int passing_ = 0;
  int pending_ = 0;
  int failing_ = 0;
  int errors_ = 0;
  std::vector<Problem> problems_;
};

}  // namespace kiln::cli::spec
