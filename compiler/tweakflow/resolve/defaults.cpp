#include "compiler/tweakflow/resolve/defaults.h"

#include "compiler/tweakflow/diagnostics.h"
#include "compiler/tweakflow/lower/primitives.h"
#include "compiler/tweakflow/resolve/analysis.h"
#include "kiln/internal/tweakflow.h"
#include "runtime/tweakflow/text/packed_literal.h"

namespace kiln::tweakflow {
namespace {

// No time limit covers compiling. This keeps decimals short, and so every operation quick.
constexpr std::size_t most_memory = std::size_t{256} << 10;

bool is_arithmetic(const Node& node) {
  return node.kind == Kind::Binary && node.op >= TokenKind::Power && node.op <= TokenKind::Plus;
}

std::optional<Value> evaluate(Context& k, const Node& node) {
  std::vector<const Node*> links;
  const Node* start = &node;
  for (; start->kind == Kind::Cast || is_arithmetic(*start); start = &start->first()) links.push_back(start);
  if (!start->is_literal) return std::nullopt;

  Value value = unpack_literal(k, pack_literal(*start));
  for (; !links.empty(); links.pop_back()) {
    const Node& link = *links.back();
    if (link.kind == Kind::Cast) {
      value = cast(k, value, link.type);
      continue;
    }
    const std::optional<Value> right = evaluate(k, link.last());
    if (!right) return std::nullopt;
    value = call(k, primitives::for_operator(link.op).fallback->value(), {value, *right});
  }
  return value;
}

}  // namespace

void check_default(const Node& parameter) {
  Context k(kl_tweakflow_language);
  k.heap.set_limit(most_memory);
  k.enter_stack(__builtin_dwarf_cfa(), 0);
  guarded(&k, [&](Context&) {
    if (const std::optional<Value> value = evaluate(k, parameter.first())) cast(k, *value, parameter.type);
  });
  if (k.failed != 0 && k.failure.limit == Limit::None)
    reject(k.failure.code, k.failure.message, parameter.first().span);
}

}  // namespace kiln::tweakflow
