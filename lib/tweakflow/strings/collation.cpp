// strings.comparator. A text is decomposed, and each letter or accent gets a weight of three parts. Texts are
// ordered by the letters; where those are the same, by the first difference in accents, and then in case.
#include <map>

#include "lib/tweakflow/library.h"
#include "lib/tweakflow/locale/table.h"
#include "lib/tweakflow/locale/tables.h"
#include "lib/tweakflow/recent_results.h"
#include "lib/tweakflow/strings/alphabet.h"
#include "runtime/tweakflow/operators/casts.h"
#include "runtime/values/metamethods.h"

namespace kiln::tweakflow {
namespace {

// In French, a difference in accents gives way to a later one, if a letter lies between them.
int compare_weights(const Weights& left, const Weights& right, bool is_case_sensitive, bool is_french) {
  int accent_order = 0;
  int case_order = 0;
  bool heeds_accents = true;
  const auto note_accents = [&](int order) {
    if (order != 0 && std::exchange(heeds_accents, false)) accent_order = order;
  };
  // Moves past what is no letter on one side, where the other has a letter or has ended.
  const auto skip = [&](Weights::const_iterator& next, int order) {
    if (next->accent != 0) note_accents(order);
    ++next;
  };
  auto a = left.begin();
  auto b = right.begin();
  while (a != left.end() || b != right.end()) {
    const bool has_both = a != left.end() && b != right.end();
    if (has_both && a->letter == b->letter) {
      note_accents(three_way(a->accent, b->accent));
      if (is_french && a->letter != 0 && *a == *b) heeds_accents = true;
      if (case_order == 0) case_order = three_way(a->variant, b->variant);
      ++a;
      ++b;
    } else if (a != left.end() && a->letter == 0) {
      skip(a, 1);
    } else if (b != right.end() && b->letter == 0) {
      skip(b, -1);
    } else {
      return has_both ? three_way(a->letter, b->letter) : a == left.end() ? -1 : 1;
    }
  }
  return accent_order != 0 || !is_case_sensitive ? accent_order : case_order;
}

// Thai and Lao write some vowels before the consonant that they follow in speech, and sort them after it.
std::u32string with_vowels_moved(std::u32string text) {
  for (std::size_t i = 0; i + 1 < text.size(); ++i) {
    const char32_t block = text[i] & ~0x7FU;
    const auto is_within = [&](char32_t c, char32_t first, char32_t last) {
      return c >= block + first && c <= block + last;
    };
    if ((block == 0xE00 || block == 0xE80) && is_within(text[i], 0x40, 0x44) &&
        is_within(text[i + 1], 0x01, 0x2E)) {
      std::swap(text[i], text[i + 1]);
      ++i;
    }
  }
  return text;
}

// The manner of comparing and the changes to the Latin alphabet; empty if the locale has neither.
Texts alphabet_row(std::string_view table, const Locale& locale) {
  for (const std::string& tag :
       {locale.language + "-" + locale.region, locale.language + "-" + locale.script, locale.language}) {
    if (const Texts name = common_row(table, tag); !name.empty())
      return common_row(table, "=" + std::string(name[0]));
  }
  return {};
}

struct Alphabets {
  std::map<const char*, Alphabet> by_changes;
};

struct Collator {
  const Alphabet* alphabet;
  bool is_thai;
  bool is_french;
  bool is_case_sensitive;

  Weights weigh(const std::u32string& text) const {
    Weights weights;
    weights.reserve(text.size());
    is_thai ? alphabet->weigh(weights, with_vowels_moved(text)) : alphabet->weigh(weights, text);
    return weights;
  }
};

Value make_collator(const Call& call) {
  const std::string_view tag = text_of(cast(call.k, required(call, 0, "lang"), DataType::String));
  const bool is_case_sensitive = is_truthy(required(call, 1, "case_sensitive"));
  const Texts row = alphabet_row(table_in(call[2]), Locale::of(tag));
  const std::string_view changes = text_at(row, 1);
  const auto known = call.k.state<Alphabets>().by_changes.try_emplace(changes.data(), changes).first;
  return hold(
      call.k,
      Collator{&known->second, text_at(row, 0) == "thai", text_at(row, 0) == "french", is_case_sensitive}, 0);
}

}  // namespace

KILN_TWEAKFLOW_FUNCTION(strings, collator, Tag::Host) {
  return remembered(call, call.arguments.first(2), make_collator);
}

KILN_TWEAKFLOW_FUNCTION(strings, collate, Tag::Int) {
  if (has_nil(call)) return order_by_nil(call[1], call[2]);
  const Collator& collator = held<Collator>(call[0]);
  call.k.heap.expect((text_of(call[1]).size() + text_of(call[2]).size()) * 16);
  const std::u32string left = decompose(text_of(call[1]));
  const std::u32string right = decompose(text_of(call[2]));
  const int order = compare_weights(collator.weigh(left), collator.weigh(right), collator.is_case_sensitive,
                                    collator.is_french);
  return Value::integer(order != 0 || !collator.is_case_sensitive ? order : three_way(left, right));
}

constexpr const Native* collation_members[] = {&kl_tweakflow_strings_collator, &kl_tweakflow_strings_collate};
extern constinit const NativeList collation_natives = collation_members;

}  // namespace kiln::tweakflow
