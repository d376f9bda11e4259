#include "compiler/cli/lsp/chain.h"

namespace kiln::lsp {

std::optional<Offset> ChainReader::open_literal(Offset cursor) const {
  const std::string_view line = before(cursor);
  const bool is_tengo = index_.language == SourceLanguage::Tengo;
  std::optional<Offset> start;
  for (Offset i = line.rfind('\n') + 1; i < line.size(); ++i) {
    if (!start) {
      if (line.substr(i).starts_with(is_tengo ? "//" : "#")) return i;
      if (line[i] == '"' || line[i] == '\'') start = i;
    } else if (line[i] == '\\') {
      ++i;
    } else if (line[i] == line[*start]) {
      start.reset();
    } else if (!is_tengo && line.substr(i).starts_with("#{") && line.find('}', i) == std::string_view::npos) {
      start.reset();
      ++i;
    }
  }
  return start;
}

Range ChainReader::name_at(Offset cursor) const {
  const auto is_of_name = [&](char c) {
    return is_name_byte(c) || (c == '?' && index_.language == SourceLanguage::Tweakflow);
  };
  Range name = {cursor, cursor};
  while (name.begin > 0 && is_of_name(text_[name.begin - 1])) --name.begin;
  while (name.end < text_.size() && is_of_name(text_[name.end])) ++name.end;
  return name;
}

const Term* ChainReader::chain_before(Offset end) {
  constexpr int longest_chain = 64;
  if (++links_ > longest_chain) return nullptr;
  if (before(end).ends_with(')')) return call_before(end);
  const Offset start = name_at(end).begin;
  if (start == end) return nullptr;
  const std::string name(text_.substr(start, end - start));
  if (follows_dot(start)) return add({Term::Kind::Member, &index_, name, {}, chain_before(start - 1)});
  const Term::Kind kind = before(start).ends_with('$') || before(start).ends_with("global::")
                              ? Term::Kind::GlobalModule
                          : before(start).ends_with("::") ? Term::Kind::TopLevelName
                                                          : Term::Kind::Name;
  return add({kind, &index_, name, {start, end}});
}

const Term* ChainReader::call_before(Offset end) {
  Offset opener = end - 1;
  for (int depth = 1; depth > 0; depth += text_[opener] == ')' ? 1 : text_[opener] == '(' ? -1 : 0) {
    if (opener-- == 0) return nullptr;
  }
  const std::string_view arguments = text_.substr(opener + 1, end - opener - 2);
  if (before(opener).ends_with("import") && arguments.size() >= 2)
    return add({Term::Kind::Import, &index_, std::string(arguments.substr(1, arguments.size() - 2))});
  return add({Term::Kind::Call, &index_, {}, {}, chain_before(opener)});
}

}  // namespace kiln::lsp
