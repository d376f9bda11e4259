// The operations that may turn a list into a tree: an AVL tree whose leaves are flat lists of any length.
// Its height is logarithmic, which bounds every recursion here.
#include <algorithm>

#include "runtime/tweakflow/containers/list_parts.h"

namespace kiln::tweakflow {
namespace {

// A concatenation copies its shorter side up to this length.
constexpr std::size_t longest_copied_side = 64;

const List& left_of(const List& list) { return *static_cast<const ListBranch&>(list).left; }
const List& right_of(const List& list) { return *static_cast<const ListBranch&>(list).right; }

const List& branch(Context& k, const List& left, const List& right) {
  check_list_length(k, left.size() + right.size());
  auto& node = k.heap.make<ListBranch>(list_branch_type);
  node.items = nullptr;
  node.storage = nullptr;
  node.length = left.length + right.length;
  node.height = std::max(left.height, right.height) + 1;
  node.left = &left;
  node.right = &right;
  return node;
}

// The heights differ by at most two.
const List& balance(Context& k, const List& left, const List& right) {
  if (left.height > right.height + 1) {
    const List& outer = left_of(left);
    const List& inner = right_of(left);
    if (outer.height >= inner.height) return branch(k, outer, branch(k, inner, right));
    return branch(k, branch(k, outer, left_of(inner)), branch(k, right_of(inner), right));
  }
  if (right.height > left.height + 1) {
    const List& outer = right_of(right);
    const List& inner = left_of(right);
    if (outer.height >= inner.height) return branch(k, branch(k, left, inner), outer);
    return branch(k, branch(k, left, left_of(inner)), branch(k, right_of(inner), outer));
  }
  return branch(k, left, right);
}

const List& join(Context& k, const List& left, const List& right) {
  if (left.length == 0) return right;
  if (right.length == 0) return left;
  if (left.height > right.height + 1) return balance(k, left_of(left), join(k, right_of(left), right));
  if (right.height > left.height + 1) return balance(k, join(k, left, left_of(right)), right_of(right));
  return branch(k, left, right);
}

Value* copy_items(const List& list, Value* target) {
  if (list.is_flat()) return std::copy_n(list.flat_items(), list.length, target);
  return copy_items(right_of(list), copy_items(left_of(list), target));
}

}  // namespace

Value List::at_in_tree(std::size_t index) const {
  const List* node = this;
  while (!node->is_flat()) {
    const List& left = left_of(*node);
    if (index < left.length) {
      node = &left;
    } else {
      index -= left.length;
      node = &right_of(*node);
    }
  }
  return node->flat_items()[index];
}

// The sides stay, since larger trees may count on this one's height.
void List::flatten(Context& k) const {
  ListBuffer& buffer = make_list_buffer(k, length);
  copy_items(*this, buffer.slots());
  buffer.back = length;
  auto& self = const_cast<List&>(*this);
  self.storage = &buffer;
  self.items = buffer.slots();
  k.write_barrier(this);
}

const List& append(Context& k, const List& list, Values items) {
  if (items.empty()) return list;
  if (!list.is_flat()) return join(k, left_of(list), append(k, right_of(list), items));
  const List* longer = extend_flat(k, list, End::Back, items);
  return longer != nullptr ? *longer : join(k, list, list_of(make_list(k, items)));
}

const List& prepend(Context& k, Values items, const List& list) {
  if (items.empty()) return list;
  if (!list.is_flat()) return join(k, prepend(k, items, left_of(list)), right_of(list));
  const List* longer = extend_flat(k, list, End::Front, items);
  return longer != nullptr ? *longer : join(k, list_of(make_list(k, items)), list);
}

const List& concat(Context& k, const List& left, const List& right) {
  if (std::min(left.size(), right.size()) > longest_copied_side) return join(k, left, right);
  return right.length <= left.length ? append(k, left, right.values(k)) : prepend(k, left.values(k), right);
}

const List& slice(Context& k, const List& list, std::size_t begin, std::size_t end) {
  if (end - begin == list.length) return list;
  if (list.is_flat() || begin == end) return window_on(k, list, begin, end);
  const std::size_t middle = left_of(list).length;
  if (end <= middle) return slice(k, left_of(list), begin, end);
  if (begin >= middle) return slice(k, right_of(list), begin - middle, end - middle);
  return join(k, slice(k, left_of(list), begin, middle), slice(k, right_of(list), 0, end - middle));
}

const List& with_item(Context& k, const List& list, std::size_t index, Value item) {
  if (list.height > 0) {
    const List& left = left_of(list);
    if (index < left.length) return join(k, with_item(k, left, index, item), right_of(list));
    return join(k, left, with_item(k, right_of(list), index - left.length, item));
  }
  // Of a long leaf, only a short stretch is copied.
  const std::size_t begin = index - index % max_inline_items;
  const std::size_t end = std::min(begin + max_inline_items, list.size());
  const List& stretch = list_of(make_list(k, Values(list.flat_items() + begin, end - begin)));
  stretch.flat_items()[index - begin] = item;
  return join(k, join(k, window_on(k, list, 0, begin), stretch), window_on(k, list, end, list.length));
}

}  // namespace kiln::tweakflow

using namespace kiln;
using namespace kiln::tweakflow;

kl_word kl_tweakflow_prepended(kl_context* k, kl_word list, kl_tag tag, kl_word item) {
  return guarded(k, [&](Context& context) {
    const Value value(tag, item);
    return word_of(&prepend(context, {&value, 1}, object_at<List>(list)));
  });
}
