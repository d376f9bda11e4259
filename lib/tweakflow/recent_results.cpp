#include "lib/tweakflow/recent_results.h"

#include "runtime/tweakflow/containers/dict.h"

namespace kiln::tweakflow {
namespace {

constexpr std::size_t most_results = 32;
constexpr std::size_t longest_spelling = 512;

void spell_word(std::string& out, kl_word word) {
  out.append(reinterpret_cast<const char*>(&word), sizeof word);
}

// Different inputs get different texts. False if the value is too large or too rare for that to pay.
bool spell_input(std::string& out, Value input) {
  if (out.size() > longest_spelling) return false;
  out += static_cast<char>(input.tag);
  switch (input.tag) {
    case Tag::Undefined: return true;
    case Tag::Bool:
    case Tag::Int: spell_word(out, input.word); return true;
    case Tag::String:
      spell_word(out, input.as<String>().length);
      out += text_of(input).substr(0, longest_spelling);
      return out.size() <= longest_spelling;
    case Tag::Dict: {
      const Dict& dict = dict_of(input);
      spell_word(out, dict.size);
      for (kl_word i = 0; dict.is_flat() && i < dict.size; ++i) {
        if (!spell_input(out, dict.keys()[i]->value()) || !spell_input(out, dict.values()[i])) return false;
      }
      return dict.is_flat();
    }
    default: return false;
  }
}

}  // namespace

Value RecentResults::find_or_make(const Call& call, Values inputs, Value (*make)(const Call&)) {
  spelling_.clear();
  spell_word(spelling_, word_of(call.self.function));
  for (const Value input : inputs) {
    if (!spell_input(spelling_, input)) return make(call);
  }
  if (const auto known = by_call_.find(spelling_); known != by_call_.end()) return known->second;
  std::string key = spelling_;
  const Value result = make(call);
  if (kept_.size() >= most_results) {
    by_call_.clear();
    kept_.clear();
  }
  kept_.push_back(result);
  by_call_.emplace(std::move(key), result);
  return result;
}

}  // namespace kiln::tweakflow
