// Source text to tokens. Where two tokens could start, the longer wins.
#include <algorithm>

#include "compiler/source/characters.h"
#include "compiler/tweakflow/diagnostics.h"
#include "compiler/tweakflow/parse/token.h"
#include "runtime/text/ascii.h"
#include "runtime/text/utf8.h"
#include "runtime/tweakflow/text/spelling.h"
#include "runtime/tweakflow/time/datetime.h"

namespace kiln::tweakflow {
namespace {

using enum TokenKind;

struct Spelling {
  std::string_view text;
  TokenKind kind;
};

// clang-format off
constexpr Spelling keywords[] = {
    {"alias", Alias}, {"and", And}, {"as", As}, {"catch", Catch}, {"debug", Debug}, {"default", Default},
    {"doc", Doc}, {"else", Else}, {"export", Export}, {"false", False}, {"for", For}, {"from", From},
    {"global", Global}, {"if", If}, {"import", Import}, {"in_scope", Reserved}, {"interactive", Reserved},
    {"is", Is}, {"let", Let}, {"library", Library}, {"match", Match}, {"meta", Meta}, {"module", Module},
    {"nil", Nil}, {"not", Not}, {"or", Or}, {"provided", Provided}, {"then", Then}, {"throw", Throw},
    {"true", True}, {"try", Try}, {"typeof", Typeof}, {"via", Via}, {"NaN", Double}, {"Infinity", Double}};

constexpr Spelling anchors[] = {{"global::", GlobalAnchor}, {"module::", ModuleAnchor}, {"library::", LibraryAnchor}};

// Each comes before those that it starts with.
constexpr Spelling punctuation[] = {
    {",", Comma}, {"(", OpenParenthesis}, {")", CloseParenthesis}, {";", Semicolon}, {"[", OpenBracket},
    {"]", CloseBracket}, {"{", OpenBrace}, {"}", CloseBrace}, {"...", Splat}, {"..", Concat}, {".", Dot},
    {"::", ModuleAnchor}, {":", Colon}, {"$", GlobalAnchor}, {"->>", Thread}, {"->", Arrow}, {"-", Minus},
    {"+", Plus}, {"===", Identical}, {"==", Equal}, {"=", Assign}, {"!==", NotIdentical}, {"!=", NotEqual},
    {"!", Not}, {"<-", Generator}, {"<<", ShiftLeft}, {"<=", LessOrEqual}, {"<", Less},
    {">>>", ShiftRightUnsigned}, {">>", ShiftRight}, {">=", GreaterOrEqual}, {">", Greater}, {"**", Power},
    {"*", Star}, {"//", IntegerDivide}, {"/", Divide}, {"%", Remainder}, {"&&", And}, {"&", BitAnd},
    {"||", Or}, {"|", BitOr}, {"^", BitXor}, {"~", Tilde}, {"@", At}};
// clang-format on

constexpr std::size_t nowhere = std::string_view::npos;

bool starts_name(char c) { return ascii::is_letter(c) || c == '_'; }
bool is_hex_digit(char c) { return ascii::digit_value(c) < 16; }

TokenKind closer_of(TokenKind opener) {
  if (opener == OpenParenthesis) return CloseParenthesis;
  return opener == OpenBracket ? CloseBracket : opener == OpenQuote ? CloseQuote : CloseBrace;
}

class Lexer {
 public:
  explicit Lexer(const SourceFile& file) : text_(file.text) { tokens_.file = &file; }

  Tokens run() {
    tokens_.all.reserve(text_.size() / 4);
    while (true) {
      if (!open_.empty() && tokens_.all[open_.back()].kind == OpenQuote) {
        continue_string();
        continue;
      }
      skip_blanks();
      if (at_ == text_.size()) break;
      read_token();
    }
    if (!open_.empty()) reject_unclosed();
    add(End, at_);
    return std::move(tokens_);
  }

 private:
  char char_at(std::size_t offset) const { return offset < text_.size() ? text_[offset] : '\0'; }
  bool has_at(std::size_t offset, std::string_view text) const {
    return char_at(offset) == text.front() && text_.substr(offset).starts_with(text);
  }

  [[noreturn]] void fail(std::size_t offset, std::string message, std::string hint = {}) const {
    const auto place = static_cast<std::uint32_t>(offset);
    reject(code::parse_error, std::move(message), {tokens_.file, place, place}, std::move(hint));
  }

  [[noreturn]] void reject_unclosed(std::string hint = {}) const {
    const Token& opener = tokens_.all[open_.back()];
    fail(opener.begin, "this '" + std::string(opener.text) + "' is never closed", std::move(hint));
  }

  Token& add(TokenKind kind, std::size_t end) { return add(kind, end, text_.substr(at_, end - at_)); }

  Token& add(TokenKind kind, std::size_t end, std::string_view text) {
    // About what the tokens and the syntax tree take for each.
    tokens_.file->charge(200);
    tokens_.all.push_back(
        {.kind = kind, .begin = std::uint32_t(at_), .end = std::uint32_t(end), .text = text});
    at_ = end;
    return tokens_.all.back();
  }

  // Whether the innermost open bracket counts as nesting. A library's does not, and of `"#{` only one does.
  bool is_level() const {
    const TokenIndex opener = open_.back();
    const bool opens_library = open_.size() == 1 && opener >= 2 && tokens_.all[opener - 2].kind == Library;
    return !opens_library && tokens_.all[opener].kind != OpenQuote;
  }

  void open(TokenKind kind, std::size_t end) {
    open_.push_back(tokens_.all.size());
    const Token& token = add(kind, end);
    if (is_level() && ++nesting_ > max_source_nesting) reject_nesting({tokens_.file, token.begin, token.end});
  }

  void close(TokenKind kind) {
    const std::string closer = std::string("'") + text_[at_] + "'";
    if (open_.empty()) fail(at_, "this " + closer + " closes nothing");
    if (closer_of(tokens_.all[open_.back()].kind) != kind) {
      reject_unclosed("a " + closer + " comes first, on line " + std::to_string(locate("", text_, at_).line));
    }
    tokens_.all[open_.back()].closer = tokens_.all.size();
    if (is_level()) --nesting_;
    open_.pop_back();
    add(kind, at_ + 1);
  }

  void skip_blanks() {
    while (true) {
      const char c = char_at(at_);
      if (c == ' ' || c == '\n' || c == '\t' || c == '\r') {
        ++at_;
      } else if (c == '#') {
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else if (has_at(at_, "/*")) {
        skip_comment();
      } else {
        return;
      }
    }
  }

  // Comments nest. If one never balances, it ends at the last `*/` that it has.
  void skip_comment() {
    std::size_t end = nowhere;
    std::size_t depth = 0;
    for (std::size_t offset = at_; offset < text_.size() && (depth > 0 || offset == at_); ++offset) {
      if (has_at(offset, "/*")) {
        if (depth++ > 0 && has_at(offset, "/*/")) end = offset + 3;
        ++offset;
      } else if (has_at(offset, "*/")) {
        --depth;
        end = ++offset + 1;
      }
    }
    if (end == nowhere) fail(at_, "this comment is never closed");
    at_ = end;
  }

  void read_token() {
    const char c = text_[at_];
    if (starts_name(c)) return read_word();
    if (c == '`') return read_backticks(Identifier, at_);
    if (c == '"') return read_double_quoted();
    if (c == '\'') return read_single_quoted();
    if (has_at(at_, "~~~\n") || has_at(at_, "~~~\r\n")) return read_here_document();
    if (c == ':' && read_symbol()) return;
    if (ascii::is_digit(c) || ((c == '-' || c == '+') && ascii::is_digit(char_at(at_ + 1)))) {
      if (const std::size_t length = datetime_literal_length(text_.substr(at_)))
        return void(add(DateTime, at_ + length));
    }
    if (ascii::is_digit(char_at(c == '.' ? at_ + 1 : at_))) return read_number();
    read_punctuation();
  }

  void read_punctuation() {
    for (const auto& [text, kind] : punctuation) {
      if (!has_at(at_, text)) continue;
      if (kind == OpenParenthesis || kind == OpenBracket || kind == OpenBrace) return open(kind, at_ + 1);
      if (kind == CloseParenthesis || kind == CloseBracket || kind == CloseBrace) return close(kind);
      return void(add(kind, at_ + text.size()));
    }
    const char32_t character = utf8::decode(text_, at_).code_point;
    fail(at_, "unexpected character " + describe_character(character), hint_for_character(character));
  }

  void read_word() {
    for (const auto& [text, kind] : anchors) {
      if (has_at(at_, text)) return void(add(kind, at_ + text.size()));
    }
    std::size_t end = at_;
    while (starts_name(char_at(end)) || ascii::is_digit(char_at(end)) || char_at(end) == '?') ++end;
    Token& token = add(Identifier, end);
    const auto is_spelt = [&](std::string_view text) {
      return text.front() == token.text.front() && text == token.text;
    };
    for (const auto& [text, kind] : keywords) {
      if (is_spelt(text)) token.kind = kind;
    }
    for (int i = 0; i < data_type_count; ++i) {
      if (!is_spelt(data_type_names[i])) continue;
      token.kind = TokenKind::Type;
      token.type = static_cast<DataType>(i);
    }
  }

  void read_backticks(TokenKind kind, std::size_t opener) {
    const std::size_t closer = text_.find('`', opener + 1);
    if (closer == nowhere) fail(opener, "this '`' is never closed");
    const std::string_view name = text_.substr(opener + 1, closer - opener - 1);
    if (name.empty() || name.find('\0') != nowhere) fail(opener, "a name cannot be empty or hold a NUL");
    add(kind, closer + 1, name);
  }

  bool read_symbol() {
    if (char_at(at_ + 1) == '`') {
      read_backticks(TokenKind::String, at_ + 1);
      return true;
    }
    const std::size_t length = symbol_name_length(text_.substr(at_ + 1));
    if (length > 0) add(TokenKind::String, at_ + 1 + length, text_.substr(at_ + 1, length));
    return length > 0;
  }

  // The offset itself if no digit is there.
  std::size_t end_of_digits(std::size_t offset) const {
    if (!ascii::is_digit(char_at(offset))) return offset;
    while (ascii::is_digit(char_at(offset)) || char_at(offset) == '_') ++offset;
    return offset;
  }

  void read_number() {
    const auto is_byte = [&](std::size_t offset) {
      return is_hex_digit(char_at(offset)) && is_hex_digit(char_at(offset + 1));
    };
    std::size_t end = at_ + 2;
    if (has_at(at_, "0x") && is_byte(end)) {
      while (is_byte(end) && end < at_ + 18) end += 2;
      return void(add(Hex, end));
    }
    if (has_at(at_, "0b")) {
      while (is_byte(end) || char_at(end) == '_') end += is_byte(end) ? 2 : 1;
      return void(add(Binary, end));
    }
    const std::size_t whole_end = end = end_of_digits(at_);
    if (char_at(end) == '.' && ascii::is_digit(char_at(end + 1))) end = end_of_digits(end + 1);
    if (ascii::to_lower(char_at(end)) == 'e') {
      const std::size_t digits = char_at(end + 1) == '+' || char_at(end + 1) == '-' ? end + 2 : end + 1;
      if (ascii::is_digit(char_at(digits))) end = end_of_digits(digits);
    }
    if (ascii::to_lower(char_at(end)) == 'd') return void(add(Decimal, end + 1));
    add(end == whole_end ? Long : Double, end);
  }

  void read_single_quoted() {
    std::string& value = tokens_.strings.emplace_back();
    std::size_t offset = at_;
    do {
      const std::size_t quote = text_.find('\'', offset + 1);
      if (quote == nowhere) fail(at_, "this string is never closed");
      if (offset > at_) value += '\'';
      value += text_.substr(offset + 1, quote - offset - 1);
      offset = quote + 1;
    } while (char_at(offset) == '\'');
    add(TokenKind::String, offset, value);
  }

  void read_here_document() {
    const std::size_t first_newline = text_.find('\n', at_);
    const std::size_t last_newline = text_.find("\n~~~", first_newline);
    if (last_newline == nowhere)
      fail(at_, "this string is never closed", "it ends with ~~~ at the start of a line");
    std::string_view value =
        text_.substr(first_newline + 1, std::max(last_newline, first_newline + 1) - first_newline - 1);
    if (value.ends_with('\r')) value.remove_suffix(1);
    add(TokenKind::String, last_newline + 4, value);
  }

  void read_double_quoted() {
    std::string value;
    const std::size_t end = read_characters(at_ + 1, at_, value);
    if (text_[end] != '"') return open(OpenQuote, at_ + 1);
    add(TokenKind::String, end + 1, tokens_.strings.emplace_back(std::move(value)));
  }

  void continue_string() {
    std::string value;
    const std::size_t end = read_characters(at_, tokens_.all[open_.back()].begin, value);
    if (end > at_) add(TokenKind::String, end, tokens_.strings.emplace_back(std::move(value)));
    text_[end] == '"' ? close(CloseQuote) : open(Interpolation, end + 2);
  }

  // Up to the closing quote or an interpolation, whose offset is the result.
  std::size_t read_characters(std::size_t offset, std::size_t quote, std::string& value) const {
    while (char_at(offset) != '"' && !has_at(offset, "#{")) {
      if (offset >= text_.size()) fail(quote, "this string is never closed");
      if (text_[offset] == '\\') {
        offset = read_escape(offset, value);
      } else {
        value += text_[offset++];
      }
    }
    return offset;
  }

  std::optional<char32_t> code_point_at(std::size_t escape, std::size_t digits) const {
    char32_t code_point = 0;
    for (std::size_t i = escape + 2; i < escape + 2 + digits; ++i) {
      if (!is_hex_digit(char_at(i))) return std::nullopt;
      code_point = code_point * 16 + ascii::digit_value(text_[i]);
    }
    return code_point;
  }

  std::size_t read_escape(std::size_t offset, std::string& value) const {
    const char letter = char_at(offset + 1);
    if (const std::size_t index = std::string_view("\\\"tnr").find(letter); index != nowhere) {
      value += "\\\"\t\n\r"[index];
      return offset + 2;
    }
    if (has_at(offset, "\\#{")) {
      value += "#{";
      return offset + 3;
    }
    std::size_t digits = letter == 'u' ? 4 : 8;
    std::optional<char32_t> code_point =
        ascii::to_lower(letter) == 'u' ? code_point_at(offset, digits) : std::nullopt;
    if (!code_point || *code_point > utf8::max_code_point) {
      fail(offset, "invalid escape sequence", R"(the escapes are \\ \" \t \n \r \#{ \u20ac and \U0001d11e)");
    }
    // Two escapes may spell the halves of one character, as in UTF-16.
    const char32_t low =
        has_at(offset + 2 + digits, "\\u") ? code_point_at(offset + 2 + digits, 4).value_or(0) : 0;
    if (*code_point >> 10 == 0xD800 >> 10 && low >> 10 == 0xDC00 >> 10) {
      code_point = 0x10000 + ((*code_point & 0x3FF) << 10) + (low & 0x3FF);
      digits += 6;
    }
    utf8::append(value, *code_point);
    return offset + 2 + digits;
  }

  std::string_view text_;
  std::size_t at_ = 0;
  Tokens tokens_;
  std::vector<TokenIndex> open_;
  int nesting_ = 0;
};

}  // namespace

Tokens tokenize(const SourceFile& file) { return Lexer(file).run(); }

}  // namespace kiln::tweakflow
