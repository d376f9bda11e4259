#include "compiler/cli/lsp/repair.h"

#include <algorithm>
#include <optional>

#include "compiler/source/diagnostic.h"
#include "compiler/tweakflow/parse/parser.h"

namespace kiln::lsp {
namespace {

// Gives the line of the first error, from 1.
std::optional<std::uint32_t> parse_draft(RepairedModule& draft) {
  try {
    draft.module = std::make_unique<tweakflow::Module>(draft.file, tweakflow::Origin::File, "");
    draft.module->parser->parse_module(*draft.module);
    return std::nullopt;
  } catch (const CompileError& error) {
    const std::vector<Place>& trace = error.reports.front().trace;
    return trace.empty() ? 1 : trace.front().line;
  }
}

// Where a piece of text stops.
struct Ending {
  std::size_t end = 0;            // of its code, without comments and blanks
  std::string closers;            // of the strings and brackets that are open there
  std::vector<std::size_t> gaps;  // where a name is missing: after a dot, or between an operator and a closer
};

// What the code lacks if it stops after an operator or a keyword.
std::string missing_operand(std::string_view code) {
  const bool wants_one =
      code.empty() || std::string_view(":>+-*/%<=&|!,").find(code.back()) != std::string_view::npos ||
      code.ends_with("..") || code.ends_with(" if") || code.ends_with(" then") || code.ends_with(" else");
  return wants_one ? " nil" : "";
}

std::string closer_of_brace(std::string_view before) {
  before = before.substr(0, before.find_last_not_of(" \t\r\n") + 1);
  if (before.ends_with("let")) return ";} nil";
  return before.substr(before.rfind('\n') + 1).find("library ") != std::string_view::npos ? ";}" : "}";
}

Ending ending_of(std::string_view text, std::size_t begin, std::size_t end) {
  Ending ending{begin};
  std::vector<std::string> open;
  for (std::size_t i = begin; i < end; ++i) {
    const char c = text[i];
    const char next = i + 1 < end ? text[i + 1] : '\n';
    const bool is_quoted = !open.empty() && open.back().find_first_of("\"'`") == 0;
    if (is_quoted && c == '\\' && open.back() == "\"") {
      ++i;
    } else if (!open.empty() && (is_quoted ? c == open.back()[0] : c == ')' || c == ']' || c == '}')) {
      if (!is_quoted && !missing_operand(text.substr(begin, ending.end - begin)).empty())
        ending.gaps.push_back(i);
      open.pop_back();
    } else if (is_quoted) {
      if (c == '{' && text[i - 1] == '#' && open.back() == "\"") open.emplace_back("}");
    } else if (c == '#') {
      i = std::min(text.find('\n', i), end);
      continue;
    } else if (c == '"' || c == '\'' || c == '`' || c == '(' || c == '[') {
      open.emplace_back(1, c == '(' ? ')' : c == '[' ? ']' : c);
    } else if (c == '{') {
      open.push_back(closer_of_brace(text.substr(0, i)));
    } else if (c == '.' && i > 0 && is_name_byte(text[i - 1]) && !is_name_byte(next) && next != '.' &&
               next != '`') {
      ending.gaps.push_back(i + 1);
    }
    if (c != ' ' && c != '\t' && c != '\r' && c != '\n') ending.end = std::min(i + 1, end);
  }
  for (auto closer = open.rbegin(); closer != open.rend(); ++closer) ending.closers += *closer;
  return ending;
}

struct Repair {
  Ending ending;
  std::string tail;    // goes at the ending
  Range blanked = {};  // is overwritten by spaces first
};

std::unique_ptr<RepairedModule> with_repair(const RepairedModule& broken, const Repair& repair) {
  auto draft = std::make_unique<RepairedModule>(RepairedModule{broken.file, broken.insertions});
  std::string& text = draft->file.text;
  std::replace_if(
      text.begin() + repair.blanked.begin, text.begin() + repair.blanked.end,
      [](char c) { return c != '\n'; }, ' ');
  const auto insert = [&](std::size_t offset, const std::string& piece) {
    text.insert(offset, piece);
    draft->insertions.push_back({static_cast<Offset>(offset), static_cast<Offset>(offset + piece.size())});
  };
  insert(repair.ending.end, repair.tail);
  for (std::size_t i = repair.ending.gaps.size(); i-- > 0;) insert(repair.ending.gaps[i], "_");
  return draft;
}

// The ways to finish a line, the likeliest first.
void add_endings(std::vector<Repair>& repairs, std::string_view text, Range line) {
  const Ending ending = ending_of(text, line.begin, line.end);
  const std::string_view code = text.substr(line.begin, ending.end - line.begin);
  const auto has = [&](std::string_view word) { return code.find(word) != std::string_view::npos; };
  const std::string branches = !has(" if ") || has(" else") ? ""
                               : has(" then")               ? " else nil"
                                                            : " then nil else nil";
  const std::string operand = missing_operand(code);
  if (code.ends_with(';')) {
    const std::string inner =
        missing_operand(code.substr(0, code.find_last_not_of("; ") + 1)) + ending.closers + branches;
    if (!inner.empty() || !ending.gaps.empty()) repairs.push_back({{ending.end - 1, "", ending.gaps}, inner});
    return;
  }
  for (const std::string& tail :
       {operand + ending.closers + branches + ";", operand + ending.closers + branches,
        operand + ending.closers + ",", operand, operand + ";", std::string(": nil;")}) {
    repairs.push_back({ending, tail});
  }
}

std::vector<Repair> repairs_near(std::string_view text, std::uint32_t line_number) {
  const auto line_from = [&](std::size_t begin) {
    return Range{static_cast<Offset>(begin),
                 static_cast<Offset>(std::min(text.find('\n', begin), text.size()))};
  };
  Range line = line_from(0);
  Range previous = line;  // the last one with code: a line that is unfinished is blamed on what follows it
  for (std::uint32_t i = 1; i < line_number && line.end < text.size(); ++i) {
    const std::size_t first = text.find_first_not_of(" \t\r", line.begin);
    if (first < line.end && text[first] != '#') previous = line;
    line = line_from(line.end + 1);
  }
  std::vector<Repair> repairs;
  add_endings(repairs, text, line);
  if (previous != line) add_endings(repairs, text, previous);
  // The end of the file may not have been typed yet.
  Ending whole = ending_of(text, 0, text.size());
  std::erase_if(whole.gaps, [&](std::size_t gap) { return gap < whole.end; });
  if (!whole.closers.empty())
    repairs.push_back({whole, missing_operand(text.substr(0, whole.end)) + whole.closers});
  if (!whole.closers.empty())
    repairs.push_back({whole, whole.closers.substr(whole.closers[0] == ';' ? 1 : 0)});
  for (const Range suspect : {previous, line}) repairs.push_back({{}, "", suspect});
  return repairs;
}

}  // namespace

Offset RepairedModule::original(std::size_t offset) const {
  for (auto added = insertions.rbegin(); added != insertions.rend(); ++added) {
    if (offset > added->begin) offset -= std::min<std::size_t>(offset, added->end) - added->begin;
  }
  return offset;
}

std::unique_ptr<RepairedModule> parse_repaired(const std::string& text) {
  // Each trial parses the whole text, and an answer must not be long in coming.
  constexpr std::size_t most_bytes = std::size_t{4} << 20;
  std::size_t trials_left = std::clamp<std::size_t>(most_bytes / (text.size() + 1), 2, 100);
  auto best = std::make_unique<RepairedModule>(RepairedModule{{"", text}});
  for (std::optional<std::uint32_t> fault = parse_draft(*best); fault;) {
    // Failing a repair that leaves no error, one will do whose first error is in another part of the file.
    std::unique_ptr<RepairedModule> partial;
    std::uint32_t next_fault = 0;
    for (const Repair& repair : repairs_near(best->file.text, *fault)) {
      if (trials_left == 0) break;
      --trials_left;
      std::unique_ptr<RepairedModule> draft = with_repair(*best, repair);
      const std::optional<std::uint32_t> line = parse_draft(*draft);
      if (!line) return draft;
      const bool moves_on = draft->module != nullptr && (best->module == nullptr || *line > *fault + 1);
      if (moves_on && *line > next_fault) std::tie(partial, next_fault) = std::pair(std::move(draft), *line);
    }
    if (partial == nullptr) break;
    best = std::move(partial);
    fault = next_fault;
  }
  return best;
}

}  // namespace kiln::lsp
