#include "lib/tweakflow/strings/alphabet.h"

#include <utf8proc.h>

#include <list>
#include <utility>

#include "lib/tweakflow/strings/utf16.h"

namespace kiln::tweakflow {
namespace {

// These count only where the letters are all the same. They are in order, as are the symbols.
constexpr std::string_view blanks_and_accents =
    " \uFEFF\r\t\n\f\v\u0301\u0300\u0306\u0302\u030C\u030A\u030D\u0308\u030B\u0303\u0307\u0304\u0337\u0327"
    "\u0328\u0323\u0332\u0305\u0309\u030E\u030F\u0310\u0311\u0312\u0313\u0314\u0315\u0316\u0317\u0318\u0319"
    "\u031A\u031B\u031C\u031D\u031E\u031F\u0320\u0321\u0322\u0324\u0325\u0326\u0329\u032A\u032B\u032C\u032D"
    "\u032E\u032F\u0330\u0331\u0333\u0334\u0335\u0336\u0338\u0339\u033A\u033B\u033C\u033D\u033E\u033F\u0342"
    "\u0345\u0360\u0361\u0483\u0484\u0485\u0486\u20D0\u20D1\u20D2\u20D3\u20D4\u20D5\u20D6\u20D7\u20D8\u20D9"
    "\u20DA\u20DB\u20DC\u20DD\u20DE\u20DF\u20E0\u20E1-\u00AD\u2010\u2012\u2013\u2014\u2015\u2212";
constexpr std::string_view symbols_and_digits =
    "_,;:!¡?¿/.`^~·'\"«»()[]{}§¶©®@¤฿¢₡₢$₫€₣₤₥₦₧£₪₩¥*\\&#%+±÷×<=>¬|¦°0123456789";

constexpr std::string_view latin_alphabet =
    "&9<a,A<b,B<c,C<d,D<ð,Ð<e,E<f,F<g,G<h,H<i,I<j,J<k,K<l,L<m,M<n,N<o,O<p,P<q,Q<r,R<s,S<t,T<u,U<v,V<w,W<x,X"
    "<y,Y<z,Z&SS,ß&TH,Þ&TH,þ&AE,Æ&AE,æ&OE,Œ&OE,œ";

// A place in an alphabet.
struct Place {
  std::u32string text;
  char relation;  // to the place before it
  std::u32string sequel = {};
};

class Order {
 public:
  const std::list<Place>& places() const { return places_; }

  // After the one that was put last. It leaves the place that it had.
  void put(const std::u32string& text, char relation) {
    const auto [entry, is_new] = by_text_.try_emplace(text);
    if (!is_new && entry->second == next_) ++next_;
    if (!is_new) places_.erase(entry->second);
    entry->second = places_.insert(next_, {text, relation, std::exchange(sequel_, {})});
  }

  void apply(std::string_view changes) {
    while (!changes.empty()) {
      const std::size_t end = std::min(changes.find_first_of("&<;,=", 1), changes.size());
      const std::u32string text = decompose(changes.substr(1, end - 1));
      changes[0] == '&' ? go_to(text) : put(text, changes[0]);
      changes.remove_prefix(end);
    }
  }

 private:
  // To the last place that the text starts with.
  void go_to(const std::u32string& text) {
    const auto found = std::find_if(places_.rbegin(), places_.rend(),
                                    [&](const Place& place) { return text.starts_with(place.text); });
    if (found == places_.rend()) return;
    next_ = found.base();
    sequel_ = text.substr(found->text.size());
  }

  std::list<Place> places_;
  std::unordered_map<std::u32string, std::list<Place>::iterator> by_text_;
  std::list<Place>::iterator next_ = places_.end();
  std::u32string sequel_;
};

bool is_ignored(char32_t code_point) {
  return code_point < ' ' || (code_point >= 0x7F && code_point <= 0x9F) ||
         (code_point >= 0x200B && code_point <= 0x200F);
}

}  // namespace

std::u32string decompose(std::string_view text) {
  constexpr auto options = static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT);
  // Sorting is quadratic, so absurdly long runs of accents are sorted in stretches.
  constexpr int longest_run = 32;
  const auto rank = [](char32_t mark) {
    return utf8proc_get_property(static_cast<utf8proc_int32_t>(mark))->combining_class;
  };
  std::u32string result;
  for_each_code_point(text, [&](char32_t code_point) {
    if (code_point < 0x80) return result.push_back(code_point);
    utf8proc_int32_t parts[longest_run];
    const auto count = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(code_point), parts, longest_run,
                                               options, nullptr);
    for (int i = 0; i < count; ++i) {
      auto place = result.end();
      while (rank(parts[i]) != 0 && place != result.begin() && result.end() - place < longest_run &&
             rank(place[-1]) > rank(parts[i]))
        --place;
      result.insert(place, parts[i]);
    }
  });
  return result;
}

Alphabet::Alphabet(std::string_view changes) {
  Order order;
  // It weighs nothing, and so does what a language puts equal to it.
  order.put(U"\u200F", '=');
  for_each_code_point(blanks_and_accents, [&](char32_t c) { order.put({c}, c == '-' ? ',' : ';'); });
  for_each_code_point(symbols_and_digits, [&](char32_t c) { order.put({c}, '<'); });
  order.apply(latin_alphabet);
  order.apply(changes);

  Weight weight;
  for (const Place& place : order.places()) {
    if (place.relation == '<') weight = {++weight.letter};
    if (place.relation == ';') weight = {weight.letter, ++weight.accent};
    if (place.relation == ',') ++weight.variant;
    auto& spellings = spellings_[place.text[0]];
    const auto shorter = std::find_if(spellings.begin(), spellings.end(), [&](const Spelling& other) {
      return other.text.size() < place.text.size();
    });
    spellings.insert(shorter, {place.text, weight, place.sequel});
  }
}

void Alphabet::weigh(Weights& out, std::u32string_view text) const {
  while (!text.empty()) {
    const Spelling* spelling = find(text);
    if (spelling != nullptr) {
      out.push_back(spelling->weight);
      weigh(out, spelling->sequel);
    } else if (!is_ignored(text[0])) {
      // After all letters, and then by number.
      out.push_back({0x7FFF});
      utf16::for_each_unit(text[0],
                           [&](char32_t unit) { out.push_back({static_cast<std::uint16_t>(unit)}); });
    } else {
      out.emplace_back();
    }
    text.remove_prefix(spelling != nullptr ? spelling->text.size() : 1);
  }
}

const Alphabet::Spelling* Alphabet::find(std::u32string_view text) const {
  const auto found = spellings_.find(text[0]);
  if (found == spellings_.end()) return nullptr;
  for (const Spelling& spelling : found->second) {
    if (text.starts_with(spelling.text)) return &spelling;
  }
  return nullptr;
}

}  // namespace kiln::tweakflow
