#include "compiler/tengo/advice/hints.h"

#include <re2/re2.h>

#include <algorithm>

#include "compiler/source/habits.h"
#include "compiler/source/spelling.h"
#include "compiler/tengo/front_end.h"

namespace kiln::tengo {
namespace {

#define KILN_KEYWORD \
  "(break|continue|else|error|export|false|for|func|if|immutable|import|in|return|true|undefined)"

// Where a statement can start.
#define KILN_START R"((?:^|[{;])\s*)"

// clang-format off
constexpr Habit habits[] = {
    // Keywords
    {R"(\.\s*‸)" KILN_KEYWORD R"(\b)", R"('\1' is a keyword, which cannot follow a dot; write ["\1"])"},
    {"‸" KILN_KEYWORD R"(\s*:)", R"('\1' is a keyword, so as a key it needs quotes: "\1")", "map key"},
    {R"(^\s*)" KILN_KEYWORD R"(\s*:?=[^=])", R"('\1' is a keyword, which cannot name a variable)"},
    {"‸" KILN_KEYWORD R"(\b)", R"('\1' is a keyword, which cannot name a parameter)", "'IDENT'"},

    // Comments
    {R"(‸#\s|(^|\n)\s*‸(#|--))", "a comment starts with //"},
    {R"(‸#([\w.]+))", R"(the length is len(\1))"},

    // Imports
    {R"(^\s*package\s+\w)", "a script has no package clause, and needs no main function"},
    {R"re(^\s*import\s+(?:.*\bfrom\s+)?["']?([\w./]*?(\w+))["']?\s*;?\s*$)re",
     R"(import is an expression: \2 := import("\1"))"},
    {R"(^\s*(import\s*\(\s*$|import\s+[\w{*]|from\s+\S+\s+import\b))",
     R"(import is an expression that gives one module, as in fmt := import("fmt"))"},
    {R"(^\s*export\s+(default|const|let|function|func\s+\w))",
     "a module has one export, most often a map: export {name: value}"},

    // Functions
    {KILN_START R"((?:local\s+|async\s+)?(?:func|function|def|fn|fun)\s+(\w+)\s*\(([\w\s,.]*)\))",
     R"(a function gets its name from a variable: \1 := func(\2) { ... })", "found"},
    {KILN_START R"((?:local\s+|async\s+)?(?:func|function|def|fn|fun)\s+(\w+))",
     R"(a function gets its name from a variable: \1 := func(...) { ... })"},
    {R"(^\s*func\s*\([^)]*\)\s*\w+\s*\()", "there are no methods; keep functions in a map: {name: func() { ... }}"},
    {R"(\b(?:function|fn)\s*\(([^)]*)\)\s*‸)", R"(a function is written func(\1) { ... })"},
    {R"(‸=>|=‸>|-‸>|\(\s*‸\)\s*=>|\(\w+‸,[\w\s,]*\)\s*=>|\blambda\b\s*‸)", "a function is written func(x) { return ... }"},
    {R"(\bfunc\s*\([\w\s,]*‸=)", "a parameter has no default; take ...rest, or test for undefined"},
    {R"(\bfunc\s*\([\w\s,]*(‸\*|\w\s*‸\.\.\.))", "the parameter that takes the remaining arguments is written ...rest"},
    {R"(\bfunc\s*\([\w\s,]*\w\s*‸[\w:\[]|\bfunc\s*\([\w\s,.]*\)\s*‸[\w(\[:])", "parameters and results have no types"},
    {R"(\breturn\b[^\n]*‸,)", "a function returns one value; put several into an array or a map"},
    {R"([(,]\s*‸\.\.\.([\w.]+))", R"(a call spreads its last argument as \1..., and + joins two arrays)", "operand"},

    // Loops and branches
    {KILN_START R"(while\b)", "there is no while; write for condition { ... }"},
    {KILN_START R"((do\s*\{|repeat\b|until\b|loop\s*\{)|\}\s*while\b)", "every loop starts with for; leave for { ... } with break"},
    {R"(\bfor\s+(\w+\s*,\s*\w+)\s*:?=\s*range\b)", R"(there is no range clause; write for \1 in collection { ... })"},
    {R"(\bfor\s+(\w+)\s*:?=\s*range\b)",
     R"(there is no range clause; write for \1, value in collection { ... }, or for \1 in range(0, n) { ... })"},
    {R"(\bfor\s+range\s)", "there is no range clause; write for _ in range(0, n) { ... }"},
    {R"(\bfor\s*\(?\s*(?:const\s+|let\s+|var\s+)?(\w+)\s+of\b|\bfor\s*\(\s*(?:const\s+|let\s+|var\s+)?(\w+)\s+in\b)",
     R"(write for \1\2 in collection { ... })"},
    {KILN_START R"(for\s*\(.*;)", "a loop's header has no parentheses: for i := 0; i < n; i++ { ... }"},
    {KILN_START R"(for\s+(\w+)\s*=[^;]*,)", R"(to count, write for \1 := 0; \1 < n; \1++ { ... })"},
    {KILN_START R"((switch\b|match\s|case\b.*:|default\s*:))", "there is no switch; write if ... { } else if ... { } else { }"},
    {R"((^|\})\s*(elif|elseif|elsif)\b)", "write } else if condition {"},
    {R"(\}\s*\n\s*‸else\b)", "else must be on the line of the } before it"},
    {R"(^\s*(if|for)\b.*(\bthen\b|\bdo\b|:\s*$)|^\s*else\s*:)", "a body stands in braces, as in if condition { ... }"},
    {R"((?:\b(?:if|for|func|else)\b)[^\n{]*(‸\s*$|\n\s*‸\{)|(^|\n)\s*(if|for)\b[^\n{]*\n\s*\{(?s:.*)‸)",
     "the body's { must be on the line of its header"},
    {R"(.)", "compare with ==; = assigns", "boolean expression, found assignment"},

    // Declarations and statements
    {KILN_START R"((?:var|let|const|local|auto)\s+(\w+))", R"(a variable is declared with :=, as in \1 := value)"},
    {R"((^|\})\s*(try|catch|except|finally)\b|^\s*(throw|raise)\s)",
     R"(there are no exceptions; return error("why"), and test for that with is_error)"},
    {R"(^\s*(class|struct|interface|enum)\s+\w|^\s*type\s+\w+\s|\bnew\s+[A-Z])",
     "there are no classes or declared types; a function can return a map of values and functions"},
    {KILN_START R"((defer|go|await|yield|with)\s+\w)", R"(there is no \1; a call runs at once, to its end)"},
    {R"(^\s*del\s+\w|^\s*delete\s+\w)", "write delete(map, key), or splice(array, index, 1)"},
    {R"(^\s*print\s+["\w])", R"(write fmt := import("fmt"), and then fmt.println(x))"},

    // Operators
    {R"(‸and\b)", "write && for and"},
    {R"(‸or\b|\?‸\?)", "write ||, which gives its first truthy operand"},
    {R"(‸(not\s+)?in\b)", "in is only for loops; test a key with map[key] != undefined, and a part with text.contains"},
    {R"(\bnot\s+‸)", "write ! for not"},
    {R"(‸is\b)", "compare with == or !=, or use a test such as is_undefined(x)"},
    {R"(\btypeof\s+‸)", "write type_name(x)"},
    {R"(([=!])=‸=)", R"(write \1=)"},
    {R"(‸~=)", "write !="},
    {R"(\*‸\*)", "there is no operator for powers; the module math has pow(x, y)"},
    {R"(\.‸\.[^.])", "+ joins strings"},
    {R"(\?‸\.)", "a plain dot will do: a member of undefined is undefined"},
    {R"(‸(\+\+|--))", R"(x\1 is a statement of its own, and has no value)"},
    {R"(\[[^\n\]]*‸for\b)", "there are no comprehensions; append in a loop, or use enum.map"},
    {R"(‸if\b.*\belse\b)", "a conditional expression is written condition ? a : b"},
    {R"(\n\s*‸(\.|&&|\|\||\?|:))", R"(a line's end ends the statement; move the \1 to the end of the line before)"},

    // Literals
    {R"(,(\s|//.*\n)*‸[\])}])", "Tengo allows no comma after the last item; remove it"},
    {R"(\[\]\s*‸\w+\s*\{|\bmap\[\w+\]\s*‸)", "literals have no types: write [1, 2] or {key: 1}"},
    {R"([{,]\s*(\w+)\s*‸=)", R"(a map's entry is written \1: value)", "':'"},
    {R"([{,]\s*(\w+)\s*‸[,}])", R"(a map's entry needs a key and a value, as in {\1: \1})", "':'"},
    {R"(‸[\d'\[])", R"(a key is a name or a string in double quotes; an array is written [1, 2])", "map key"},
    {R"(\bf‸")", R"(strings are not interpolated; join them with +, or use format("%v", x))"},
    {R"([(,]\s*\w+\s*‸=)", "arguments have no names; pass them in order, or in a map", "')'"},
    {R"([\w)\]}"`']\s*(//.*)?\n\s*‸(\w+\s*:[^=]|["`\d\[{]))", "a comma is missing at the end of the line before"},
    {R"(.)", "the body needs braces: if condition { ... }", "missing condition in if"},
};
// clang-format on

#undef KILN_KEYWORD
#undef KILN_START

struct Counterpart {
  std::string_view names;  // with a space around each
  std::string_view advice;
};

constexpr Counterpart name_counterparts[] = {
    {" nil null None NULL none ", "the missing value is called undefined"},
    {" True TRUE ", "write true"},
    {" False FALSE ", "write false"},
    {" print println printf console puts echo ", R"(write fmt := import("fmt"), and then fmt.println(x))"},
    {" sprintf ", "write format(...)"},
    {" str tostring String ", "write string(x)"},
    {" tonumber parseInt parseFloat Number int64 float64 ", "write int(x) or float(x)"},
    {" type typeof isinstance ", "write type_name(x), or a test such as is_int(x)"},
    {" length size cap ", "the length of x is len(x)"},
    {" make new list dict Array Object table ", "an empty array is written [], and an empty map {}"},
    {" pairs ipairs enumerate ", "a loop gives both by itself: for key, value in collection { ... }"},
    {" require ", R"(write name := import("name"))"},
    {" panic throw raise errors Error Exception ", R"(return error("why"), and test for that with is_error)"},
    {" this self ", "a function has no receiver; let it use the variable that holds the map"},
    {" min max abs pow sqrt floor ceil ", R"(it is in the module math: math := import("math"))"},
    {" sorted ", R"(write meta := import("kiln/meta"), and then meta.sort(array))"},
    {" map filter ", R"(it is in the module enum: enum := import("enum"))"},
    {" open exit ", R"(it is in the module os: os := import("os"))"},
    {" input ", R"(write io := import("kiln/io"), and then io.read_line())"},
    {" pass end ", "a body stands in braces, and may be empty: { }"},
    {" _ ", "_ stands only in a for-in loop; to drop a result, write the call alone"},
};

constexpr Counterpart module_counterparts[] = {
    {" strings string str strconv regexp regex re unicode ", "text"},
    {" time datetime date Date ", "times"},
    {" random math/rand crypto/rand ", "rand"},
    {" Math ", "math"},
    {" encoding/json JSON ", "json"},
    {" encoding/base64 ", "base64"},
    {" encoding/hex ", "hex"},
    {" os/exec exec subprocess child_process process sys ", "os"},
    {" io bufio ioutil io/ioutil fs readline ", "kiln/io"},
    {" meta sort slices ", "kiln/meta"},
    {" test testing assert unittest ", "kiln/test"},
};

std::string_view counterpart_of(std::string_view name, std::span<const Counterpart> counterparts) {
  const std::string word = " " + std::string(name) + " ";
  const auto found = std::ranges::find_if(counterparts, [&](const Counterpart& entry) {
    return entry.names.find(word) != std::string_view::npos;
  });
  return found != counterparts.end() ? found->advice : "";
}

std::string import_statement(std::string_view module) {
  return std::string(module.substr(module.rfind('/') + 1)) + " := import(\"" + std::string(module) + "\")";
}

std::string hint_for_missing_import(std::string_view name) {
  if (std::ranges::count(standard_modules(), name) > 0) return "import it first: " + import_statement(name);
  const std::string_view module = counterpart_of(name, module_counterparts);
  return module.empty() ? ""
                        : "the module for that is " + std::string(module) + ": " + import_statement(module);
}

// If the file declares the name elsewhere.
std::string hint_for_scope(const std::string& name, const Span& use) {
  const std::string& text = use.file->text;
  const RE2 declaration("(?m)^[ \\t]*(?:for |if )?(" + RE2::QuoteMeta(name) + ") *:=", RE2::Quiet);
  re2::StringPiece found;
  if (!RE2::PartialMatch(text, declaration, &found)) return {};
  const std::size_t offset = found.data() - text.data();
  const std::uint32_t line = locate("", text, offset).line;
  if (line == locate("", text, use.begin).line) return {};
  const std::string fact = "'" + name + "' is declared at line " + std::to_string(line);
  if (offset < use.begin) return fact + ", in a block that has ended; declare it before that block";
  return fact + ", and cannot be used above that; to use it early, declare " + name +
         " := undefined first, and assign with =";
}

}  // namespace

void explain_syntax_error(Report& report, const SourceFile& file) {
  // The lexer's hints are certain, but a bracket that seems to be open is often just a symptom.
  if (!report.hint.empty() && !report.hint.ends_with("is not closed")) return;
  if (std::string hint = hint_for_habit(habits, report, file.text); !hint.empty())
    report.hint = std::move(hint);
}

std::string hint_for_unresolved(std::string_view name, const Span& use, const std::string& guess) {
  const std::string written(name);
  std::string_view after = std::string_view(use.file->text).substr(use.begin + name.size());
  after.remove_prefix(std::min(after.find_first_not_of(" \t"), after.size()));
  if (after.starts_with('=') && !after.starts_with("==") && name != "_") {
    return "= assigns to a variable that exists; declare a new one with " + written + " := value" +
           (guess.empty() ? "" : ", or " + guess);
  }
  if (std::string hint = hint_for_scope(written, use); !hint.empty()) return hint;
  const bool is_standard = std::ranges::count(standard_modules(), name) > 0;
  if (std::string hint = is_standard || after.starts_with('.') ? hint_for_missing_import(name) : "";
      !hint.empty())
    return hint;
  if (name == "assert") return hint_for_missing_import(name);
  const std::string_view advice = counterpart_of(name, name_counterparts);
  if (!advice.empty()) return std::string(advice);
  const bool is_updated = after.starts_with("+=") || after.starts_with("++");
  return guess.empty() && is_updated ? "declare it first, as in " + written + " := 0" : guess;
}

std::string hint_for_module(std::string_view name) {
  if (const std::string_view module = counterpart_of(name, module_counterparts); !module.empty())
    return "the module for that is " + std::string(module) + ": " + import_statement(module);
  SpellingGuess guess(name);
  std::string all;
  for (const std::string_view module : standard_modules()) {
    guess.consider(module);
    all.append(all.empty() ? "" : ", ").append(module);
  }
  if (!guess.hint().empty() || name.starts_with('.') || name.starts_with('/')) return guess.hint();
  return "the standard modules are " + all;
}

}  // namespace kiln::tengo
