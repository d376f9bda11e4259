#include "runtime/tweakflow/text/spelling.h"

#include "runtime/text/ascii.h"

namespace kiln::tweakflow {
namespace {

bool is_symbol_character(char c) {
  return ascii::is_letter(c) || ascii::is_digit(c) || c == '_' || c == '-' || c == '+' || c == '/' ||
         c == '?';
}

}  // namespace

std::size_t symbol_name_length(std::string_view text) {
  std::size_t length = 0;
  while (true) {
    const std::size_t next = length < text.size() && text[length] == '.' ? length + 1 : length;
    if (next == text.size() || !is_symbol_character(text[next])) return length;
    length = next + 1;
  }
}

void append_string_literal(std::string& out, std::string_view text) {
  out += '"';
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\' || text[i] == '"' || text.substr(i).starts_with("#{")) out += '\\';
    out += text[i];
  }
  out += '"';
}

void append_key_literal(std::string& out, std::string_view key) {
  const auto has = [&](char c) { return key.find(c) != std::string_view::npos; };
  if (!key.empty() && symbol_name_length(key) == key.size()) {
    out.append(":").append(key);
  } else if (!has('\'')) {
    out.append("'").append(key).append("'");
  } else if (!has('"') || has('`')) {
    append_string_literal(out, key);
  } else {
    out.append(":`").append(key).append("`");
  }
}

}  // namespace kiln::tweakflow
