#include "compiler/tengo/lowering.h"
#include "compiler/tengo/primitives.h"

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
    case NodeKind::ForIn: return for_in_statement(*node);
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

void Lowering::for_statement(const Node& node) {
  const ir::BlockId test = code_.new_block();
  const ir::BlockId body = code_.new_block();
  const Loop loop = loops_.emplace_back(Loop{code_.new_block(), code_.new_block()});
  statement(node.children[0]);
  code_.jump(test);
  code_.enter(test);
  if (node.children[1] != nullptr) {
    branch_on(node[1], body, loop.exit);
    code_.enter(body);
  }
  statement(node.children[3]);
  loops_.pop_back();
  code_.jump(loop.next);
  code_.enter(loop.next);
  statement(node.children[2]);
  code_.loop_back(test, node.span);
  code_.enter(loop.exit);
}

// The steps of tengo::Iteration, one by one, so that over an array only an index and a load remain.
void Lowering::for_in_statement(const Node& node) {
  const Span span = last_step(node[2]);
  const Reg subject = expression(node[2]);
  const Reg cursor = code_.apply(primitives::loop_start, {subject}, span);
  const Reg collection =
      code_.narrow(subject, any_array | any_map | Tag::String | Tag::Bytes | Tag::Undefined | Tag::Host);
  const Reg end = code_.apply(primitives::loop_end, {collection, cursor}, span);
  const Reg position = code_.variable("position");
  const Reg round = code_.variable("round");
  code_.assign(position, code_.scalar(Value::integer(0)));
  code_.assign(round, position);

  const ir::BlockId test = code_.new_block();
  const ir::BlockId body = code_.new_block();
  const Loop loop = loops_.emplace_back(Loop{code_.new_block(), code_.new_block()});
  code_.jump(test);
  code_.enter(test);
  code_.assign(position, code_.apply(primitives::loop_seek, {collection, cursor, position}, span));
  code_.branch(code_.apply(primitives::binary(Operator::Less), {position, end}, span), body, loop.exit);

  code_.enter(body);
  const Reg filled = code_.narrow(collection, any_value - Tag::Undefined);
  if (const Node* key = node.children[0]) {
    define(*key->variable, code_.apply(primitives::loop_key, {filled, cursor, position, round}, span), span);
  }
  if (const Node* item = node.children[1]) {
    define(*item->variable, code_.apply(primitives::loop_item, {filled, cursor, position}, span), span);
  }
  statement(node.children[3]);
  loops_.pop_back();
  code_.jump(loop.next);

  code_.enter(loop.next);
  code_.assign(position, code_.apply(primitives::loop_step, {filled, position}, span));
  code_.assign(
      round, code_.apply(primitives::binary(Operator::Add), {round, code_.scalar(Value::integer(1))}, span));
  code_.loop_back(test, node.span);
  code_.enter(loop.exit);
}

}  // namespace kiln::tengo
