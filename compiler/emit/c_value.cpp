#include "compiler/emit/c_value.h"

#include "compiler/emit/c_text.h"

namespace kiln::emit {

constexpr TagSet without_payload = Tag::Undefined | Tag::Absent;

bool is_held_as_double(TagSet tags) { return tags - without_payload == Tag::Float; }
bool has_payload(TagSet tags) { return !tags.within(without_payload); }

CValue CValue::computed(TagSet tags, std::string payload, bool is_double) {
  return CValue{any_tag, "k->tag", std::move(payload), is_double}.narrowed(tags);
}

CValue CValue::stored(TagSet tags, const Place& place) {
  return CValue{any_tag, place.tag, place.slot + ".word", false, false, place.slot + ".number"}.narrowed(
      tags);
}

CValue CValue::narrowed(TagSet known) const {
  CValue value = *this;
  value.tags = tags & known;
  if (value.tags.size() <= 1)
    value.tag = tag_literal(value.tags.empty() ? Tag::Undefined : value.tags.first());
  return value;
}

std::string CValue::word() const {
  if (!is_double) return payload;
  if (!tags.meets(Tag::Float)) return "0";
  return other_view.empty() ? "KL_TO_WORD(" + payload + ")" : other_view;
}

std::string CValue::number() const {
  if (is_double) return payload;
  if (!other_view.empty()) return other_view;
  if (payload == "0") return "0.0";
  return (is_variable ? "KL_AS_FLOAT(" : "KL_TO_FLOAT(") + payload + ")";
}

std::string CValue::converted_to_double() const {
  if (!tags.meets(Tag::Int)) return number();
  if (!tags.meets(Tag::Float)) return "((double)" + word() + ")";
  return cat("(", tag, " == KL_INT ? (double)", word(), " : ", number(), ")");
}

std::string CValue::has_tag(TagSet wanted) const {
  const TagSet passing = tags & wanted;
  const TagSet failing = tags - wanted;
  if (failing.empty()) return {};
  if (passing.empty()) return "0";
  if (passing.size() == 1) return tag + " == " + tag_literal(passing.first());
  if (failing.size() == 1) return tag + " != " + tag_literal(failing.first());
  const Tag second = (passing - passing.first()).first();
  if (passing.size() == 2)
    return cat("(", tag, " == ", tag_literal(passing.first()), " || ", tag, " == ", tag_literal(second), ")");
  return cat("KL_HAS_TAG(", tag, ", ", passing.bits(), "u)");
}

std::string CValue::store_to(const Place& place) const {
  const std::string text = cat(place.slot, is_double ? ".number = " : ".word = ", payload, ";");
  return place.tag.empty() ? text : cat(text, " ", place.tag, " = ", tag, ";");
}

std::string CValue::store_with_barrier(const Place& place) const {
  constexpr TagSet scalars = without_payload | Tag::Bool | Tag::Int | Tag::Float | Tag::Char | Tag::Cursor;
  std::string store = store_to(place);
  if (is_static || tags.within(scalars)) return store;
  const std::string test = tags.meets(scalars) ? cat("if (", tag, " >= KL_STRING) ") : "";
  return cat(store, " ", test, "KL_WRITE_BARRIER(&", place.slot, ");");
}

}  // namespace kiln::emit
