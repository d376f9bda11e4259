#include "runtime/tweakflow/operators/casts.h"

#include <charconv>

#include "runtime/execution/scratch.h"
#include "runtime/text/ascii.h"
#include "runtime/text/utf8.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/numbers/decimal_integer.h"
#include "runtime/tweakflow/numbers/double_text.h"
#include "runtime/tweakflow/operators/operations.h"
#include "runtime/tweakflow/text/text_builder.h"
#include "runtime/tweakflow/time/datetime.h"
#include "runtime/values/scalars.h"

namespace kiln::tweakflow {
namespace {

Value fail_cast(Context& k, Value value, DataType type, std::string_view reason = {}) {
  return fail_with_error(
      k, code::cast_error,
      {"Cannot cast ", shown(k, value), " to ", name_of(type), reason.empty() ? "" : ": ", reason});
}

[[noreturn]] void reject_cast(Context& k, Value value, DataType type, std::string_view reason = {}) {
  fail_cast(k, value, type, reason);
  throw Unwind();
}

// The commonest text of a long: a few digits, and nothing else.
inline std::optional<std::int64_t> read_plain_digits(std::string_view text) {
  if (text.empty() || text.size() > std::numeric_limits<std::int64_t>::digits10) return std::nullopt;
  std::int64_t number = 0;
  for (const char digit : text) {
    if (!ascii::is_digit(digit)) return std::nullopt;
    number = number * 10 + (digit - '0');
  }
  return number;
}

// The commonest text of a number: perhaps a minus, and then up to 15 digits with at most a point between
// them. A double holds these digits and their power of ten exactly, so their quotient is rounded correctly.
struct PlainNumber {
  bool is_negative;
  std::int64_t digits;
  std::int32_t scale;
};

[[gnu::always_inline]] inline std::optional<PlainNumber> read_plain_number(std::string_view text) {
  PlainNumber number = {text.starts_with('-'), 0, 0};
  text.remove_prefix(number.is_negative ? 1 : 0);
  if (text.empty() || text.size() > std::numeric_limits<double>::digits10) return std::nullopt;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (ascii::is_digit(text[i])) {
      number.digits = number.digits * 10 + (text[i] - '0');
    } else if (text[i] == '.' && number.scale == 0 && i + 1 < text.size()) {
      number.scale = static_cast<std::int32_t>(text.size() - i - 1);
    } else {
      return std::nullopt;
    }
  }
  return number;
}

std::string_view trimmed(std::string_view text) {
  const auto is_blank = [](unsigned char c) { return c <= ' '; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string_view unsigned_part(std::string_view text) {
  return text.substr(text.starts_with('+') || text.starts_with('-') ? 1 : 0);
}

bool skip_digits(std::string_view& text) {
  const std::size_t size = text.size();
  while (!text.empty() && ascii::is_digit(text.front())) text.remove_prefix(1);
  return text.size() < size;
}

// [+-] then 1, 1.5 or .5, then perhaps an exponent.
bool is_number_text(std::string_view text) {
  text = unsigned_part(text);
  bool ends_in_digits = skip_digits(text);
  if (text.starts_with('.')) ends_in_digits = skip_digits(text = text.substr(1));
  if (!ends_in_digits) return false;
  if (text.empty()) return true;
  return ascii::to_lower(text.front()) == 'e' && skip_digits(text = unsigned_part(text.substr(1))) &&
         text.empty();
}

// Whether the value is of a type that can be cast, and if it is text that should be a number, looks like one.
bool looks_castable(Value value, DataType type) {
  if (!value.is(castable_to(type))) return false;
  if (!value.is(Tag::String)) return true;
  const std::string_view text = trimmed(text_of(value));
  std::string_view digits = unsigned_part(text);
  switch (type) {
    case DataType::Long: return skip_digits(digits) && digits.empty();
    case DataType::Double: return digits == "NaN" || digits == "Infinity" || is_number_text(text);
    case DataType::Decimal: return is_number_text(text);
    default: return true;
  }
}

Value to_long(Context& k, Value value) {
  if (value.is(Tag::Bool)) return Value::integer(value.word);
  if (value.is(Tag::Float)) return Value::integer(truncate_to_long(value.as_float()));
  if (value.is(Tag::Decimal)) return Value::integer(decimal_to_long(k, value.as<Decimal>()));
  const std::optional<std::int64_t> number = read_long(trimmed(text_of(value)));
  return number ? Value::integer(*number) : fail_cast(k, value, DataType::Long, "number out of bounds");
}

double to_double(Context& k, Value value) {
  if (value.is(Tag::Bool | Tag::Int)) return static_cast<double>(value.word);
  if (value.is(Tag::Decimal)) return decimal_to_double(k, value.as<Decimal>());
  return read_double(trimmed(text_of(value)));
}

Value to_decimal(Context& k, Value value) {
  if (value.is(Tag::Bool | Tag::Int)) return make_decimal(k, decimal_of_long(value.word));
  if (value.is(Tag::Float)) {
    return make_decimal(
        k, std::isfinite(value.as_float()) ? decimal_of_double(value.as_float()) : decimal_of_long(0));
  }
  const std::optional<Value> number = parse_decimal(k, trimmed(text_of(value)));
  if (!number) reject_cast(k, value, DataType::Decimal);
  return *number;
}

Value to_string(Context& k, Value value) {
  const Scratch scratch(k);
  append_as_string(k, scratch.text, value);
  return scratch.string();
}

// Beyond literals, a cast takes a bare date, and any name of a zone without its backticks.
Value to_datetime(Context& k, Value value) {
  if (const std::optional<Value> time = parse_plain_datetime(k, text_of(value))) return *time;
  std::string literal(text_of(value));
  if (literal.size() == 10 && literal[4] == '-' && literal[7] == '-' && ascii::is_digit(literal[0]))
    literal += 'T';
  const std::size_t zone = literal.find('@') + 1;
  if (zone > 0 && zone < literal.size() && literal[zone] != '`') literal.insert(zone, "`").append("`");
  if (literal.empty() || datetime_literal_length(literal) != literal.size())
    return fail_cast(k, value, DataType::DateTime);
  const Value time = parse_datetime(k, literal);
  return k.failed == 0 ? time : fail_cast(k, value, DataType::DateTime, std::string(k.failure.message));
}

Value to_characters(Context& k, const String& string) {
  const std::string_view text = string.view();
  if (string.is_ascii())
    return fill_list(k, text.size(), [&](std::size_t i) { return ascii_string(text[i] & 0x7F)->value(); });
  ListBuilder list(k, utf8::count_code_points(text));
  for (std::size_t offset = 0; offset < text.size();) {
    const std::size_t width = utf8::decode(text, offset).width;
    const String* single = ascii_string(text[offset]);
    list.push(single != nullptr ? single->value() : make_string(k, text.substr(offset, width)));
    offset += width;
    k.poll();
  }
  return list.finish();
}

Value to_list(Context& k, Value value) {
  if (value.is(Tag::String)) return to_characters(k, value.as<String>());
  ListBuilder list(k, dict_of(value).size);
  for (const Entry entry : Entries(k, dict_of(value)))
    list.push(make_list(k, {entry.key->value(), entry.value}));
  return list.finish();
}

Value fields_of(Context& k, const DateTime& time) {
  const calendar::Date date = time.date();
  const int day_of_week = (calendar::weekday_from_days(time.local_days()) + 6) % 7 + 1;
  // A week belongs to the year of its Thursday.
  const calendar::Date thursday = calendar::civil_from_days(time.local_days() + 4 - day_of_week);
  const std::int64_t second = time.second_of_day();
  return make_record(
      k,
      "day_of_month,day_of_week,day_of_year,hour,minute,month,nano_of_second,offset_seconds,second,week_of_"
      "year,year,zone",
      {Value::integer(date.day), Value::integer(day_of_week), Value::integer(calendar::day_of_year(date)),
       Value::integer(second / 3600), Value::integer(second / 60 % 60), Value::integer(date.month),
       Value::integer(time.nanoseconds), Value::integer(time.offset), Value::integer(second % 60),
       Value::integer((calendar::day_of_year(thursday) + 6) / 7), Value::integer(date.year),
       make_string(k, time.zone->name)});
}

Value to_dict(Context& k, Value value) {
  if (value.is(Tag::DateTime)) return fields_of(k, value.as<DateTime>());
  const Dict* dict = &empty_dict();
  for (const Value pair : items_of(k, value)) {
    if (!pair.is(Tag::List) || list_of(pair).length != 2 || list_of(pair).at(0).is_undefined()) {
      reject_cast(k, value, DataType::Dict,
                  "each item must be a list of a key, which is not nil, and a value");
    }
    dict = &with_entry(k, *dict, cast(k, list_of(pair).at(0), DataType::String).as<String>(),
                       list_of(pair).at(1));
    k.poll();
  }
  return dict->value();
}

[[gnu::always_inline]] inline Value spell_long(Context& k, std::int64_t number) {
  if (number >= 0 && number < 10) return ascii_string('0' + number)->value();
  char digits[max_int_digits];
  const Value text = make_string(k, {digits, write_long(digits, number)});
  text.as<String>().facts = KL_ASCII;
  return text;
}

[[gnu::noinline]] Value cast_generally(Context& k, Value value, DataType type) {
  if (type == DataType::Any || value.is(tag_of(type) | Tag::Undefined)) return value;
  if (!looks_castable(value, type)) return fail_cast(k, value, type);
  switch (type) {
    case DataType::Long: return to_long(k, value);
    case DataType::Double: return Value::floating(to_double(k, value));
    case DataType::Decimal: return to_decimal(k, value);
    case DataType::String: return value.is(Tag::Int) ? spell_long(k, value.word) : to_string(k, value);
    case DataType::DateTime: return to_datetime(k, value);
    case DataType::List: return to_list(k, value);
    case DataType::Dict: return to_dict(k, value);
    default: return Value::boolean(is_truthy(value));
  }
}

Value cast_text(Context& k, Value text, DataType type) {
  const bool wants_number = type == DataType::Long || type == DataType::Double || type == DataType::Decimal;
  if (const auto number = wants_number ? read_plain_number(text_of(text)) : std::nullopt) {
    const auto [is_negative, digits, scale] = *number;
    if (type == DataType::Decimal) return make_small_decimal(k, digits, is_negative, scale);
    if (type == DataType::Double) {
      const double size =
          static_cast<double>(digits) / static_cast<double>(static_cast<std::int64_t>(powers_of_ten[scale]));
      return Value::floating(is_negative ? -size : size);
    }
    if (scale == 0) return Value::integer(is_negative ? -digits : digits);
  }
  return cast_generally(k, text, type);
}

}  // namespace

std::optional<std::int64_t> read_long(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  std::int64_t number = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc()) return std::nullopt;
  return number;
}

double read_double(std::string_view text) {
  const std::string_view digits = unsigned_part(text);
  if (digits == "NaN") return std::numeric_limits<double>::quiet_NaN();
  double number = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), number).ec != std::errc()) {
    // Out of range, on the side that the place of the first digit tells.
    const std::size_t mark = std::min(digits.find_first_of("eE"), digits.size());
    const std::string_view exponent = digits.substr(std::min(mark + 1, digits.size()));
    const double place = static_cast<double>(std::min(digits.find('.'), mark)) -
                         static_cast<double>(digits.find_first_not_of("0."));
    number = place + (exponent.empty() ? 0 : read_double(exponent)) > 0 ? HUGE_VAL : 0;
  }
  return text.starts_with('-') ? -number : number;
}

DataType data_type_of(Value value) {
  for (int i = 1; i < data_type_count; ++i) {
    if (data_type_tags[i] == value.tag) return static_cast<DataType>(i);
  }
  return DataType::Any;
}

bool is_truthy(Value value) {
  switch (value.tag) {
    case Tag::Undefined: return false;
    case Tag::Bool:
    case Tag::Int: return value.word != 0;
    case Tag::Float: return value.as_float() < 0 || value.as_float() > 0;
    case Tag::Decimal: return !value.as<Decimal>().is_zero();
    case Tag::String:
    case Tag::Bytes: return !text_of(value).empty();
    case Tag::List: return list_of(value).length > 0;
    case Tag::Dict: return dict_of(value).size > 0;
    default: return true;
  }
}

[[gnu::noinline]] Value cast_for_script(Context& k, Value value, DataType type) {
  return value.is(Tag::String) ? cast_text(k, value, type) : cast_generally(k, value, type);
}

KILN_NATIVE(tweakflow_cast, "as", .result = any_datum) {
  const auto type = static_cast<DataType>(call[1].word);
  const auto number =
      call[0].is(Tag::String) && type == DataType::Long ? read_plain_digits(text_of(call[0])) : std::nullopt;
  return number ? Value::integer(*number) : cast_for_script(call.k, call[0], type);
}

void append_as_string(Context& k, std::string& out, Value value) {
  switch (value.tag) {
    case Tag::Undefined: out += "nil"; return;
    case Tag::Bool: out += value.as_bool() ? "true" : "false"; return;
    case Tag::Int: return append_int(out, value.word);
    case Tag::Float: return append_double(out, value.as_float());
    case Tag::Decimal: return append_decimal(k, out, value.as<Decimal>());
    case Tag::DateTime: return append_datetime(out, value.as<DateTime>());
    case Tag::String: out += text_of(value); return;
    default: reject_cast(k, value, DataType::String);
  }
}

}  // namespace kiln::tweakflow

[[gnu::flatten]] kl_word kl_tweakflow_spell_long(kl_context* k, kl_word number) {
  return kiln::guarded(
      k, [&](kiln::Context& context) { return kiln::tweakflow::spell_long(context, number).word; });
}
