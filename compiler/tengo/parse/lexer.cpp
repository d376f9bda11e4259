#include "compiler/tengo/parse/lexer.h"

#include <algorithm>
#include <array>

#include "compiler/source/characters.h"
#include "compiler/source/diagnostic.h"
#include "runtime/text/ascii.h"
#include "runtime/text/strconv.h"
#include "runtime/text/unicode.h"
#include "runtime/text/utf8.h"

namespace kiln::tengo {
namespace {

using ascii::digit_value;
using ascii::is_digit;

bool starts_name(char32_t c) {
  return c < 0x80 ? c == '_' || ascii::is_letter(static_cast<char>(c)) : unicode::is_letter(c);
}

bool continues_name(char32_t c) {
  return starts_name(c) || (c < 0x80 ? is_digit(static_cast<char>(c)) : unicode::is_digit(c));
}

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

// The keywords and operators by their first character, the longest first.
struct Spelt {
  TokenKind kind = TokenKind::End;
  std::string_view text;
};

constexpr auto spellings_by_initial = [] {
  std::array<std::array<Spelt, 5>, 128> table = {};
  for (int number = static_cast<int>(TokenKind::Plus); number <= static_cast<int>(TokenKind::Undefined);
       ++number) {
    Spelt next = {static_cast<TokenKind>(number), spelling(static_cast<TokenKind>(number))};
    for (Spelt& entry : table.at(next.text[0])) {
      if (entry.text.size() < next.text.size()) std::swap(entry, next);
    }
  }
  return table;
}();

// The longest that the text starts with. If there is none, its text is empty.
Spelt find_spelling(std::string_view text) {
  const auto initial = static_cast<unsigned char>(text[0]);
  if (initial >= spellings_by_initial.size()) return {};
  for (const Spelt& candidate : spellings_by_initial[initial]) {
    if (std::ranges::mismatch(candidate.text, text).in1 == candidate.text.end()) return candidate;
  }
  return {};
}

bool can_end_statement(TokenKind kind) {
  using enum TokenKind;
  switch (kind) {
    case Name:
    case Scalar:
    case String:
    case Break:
    case Continue:
    case Return:
    case Export:
    case True:
    case False:
    case Undefined:
    case CloseParen:
    case CloseBracket:
    case CloseBrace:
    case Increment:
    case Decrement: return true;
    default: return false;
  }
}

}  // namespace

Lexer::Lexer(const SourceFile& file, bool allows_shebang, std::pmr::memory_resource& arena)
    : file_(file), arena_(arena), text_(file.text) {
  if (text_.starts_with(byte_order_mark)) offset_ = byte_order_mark.size();
  is_plain_ = text_.find('\0') == std::string_view::npos &&
              text_.find(byte_order_mark, offset_) == std::string_view::npos;
  if (allows_shebang && text_.substr(offset_).starts_with("#!"))
    offset_ = std::min(text_.find('\n'), text_.size());
}

void Lexer::fail(std::size_t offset, std::string message, std::string hint) const {
  const auto begin = static_cast<std::uint32_t>(offset);
  Report report = make_report("Parse Error", std::move(message), {&file_, begin, begin});
  report.hint = std::move(hint);
  reject(std::move(report));
}

Token Lexer::next() {
  // About what the syntax tree takes for each token.
  file_.charge(100);
  const bool ends_statement = skip_blanks();
  Token token{.span = {&file_, offset_, offset_}};
  can_end_statement_ = false;
  if (ends_statement) token.kind = TokenKind::Semicolon;
  if (ends_statement || at_end()) return token;

  if (starts_name(utf8::decode(text_, offset_).code_point)) {
    read_word(token);
  } else if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) {
    read_number(token);
  } else if (peek() == '"' || peek() == '\'') {
    if (!read_plain_string(token)) read_quoted(token);
  } else if (peek() == '`') {
    read_raw_string(token);
  } else {
    read_operator(token);
  }
  token.span.end = offset_;
  can_end_statement_ = can_end_statement(token.kind);
  return token;
}

// Returns true, and stays at the first comment or the line's end, if a statement ends before the next token.
bool Lexer::skip_blanks() {
  std::optional<std::uint32_t> first_comment;
  while (true) {
    while (peek() == ' ' || peek() == '\t' || peek() == '\r') ++offset_;
    const std::uint32_t start = offset_;
    if (peek() == '/' && (peek(1) == '/' || peek(1) == '*')) {
      if (!first_comment) first_comment = start;
      skip_comment();
    } else if (peek() == '\n') {
      ++offset_;
    } else if (!at_end()) {
      return false;
    }
    if (can_end_statement_ &&
        (at_end() || text_.substr(start, offset_ - start).find('\n') != std::string_view::npos)) {
      offset_ = first_comment.value_or(start);
      return true;
    }
    if (at_end()) return false;
  }
}

void Lexer::skip_comment() {
  const std::uint32_t start = offset_;
  const std::string_view closer = peek(1) == '/' ? "\n" : "*/";
  offset_ += 2;
  if (is_plain_) offset_ = std::min(text_.find(closer, offset_), text_.size());
  for (; !text_.substr(offset_).starts_with(closer); take_character()) {
    if (at_end() && closer == "\n") return;
    if (at_end()) fail(start, "comment not terminated");
  }
  offset_ += closer.size();
}

char32_t Lexer::take_character() {
  const utf8::Decoded decoded = utf8::decode(text_, offset_);
  const std::uint32_t start = std::exchange(offset_, offset_ + decoded.width);
  if (decoded.code_point == 0) fail(start, "illegal character NUL");
  if (decoded.code_point == 0xFEFF) fail(start, "illegal byte order mark");
  return decoded.code_point;
}

std::string_view Lexer::keep(std::string_view text) {
  char* const copy = static_cast<char*>(arena_.allocate(text.size(), 1));
  return {copy, text.copy(copy, text.size())};
}

void Lexer::read_word(Token& token) {
  while (ascii::is_letter(peek()) || peek() == '_' || is_digit(peek())) ++offset_;
  while (!at_end() && continues_name(utf8::decode(text_, offset_).code_point)) take_character();
  token.span.end = offset_;
  const Spelt keyword = find_spelling(token.text());
  token.kind = keyword.text.size() == token.text().size() ? keyword.kind : TokenKind::Name;
}

// Takes whatever looks like a number, and leaves the judgement to the conversion.
void Lexer::read_number(Token& token) {
  const auto skip_digits = [&](int base) {
    while (peek() == '_' || digit_value(peek()) < base) ++offset_;
  };
  const char prefix = peek() == '0' ? ascii::to_lower(peek(1)) : '\0';
  const int base = prefix == 'b' ? 2 : prefix == 'o' ? 8 : prefix == 'x' ? 16 : 10;
  if (base != 10) offset_ += 2;
  skip_digits(base);
  const std::uint32_t end_of_whole_part = offset_;
  if (peek() == '.' && base >= 10) {
    ++offset_;
    skip_digits(base);
  }
  if (ascii::to_lower(peek()) == 'e' || ascii::to_lower(peek()) == 'p') {
    offset_ += peek(1) == '-' || peek(1) == '+' ? 2 : 1;
    if (!is_digit(peek()) && peek() != '_') fail(offset_, "exponent has no digits");
    skip_digits(10);
  }
  token.kind = TokenKind::Scalar;
  token.span.end = offset_;
  const auto checked = [&](auto parsed, const char* complaint) {
    if (parsed.error != strconv::NumberError::None) {
      fail(token.span.begin, complaint,
           parsed.error == strconv::NumberError::Range ? "the number is out of range" : "");
    }
    return parsed.value;
  };
  token.scalar = offset_ == end_of_whole_part
                     ? Value::integer(checked(strconv::parse_int(token.text(), 0), "invalid integer"))
                     : Value::floating(checked(strconv::parse_float(token.text()), "invalid float"));
}

// False unless the string means just what it says, as most do.
bool Lexer::read_plain_string(Token& token) {
  if (peek() != '"' || !is_plain_) return false;
  const auto end = std::find_if(text_.begin() + offset_ + 1, text_.end(),
                                [](char c) { return c == '"' || c == '\\' || c == '\n'; });
  if (end == text_.end() || *end != '"') return false;
  token.kind = TokenKind::String;
  token.string = {text_.begin() + offset_ + 1, end};
  offset_ += token.string.size() + 2;
  return true;
}

void Lexer::read_quoted(Token& token) {
  std::string content;
  const char quote = text_[offset_++];
  const std::string what = quote == '"' ? "string" : "rune";
  std::size_t count = 0;
  char32_t last = 0;
  for (; peek() != quote; ++count) {
    if (at_end() || peek() == '\n') fail(token.span.begin, what + " literal not terminated");
    last = take_character();
    if (last == '\\') {
      read_escape(content, quote, last);
    } else {
      utf8::append(content, last);
    }
  }
  ++offset_;
  token.string = keep(content);
  token.kind = quote == '"' ? TokenKind::String : TokenKind::Scalar;
  token.scalar = Value::character(static_cast<std::int32_t>(last));
  if (quote == '\'' && count != 1) {
    fail(token.span.begin, "illegal rune literal",
         "single quotes hold one character; a string needs double quotes");
  }
}

// In a string, octal and \x escapes are single bytes.
void Lexer::read_escape(std::string& out, char quote, char32_t& code_point) {
  constexpr std::string_view letters = "abfnrtv\\";
  constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\";
  const std::uint32_t start = offset_;
  const char letter = peek();
  if (at_end()) fail(start, "escape sequence not terminated");
  if (const std::size_t index = letters.find(letter); index != std::string_view::npos || letter == quote) {
    ++offset_;
    code_point = out.append(1, letter == quote ? quote : meanings[index]).back();
    return;
  }
  const bool is_octal = digit_value(letter) < 8;
  const int digit_count = is_octal ? 3 : letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
  if (digit_count == 0) fail(start, "unknown escape sequence");
  const int base = is_octal ? 8 : 16;
  if (!is_octal) ++offset_;
  code_point = 0;
  for (int i = 0; i < digit_count; ++i, ++offset_) {
    if (at_end()) fail(offset_, "escape sequence not terminated");
    if (digit_value(peek()) >= base) {
      fail(offset_, "illegal character " + describe_character(utf8::decode(text_, offset_).code_point) +
                        " in escape sequence");
    }
    code_point = code_point * base + digit_value(peek());
  }
  const bool is_byte = digit_count <= 3;
  if (is_byte ? code_point > 0xFF : !utf8::is_encodable(code_point)) {
    fail(start, "escape sequence is invalid Unicode code point");
  }
  if (is_byte) {
    out += static_cast<char>(code_point);
  } else {
    utf8::append(out, code_point);
  }
}

void Lexer::read_raw_string(Token& token) {
  std::string content;
  for (++offset_; peek() != '`';) {
    if (at_end()) fail(token.span.begin, "raw string literal not terminated");
    if (const char32_t c = take_character(); c != '\r') utf8::append(content, c);
  }
  ++offset_;
  token.string = keep(content);
  token.kind = TokenKind::String;
}

void Lexer::read_operator(Token& token) {
  const Spelt found = find_spelling(text_.substr(offset_));
  if (found.text.empty()) {
    const char32_t stray = take_character();
    fail(token.span.begin, "illegal character " + describe_character(stray), hint_for_character(stray));
  }
  token.kind = found.kind;
  offset_ += found.text.size();
  if (token.kind <= TokenKind::ShiftRight && peek() == '=') {
    ++offset_;
    token.operation = std::exchange(token.kind, TokenKind::CompoundAssign);
  }
}

}  // namespace kiln::tengo
