// A function's unoptimised IR, laid out for the walker: one array of steps, whose operands are slots of a
// frame. The steps also gather the profile by which the function is later optimised.
#pragma once

#include <atomic>
#include <deque>
#include <functional>
#include <vector>

#include "compiler/emit/image.h"
#include "compiler/ir/ir.h"

namespace kiln::tiers {

// From 0 up, a place in the frame. Below 0, one of the function's constants, counted back from their end.
using Slot = std::int32_t;
using StepId = std::uint32_t;

// Those that have no comment do what the ir::Op of that name does.
enum class Code : std::uint8_t {
  Copy,
  HasTag,
  Self,
  IsSelf,
  Capture,
  LoadGlobal,
  StoreGlobal,
  NewCell,
  LoadCell,
  StoreCell,
  NewClosure,
  NewArray,
  NewMap,
  Call,
  CallNative,  // also a primitive's fallback

  // A primitive whose operands have the step's tags takes one of these ways round its fallback.
  Fold,      // the overload's own `fold`
  PassOn,    // Action::First
  GetField,  // these two have a constant key
  SetField,

  NoteEffect,  // a native is about to be used whose ir::Effect is `index`
  StartLoop,   // before the jump into loop `index`
  Repeat,      // the jump back to its header
  Jump,
  Branch,
  Return,
};

struct Step {
  Code code;
  std::uint32_t count = 0;  // of operands
  Slot result = 0;
  // The first two operands. Further ones are in Steps::operands, which holds them all from `list` on.
  Slot first = 0;
  Slot second = 0;
  std::uint32_t list = 0;
  std::uint32_t index = 0;
  TagSet tags[2] = {};
  StepId targets[2] = {};
  StepId handler = ir::none;
  const kl_site* site = nullptr;
  union {
    const Native* native = nullptr;
    const kl_function* function;
    const Type* shape;
  };
  const ir::Overload* overload = nullptr;
  // The profile, which threads share. Of a Branch: a bit for each way that it has gone. Of a Call: the
  // kl_function that it has called, or `several_callees`.
  mutable std::uintptr_t seen = 0;

  static constexpr std::uintptr_t several_callees = 1;
};

// Compiled code for one of a function's loops. See passes/outlining.h.
struct CompiledLoop {
  struct Exit {
    StepId target;
    std::vector<Slot> outputs;
  };

  kl_entry entry;
  std::vector<Slot> inputs;
  std::vector<TagSet> input_tags;
  std::vector<Exit> exits;
  int version;
};

struct Loop {
  ir::BlockId header;
  std::size_t size = 0;  // in steps
  Slot start = 0;        // holds how much work the call had done when it came to the loop
  StepId handler = ir::none;
  std::atomic<std::size_t> due = 0;  // it is promoted when it has done this much work without a break
  std::atomic<const CompiledLoop*> compiled = nullptr;
};

struct Steps {
  std::vector<Step> all;
  std::vector<Slot> operands;
  std::vector<Value> constants;
  std::vector<std::unique_ptr<Loop>> loops;
  Slot argument_list = 0;  // where a step that needs its operands side by side puts them
  std::size_t frame_size = 0;

  std::vector<Slot> slots;  // by register
  std::vector<StepId> block_starts;
};

// Gives the closure, or the description to make closures from, of a function of the program.
using ClosureFinder = std::function<const kl_closure&(ir::FunctionId)>;

Steps make_steps(const ir::Program& program, const ir::Function& function, emit::Image& image,
                 const ClosureFinder& closure_of, bool notes_effects);

}  // namespace kiln::tiers
