// A function's frame and its flow of control.
#include <algorithm>
#include <unordered_map>

#include "compiler/emit/c_text.h"
#include "compiler/emit/function_writer.h"
#include "compiler/ir/graph.h"

namespace kiln::emit {

using ir::Op;

constexpr std::size_t largest_plain_frame = 8192;

namespace {

// Where control really goes from each block: past those that only jump forwards. libtcc would take each jump.
std::vector<ir::BlockId> find_destinations(const ir::Function& function) {
  std::vector<ir::BlockId> destinations(function.blocks.size());
  for (ir::BlockId id = destinations.size(); id-- > 0;) {
    const ir::Instruction& first = function.blocks[id].instructions.front();
    const bool is_empty = id > 0 && first.op == Op::Jump && first.operands.empty() && first.targets[0] > id;
    destinations[id] = is_empty ? destinations[first.targets[0]] : id;
  }
  return destinations;
}

}  // namespace

bool FunctionWriter::can_be_entry(const ir::Function& function) {
  std::size_t results = function.parameter_count;
  std::size_t most_operands = 0;
  for (const ir::Block& block : function.blocks) {
    results += block.parameters.size();
    for (const Instruction& instruction : block.instructions) {
      if (instruction.op != Op::Constant) ++results;
      if (instruction.op == Op::CallDirect) results += instruction.operands.size();
      most_operands = std::max(most_operands, instruction.operands.size());
    }
  }
  return function.is_called_dynamically && (results + most_operands) * sizeof(Value) <= largest_plain_frame;
}

FunctionWriter::FunctionWriter(Unit& unit, ir::FunctionId id, bool is_entry)
    : unit_(unit),
      id_(id),
      function_(unit.program.functions[id]),
      is_entry_(is_entry),
      use_counts_(ir::count_uses(function_)),
      aliases_(function_.registers.size()),
      is_declared_(function_.registers.size()),
      is_target_(function_.blocks.size()),
      destinations_(find_destinations(function_)) {}

std::string FunctionWriter::write() {
  constexpr std::size_t largest_optimized_text = 400'000;

  for (Reg parameter = 0; (is_entry_ || takes_list(function_)) && parameter < function_.parameter_count;
       ++parameter) {
    const TagSet tags = function_.type_of(parameter).tags;
    set(parameter, is_entry_ ? given_argument(function_, parameter, tags)
                             : CValue::stored(tags, cat("given[", parameter, "]")));
  }
  std::vector<std::string> blocks;
  for (block_ = 0; block_ < function_.blocks.size(); ++block_) {
    for (const Instruction& instruction : function_.blocks[block_].instructions) {
      if (destinations_[block_] != block_) break;
      if (unit_.options.has_line_marks && instruction.site != ir::none)
        line_mark_ = unit_.tables.line_mark(instruction.site);
      instruction.is_terminator() ? write_terminator(instruction) : write(instruction);
    }
    blocks.push_back(std::exchange(body_, {}));
  }

  // A function that calls none cannot be part of a recursion.
  if (calls_) body_ = "  if (KL_LIMIT_REACHED(0)) { kl_limit_reached(k); return 0; }\n";
  for (ir::BlockId id = 0; id < blocks.size(); ++id)
    body_ += (is_target_[id] ? cat("b", id, ":;\n") : "") + blocks[id];
  for (const ir::BlockId handler : handlers_) {
    body_ +=
        cat("catch", handler, ":\n  if (kl_catch(k)) goto b", destinations_[handler], ";\n  return 0;\n");
  }
  if (fails_) body_ += "fail:\n  kl_trace(k, sites + site);\n  return 0;\n";

  const std::size_t frame_size =
      sizeof(Value) * (std::ranges::count(is_declared_, true) + most_arguments_ + listed_arguments_);
  const std::string body =
      "{\n" + declarations() + (is_entry_ ? unit_.entry_checks(id_) : "") + body_ + "}\n";
  const std::string mark = unit_.options.has_line_marks ? unit_.tables.line_mark(function_.site) : "";
  const bool is_huge =
      body.size() > largest_optimized_text + (mark.size() + 8) * std::ranges::count(body, '#');
  const std::string_view attributes = is_huge || function_.effort == ir::Effort::None ? "KL_UNOPTIMIZED "
                                      : frame_size > largest_plain_frame              ? "KL_NEVER_INLINE "
                                                                         : "KL_FUNCTION_ATTRIBUTES ";
  if (is_entry_) return cat(mark, "KL_LINKAGE ", attributes, unit_.entry_prototype(id_), " ", body);
  if (frame_size > largest_plain_frame)
    return cat(mark, "static ", attributes, guarded_by_frame_size(body, frame_size));
  unit_.cannot_fail[id_] = !fails_ && !calls_ && handlers_.empty();
  return cat(mark, "KL_LINKAGE ", attributes, unit_.prototype(id_, unit_.name_of(id_)), " ", body);
}

std::string FunctionWriter::declarations() const {
  std::string text;
  for (Reg reg = is_entry_ || takes_list(function_) ? 0 : function_.parameter_count;
       reg < is_declared_.size(); ++reg) {
    if (!is_declared_[reg]) continue;
    const CValue variable = variable_of(function_, reg);
    if (has_payload(variable.tags)) text += cat("  ", c_type(variable.tags), " ", variable.payload, ";\n");
    if (variable.tags.size() > 1) text += cat("  kl_tag ", variable.tag, ";\n");
  }
  if (most_arguments_ > 0) text += cat("  kl_value arguments[", most_arguments_, "];\n");
  if (uses_place_) text += "  kl_value *place;\n";
  if (uses_items_) text += "  void *items;\n";
  if (fails_) text += "  int site;\n";
  return text + "  KL_FRAME;\n";
}

// A function tests the stack limit only after its frame has been set up, which for a large frame may be too
// late. So it is wrapped in a small function that tests for that much room first.
std::string FunctionWriter::guarded_by_frame_size(const std::string& body, std::size_t frame_size) const {
  const std::string inner = unit_.name_of(id_) + "body";
  std::vector<CValue> arguments;
  for (Reg parameter = 0; parameter < function_.parameter_count; ++parameter)
    arguments.push_back(variable_of(function_, parameter));
  const std::string call = takes_list(function_)
                               ? cat(inner, function_.capture_count > 0 ? "(k, self, given)" : "(k, given)")
                               : unit_.call(id_, inner, "self", arguments);
  return cat(unit_.prototype(id_, inner), " ", body, "\nKL_LINKAGE ",
             unit_.prototype(id_, unit_.name_of(id_)), " {\n  KL_FRAME;\n  if (KL_LIMIT_REACHED(", frame_size,
             ")) { kl_limit_reached(k); return 0; }\n  return ", call, ";\n}\n");
}

void FunctionWriter::write_terminator(const Instruction& instruction) {
  if (instruction.op == Op::Jump) return write_jump(instruction);
  const CValue value = instruction.operands.empty() ? CValue() : take(instruction.operands[0]);
  settle_all();
  const auto [first, second] = instruction.targets;
  if (instruction.op == Op::Branch && comes_next(first)) {
    line(cat("if (!", value.word(), ") ", go_to(second)));
  } else if (instruction.op == Op::Branch) {
    line(cat("if (", value.word(), ") ", go_to(first)));
    if (!comes_next(second)) line(go_to(second));
  } else if (instruction.op == Op::Try) {
    if (!comes_next(first)) line(go_to(first));
  } else if (instruction.op == Op::Return && is_entry_) {
    line(cat("k->tag = ", value.tag, "; return ", value.word(), ";"));
  } else if (instruction.op == Op::Return) {
    const TagSet tags = function_.result.tags;
    line(cat(tags.size() > 1 ? "k->tag = " + value.tag + "; " : "", "return ", value.as(tags), ";"));
  } else {
    line("KL_UNREACHABLE; return 0;");
  }
}

// A jump assigns all of its target's parameters at once. For `jump %b, %a -> b1(%a, %b)`, writing `a = b; b =
// a;` would be wrong. So the parameters that no other argument reads are assigned first, and the rest go
// through temporaries.
void FunctionWriter::write_jump(const Instruction& jump) {
  const ir::BlockId target = jump.targets[0];
  const std::vector<Reg>& parameters = function_.blocks[target].parameters;
  std::vector<std::pair<Reg, CValue>> moves;
  std::unordered_map<Reg, int> readers;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (jump.operands[i] == parameters[i] || use_counts_[parameters[i]] == 0) continue;
    CValue& value = moves.emplace_back(parameters[i], take(jump.operands[i])).second;
    std::erase(value.reads, parameters[i]);
    for (const Reg read : value.reads) ++readers[read];
  }
  settle_all();
  std::erase_if(moves, [&](const std::pair<Reg, CValue>& move) {
    if (readers[move.first] > 0) return false;
    set(move.first, move.second);
    for (const Reg read : move.second.reads) --readers[read];
    return true;
  });
  const std::size_t waiting = moves.size();
  if (waiting == 1) set(moves[0].first, moves[0].second);
  if (waiting > 1) {
    open("{");
    for (std::size_t i = 0; i < waiting; ++i) {
      CValue& value = moves[i].second;
      const TagSet tags = function_.type_of(moves[i].first).tags;
      line(cat(c_type(tags), " next", i, " = ", value.as(tags), "; kl_tag tag", i, " = ", value.tag,
               "; (void)next", i, "; (void)tag", i, ";"));
      value = {tags, cat("tag", i), cat("next", i), is_held_as_double(tags), true};
    }
    for (const auto& [parameter, value] : moves) set(parameter, value);
    close();
  }
  if (target <= block_ && unit_.options.is_interruptible) {
    line(cat("if (KL_LIMIT_REACHED(0)) { kl_limit_reached(k); ", fail(jump), "; }"));
  }
  if (!comes_next(target)) line(go_to(target));
}

bool FunctionWriter::comes_next(ir::BlockId target) const {
  ir::BlockId next = block_ + 1;
  while (next < destinations_.size() && destinations_[next] != next) ++next;
  return destinations_[target] == next;
}

std::string FunctionWriter::go_to(ir::BlockId target) {
  is_target_[destinations_[target]] = true;
  return cat("goto b", destinations_[target], ";");
}

// The C statement, without its semicolon, that records the site of a failure and goes to the handler or
// leaves the function.
std::string FunctionWriter::fail(const Instruction& at) {
  const std::size_t site = unit_.tables.site(at.site);
  const ir::BlockId handler = function_.blocks[block_].handler;
  if (handler == ir::none) {
    fails_ = true;
    return cat("KL_FAIL(", site, ")");
  }
  handlers_.insert(handler);
  is_target_[destinations_[handler]] = true;
  return cat("KL_THROW(", site, ", catch", handler, ")");
}

void FunctionWriter::check_failure(const Instruction& at) {
  // This form spares the C compiler a block for each site.
  if (is_cold() && function_.blocks[block_].handler == ir::none) {
    fails_ = true;
    return line(cat("site = ", unit_.tables.site(at.site), "; if (k->failed) goto fail;"));
  }
  line(cat("if (KL_UNLIKELY(k->failed)) ", fail(at), ";"));
}

void FunctionWriter::line(const std::string& text) {
  settle_all();
  unit_.program.budget.take(3 * (line_mark_.size() + text.size()));
  body_.append(line_mark_).append(2 * depth_, ' ').append(text).append("\n");
}

void FunctionWriter::open(const std::string& text) {
  line(text);
  ++depth_;
}

void FunctionWriter::close(const std::string& text) {
  --depth_;
  line(text);
  if (text.ends_with('{')) ++depth_;
}

}  // namespace kiln::emit
