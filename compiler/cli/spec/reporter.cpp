#include "compiler/cli/spec/reporter.h"

namespace kiln::cli::spec {
namespace {

constexpr int dots_per_line = 50;

std::string in_brackets(Reporter::Clock::duration time) {
  const auto milliseconds = std::chrono::duration_cast<std::chrono::milliseconds>(time).count();
  if (milliseconds < 1000) return " (" + std::to_string(milliseconds) + "ms)";
  return " (" + std::to_string(milliseconds / 1000) + "." +
         std::to_string(1000 + milliseconds % 1000).substr(1) + "s)";
}

std::string indented(std::string_view text, std::size_t width) {
  std::string result;
  for (const char c : text.substr(0, text.find_last_not_of('\n') + 1))
    result.append(1, c).append(c == '\n' ? width : 0, ' ');
  return result;
}

}  // namespace

std::string Reporter::painted(Tone tone, const std::string& text) const {
  constexpr const char* codes[] = {"\x1b[32m", "\x1b[33m", "\x1b[31m", "\x1b[2m"};
  return colorize_ ? codes[static_cast<int>(tone)] + text + "\x1b[m" : text;
}

std::string Reporter::tag_list(const std::vector<std::string>& tags) const {
  std::string list;
  for (const std::string& tag : tags) list += (list.empty() ? " {" : ", ") + tag;
  return list.empty() ? "" : painted(Tone::Doubtful, list + "}");
}

void Reporter::line(const std::string& text) {
  if (style_ == Style::Doc) print_(std::string(text.empty() ? 0 : 2 * depth_, ' ') + text + "\n");
}

void Reporter::dot(Tone tone, const char* mark) {
  if (style_ == Style::Dot) print_((dots_++ % dots_per_line == 0 ? "\n  " : "") + painted(tone, mark));
}

void Reporter::start(std::size_t module_count) {
  print_("\n  running " + std::to_string(module_count) + " spec modules\n");
}

void Reporter::enter_module(const std::string& name, Clock::duration compile_time) {
  line("");
  line(name + painted(Tone::Quiet, in_brackets(compile_time)));
  line("");
  ++depth_;
}

void Reporter::enter_group(const std::string& name, const std::vector<std::string>& tags) {
  line(name + tag_list(tags));
  ++depth_;
}

void Reporter::spec(const std::string& name, const std::vector<std::string>& tags, Verdict verdict,
                    const Problem* problem) {
  if (problem != nullptr) problems_.push_back(*problem);
  const auto show = [&](int& count, Tone tone, const char* brief, const std::string& mark) {
    ++count;
    dot(tone, brief);
    line(painted(tone, mark) + " " + painted(Tone::Quiet, name) + tag_list(tags));
  };
  if (verdict == Verdict::Passed) return show(passing_, Tone::Good, ".", "✓");
  if (verdict == Verdict::Pending) return show(pending_, Tone::Doubtful, "~", "~");
  show(failing_, Tone::Bad, "!", problem != nullptr ? "✗ #" + std::to_string(problems_.size()) : "✗");
}

void Reporter::error(const Problem& problem) {
  ++errors_;
  problems_.push_back(problem);
  dot(Tone::Bad, "!");
  line(painted(Tone::Bad,
               "#" + std::to_string(problems_.size()) + " " + problem.title + ": " + problem.subject));
}

void Reporter::finish() {
  std::string out = style_ == Style::Dot ? "\n\n  " : "\n  ";
  out += painted(Tone::Good, std::to_string(passing_) + " passing");
  if (pending_ > 0) out += ", " + painted(Tone::Doubtful, std::to_string(pending_) + " pending");
  if (failing_ > 0) out += ", " + painted(Tone::Bad, std::to_string(failing_) + " failing");
  if (errors_ > 0)
    out += " and " + painted(Tone::Bad, std::to_string(errors_) + (errors_ > 1 ? " errors" : " error"));
  out += painted(Tone::Quiet, in_brackets(Clock::now() - started_)) + "\n";

  const auto detail = [&](const std::string& label, const std::string& text) {
    if (!text.empty()) out += painted(Tone::Quiet, label) + indented(text, label.size()) + "\n";
  };
  for (std::size_t i = 0; i < problems_.size(); ++i) {
    out += "\n" + painted(Tone::Bad, "  #" + std::to_string(i + 1) + " " + problems_[i].title) + "\n";
    detail("     spec: ", problems_[i].subject);
    detail("       at: ", problems_[i].position);
    detail("    error: ", problems_[i].message);
  }
  print_(out + "\n");
}

}  // namespace kiln::cli::spec
