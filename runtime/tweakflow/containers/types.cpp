// The type info of lists and dicts: how they print, compare, hash and are traced.
#include <algorithm>

#include "runtime/heap/tracer.h"
#include "runtime/tweakflow/containers/dict_shape.h"
#include "runtime/tweakflow/containers/large_dict.h"
#include "runtime/tweakflow/containers/list_parts.h"
#include "runtime/tweakflow/operators/casts.h"
#include "runtime/tweakflow/text/spelling.h"
#include "runtime/values/hashing.h"
#include "runtime/values/sequence.h"

namespace kiln::tweakflow {
namespace {

using Trace = void (*)(Tracer&, const void*, const Type&);

const List& list_at(const void* data) { return *static_cast<const List*>(data); }
const Dict& dict_at(const void* data) { return *static_cast<const Dict*>(data); }

Sequence sequence_at(Context& k, const void* data) {
  const Values items = list_at(data).values(k);
  return {items.data(), items.size(), value_type};
}

bool is_short_string(std::string_view text) {
  constexpr std::size_t limit = 20;  // in UTF-16 units
  std::size_t units = 0;
  for (const unsigned char byte : text.substr(0, 4 * limit))
    units += byte >= 0xF0 ? 2 : (byte & 0xC0) != 0x80 ? 1 : 0;
  return units < limit;
}

bool fits_on_a_line(Values items) {
  return items.size() <= 8 && std::all_of(items.begin(), items.end(), [](Value item) {
           return item.is(any_numeric) || (item.is(Tag::String) && is_short_string(text_of(item)));
         });
}

template <class PrintItem>
void print_lines(Printer& printer, std::string_view brackets, std::size_t count, PrintItem print_item) {
  const Nesting nesting(printer.k);
  printer.out += brackets[0];
  printer.indent += 2;
  for (std::size_t i = 0; i < count; ++i) {
    printer.out.append(i > 0 ? ",\n" : "\n").append(printer.indent, ' ');
    print_item(i);
  }
  printer.indent -= 2;
  if (count > 0) printer.out.append("\n").append(printer.indent, ' ');
  printer.out += brackets[1];
}

void print_list(Printer& printer, const void* data, const Type&) {
  const Values items = list_at(data).values(printer.k);
  if (fits_on_a_line(items)) return print_sequence(printer, sequence_at(printer.k, data));
  print_lines(printer, "[]", items.size(), [&](std::size_t i) { printer.print(items[i]); });
}

void print_dict(Printer& printer, const void* data, const Type&) {
  const Entries entries(printer.k, dict_at(data));
  print_lines(printer, "{}", entries.size(), [&](std::size_t i) {
    printer.paint(Color::Key, [&] { append_key_literal(printer.out, entries[i].key->view()); });
    printer.out += ' ';
    printer.print(entries[i].value);
  });
}

// There are as many on each side. All of the language's equalities agree about longs and strings.
bool items_equal(const Equality& equality, Values left, Values right) {
  const Nesting nesting(equality.k);
  return std::ranges::equal(left, right, [&](Value first, Value second) {
    equality.k.poll();
    if (first.is(Tag::Int) && second.is(Tag::Int)) return first.word == second.word;
    if (first.is(Tag::String) && second.is(Tag::String)) return first.as<String>() == second.as<String>();
    return equals(equality, first, second);
  });
}

bool lists_equal(const Equality& equality, const void* left, const void* right, const Type&) {
  if (list_at(left).length != list_at(right).length) return false;
  return items_equal(equality, list_at(left).values(equality.k), list_at(right).values(equality.k));
}

int compare_dicts(Context& k, const void* left, const void* right, const Type&) {
  const Nesting nesting(k);
  const Entries first(k, dict_at(left));
  const Entries second(k, dict_at(right));
  for (std::size_t i = 0; i < std::min(first.size(), second.size()); ++i) {
    k.poll();
    if (const int order = three_way(first[i].key->view(), second[i].key->view())) return order;
    if (const int order = compare(k, first[i].value, second[i].value)) return order;
  }
  return three_way(first.size(), second.size());
}

bool dicts_equal(const Equality& equality, const void* left, const void* right, const Type&) {
  if (dict_at(left).size != dict_at(right).size) return false;
  const Dict& second = dict_at(right);
  const Entries entries(equality.k, dict_at(left));
  if (second.is_record() && second.type == dict_at(left).type)
    return items_equal(equality, entries.values(), {second.values(), entries.size()});
  const Nesting nesting(equality.k);
  for (const Entry entry : entries) {
    equality.k.poll();
    const Value* other = second.find(*entry.key);
    if (other == nullptr || !equals(equality, entry.value, *other)) return false;
  }
  return true;
}

std::uint64_t hash_dict(Context& k, const void* data, const Type&, std::uint64_t seed) {
  const Nesting nesting(k);
  std::uint64_t state = seed + KL_DICT;
  for (const Entry& entry : Entries(k, dict_at(data))) {
    k.poll();
    state = hash_word(hash(k, entry.value, seed), hash_bytes(entry.key->view(), state));
  }
  return state;
}

constexpr Methods list_methods_with(Trace trace) {
  return {.as_text = print_list,
          .compare =
              [](Context& k, const void* left, const void* right, const Type&) {
                return compare_sequences(k, sequence_at(k, left), sequence_at(k, right));
              },
          .equals = lists_equal,
          .hash = [](Context& k, const void* data, const Type&,
                     std::uint64_t seed) { return hash_sequence(k, sequence_at(k, data), seed); },
          .trace = trace};
}

constexpr Methods dict_methods_with(Trace trace) {
  return {.as_text = print_dict,
          .compare = compare_dicts,
          .equals = dicts_equal,
          .hash = hash_dict,
          .trace = trace};
}

constexpr Methods list_methods = list_methods_with([](Tracer& tracer, const void* data, const Type&) {
  const List& list = list_at(data);
  if (list.storage != nullptr) return tracer.visit(list.storage);
  tracer.visit(Values(list.flat_items(), list.length));
});

constexpr Methods branch_methods = list_methods_with([](Tracer& tracer, const void* data, const Type&) {
  const auto& branch = *static_cast<const ListBranch*>(data);
  tracer.visit(branch.storage);
  tracer.visit(branch.left);
  tracer.visit(branch.right);
});

constexpr Methods buffer_methods = {.trace = [](Tracer& tracer, const void* data, const Type&) {
  const auto& buffer = *static_cast<const ListBuffer*>(data);
  tracer.visit(tracer.part_to_visit(Values(buffer.slots() + buffer.front, buffer.back - buffer.front)));
}};

void trace_values(Tracer& tracer, const void* data, const Type&) {
  tracer.visit(Values(dict_at(data).values(), dict_at(data).size));
}

constexpr Methods loose_dict_methods =
    dict_methods_with([](Tracer& tracer, const void* data, const Type& type) {
      trace_values(tracer, data, type);
      for (const String* key : Keys(dict_at(data).keys(), dict_at(data).size)) tracer.visit(key);
    });

constexpr Methods large_dict_methods = dict_methods_with([](Tracer& tracer, const void* data, const Type&) {
  const auto& dict = *static_cast<const LargeDict*>(data);
  dict.log->trace_version(tracer, dict.version);
  tracer.visit(dict.changes);
});

}  // namespace

constinit const Type static_list_type = {
    .methods = &list_methods, .name = "list", .is_static = 1, .item = &value_type};
constinit const Type list_branch_type = {.methods = &branch_methods, .name = "list", .item = &value_type};
constinit const Type list_buffer_type = {.methods = &buffer_methods, .name = "list buffer"};
constinit const Methods record_methods = dict_methods_with(trace_values);
constinit const Type static_dict_type = {
    .methods = &record_methods, .name = "dict", .is_static = 1, .item = &value_type};
constinit const Type loose_dict_type = {.methods = &loose_dict_methods, .name = "dict", .item = &value_type};
constinit const Type large_dict_type = {.methods = &large_dict_methods, .name = "dict", .item = &value_type};

}  // namespace kiln::tweakflow

constinit const kl_type kl_tweakflow_list_type = {
    .methods = &kiln::tweakflow::list_methods, .name = "list", .item = &kiln::value_type};
