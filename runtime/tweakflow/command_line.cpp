#include "runtime/tweakflow/command_line.h"

#include <algorithm>

#include "runtime/string/string.h"
#include "runtime/text/ascii.h"
#include "runtime/text/utf8.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/operators/operations.h"
#include "runtime/tweakflow/operators/signature.h"
#include "runtime/values/metamethods.h"

namespace kiln::tweakflow {
namespace {

[[noreturn]] void reject_command_line(Context& k, std::string message) {
  raise(k, Failure{
               .message = std::move(message), .code = std::string(code::illegal_argument), .exit_status = 2});
}

bool is_negative_number(std::string_view word) {
  return word.size() > 1 && word[0] == '-' && (ascii::is_digit(word[1]) || word[1] == '.');
}

std::string help_for(Context& k, Value function) {
  const std::string& path = k.command_line.at(0);
  std::string usage = "usage: " + path.substr(path.rfind('/') + 1) + " [OPTIONS]";
  std::string arguments;
  const Signature signature = function.is(Tag::Function) ? signature_of(function.as<Closure>()) : Signature();
  for (const auto& [name, type, default_global] : signature.parameters) {
    usage.append(" [").append(name).append("]");
    std::string row = "  " + std::string(name);
    row.resize(std::max<std::size_t>(row.size() + 2, 20), ' ');
    row += type == DataType::Any ? "string" : name_of(type);
    arguments += row + " (default: " + (default_global ? shown(k, k.global(*default_global)) : "nil") + ")\n";
  }
  return usage + "\n\n" +
         (arguments.empty() ? "" : "Arguments, each cast from its text:\n" + arguments + "\n") +
         "Options:\n"
         "  -a, --arg TEXT    pass an argument, even one that looks like an option\n"
         "  --                pass all that follows as arguments\n"
         "  --escape-result   print a string result in quotes\n"
         "  -h, --help        show this text\n";
}

}  // namespace

CommandLine read_command_line(std::span<const std::string> words, BareWords bare_words) {
  const bool are_arguments = bare_words == BareWords::AreArguments;
  CommandLine line;
  for (std::size_t i = 0; i < words.size() && line.fault.empty(); ++i) {
    const std::string& word = words[i];
    const std::size_t equals = word.starts_with("--") ? word.find('=') : std::string::npos;
    const std::string flag = word.substr(0, equals);
    const auto value = [&]() -> std::string {
      if (equals != std::string::npos) return word.substr(equals + 1);
      if (i + 1 < words.size()) return words[++i];
      line.fault = "the flag " + flag + " needs a value";
      return {};
    };
    if (flag == "-a" || flag == "--arg") {
      line.arguments.push_back({value(), false});
    } else if (flag == "-ea" || flag == "--eval-arg") {
      line.arguments.push_back({value(), true});
    } else if (flag == "-m" || flag == "--main") {
      line.main = value();
    } else if (flag == "-I" || flag == "--load-path") {
      line.load_path.push_back(value());
    } else if (word == "--escape-result") {
      line.escapes_result = true;
    } else if (are_arguments && (word == "--help" || word == "-h")) {
      line.wants_help = true;
    } else if (are_arguments && word == "--") {
      while (++i < words.size()) line.arguments.push_back({words[i], false});
    } else if (are_arguments && (!word.starts_with('-') || word == "-" || is_negative_number(word))) {
      line.arguments.push_back({word, false});
    } else if (word.starts_with('-')) {
      line.fault = "unknown flag " + word + (are_arguments ? "; --help lists the flags" : "");
    } else {
      line.modules.push_back(word);
    }
  }
  return line;
}

// `kiln run` has acted on the flags for compiling, and hands on only the others.
KILN_NATIVE(tweakflow_run, "run", .result = Tag::Undefined) {
  const std::span<const std::string> words = call.k.command_line;
  const CommandLine line =
      read_command_line(words.subspan(std::min<std::size_t>(2, words.size())), BareWords::AreArguments);
  if (line.wants_help) {
    call.k.output.write(help_for(call.k, call[0]));
    return {};
  }
  if (!line.fault.empty()) reject_command_line(call.k, line.fault);
  if (!line.main.empty() || !line.load_path.empty()) {
    reject_command_line(call.k, "-m and -I are given to `kiln build`, not to the executable");
  }

  RootedValues arguments(call.k);
  std::size_t next_value = 1;
  for (const CommandLine::Argument& argument : line.arguments) {
    if (argument.is_expression && next_value == call.size()) {
      reject_command_line(call.k,
                          "an executable has no compiler to evaluate -ea; pass -a TEXT, which is cast to the "
                          "parameter's type, or use `kiln run`");
    }
    if (!utf8::is_valid(argument.text)) reject_command_line(call.k, "an argument is not UTF-8");
    arguments.push_back(argument.is_expression ? call[next_value++] : make_string(call.k, argument.text));
  }

  const Value result = kiln::call(call.k, call[0], arguments);
  call.k.output.write(result.is(Tag::String) && !line.escapes_result ? text_of(result)
                                                                     : as_text(call.k, result));
  call.k.output.write("\n");
  return {};
}

}  // namespace kiln::tweakflow
