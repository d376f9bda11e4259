// Definitions are kept as text, and each input is a fresh program that has them all. So a definition follows
// the ones that it uses when those change, as the variables of a library do.
#include <algorithm>
#include <chrono>
#include <filesystem>

#include "compiler/backend/system_compiler.h"
#include "compiler/cli/echo.h"
#include "compiler/cli/repl/repl.h"
#include "compiler/cli/repl/tweakflow_browser.h"
#include "compiler/cli/repl/tweakflow_input.h"
#include "compiler/cli/session.h"
#include "compiler/cli/stdlib_help.h"
#include "compiler/cli/tweakflow_scope.h"
#include "compiler/source/spelling.h"
#include "runtime/system/process.h"

namespace kiln::cli {
namespace {

constexpr const char* blanks = " \t\r\n";

// The first word, and the rest without the blanks around it.
std::pair<std::string, std::string> split_word(const std::string& text) {
  const std::size_t begin = std::min(text.find_first_not_of(blanks), text.size());
  const std::size_t end = std::min(text.find_first_of(blanks, begin), text.size());
  std::string rest = text.substr(std::min(text.find_first_not_of(blanks, end), text.size()));
  rest.erase(rest.find_last_not_of(blanks) + 1);
  return {text.substr(begin, end - begin), rest};
}

bool is_edit(const std::string& word) { return word == "\\edit" || word == "\\e"; }
bool is_time(const std::string& word) { return word == "\\time" || word == "\\t"; }

// Where the \edit starts that ends what an earlier one began, or npos.
std::size_t end_of_edit(const std::string& rest) {
  const std::size_t last_line = rest.rfind('\n') + 1;
  return is_edit(split_word(rest.substr(last_line)).first) ? last_line : std::string::npos;
}

class TweakflowRepl final : public Repl {
 public:
  TweakflowRepl(CompileOptions options, const Arguments& modules) : options_(std::move(options)) {
    enter_scope(modules.empty() ? Arguments{"std"} : modules);
  }

  std::string prompt(const std::string& text) const override {
    if (text.empty()) return main_.name + "> ";
    return is_edit(split_word(text).first) ? main_.name + "* "
                                           : std::string(main_.name.size() - 1, ' ') + ".. ";
  }

  bool is_unfinished(const std::string& text) override {
    const auto [word, rest] = split_word(text);
    if (is_edit(word)) return end_of_edit(rest) == std::string::npos;
    if (word.starts_with('\\') && !is_time(word)) return false;
    try {
      read_phrase(is_time(word) ? rest : text);
      return false;
    } catch (const CompileError& error) {
      return wants_more(error.reports.front());
    }
  }

  void answer(const std::string& text) override {
    const auto [word, rest] = split_word(text);
    if (!word.starts_with('\\')) return evaluate(text);
    SpellingGuess guess(word);
    for (const Command& command : commands()) {
      if (word == command.name || word == command.short_name) return (this->*command.perform)(rest);
      guess.consider(command.name);
    }
    print("there is no command " + word + "; " + (guess.hint().empty() ? "\\? lists them" : guess.hint()) +
          "\n");
  }

  std::vector<std::string> names_in(std::string_view scope) override {
    std::vector<std::string> names;
    try {
      on_large_stack([&](kl_bits) { names = Browser(main_, options_).names_in(std::string(scope)); });
    } catch (const CompileError&) {
      return {};
    }
    if (!scope.empty()) return names;
    for (const Phrase& definition : definitions_) names.push_back(definition.defined_name);
    for (const Command& command : commands()) names.emplace_back(command.name);
    return names;
  }

 private:
  struct Command {
    const char* name;
    const char* short_name;
    const char* help;
    void (TweakflowRepl::*perform)(const std::string& rest);
  };

  static std::span<const Command> commands() {
    using Self = TweakflowRepl;
    static constexpr Command all[] = {
        {"\\help", "\\?", "show this text", &Self::help},
        {"\\vars", "\\v", "list the definitions", &Self::list_definitions},
        {"\\edit", "\\e", "start an input of several lines, or end it", &Self::edit},
        {"\\inspect", "\\i",
         "[-f] [NAME]: show values; also :: (module), $ (globals), * (exports), / (files)", &Self::inspect},
        {"\\doc", "\\d", "[NAME]: show the doc of the module, a library or a variable", &Self::doc},
        {"\\meta", "\\m", "[NAME]: show its meta", &Self::meta},
        {"\\load", "\\l", "MODULE...: enter the first module's scope, and forget the definitions",
         &Self::load},
        {"\\load_path", "\\lp", "list the folders given with -I", &Self::list_load_path},
        {"\\pwd", "", "show the working directory", &Self::working_directory},
        {"\\time", "\\t", "INPUT: evaluate it, and say how long that took", &Self::time},
        {"\\quit", "\\q", "leave", &Self::quit},
    };
    return all;
  }

  // Evaluates the modules, the definitions and the expression. Its value goes to `use`.
  static void compute(const Input& main, const CompileOptions& options,
                      const std::vector<Phrase>& definitions, const std::string& expression,
                      void (*use)(Context&, Value)) {
    try {
      Session session(SourceLanguage::Tweakflow, Session::OnCtrlC::StopScript);
      const Value program =
          session.load(analyze_expression(main, join_phrases(definitions, expression), options));
      session.run([&](Context& k) { use(k, call(k, program, {})); });
    } catch (CompileError& error) {
      for (Report& report : error.reports) restore_places(report, definitions);
      throw;
    } catch (ScriptFailed& failure) {
      restore_places(failure.report, definitions);
      throw;
    }
  }

  void enter_scope(const Arguments& modules) {
    CompileOptions options = options_;
    options.tweakflow.modules.assign(modules.begin() + 1, modules.end());
    Input main = read_module(modules[0], options);
    compute(main, options, {}, "nil", [](Context&, Value) {});
    main_ = std::move(main);
    options_ = std::move(options);
    definitions_.clear();
  }

  // A definition is kept only if all still evaluate.
  void evaluate(const std::string& text) {
    const Phrase phrase = read_phrase(text);
    if (phrase.text.empty()) return;
    if (phrase.defined_name.empty()) return compute(main_, options_, definitions_, phrase.text, echo_literal);
    std::vector<Phrase> definitions = definitions_;
    const auto earlier = std::ranges::find(definitions, phrase.defined_name, &Phrase::defined_name);
    (earlier != definitions.end() ? *earlier : definitions.emplace_back()) = phrase;
    compute(main_, options_, definitions, identifier(phrase.defined_name), echo_literal);
    definitions_ = std::move(definitions);
  }

  void help(const std::string&) {
    std::string text = "Enter an expression, a definition such as `rate: 19`, or a command:\n";
    for (const Command& command : commands()) {
      std::string names = std::string("  ") + command.name + " " + command.short_name;
      names.resize(18, ' ');
      text += names + command.help + "\n";
    }
    print(text);
  }

  void list_definitions(const std::string&) {
    const std::size_t count = definitions_.size();
    print((count == 0 ? "no" : std::to_string(count)) + " interactive variable" + (count == 1 ? "" : "s") +
          " defined\n");
    for (const Phrase& definition : definitions_) print(definition.text + "\n");
  }

  void edit(const std::string& rest) { evaluate(rest.substr(0, end_of_edit(rest))); }

  bool is_defined(const std::string& name) const {
    return std::ranges::count(definitions_, name, &Phrase::defined_name) > 0;
  }

  void inspect(const std::string& arguments) {
    const auto [word, rest] = split_word(arguments);
    const bool shows_functions = word == "-f" || word == "--function-definitions";
    const std::string space = shows_functions ? rest : arguments;
    std::string expression = space;
    if (space.empty()) {
      for (const Phrase& definition : definitions_) {
        expression +=
            string_literal(definition.defined_name) + " " + identifier(definition.defined_name) + ",";
      }
      expression = "{" + expression + "}";
    } else if (!is_defined(space)) {
      on_large_stack(
          [&](kl_bits) { expression = Browser(main_, options_).contents_of(space, shows_functions); });
    }
    compute(main_, options_, definitions_, expression, echo_literal);
  }

  void show_annotation(const std::string& reference, tweakflow::Node* tweakflow::Annotations::*which,
                       const char* absence) {
    std::string literal;
    on_large_stack([&](kl_bits) {
      Browser browser(main_, options_);
      const tweakflow::Node* node =
          is_defined(reference) ? nullptr : browser.annotations_of(reference).*which;
      if (node != nullptr) literal = source_of(node->span);
    });
    if (literal.empty()) return print(absence);
    compute({"", "repl", ""}, options_, {}, literal, echo_plain);
  }

  void doc(const std::string& reference) {
    std::string standard_name;
    if (!reference.empty() && !is_defined(reference))
      on_large_stack([&](kl_bits) { standard_name = Browser(main_, options_).standard_name_of(reference); });
    if (const std::optional<std::string> help = stdlib_help(SourceLanguage::Tweakflow, standard_name))
      return print(*help);
    show_annotation(reference, &tweakflow::Annotations::doc, "no documentation available\n");
  }
  void meta(const std::string& reference) {
    show_annotation(reference, &tweakflow::Annotations::meta, "no meta data available\n");
  }

  void load(const std::string& arguments) {
    const Arguments modules = backend::split_words(arguments);
    if (modules.empty()) return print("usage: \\load MODULE...\n");
    enter_scope(modules);
  }

  void list_load_path(const std::string&) {
    for (const std::string& folder : options_.tweakflow.load_path) print(folder + "\n");
  }

  void working_directory(const std::string&) {
    std::error_code error;
    print(std::filesystem::current_path(error).string() + "\n");
  }

  void time(const std::string& text) {
    using namespace std::chrono;
    const auto start = steady_clock::now();
    evaluate(text);
    print("total: " + std::to_string(duration_cast<milliseconds>(steady_clock::now() - start).count()) +
          "ms\n");
  }

  void quit(const std::string&) { throw Exit{0}; }

  CompileOptions options_;
  Input main_;
  std::vector<Phrase> definitions_;
};

}  // namespace

std::unique_ptr<Repl> open_tweakflow_repl(const CompileOptions& options, const Arguments& modules) {
  return std::make_unique<TweakflowRepl>(options, modules);
}

}  // namespace kiln::cli
