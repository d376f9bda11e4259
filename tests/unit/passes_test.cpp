// The passes that need a running program, and the verifier. The other passes have their tests in
// tests/passes.
#include "compiler/passes/passes.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <regex>
#include <sstream>

#include "compiler/compile.h"
#include "compiler/ir/graph.h"
#include "compiler/ir/printer.h"
#include "compiler/ir/verifier.h"
#include "compiler/passes/outlining.h"
#include "compiler/passes/pipeline.h"

namespace kiln {
namespace {

using Lines = std::vector<std::string>;

// A script that defines the function `f`, as its front end lowers it.
class Lowered {
 public:
  explicit Lowered(const std::string& script)
      : compilation_(analyze({"", "test", script + "\nimport(\"fmt\").println(f)"}, {})) {
    passes::leave_unoptimized(program);
  }

  ir::FunctionId id_of(std::string_view name) const {
    return std::ranges::find(program.functions, name, &ir::Function::name) - program.functions.begin();
  }

  // The verified IR of a function and of those that it names, without types and numbers: the lines that have
  // one of the words.
  Lines lines_with(ir::FunctionId id, std::initializer_list<std::string_view> words) {
    program.require(program.main = id);
    ir::verify(program);
    const std::regex numbers(R"([.#]\d+|([%b])\d+|: any)");
    Lines found;
    std::istringstream text(ir::print(program));
    for (std::string line; std::getline(text >> std::ws, line);) {
      line = std::regex_replace(line, numbers, "$1");
      if (std::ranges::any_of(words, [&](std::string_view word) { return line.find(word) != line.npos; }))
        found.push_back(line);
    }
    return found;
  }

 private:
  Compilation compilation_;

 public:
  ir::Program& program = compilation_.program;
};

// As if each call in `f` had so far gone to the function of that name, if there is one.
Lines speculated(const std::string& script, std::string_view callee) {
  Lowered lowered(script);
  ir::Function& function = lowered.program.functions[lowered.id_of("f")];
  for (ir::Block& block : function.blocks) {
    for (ir::Instruction& instruction : block.instructions) {
      if (instruction.op == ir::Op::Call && !callee.empty())
        instruction.findings.likely_callee = lowered.id_of(callee);
    }
  }
  passes::speculate_on_callees(function);
  return lowered.lines_with(lowered.id_of("f"), {"s_closure", "= call", "[cold]"});
}

TEST(Speculation, TestsForTheLikelyCallee) {
  EXPECT_EQ(
      speculated("g := func(x) { return x }; g(g); f := func(h) { return [h(1)] }", "g"),
      Lines({"% = is_closure g %h", "% = as_closure g %h", "% = call %, 1", "b [cold]:", "% = call %h, 1"}));
}

TEST(Speculation, NeedsAProfile) {
  EXPECT_EQ(speculated("f := func(h) { return [h(1)] }", ""), Lines({"% = call %h, 1"}));
}

TEST(Speculation, LeavesAKnownCalleeToInference) {
  EXPECT_EQ(speculated("g := func(x) { return x }; f := func() { return [g(1)] }", "g"),
            Lines({"% = call %, 1"}));
}

// The first loop of `f`, as a function.
Lines outlined(const std::string& script) {
  Lowered lowered(script);
  const ir::FunctionId id = lowered.id_of("f");
  const std::vector<int> depths = ir::loop_depths(lowered.program.functions[id]);
  const ir::BlockId header = std::ranges::find(depths, 1) - depths.begin();
  return lowered.lines_with(passes::outline_loop(lowered.program, id, header).function,
                            {"function", "new_array"});
}

TEST(Outlining, PassesLiveVariablesInAndOut) {
  EXPECT_EQ(outlined("f := func(n, unused) { sum := 0; for i := 0; i < n; i++ { sum += i }; return sum }"),
            Lines({"function f(%self, %n, %sum, %i) -> any", "% = new_array 0, %sum"}));
}

TEST(Outlining, GivesEachExitWhatFollowsItNeeds) {
  EXPECT_EQ(
      outlined("f := func(n, other) { for i := 0; i < n; i++ { if i == 7 { return i } }; return other }"),
      Lines({"function f(%self, %n, %i) -> any", "% = new_array 1, %i", "% = new_array 0"}));
}

// What the verifier says of a program after its main function has been damaged.
std::string fault_after(void (*damage)(std::vector<ir::Instruction>&)) {
  Compilation compilation = compile({"", "test", R"(import("fmt").println(import("rand").int() + 1))"}, {});
  damage(compilation.program.functions[compilation.program.main].blocks[0].instructions);
  try {
    ir::verify(compilation.program);
  } catch (const std::logic_error& error) {
    return std::string(error.what()).substr(std::string_view("the function 'main' has ").size());
  }
  return "none";
}

TEST(Verifier, NamesTheFault) {
  EXPECT_EQ(fault_after([](auto&) {}), "none");
  EXPECT_EQ(fault_after([](auto& code) { code.pop_back(); }), "a misplaced terminator");
  EXPECT_EQ(fault_after([](auto& code) { code.back().operands.push_back(0); }), "a wrong number of operands");
  EXPECT_EQ(fault_after([](auto& code) { code.back().operands = {9999}; }), "an unknown register");
  EXPECT_EQ(fault_after([](auto& code) { code.insert(code.begin(), ir::Instruction(code[0])); }),
            "a register with two definitions");
  EXPECT_EQ(fault_after([](auto& code) { std::reverse(code.begin(), code.end() - 1); }),
            "a use that its definition does not dominate");
}

TEST(Verifier, RefusesABlockThatNothingLeadsTo) {
  Lowered lowered("f := func() {}");
  lowered.program.functions[lowered.id_of("f")].blocks.push_back({{}, {{.op = ir::Op::Unreachable}}});
  EXPECT_THROW(ir::verify(lowered.program), std::logic_error);
}

}  // namespace
}  // namespace kiln
