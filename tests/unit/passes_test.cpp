// What the passes make of small programs, as printed IR. Whether they keep the meaning is for tests/random.
#include <gtest/gtest.h>

#include "compiler/compile.h"
#include "compiler/ir/printer.h"
#include "compiler/ir/verifier.h"

namespace kiln {
namespace {

// The script has an int `n` that the compiler does not know, and can `show` values.
Compilation compiled(const std::string& script) {
  return compile({"", "test", "show := import(\"fmt\").println; n := len(import(\"os\").args())\n" + script},
                 {});
}

testing::AssertionResult becomes(const std::string& script, std::initializer_list<std::string_view> present,
                                 std::initializer_list<std::string_view> absent = {}) {
  const std::string text = ir::print(compiled(script).program);
  for (const std::string_view part : present) {
    if (text.find(part) == std::string::npos)
      return testing::AssertionFailure() << "no " << part << " in\n" << text;
  }
  for (const std::string_view part : absent) {
    if (text.find(part) != std::string::npos) return testing::AssertionFailure() << part << " in\n" << text;
  }
  return testing::AssertionSuccess();
}

TEST(Passes, UnboxALoop) {
  EXPECT_TRUE(becomes("sum := 0.0; for i := 0; i < n; i++ { sum += i }; show(sum)",
                      {"float = add_assign", "int = add_assign"}, {"|", "any"}));
}

TEST(Passes, VersionALoopWhoseSumTurnsFloat) {
  EXPECT_TRUE(becomes("sum := 0; for i := 0; i < n; i++ { sum += 0.5 }; show(sum)", {": float, "}));
}

TEST(Passes, KeepArraysPackedThroughASpreadAppend) {
  EXPECT_TRUE(becomes("a := [n]; show(append(a, a...))", {"array<int> = append_all"}));
}

TEST(Passes, FoldConstantsAndDropDeadBranches) {
  EXPECT_TRUE(becomes("x := 6; if x * 7 == 42 { show(x + 1) } else { show(n) }", {"println, 7"}, {"branch"}));
}

TEST(Passes, CallKnownFunctionsDirectly) {
  EXPECT_TRUE(becomes("f := func(x) { return x < 2 ? x : f(x - 1) + f(x - 2) }; show(f(n))",
                      {"int = call_direct f#", ": int) -> int"}));
}

TEST(Passes, CloneByArgumentTypes) {
  EXPECT_TRUE(becomes("f := func(x, i) { return i ? f(x, i - 1) + x : x }; show(f(n, n), f(0.5, n))",
                      {"int = call_direct f#", "float = call_direct f#"}));
}

TEST(Passes, PackOnlyArraysOfOneType) {
  EXPECT_TRUE(becomes("a := [1.5]; a[n] = 2.5; show(a)", {"array<float> = new_array"}));
  EXPECT_TRUE(becomes("a := [1.5]; b := a[:]; b[n] = 2; show(a)", {"array = new_array"}, {"array<float>"}));
}

TEST(Passes, KeepTheTypesOfFieldsThatAreNeverErased) {
  const std::string point = "p := {x: n, y: n}; show(p); ";
  EXPECT_TRUE(becomes(point + "show(p.y)", {"int = index[field 1]"}));
  EXPECT_TRUE(becomes(point + "delete(p, \"x\"); show(p.y)", {"int = index[field 1"}));
  EXPECT_TRUE(becomes(point + "delete(p, \"y\"); show(p.y)", {"= index"}, {"int = index"}));
}

TEST(Passes, InlineCallbacks) {
  EXPECT_TRUE(becomes("show(import(\"enum\").map([n, n], func(i, x) { return x * n }))", {"int = multiply"},
                      {"call_direct func"}));
}

TEST(Passes, AllocateNothingThatStaysLocal) {
  EXPECT_TRUE(
      becomes("pair := func(x) { return {low: x, high: x + 1} }\n"
              "for i := 0; i < n; i++ { total := 0; func() { total += pair(i).high }(); show(total) }",
              {"int = add"}, {"new_map", "new_cell", "new_closure", "call_direct"}));
}

TEST(Passes, AppendInPlaceOnlyWithoutAliases) {
  const std::string loop = "a := []; old := a[:]; for i := 0; i < n; i++ { ";
  EXPECT_TRUE(becomes(loop + "a = append(a, i) }; show(a, old)", {"append[in place]"}));
  EXPECT_TRUE(becomes(loop + "old = a; a = append(a, i) }; show(a, old)", {"= append "}, {"[in place]"}));
}

// What the verifier says of a program after its main function has been damaged.
std::string fault_after(void (*damage)(std::vector<ir::Instruction>&)) {
  Compilation compilation = compiled("show(n + 1)");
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

}  // namespace
}  // namespace kiln
