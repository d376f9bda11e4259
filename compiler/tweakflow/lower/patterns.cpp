// `match`: the lines are tried in order, each as a run of tests that leave for the next line.
#include <algorithm>

#include "compiler/tweakflow/lower/lowering.h"
#include "compiler/tweakflow/lower/primitives.h"
#include "runtime/tweakflow/operators/operations.h"

namespace kiln::tweakflow {
namespace {

bool has_rest(const Node& pattern) {
  return std::ranges::any_of(pattern.parts, [](const Node* part) { return part->kind == Kind::RestPattern; });
}

bool is_used(const Node& capture) {
  return capture.variable != nullptr && capture.variable->reference_count > 0;
}

// Whether it matches anything, so that its subject need not be fetched until it is captured.
bool is_bare_capture(const Node& pattern) {
  return (pattern.kind == Kind::Capture ? pattern.first() : pattern).kind == Kind::AnyPattern;
}

}  // namespace

void FunctionLowering::deliver_match(const Node& node, const Destination& destination) {
  const Reg subject = lower(node.first());
  for (std::size_t i = 1; i < node.parts.size(); i += 2) {
    const Node& line = *node.parts[i];
    const BlockId mismatch = code.new_block();
    // Captures may allocate, so they wait until the whole pattern has matched.
    Captures captures;
    match(line.kind == Kind::Guard ? line.first() : line, subject, mismatch, captures);
    for (const auto& [capture, value] : captures) {
      if (is_used(*capture)) locals_[capture->variable] = value();
    }
    if (line.kind == Kind::Guard) test(line.last(), mismatch);
    deliver(*node.parts[i + 1], destination);
    code.enter(mismatch);
  }
  arrive(destination, code.scalar({}));
}

void FunctionLowering::match(const Node& pattern, Reg subject, BlockId mismatch, Captures& captures) {
  switch (pattern.kind) {
    case Kind::TypePattern: return go_on_if(code.has_tag(subject, tags_of(pattern.type)), mismatch);
    case Kind::ValuePattern: return match_value(pattern.first(), subject, mismatch);
    case Kind::ListPattern: return match_list(pattern, subject, mismatch, captures);
    case Kind::DictPattern: return match_dict(pattern, subject, mismatch, captures);
    case Kind::Capture:
      captures.emplace_back(&pattern, [subject] { return subject; });
      return match(pattern.first(), subject, mismatch, captures);
    default: return;
  }
}

// A function is a predicate; anything else is compared.
void FunctionLowering::match_value(const Node& expression, Reg subject, BlockId mismatch) {
  const Span& span = expression.span;
  if (expression.kind == Kind::List && expression.parts.empty()) {
    return match_size(subject, Tag::List, 0, false, mismatch, span);
  }
  if (expression.is_literal)
    return go_on_if(lower_equality(TokenKind::Equal, subject, expression, span), mismatch);

  const Reg value = lower(expression);
  const Destination verdict = new_destination();
  const BlockId comparison = code.new_block();
  go_on_if(code.has_tag(value, Tag::Function), comparison);
  arrive(verdict, apply(primitives::truthy, {code.call(value, {subject}, site(span))}, span));
  code.enter(comparison);
  arrive(verdict, apply(primitives::equal, {subject, value}, span));
  go_on_if(gather(verdict), mismatch);
}

void FunctionLowering::match_size(Reg subject, Tag tag, std::int64_t size, bool allows_more, BlockId mismatch,
                                  const Span& span) {
  go_on_if(code.has_tag(subject, tag), mismatch);
  const ir::Primitive& comparison =
      allows_more ? primitives::for_operator(TokenKind::GreaterOrEqual) : primitives::equal;
  go_on_if(apply(comparison, {apply(primitives::length, {subject}, span), integer(size)}, span), mismatch);
}

void FunctionLowering::match_list(const Node& pattern, Reg subject, BlockId mismatch, Captures& captures) {
  const Span span = pattern.span;
  const auto count = static_cast<std::int64_t>(pattern.parts.size());
  match_size(subject, Tag::List, has_rest(pattern) ? count - 1 : count, has_rest(pattern), mismatch, span);
  bool is_after_rest = false;
  for (std::int64_t i = 0; i < count; ++i) {
    const Node& element = *pattern.parts[i];
    if (element.kind == Kind::RestPattern) {
      is_after_rest = true;
      captures.emplace_back(&element, [=, this] {
        return call_native(kl_tweakflow_list_slice, {subject, integer(i), integer(count - 1 - i)}, span);
      });
      continue;
    }
    const auto item = [=, this] {
      if (!is_after_rest) return apply(primitives::list_item, {subject, integer(i)}, span);
      const Reg length = apply(primitives::length, {subject}, span);
      const Reg index = apply(primitives::for_operator(TokenKind::Minus), {length, integer(count - i)}, span);
      return apply(primitives::list_item, {subject, index}, span);
    };
    if (is_bare_capture(element)) {
      captures.emplace_back(&element, item);
    } else {
      match(element, item(), mismatch, captures);
    }
  }
}

void FunctionLowering::match_dict(const Node& pattern, Reg subject, BlockId mismatch, Captures& captures) {
  const Span span = pattern.span;
  const auto count = static_cast<std::int64_t>(pattern.parts.size());
  match_size(subject, Tag::Dict, has_rest(pattern) ? count - 1 : count, has_rest(pattern), mismatch, span);
  std::vector<Reg> dict_and_keys = {subject};
  for (const Node* entry : pattern.parts) {
    if (entry->kind != Kind::Entry) continue;
    const Reg value = apply(primitives::dict_find,
                            {subject, dict_and_keys.emplace_back(code.string(entry->first().text))}, span);
    go_on_if(code.has_tag(value, any_value), mismatch);
    match(entry->last(), value, mismatch, captures);
  }
  for (const Node* rest : pattern.parts) {
    if (rest->kind != Kind::RestPattern) continue;
    captures.emplace_back(rest,
                          [=, this] { return call_native(kl_tweakflow_dict_omit, dict_and_keys, span); });
  }
}

}  // namespace kiln::tweakflow
