// Each input is a program whose inputs are the globals that the earlier ones have left.
#include <re2/re2.h>

#include <algorithm>

#include "compiler/cli/echo.h"
#include "compiler/cli/repl/repl.h"
#include "compiler/cli/script.h"
#include "compiler/cli/session.h"
#include "compiler/cli/stdlib_help.h"
#include "compiler/tengo/parse/parser.h"
#include "compiler/tengo/resolve/builtins.h"
#include "runtime/map/map.h"
#include "runtime/system/process.h"

namespace kiln::cli {
namespace {

class TengoRepl final : public Repl {
 public:
  explicit TengoRepl(CompileOptions options) : options_(std::move(options)) {
    options_.exposure = Exposure::LaterPrograms;
    options_.echo = {&echo_native(), true};
  }

  std::string prompt(const std::string& text) const override { return text.empty() ? ">> " : ".. "; }

  bool is_unfinished(const std::string& text) override {
    if (command_in(text)) return false;
    try {
      Sources sources;
      tengo::Syntax syntax;
      on_large_stack([&](kl_bits) { tengo::parse(syntax, sources.add("repl", text, true), true); });
      return false;
    } catch (const CompileError& error) {
      const std::string& message = error.reports.front().message;
      return message.ends_with("found 'EOF'") || message == "comment not terminated" ||
             message == "raw string literal not terminated";
    }
  }

  void answer(const std::string& text) override {
    if (const std::optional<Command> command = command_in(text)) return obey(*command);
    Context& k = session_.context();
    session_.make_room(options_);
    const Value program = session_.load(analyze({"", "repl", text}, options_));
    const std::vector<ir::Global>& globals = session_.latest().program.globals;

    // A definition that a failure cuts short leaves its slot absent, and its name free for another try.
    for (std::size_t slot = options_.inputs.size(); slot < globals.size(); ++slot) {
      if (globals[slot].is_shared) k.global(slot).tag = Tag::Absent;
    }
    try {
      session_.run([&](Context&) { call(k, program, {}); });
    } catch (const ScriptFailed&) {
      keep_definitions(globals);
      throw;
    }
    keep_definitions(globals);
  }

  std::vector<std::string> names_in(std::string_view scope) override {
    std::vector<std::string> names;
    if (!scope.empty()) {
      if (const Map* map = map_at(scope)) {
        map->for_each([&](Key key, Value) {
          const Key::Text text(key);
          if (!key.is_int() && !text.view.starts_with("__")) names.emplace_back(text.view);
        });
      }
      return names;
    }
    names = options_.inputs;
    for (const tengo::Builtin& builtin : tengo::all_builtins()) names.emplace_back(builtin.native->name());
    for (const std::string_view keyword : tengo::keywords()) names.emplace_back(keyword);
    return names;
  }

 private:
  struct Command {
    std::string word;
    std::string topic;
  };

  // `help`, `help text.split`, `help(len)`, `exit` or `quit()`, unless a variable has that name.
  std::optional<Command> command_in(const std::string& text) {
    Command command;
    const RE2 form(R"re(\s*(help|exit|quit)\b\s*\(?\s*"?([\w./]*)"?\s*\)?\s*)re");
    if (!RE2::FullMatch(text, form, &command.word, &command.topic) || global_named(command.word) != nullptr)
      return std::nullopt;
    return command;
  }

  void obey(const Command& command) {
    if (command.word != "help")
      throw Exit{static_cast<int>(std::strtol(command.topic.c_str(), nullptr, 10) & 0xFF)};
    if (command.topic.empty()) {
      return print(
          "Enter an expression or a statement. A name may be declared again.\n"
          "`help NAME` describes a part of the library, such as text or text.split, and `exit` leaves.\n\n" +
          stdlib_overview(SourceLanguage::Tengo));
    }
    // A module may have been imported under another name.
    std::string topic = command.topic;
    const std::string first = topic.substr(0, topic.find('.'));
    const Map* map = map_at(first);
    const Value* module = map != nullptr ? map->find("__module_name__") : nullptr;
    if (module != nullptr && module->is(Tag::String)) topic.replace(0, first.size(), text_of(*module));
    const std::optional<std::string> help = stdlib_help(SourceLanguage::Tengo, topic);
    const std::string guess = help ? "" : guess_topic(topic);
    print(help.value_or("the library has no " + topic + (guess.empty() ? "" : "; " + guess) + "\n"));
  }

  void keep_definitions(const std::vector<ir::Global>& globals) {
    Context& k = session_.context();
    for (std::size_t slot = options_.inputs.size(); slot < globals.size(); ++slot) {
      const bool is_absent = k.global(slot).is(Tag::Absent);
      if (is_absent) k.global(slot) = {};
      options_.inputs.push_back(globals[slot].is_shared && !is_absent ? globals[slot].name : "");
    }
  }

  // What a path such as `config.server` leads to, if that is a map.
  const Map* map_at(std::string_view path) {
    const Map* map = nullptr;
    for (std::size_t start = 0; start <= path.size();) {
      const std::string_view name = path.substr(start, path.find('.', start) - start);
      const Value* value = map != nullptr ? map->find(name) : global_named(name);
      if (value == nullptr || !(value->is(Tag::Map) || value->is(Tag::ImmutableMap))) return nullptr;
      map = &value->as<Map>();
      start += name.size() + 1;
    }
    return map;
  }

  const Value* global_named(std::string_view name) {
    const auto found = std::ranges::find(options_.inputs, name);
    if (name.empty() || found == options_.inputs.end()) return nullptr;
    return &session_.context().global(found - options_.inputs.begin());
  }

  CompileOptions options_;
  Session session_{SourceLanguage::Tengo, Session::OnCtrlC::StopScript};
};

}  // namespace

std::unique_ptr<Repl> open_tengo_repl(const CompileOptions& options) {
  return std::make_unique<TengoRepl>(options);
}

}  // namespace kiln::cli
