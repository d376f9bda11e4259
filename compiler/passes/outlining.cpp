#include "compiler/passes/outlining.h"

#include <algorithm>

#include "compiler/ir/graph.h"

namespace kiln::passes {

using namespace ir;

namespace {

class Outliner {
 public:
  Outliner(Program& program, FunctionId id, BlockId header)
      : program_(program),
        id_(id),
        source_(program.functions[id]),
        header_(header),
        sources_(predecessors(source_)),
        new_blocks_(source_.blocks.size(), none),
        new_registers_(source_.registers.size(), none) {}

  OutlinedLoop run() {
    find_blocks();
    find_exits();
    find_inputs_and_outputs();
    loop_.name = source_.name;
    loop_.site = source_.site;
    loop_.parameter_count = loop_.required_count = 1 + result_.inputs.size();
    loop_.add_register({}, "self");
    for (const Reg input : result_.inputs) rename(input);
    write_entry();
    for (const BlockId block : blocks_) copy_block(block);
    for (std::size_t exit = 0; exit < result_.exits.size(); ++exit) write_exit(exit);
    result_.function = program_.functions.size();
    program_.functions.push_back(std::move(loop_));
    return std::move(result_);
  }

 private:
  struct Mentions {
    std::vector<BlockId> reads;  // the blocks that read it before they write it
    std::vector<BlockId> writes;
    const Instruction* origin = nullptr;
    bool is_in_loop = false;
    bool is_written_in_loop = false;
  };

  bool is_in_loop(BlockId block) const { return new_blocks_[block] <= blocks_.size(); }

  // Those from which a jump back to the header can be reached without passing it.
  void find_blocks() {
    std::vector<BlockId> waiting;
    std::ranges::copy_if(sources_[header_], std::back_inserter(waiting),
                         [&](BlockId id) { return id >= header_; });
    blocks_ = {header_};
    new_blocks_[header_] = 1;
    while (!waiting.empty()) {
      const BlockId block = waiting.back();
      waiting.pop_back();
      if (new_blocks_[block] != none) continue;
      blocks_.push_back(block);
      new_blocks_[block] = blocks_.size();
      waiting.insert(waiting.end(), sources_[block].begin(), sources_[block].end());
    }
  }

  void find_exits() {
    for (const BlockId block : blocks_) {
      for (const BlockId target : source_.blocks[block].terminator().successors()) {
        if (new_blocks_[target] != none) continue;
        result_.exits.push_back({target, {}});
        new_blocks_[target] = blocks_.size() + result_.exits.size();
      }
    }
  }

  std::vector<Mentions> find_mentions() const {
    std::vector<Mentions> all(source_.registers.size());
    for (BlockId id = 0; id < source_.blocks.size(); ++id) {
      program_.budget.work(source_.blocks[id].instructions.size() * sizeof(Instruction));
      for (const Instruction& instruction : source_.blocks[id].instructions) {
        for (const Reg operand : instruction.operands) {
          Mentions& mentions = all[operand];
          if (mentions.writes.empty() || mentions.writes.back() != id) mentions.reads.push_back(id);
          mentions.is_in_loop |= is_in_loop(id);
        }
        if (instruction.result == none) continue;
        Mentions& mentions = all[instruction.result];
        mentions.writes.push_back(id);
        mentions.origin = &instruction;
        mentions.is_in_loop |= is_in_loop(id);
        mentions.is_written_in_loop |= is_in_loop(id);
      }
    }
    return all;
  }

  // A register is live where a read of it can be reached without passing a write.
  void find_inputs_and_outputs() {
    const std::vector<Mentions> all = find_mentions();
    std::vector<Reg> live_one(source_.blocks.size(), none);
    std::vector<std::vector<BlockId>> handled_by(source_.blocks.size());
    for (BlockId id = 0; id < source_.blocks.size(); ++id) {
      if (source_.blocks[id].handler != none) handled_by[source_.blocks[id].handler].push_back(id);
    }
    for (Reg reg = 0; reg < all.size(); ++reg) {
      const Mentions& mentions = all[reg];
      if (!mentions.is_in_loop) continue;
      for (std::vector<BlockId> waiting = mentions.reads; !waiting.empty();) {
        const BlockId block = waiting.back();
        waiting.pop_back();
        program_.budget.work(sizeof(Block));
        if (std::exchange(live_one[block], reg) == reg) continue;
        waiting.insert(waiting.end(), handled_by[block].begin(), handled_by[block].end());
        for (const BlockId source : sources_[block]) {
          if (!std::ranges::binary_search(mentions.writes, source)) waiting.push_back(source);
        }
      }
      for (OutlinedLoop::Exit& exit : result_.exits) {
        if (mentions.is_written_in_loop && live_one[exit.target] == reg) exit.outputs.push_back(reg);
      }
      if (live_one[header_] == reg) add_input(reg, mentions.origin);
    }
  }

  void add_input(Reg reg, const Instruction* origin) {
    const bool is_constant =
        origin != nullptr && (origin->op == Op::Constant || origin->op == Op::Self ||
                              (origin->op == Op::NewClosure && origin->operands.empty()));
    is_constant ? constants_.push_back(origin) : result_.inputs.push_back(reg);
  }

  Reg rename(Reg reg) {
    if (new_registers_[reg] == none)
      new_registers_[reg] = loop_.add_register({}, source_.registers[reg].name);
    return new_registers_[reg];
  }

  Instruction translated(Instruction instruction) {
    for (Reg& operand : instruction.operands) operand = rename(operand);
    if (instruction.result != none) instruction.result = rename(instruction.result);
    for (std::size_t i = 0; i < instruction.successors().size(); ++i)
      instruction.targets[i] = new_blocks_[instruction.targets[i]];
    if (instruction.op != Op::Self) return instruction;
    return {.op = Op::AsClosure, .result = instruction.result, .operands = {0}, .index = id_};
  }

  void write_entry() {
    Block& entry = loop_.blocks.emplace_back();
    for (const Instruction* constant : constants_) entry.instructions.push_back(translated(*constant));
    entry.instructions.push_back({.op = Op::Jump, .targets = {new_blocks_[header_], none}});
  }

  void copy_block(BlockId id) {
    const Block& original = source_.blocks[id];
    program_.budget.take(original.instructions.size() * instruction_cost);
    // A failure that a handler around the whole loop is waiting for leaves the new function.
    Block block = {.handler = original.handler == none ? none : new_blocks_[original.handler],
                   .is_cold = original.is_cold};
    for (const Instruction& instruction : original.instructions)
      block.instructions.push_back(translated(instruction));
    loop_.blocks.push_back(std::move(block));
  }

  void write_exit(std::size_t number) {
    const ConstantId constant = program_.constants.scalar(Value::integer(static_cast<std::int64_t>(number)));
    std::vector<Reg> items = {loop_.add_register()};
    for (const Reg output : result_.exits[number].outputs) items.push_back(rename(output));
    const Reg array = loop_.add_register();
    loop_.blocks.push_back({.instructions = {{.op = Op::Constant, .result = items[0], .index = constant},
                                             {.op = Op::NewArray, .result = array, .operands = items},
                                             {.op = Op::Return, .operands = {array}}},
                            .is_cold = true});
  }

  Program& program_;
  FunctionId id_;
  const Function& source_;
  BlockId header_;
  std::vector<std::vector<BlockId>> sources_;

  // The new function has its entry, then the loop's blocks, then one for each exit.
  std::vector<BlockId> blocks_;
  std::vector<BlockId> new_blocks_;
  std::vector<Reg> new_registers_;
  std::vector<const Instruction*> constants_;  // which are made again rather than passed
  Function loop_;
  OutlinedLoop result_;
};

}  // namespace

OutlinedLoop outline_loop(Program& program, FunctionId id, BlockId header) {
  return Outliner(program, id, header).run();
}

}  // namespace kiln::passes
