// Blocks, branches and loops.
#include "compiler/tengo/lower/lowering.h"
#include "compiler/tengo/lower/primitives.h"
#include "lib/tengo/builtins/builtins.h"
#include "runtime/tengo/operators/steps.h"

namespace kiln::tengo {

// `is_last`: the function returns undefined right after these.
void Lowering::statements(Nodes nodes, bool is_last) {
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Node* next = i + 1 < nodes.size() ? nodes[i + 1] : nullptr;
    statement(nodes[i],
              next == nullptr ? is_last : next->kind == NodeKind::Return && next->children[0] == nullptr);
  }
}

void Lowering::statement(const Node* node, bool is_last) {
  if (node == nullptr) return;
  switch (node->kind) {
    case NodeKind::Assign:
      if (node->op == TokenKind::Define) return definition(*node);
      assignment(*node);
      return;
    case NodeKind::If: return if_statement(*node, is_last);
    case NodeKind::For: return for_statement(*node);
    case NodeKind::ForIn:
      if (!for_in_range(*node)) for_in_statement(*node);
      return;
    case NodeKind::Block: return statements(node->children, is_last);
    case NodeKind::Break: return code_.jump(loops_.back().exit);
    case NodeKind::Continue: return code_.jump(loops_.back().next);
    case NodeKind::Return: return node->children[0] == nullptr ? code_.leave(undefined()) : tail((*node)[0]);
    case NodeKind::Export:
      if (!routine_.is_main)
        code_.leave(code_.apply(primitives::immutable, {expression((*node)[0])}, node->span));
      return;
    default:
      if (!is_last || !tail_call(*node, true)) expression(*node);
  }
}

void Lowering::if_statement(const Node& node, bool is_last) {
  const ir::BlockId done = code_.new_block();
  for (const Node* arm : Nodes(node.children).first(node.children.size() - 1)) {
    const ir::BlockId chosen = code_.new_block();
    const ir::BlockId next = code_.new_block();
    statement(arm->children[0]);
    branch_on((*arm)[1], chosen, next);
    code_.enter(chosen);
    statement(arm->children[2], is_last);
    code_.jump(done);
    code_.enter(next);
  }
  statement(node.children.back(), is_last);
  code_.jump(done);
  code_.enter(done);
}

// Gives the block that each round starts with.
ir::BlockId Lowering::start_loop() {
  const ir::BlockId test = code_.new_block();
  loops_.push_back({code_.new_block(), code_.new_block()});
  code_.jump(test);
  code_.enter(test);
  return test;
}

void Lowering::run_while(Reg condition) {
  const ir::BlockId body = code_.new_block();
  code_.branch(condition, body, loops_.back().exit);
  code_.enter(body);
}

void Lowering::loop_body(const Node& node, ir::BlockId test, const std::function<void()>& step) {
  if (all_.counts_steps) code_.call(kl_tengo_take_step, {}, node.span);
  statement(node.children[3]);
  const Loop loop = loops_.back();
  loops_.pop_back();
  code_.jump(loop.next);
  code_.enter(loop.next);
  step();
  code_.loop_back(test, node.span);
  code_.enter(loop.exit);
}

void Lowering::for_statement(const Node& node) {
  statement(node.children[0]);
  const ir::BlockId test = start_loop();
  if (node.children[1] != nullptr) {
    const ir::BlockId body = code_.new_block();
    branch_on(node[1], body, loops_.back().exit);
    code_.enter(body);
  }
  loop_body(node, test, [&] { statement(node.children[2]); });
}

// Counts instead of making the array. False if the collection is not a plain call of range.
bool Lowering::for_in_range(const Node& node) {
  const Node& source = node[2];
  if (source.kind != NodeKind::Postfix || source.children.size() != 2 ||
      known_value(source[0]).native != &kl_tengo_range)
    return false;
  const Node& call = source[1];
  if (call.kind != NodeKind::Call || call.op == TokenKind::Ellipsis || call.children.size() < 2 ||
      call.children.size() > 3)
    return false;
  std::vector<Reg> operands = expressions(call.children);
  const Reg one = code_.scalar(Value::integer(1));
  operands.resize(3, one);
  const Reg end = code_.apply(primitives::range_length, operands, source.span);
  for (Reg& operand : operands) operand = code_.narrow(operand, Tag::Int);
  const Reg position = operands.emplace_back(code_.variable("position"));
  code_.assign(position, code_.scalar(Value::integer(0)));

  const ir::BlockId test = start_loop();
  run_while(code_.apply(primitives::binary(Operator::Less), {position, end}, source.span));
  if (const Node* key = node.children[0]) define(*key->variable, position, source.span);
  if (const Node* item = node.children[1])
    define(*item->variable, code_.apply(primitives::range_item, operands, source.span), source.span);
  loop_body(node, test, [&] {
    code_.assign(position, code_.apply(primitives::binary(Operator::Add), {position, one}, source.span));
  });
  return true;
}

// Of `for key, value in source { target[key] = value }`. Null for any other loop.
const Variable* Lowering::target_of_copying(const Node& loop) {
  const Node* const key = loop.children[0];
  const Node* const value = loop.children[1];
  if (key == nullptr || value == nullptr || loop[3].children.size() != 1 || loop[3].children[0] == nullptr)
    return nullptr;
  const Node& store = loop[3][0];
  if (store.kind != NodeKind::Assign || store.op != TokenKind::Assign) return nullptr;
  const auto names = [](const Node& node, const Node& name) {
    return node.kind == NodeKind::Name && node.variable == name.variable;
  };
  const Node& place = store[0];
  const bool copies = place.kind == NodeKind::Postfix && place.children.size() == 2 &&
                      place[0].kind == NodeKind::Name && place[1].kind == NodeKind::Index &&
                      names(place[1][0], *key) && names(store[1], *value);
  return copies && !names(place[0], *key) && !names(place[0], *value) ? place[0].variable : nullptr;
}

// A loop that copies one map into another is a single operation. That is faster, and it lets inference keep
// the type of each field.
void Lowering::for_in_statement(const Node& node) {
  const Reg source = expression(node[2]);
  const Variable* const variable =
      all_.counts_steps || code_.takes_notes() ? nullptr : target_of_copying(node);
  if (variable == nullptr) return for_in_loop(node, source);

  const ir::BlockId loop = code_.new_block();
  const ir::BlockId done = code_.new_block();
  const Reg subject = code_.variable();
  const auto loop_unless = [&](Reg value, TagSet tags, TagSet source_tags) {
    const ir::BlockId passed = code_.new_block();
    const ir::BlockId failed = code_.new_block();
    code_.branch(code_.has_tag(value, tags), passed, failed);
    code_.enter(failed);
    code_.assign(subject, code_.narrow(source, source_tags));
    code_.jump(loop);
    code_.enter(passed);
  };
  const Node& store = node[3][0];
  loop_unless(source, any_map, any_value - any_map);
  const Reg target = read(*variable, store.span);
  loop_unless(target, Tag::Map, any_map);
  code_.apply(primitives::copy_fields, {target, source}, store.span);
  code_.jump(done);
  code_.enter(loop);
  for_in_loop(node, subject);
  code_.jump(done);
  code_.enter(done);
}

// The steps of Iteration, one by one, so that over an array only an index and a load remain.
void Lowering::for_in_loop(const Node& node, Reg subject) {
  const Span span = last_step(node[2]);
  const Reg cursor = code_.apply(primitives::loop_start, {subject}, span);
  const Reg collection =
      code_.narrow(subject, any_array | any_map | Tag::String | Tag::Bytes | Tag::Undefined | Tag::Host);
  const Reg end = code_.apply(primitives::loop_end, {collection, cursor}, span);
  const Reg position = code_.variable("position");
  const Reg round = code_.variable("round");
  code_.assign(position, code_.scalar(Value::integer(0)));
  code_.assign(round, position);

  const ir::BlockId test = start_loop();
  code_.assign(position, code_.apply(primitives::loop_seek, {collection, cursor, position}, span));
  run_while(code_.apply(primitives::binary(Operator::Less), {position, end}, span));
  const Reg filled = code_.narrow(collection, any_value - Tag::Undefined);
  if (const Node* key = node.children[0]) {
    define(*key->variable, code_.apply(primitives::loop_key, {filled, cursor, position, round}, span), span);
  }
  if (const Node* item = node.children[1]) {
    define(*item->variable, code_.apply(primitives::loop_item, {filled, cursor, position}, span), span);
  }
  loop_body(node, test, [&] {
    code_.assign(position, code_.apply(primitives::loop_step, {filled, position}, span));
    code_.assign(round, code_.apply(primitives::binary(Operator::Add),
                                    {round, code_.scalar(Value::integer(1))}, span));
  });
}

}  // namespace kiln::tengo
