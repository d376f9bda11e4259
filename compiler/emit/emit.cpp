#include "compiler/emit/emit.h"

#include <algorithm>
#include <map>

#include "compiler/emit/c_text.h"
#include "compiler/emit/function_writer.h"
#include "compiler/emit/preamble.h"
#include "compiler/ir/graph.h"

namespace kiln::emit {
namespace {

// What a closure points to, and the closure itself if it captures nothing.
void describe(Unit& unit, ir::FunctionId id) {
  const ir::Function& function = unit.program.functions[id];
  const std::string name = unit.name_of(id);
  unit.tables.define(
      "const kl_function", name + "function",
      cat("{", function.is_called_dynamically ? name + "entry" : "0", ", ", string_literal(function.name),
          ", ", string_literal(function.signature), ", KL_SCRIPT_FUNCTION, ", function.parameter_count, ", ",
          function.is_variadic ? 1 : 0, ", ", function.capture_count, "}"));
  if (function.capture_count == 0)
    unit.tables.define("kl_closure", name + "closure", cat("{&kl_static_closure_type, &", name, "function}"));
}

// The parts of a program's C.
struct Pieces {
  std::vector<Symbol> symbols;         // each needs only those before it
  std::vector<FurtherUnit> functions;  // callees first
};

std::vector<bool> find_direct_callees(const ir::Program& program,
                                      const std::vector<ir::FunctionId>& functions) {
  std::vector<bool> is_callee(program.functions.size());
  for (const ir::FunctionId id : functions) {
    for (const ir::Block& block : program.functions[id].blocks) {
      for (const ir::Instruction& instruction : block.instructions) {
        if (instruction.op == ir::Op::CallDirect) is_callee[instruction.index] = true;
      }
    }
  }
  return is_callee;
}

Pieces write_pieces(Unit& unit) {
  const ir::Program& program = unit.program;
  const std::vector<ir::FunctionId> order = ir::callees_first(program);
  const std::vector<bool> is_called_directly = find_direct_callees(program, order);
  std::vector<bool> has_entry(order.size());
  Pieces pieces;
  for (std::size_t i = 0; i < order.size(); ++i) {
    const ir::FunctionId id = order[i];
    const ir::Function& function = program.functions[id];
    pieces.functions.push_back({"", function.effort});
    if (function.blocks.empty()) continue;
    has_entry[i] = !is_called_directly[id] && FunctionWriter::can_be_entry(function);
    pieces.symbols.push_back(has_entry[i] ? Symbol{unit.name_of(id) + "entry", unit.entry_prototype(id)}
                                          : Symbol{unit.name_of(id), unit.prototype(id, unit.name_of(id))});
    pieces.functions[i].text = "\n" + FunctionWriter(unit, id, has_entry[i]).write();
  }
  for (std::size_t i = 0; i < order.size(); ++i) {
    const ir::FunctionId id = order[i];
    if (unit.is_a_value[id]) describe(unit, id);
    if (has_entry[i] || !program.functions[id].is_called_dynamically ||
        (!unit.is_a_value[id] && id != program.main))
      continue;
    pieces.symbols.push_back({unit.name_of(id) + "entry", unit.entry_prototype(id)});
    pieces.functions[i].text += "\n" + write_entry(unit, id);
  }
  std::ranges::move(unit.tables.take_symbols(), std::back_inserter(pieces.symbols));
  return pieces;
}

std::string define_privately(const std::vector<Symbol>& symbols) {
  std::string text = "#define KL_LINKAGE static\n";
  for (const Symbol& symbol : symbols)
    text += cat("static ", symbol.declaration, symbol.initializer.empty() ? "" : " = ", symbol.initializer,
                ";\n");
  return text;
}

// The names that the linker sees have a prefix, since several generated libraries may meet in one program.
std::string declare_for_all_units(const std::vector<Symbol>& symbols, const std::string& prefix) {
  std::string text = "#define KL_LINKAGE\n#pragma GCC visibility push(hidden)\n";
  for (const Symbol& symbol : symbols)
    text += cat("extern ", symbol.declaration, " __asm__(\"", prefix, "_", symbol.name, "\");\n");
  return text + "#pragma GCC visibility pop\n";
}

std::string define_for_all_units(const std::vector<Symbol>& symbols) {
  std::string text;
  for (const Symbol& symbol : symbols) {
    if (!symbol.initializer.empty()) text += cat(symbol.declaration, " = ", symbol.initializer, ";\n");
  }
  return text;
}

// Joins the functions that get the same effort. The first unit gets the full effort, and may have no
// function.
std::vector<FurtherUnit> group(const std::vector<FurtherUnit>& functions, bool may_split) {
  // Enough that a unit's declarations take little of its time, and that the C compiler can inline.
  constexpr std::size_t size_of_unit = 400'000;
  std::vector<FurtherUnit> units = {{"", ir::Effort::Full}};
  std::map<ir::Effort, std::size_t> latest = {{ir::Effort::Full, 0}};
  for (const FurtherUnit& function : functions) {
    const auto [entry, is_new] = latest.try_emplace(may_split ? function.effort : ir::Effort::Full);
    if (may_split && (is_new || units[entry->second].text.size() > size_of_unit)) {
      entry->second = units.size();
      units.push_back({"", function.effort});
    }
    units[entry->second].text += function.text;
  }
  return units;
}

}  // namespace

CSource emit_c(const ir::Program& program, const EmitOptions& options) {
  const std::vector<bool> flags(program.functions.size());
  Unit unit{program, options, nullptr, Tables(program, nullptr), flags, flags};
  unit.is_a_value[program.main] = true;
  const Pieces pieces = write_pieces(unit);
  std::vector<FurtherUnit> units = group(pieces.functions, options.may_split);

  std::string opening =
      whole_preamble(program.language, options.is_self_contained) + unit.tables.declarations();
  if (units.size() > 1) opening += declare_for_all_units(pieces.symbols, options.program_symbol);
  std::string text =
      cat(opening, units.size() > 1 ? define_for_all_units(pieces.symbols) : define_privately(pieces.symbols),
          "\nconst kl_program ", options.program_symbol, " = {&", program.language.symbol, ", &",
          unit.name_of(program.main), "closure, ", program.globals.size(), ", ", unit.tables.cache_count(),
          "};\n");
  if (options.has_main) {
    text += cat("\nint main(int argc, char **argv) { return kl_main_v1(&", options.program_symbol,
                ", argc, argv); }\n");
  }
  // The functions come last, since their line marks would misplace whatever followed.
  text += units.front().text;
  units.erase(units.begin());
  for (FurtherUnit& further : units) further.text.insert(0, opening);
  return {std::move(text), unit.tables.natives(), std::move(units)};
}

CSource emit_region(const ir::Program& region, const Residence& residence, bool is_interruptible) {
  const EmitOptions options = {.is_interruptible = is_interruptible};
  const std::vector<bool> flags(region.functions.size());
  Unit unit{region, options, &residence, Tables(region, &residence.image), flags, flags};
  const Pieces pieces = write_pieces(unit);
  const std::string code =
      cat("#define KL_CACHES_NEEDED ", unit.tables.cache_count(), "\n", unit.tables.declarations(),
          define_privately(pieces.symbols), "kl_entry ", region_symbol, " = ", unit.name_of(region.main),
          "entry;\n", group(pieces.functions, false).front().text);
  return {preamble_for(region.language, code) + code, unit.tables.natives(), {}, unit.tables.residents()};
}

}  // namespace kiln::emit
