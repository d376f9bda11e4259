#include "runtime/host/sheet.h"

#include <algorithm>
#include <bit>

#include "runtime/string/string.h"
#include "runtime/values/function.h"

namespace kiln::host {
namespace {

constexpr std::uint64_t bit_of(unsigned member) { return std::uint64_t{1} << member % 64; }

// Cheap, and never true of values that a script can tell apart.
bool is_same(Value left, Value right) {
  if (left.tag != right.tag) return false;
  return left.is_undefined() || left.word == right.word ||
         (left.is(Tag::String) && text_of(left) == text_of(right));
}

}  // namespace

Dependants::Dependants(Members members) : direct_(members.size()) {
  for (unsigned user = 0; user < members.size(); ++user) {
    for (const unsigned used : std::span(members[user].references, members[user].reference_count))
      direct_[used].push_back(user);
  }
}

std::vector<unsigned> Dependants::of(unsigned origin) const {
  std::vector<unsigned> found;
  std::vector<bool> is_found(direct_.size());
  const auto add_users = [&](unsigned used) {
    for (const unsigned user : direct_[used]) {
      if (!is_found[user]) found.push_back(user);
      is_found[user] = true;
    }
  };
  add_users(origin);
  for (std::size_t done = 0; done < found.size();) add_users(found[done++]);
  return found;
}

Sheet::Sheet(Context& k, const Dialect& dialect, Members members)
    : k_(k),
      dialect_(dialect),
      members_(members),
      dependants_(members),
      inputs_(members.size()),
      due_(members.size() / 64 + 1),
      stale_(due_) {}

// Works out, when an input is first set, which formulas depend on it.
const Sheet::Input& Sheet::study(unsigned member) {
  Input input{dialect_.tags_of_type(members_[member].type)};
  std::vector<unsigned> users = dependants_.of(member);
  std::ranges::sort(users);
  for (const unsigned user : users) {
    if (members_[user].recalculation_global < 0) continue;
    if (input.formulas.empty() || input.formulas.back().first != user / 64)
      input.formulas.emplace_back(user / 64, 0);
    input.formulas.back().second |= bit_of(user);
  }
  return inputs_[member].emplace(std::move(input));
}

void Sheet::provide(std::span<const unsigned> inputs, Values values, bool has_run) {
  if (is_calculating_) raise(k_, "a provided variable cannot be set while variables are calculated");
  bool needs_casts = false;
  for (std::size_t i = 0; i < inputs.size(); ++i)
    needs_casts |= !values[i].is(input_of(inputs[i]).needs_no_cast);
  if (KL_LIKELY(!needs_casts)) return store(inputs, values, has_run);

  // A bad value leaves all of the batch unset.
  RootedValues casts(k_);
  for (std::size_t i = 0; i < inputs.size(); ++i)
    casts.push_back(dialect_.cast(k_, values[i], members_[inputs[i]].type));
  store(inputs, casts, has_run);
}

void Sheet::store(std::span<const unsigned> inputs, Values values, bool has_run) {
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const Value earlier = std::exchange(k_.global(members_[inputs[i]].global), values[i]);
    if (!has_run || is_same(earlier, values[i])) continue;
    for (const auto& [word, bits] : input_of(inputs[i]).formulas) due_[word] |= bits;
  }
  if (KL_UNLIKELY(has_failures_)) {
    std::vector<unsigned> users;
    for (unsigned member = 0; member < members_.size(); ++member) {
      if ((due_[member / 64] & bit_of(member)) != 0) users.push_back(member);
    }
    add_stale_needs(std::move(users));
  }
  calculate_due();
}

void Sheet::refresh(unsigned member) {
  if (is_calculating_) return;
  add_stale_needs({member});
  calculate_due();
}

// A formula must not read a value that a failure has left out of date. So this queues whatever is stale among
// the users, and among all that they mention, to be tried again.
void Sheet::add_stale_needs(std::vector<unsigned> users) {
  std::vector<bool> is_seen(members_.size());
  while (!users.empty()) {
    const unsigned member = users.back();
    users.pop_back();
    if (is_seen[member]) continue;
    is_seen[member] = true;
    due_[member / 64] |= stale_[member / 64] & bit_of(member);
    const kl_member& user = members_[member];
    users.insert(users.end(), user.references, user.references + user.reference_count);
  }
}

// The first failure is raised once all else has been calculated. A limit ends the work at once.
void Sheet::calculate_due() {
  // However this ends, what is still due then counts as stale.
  struct Calculating {
    Sheet& sheet;
    bool is_complete = false;
    ~Calculating() {
      sheet.is_calculating_ = false;
      if (KL_LIKELY(is_complete && !sheet.has_failures_)) return;
      for (std::size_t i = 0; i < sheet.due_.size(); ++i) sheet.stale_[i] |= std::exchange(sheet.due_[i], 0);
      sheet.has_failures_ = std::ranges::any_of(sheet.stale_, [](std::uint64_t bits) { return bits != 0; });
    }
  } calculating{*this};
  is_calculating_ = true;

  struct FirstFailure {
    Failure failure;
    RootedValues payload;
  };
  std::unique_ptr<FirstFailure> first;
  for (unsigned word = 0; word < due_.size(); ++word) {
    while (due_[word] != 0) {
      const unsigned member = 64 * word + std::countr_zero(due_[word]);
      const Value formula = k_.global(members_[member].recalculation_global);
      formula.as<Closure>().entry()(&k_, formula.word, nullptr, 0);
      if (KL_LIKELY(k_.failed == 0)) {
        due_[word] &= ~bit_of(member);
        stale_[word] &= ~bit_of(member);
        continue;
      }
      if (!k_.failure.is_catchable()) throw Unwind();
      k_.failed = 0;
      give_up_on(member);
      if (first != nullptr) continue;
      first.reset(new FirstFailure{std::move(k_.failure), RootedValues(k_)});
      first->payload.push_back(first->failure.payload);
    }
  }
  if (first != nullptr) raise(k_, std::move(first->failure));
  calculating.is_complete = true;
}

// The member has failed. It and its dependants move from due to stale.
void Sheet::give_up_on(unsigned member) {
  std::vector<unsigned> lost = dependants_.of(member);
  lost.push_back(member);
  for (const unsigned each : lost) {
    stale_[each / 64] |= due_[each / 64] & bit_of(each);
    due_[each / 64] &= ~bit_of(each);
  }
}

void Sheet::forget_failures() {
  std::ranges::fill(stale_, 0);
  has_failures_ = false;
}

}  // namespace kiln::host
