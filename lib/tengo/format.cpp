// A directive is: % flags [index] width . [index] precision [index] verb. A mistake in one is no failure: it
// shows in the result, as in "%!d(MISSING)".
#include "lib/tengo/format.h"

#include "lib/tengo/builtins/builtins.h"
#include "lib/tengo/format_verbs.h"
#include "lib/tengo/simple_format.h"
#include "runtime/tengo/arguments.h"
#include "runtime/text/ascii.h"
#include "runtime/text/utf8.h"
#include "runtime/values/metamethods.h"

namespace kiln::tengo {
namespace {

constexpr int largest_width = 1'000'000;

// Removes a number from the front of the text. An absurd one swallows all of the text.
std::optional<int> take_number(std::string_view& text) {
  std::optional<int> number;
  for (; !text.empty() && ascii::is_digit(text[0]); text.remove_prefix(1)) {
    if (number > largest_width) {
      text = {};
      return std::nullopt;
    }
    number = number.value_or(0) * 10 + (text[0] - '0');
  }
  return number;
}

class Formatter {
 public:
  Formatter(Context& k, Scratch& scratch, std::string_view format, Values operands)
      : k_(k), scratch_(scratch), out_(scratch.text), rest_(format), operands_(operands) {}

  void run() {
    for (std::size_t percent = 0; (percent = rest_.find('%')) != std::string_view::npos;) {
      out_.append(rest_.data(), percent);
      rest_.remove_prefix(percent + 1);
      write_directive();
      scratch_.check();
    }
    out_ += rest_;
    if (!has_indexes_ && next_ < operands_.size()) write_extra_operands();
  }

 private:
  bool take(char wanted) {
    if (!rest_.starts_with(wanted)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void write_directive() {
    directive_ = {};
    is_index_bad_ = false;
    if (rest_.empty() || !ascii::is_letter(rest_[0])) read_modifiers();
    if (rest_.empty()) {
      out_ += "%!(NOVERB)";
      return;
    }
    const utf8::Decoded verb = utf8::decode(rest_, 0);
    rest_.remove_prefix(verb.width);
    directive_.verb = verb.code_point;
    if (verb.code_point == '%') {
      out_ += '%';
    } else if (is_index_bad_ || next_ >= operands_.size()) {
      start_complaint();
      out_ += is_index_bad_ ? "BADINDEX)" : "MISSING)";
    } else {
      write_operand(operands_[next_++]);
    }
  }

  void read_modifiers() {
    read_flags();
    bool follows_index = read_index();
    if (take('*')) {
      const std::optional<int> width = take_operand_as_number();
      if (!width) out_ += "%!(BADWIDTH)";
      directive_.left = directive_.left || width.value_or(0) < 0;
      directive_.width = std::abs(width.value_or(0));
      follows_index = false;
    } else if (const std::optional<int> width = take_number(rest_)) {
      directive_.width = *width;
      is_index_bad_ = is_index_bad_ || follows_index;
    }
    if (rest_.size() > 1 && take('.')) {
      is_index_bad_ = is_index_bad_ || follows_index;
      follows_index = read_precision();
    }
    if (!follows_index) read_index();
    directive_.zeros = directive_.zeros && !directive_.left;
  }

  void read_flags() {
    for (; !rest_.empty(); rest_.remove_prefix(1)) {
      switch (rest_[0]) {
        case '#': directive_.alternate = true; break;
        case '0': directive_.zeros = true; break;
        case '+': directive_.plus = true; break;
        case '-': directive_.left = true; break;
        case ' ': directive_.space = true; break;
        default: return;
      }
    }
  }

  // True if it has an index that is left for the verb.
  bool read_precision() {
    const bool has_index = read_index();
    if (!take('*')) {
      directive_.precision = take_number(rest_).value_or(0);
      return has_index;
    }
    directive_.precision = take_operand_as_number().value_or(-1);
    if (directive_.precision < 0) out_ += "%!(BADPREC)";
    return false;
  }

  // True if a number in brackets was there, even one that names no operand.
  bool read_index() {
    if (!take('[')) return false;
    has_indexes_ = true;
    const std::size_t closer = rest_.size() < 2 ? std::string_view::npos : rest_.find(']');
    std::optional<int> index;
    if (closer != std::string_view::npos) {
      std::string_view digits = rest_.substr(0, closer);
      rest_.remove_prefix(closer + 1);
      index = take_number(digits);
      if (!digits.empty()) index.reset();
    }
    if (index >= 1 && static_cast<std::size_t>(*index) <= operands_.size()) {
      next_ = *index - 1;
    } else {
      is_index_bad_ = true;
    }
    return index.has_value();
  }

  std::optional<int> take_operand_as_number() {
    if (next_ >= operands_.size()) return std::nullopt;
    const std::optional<std::int64_t> number = to_int(operands_[next_++]);
    if (!number || *number > largest_width || *number < -largest_width) return std::nullopt;
    return static_cast<int>(*number);
  }

  void write_operand(Value operand) {
    if (write_if_suited(operand)) return;
    const std::string text = as_text(k_, operand);
    start_complaint();
    out_.append(text).append("=");
    format_plain(out_, text, directive_);
    out_ += ')';
  }

  bool write_if_suited(Value operand) {
    if (directive_.verb == 'v' || directive_.verb == 'T') {
      format_plain(out_, directive_.verb == 'v' ? as_text(k_, operand) : type_name(operand), directive_);
      return true;
    }
    switch (operand.tag) {
      case Tag::Bool: return format_bool(out_, operand.as_bool(), directive_);
      case Tag::Int: return format_int(out_, operand.as_int(), directive_);
      case Tag::Float: return format_float(out_, operand.as_float(), directive_);
      case Tag::String: return format_text(out_, text_of(operand), directive_);
      case Tag::Bytes: return write_bytes(text_of(operand));
      default: return format_text(out_, as_text(k_, operand), directive_);
    }
  }

  bool write_bytes(std::string_view bytes) {
    if (directive_.verb != 'd') return format_text(out_, bytes, directive_);
    out_ += '[';
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      if (i > 0) out_ += ' ';
      format_int(out_, static_cast<unsigned char>(bytes[i]), directive_);
      scratch_.check();
    }
    out_ += ']';
    return true;
  }

  void start_complaint() {
    utf8::append(out_.append("%!"), directive_.verb);
    out_ += '(';
  }

  void write_extra_operands() {
    out_ += "%!(EXTRA ";
    for (std::size_t i = next_; i < operands_.size(); ++i) {
      out_.append(i > next_ ? ", " : "").append(type_name(operands_[i])).append("=");
      Printer(k_, out_).print(operands_[i]);
      scratch_.check();
    }
    out_ += ')';
  }

  Context& k_;
  Scratch& scratch_;
  std::string& out_;
  std::string_view rest_;
  Values operands_;
  std::size_t next_ = 0;
  bool has_indexes_ = false;  // then unused operands are no mistake
  Directive directive_;
  bool is_index_bad_ = false;
};

}  // namespace

void append_formatted(Scratch& out, const Call& call) {
  if (call.size() == 0) reject_count(call);
  if (!call[0].is(Tag::String)) reject_type(call, "format", "string", call[0]);
  if (call.size() == 1) {
    out.text += text_of(call[0]);
    return;
  }
  SimpleFormatter simple;
  if (const std::optional<std::string_view> text =
          simple.format(text_of(call[0]), call.arguments.subspan(1))) {
    out.text += *text;
  } else {
    Formatter(call.k, out, text_of(call[0]), call.arguments.subspan(1)).run();
  }
}

KILN_TENGO_BUILTIN(format, .result = Tag::String, .reach = Reach::Reads) {
  Scratch out(call.k);
  append_formatted(out, call);
  return out.string();
}

}  // namespace kiln::tengo
