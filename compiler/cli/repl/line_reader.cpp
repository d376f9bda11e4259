#include "compiler/cli/repl/line_reader.h"

#include <histedit.h>
#include <langinfo.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <utility>

#include "compiler/cli/command_line.h"
#include "compiler/source/source_file.h"

namespace kiln::cli {
namespace {

namespace fs = std::filesystem;

class PlainReader final : public LineReader {
 public:
  Line read(const std::string& prompt) override {
    print(prompt);
    std::string text;
    int byte = 0;
    while ((byte = next_byte()) != EOF && byte != '\n') text += static_cast<char>(byte);
    if (byte == EOF && text.empty()) return {Line::Kind::End};
    return {.text = text + "\n"};
  }

 private:
  static int next_byte() {
    while (true) {
      const int byte = std::getchar();
      if (byte != EOF || std::ferror(stdin) == 0 || !is_worth_reading_again(STDIN_FILENO)) return byte;
      std::clearerr(stdin);
    }
  }
};

// Empty if there is no place for it, and the history then lasts as long as the process.
std::string history_file(std::string_view language) {
  const char* state = std::getenv("XDG_STATE_HOME");
  const char* home = std::getenv("HOME");
  const bool has_state = state != nullptr && *state == '/';
  if (!has_state && (home == nullptr || *home != '/')) return "";
  const fs::path folder = (has_state ? fs::path(state) : fs::path(home) / ".local/state") / "kiln";
  std::error_code error;
  fs::create_directories(folder, error);
  return error ? "" : (folder / language).string() + "-history";
}

bool is_in_path(char c) {
  return static_cast<unsigned char>(c) >= 0x80 || std::isalnum(c) != 0 ||
         (c != 0 && std::strchr("_.?$\\", c) != nullptr);
}

// As a signal it would be lost if it came between two reads. libedit restores the terminal after the line.
void make_ctrl_c_a_key(EditLine* editor) {
  // With `edit off` in .editrc, it neither reads keys nor restores anything.
  int is_editing = 0;
  el_get(editor, EL_EDITMODE, &is_editing);
  termios modes{};
  if (is_editing == 0 || tcgetattr(STDIN_FILENO, &modes) != 0) return;
  modes.c_cc[VINTR] = _POSIX_VDISABLE;
  tcsetattr(STDIN_FILENO, TCSANOW, &modes);
}

class TerminalReader final : public LineReader {
 public:
  TerminalReader(std::string_view language, Completer completer)
      : completer_(std::move(completer)), history_file_(history_file(language)) {
    // Scripts are UTF-8 whatever the locale, and libedit drops what its locale cannot decode.
    std::setlocale(LC_CTYPE, "");
    if (std::strcmp(nl_langinfo(CODESET), "UTF-8") != 0) std::setlocale(LC_CTYPE, "C.UTF-8");
    // A SIGINT between two lines must not end the REPL.
    struct sigaction action {};
    action.sa_handler = [](int) {};
    sigaction(SIGINT, &action, nullptr);

    editor_.reset(el_init("kiln", stdin, stdout, stderr));
    history_.reset(history_init());
    if (!editor_ || !history_) throw std::bad_alloc();
    history(history_.get(), &event_, H_SETSIZE, 1000);
    history(history_.get(), &event_, H_SETUNIQUE, 1);
    history(history_.get(), &event_, H_LOAD, history_file_.c_str());
    configure(editor_.get());
  }

  Line read(const std::string& prompt) override {
    prompt_ = prompt;
    // Before the prompt appears, or the terminal too would echo what is typed right after it.
    el_set(editor_.get(), EL_PREP_TERM, 1);
    make_ctrl_c_a_key(editor_.get());
    int count = 0;
    errno = 0;
    const char* text = el_gets(editor_.get(), &count);
    if (text == nullptr) {
      const bool is_cancelled = std::exchange(is_cancelled_, false) || (count < 0 && errno == EINTR);
      el_reset(editor_.get());
      print(is_cancelled ? "^C\n" : "\n");
      return {is_cancelled ? Line::Kind::Cancelled : Line::Kind::End};
    }
    std::string line = text;
    if (line.ends_with('\n')) line.pop_back();
    if (line.find_first_not_of(" \t") != std::string::npos) {
      history(history_.get(), &event_, H_ENTER, line.c_str());
      history(history_.get(), &event_, H_SAVE, history_file_.c_str());
    }
    return {.text = line + "\n"};
  }

 private:
  static TerminalReader& owner_of(EditLine* editor) {
    void* owner = nullptr;
    el_get(editor, EL_CLIENTDATA, &owner);
    return *static_cast<TerminalReader*>(owner);
  }

  void configure(EditLine* editor) {
    el_set(editor, EL_CLIENTDATA, this);
    el_set(editor, EL_EDITOR, "emacs");
    // libedit then restores the terminal when kiln is suspended or ended, and follows its size.
    el_set(editor, EL_SIGNAL, 1);
    el_set(editor, EL_HIST, history, history_.get());
    el_set(
        editor, EL_PROMPT, +[](EditLine* asking) { return owner_of(asking).prompt_.data(); });
    el_set(
        editor, EL_ADDFN, "complete", "Complete a name", +[](EditLine* asking, int) -> unsigned char {
          // No exception may pass through libedit.
          try {
            return owner_of(asking).complete();
          } catch (const std::exception&) {
            return CC_ERROR;
          }
        });
    el_set(
        editor, EL_ADDFN, "cancel", "Drop the input", +[](EditLine* asking, int) -> unsigned char {
          owner_of(asking).is_cancelled_ = true;
          return CC_EOF;
        });

    el_set(editor, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    el_set(editor, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
    el_source(editor, nullptr);
    // After .editrc, where `bind -v` and `bind -e` drop all earlier bindings. -a is for vi's command mode.
    el_set(editor, EL_BIND, "^C", "cancel", nullptr);
    el_set(editor, EL_BIND, "-a", "^C", "cancel", nullptr);
    el_set(editor, EL_BIND, "^I", "complete", nullptr);
  }

  // Adds what all candidates share, and lists them if that is nothing. Outside a name, a tab indents.
  unsigned char complete() {
    const LineInfo* line = el_line(editor_.get());
    const char* start = line->cursor;
    while (start > line->buffer && is_in_path(start[-1])) --start;
    const std::string path(start, line->cursor);
    if (path.empty()) return insert("  ");

    const std::size_t dot = path.rfind('.');
    const std::string stem = path.substr(dot + 1);
    std::vector<std::string> names = completer_(path.substr(0, dot == std::string::npos ? 0 : dot));
    std::erase_if(names, [&](const std::string& name) { return !name.starts_with(stem); });
    std::ranges::sort(names);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    if (names.empty()) return CC_REFRESH_BEEP;

    const std::string shared(names.front().begin(), std::ranges::mismatch(names.front(), names.back()).in1);
    if (shared.size() > stem.size()) return insert(shared.substr(stem.size()));
    if (names.size() == 1) return CC_NORM;
    std::printf("\n%s", in_columns(names).c_str());
    return CC_REDISPLAY;
  }

  unsigned char insert(const std::string& text) {
    return el_insertstr(editor_.get(), text.c_str()) == 0 ? CC_REFRESH : CC_ERROR;
  }

  static std::string in_columns(const std::vector<std::string>& names) {
    constexpr std::size_t line_width = 80;
    const std::size_t width = std::ranges::max(names, {}, &std::string::size).size() + 2;
    const std::size_t per_line = std::max<std::size_t>(1, line_width / width);
    std::string text;
    for (std::size_t i = 0; i < names.size(); ++i) {
      const bool ends_line = (i + 1) % per_line == 0 || i + 1 == names.size();
      text += names[i] + (ends_line ? "\n" : std::string(width - names[i].size(), ' '));
    }
    return text;
  }

  Completer completer_;
  std::string history_file_;
  std::string prompt_;
  bool is_cancelled_ = false;
  HistEvent event_{};
  std::unique_ptr<History, decltype(&history_end)> history_{nullptr, history_end};
  std::unique_ptr<EditLine, decltype(&el_end)> editor_{nullptr, el_end};
};

}  // namespace

bool is_interactive() { return isatty(STDIN_FILENO) == 1 && isatty(STDOUT_FILENO) == 1; }

std::unique_ptr<LineReader> open_line_reader(std::string_view language, Completer completer) {
  if (!is_interactive()) return std::make_unique<PlainReader>();
  return std::make_unique<TerminalReader>(language, std::move(completer));
}

}  // namespace kiln::cli
