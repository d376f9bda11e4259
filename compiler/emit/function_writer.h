// Writes one function as C. The write_*.cpp files share this class.
//
// Registers become local variables. libtcc keeps every variable in memory, so a pure value with one use is
// not assigned but *deferred*: its expression goes where it is used, unless a statement comes in between.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "compiler/emit/c_value.h"
#include "compiler/emit/tables.h"
#include "compiler/ir/coverage.h"

namespace kiln::emit {

// What the functions of a program share.
struct Unit {
  const ir::Program& program;
  const EmitOptions& options;
  const Residence* residence;  // null for a whole program
  Tables tables;
  std::vector<bool> cannot_fail;  // known of the functions that have been written
  std::vector<bool> is_a_value;   // it needs a kl_function

  std::string name_of(ir::FunctionId id) const;
  // C expressions: a pointer to its kl_function, and the word of its closure if it captures nothing.
  std::string description_of(ir::FunctionId id);
  std::string closure_of(ir::FunctionId id);
  // Its C declaration, without the storage class. Parameters are named after their registers.
  std::string prototype(ir::FunctionId id, const std::string& name) const;
  std::string call(ir::FunctionId id, const std::string& name, const std::string& closure,
                   const std::vector<CValue>& arguments) const;

  // A call through a closure goes to the function's *entry*, which checks and unpacks the arguments. That of
  // a region's root also makes sure of the tags and the caches that the region relies on.
  std::string entry_prototype(ir::FunctionId id) const;
  std::string entry_checks(ir::FunctionId id) const;
};

CValue variable_of(const ir::Function& function, ir::Reg reg);

// Whether its arguments come in an array, `given`.
bool takes_list(const ir::Function& function);

// In an entry, after its checks.
CValue given_argument(const ir::Function& function, ir::Reg parameter, TagSet tags);

// An entry that calls the function.
std::string write_entry(const Unit& unit, ir::FunctionId id);

class FunctionWriter {
 public:
  // A function that nothing calls directly can be its own entry, unless its frame is large.
  FunctionWriter(Unit& unit, ir::FunctionId id, bool is_entry);
  static bool can_be_entry(const ir::Function& function);

  std::string write();

 private:
  using Instruction = ir::Instruction;
  using Reg = ir::Reg;

  // write_function.cpp
  std::string declarations() const;
  std::string guarded_by_frame_size(const std::string& body, std::size_t frame_size) const;
  void write_terminator(const Instruction& instruction);
  void write_jump(const Instruction& jump);
  bool comes_next(ir::BlockId target) const;
  std::string go_to(ir::BlockId target);
  std::string fail(const Instruction& at);
  void check_failure(const Instruction& at);
  void line(const std::string& text);
  void open(const std::string& text);
  void close(const std::string& text = "}");

  // write_registers.cpp
  CValue constant(ir::ConstantId id);
  CValue get(Reg reg);
  CValue take(Reg reg);
  void set(Reg reg, const CValue& value);
  void define(Reg reg, CValue value);
  void load(Reg reg, CValue value);
  void settle(Reg reg);
  void settle_all();
  std::string argument_list(std::span<const Reg> registers);

  // write_instructions.cpp
  void write(const Instruction& instruction);
  void load_part(const Instruction& instruction, TagSet tags, std::string_view before,
                 std::string_view after);
  std::string allocate(const Instruction& instruction, std::size_t size);
  void set_new_object(const Instruction& instruction, Tag tag, const std::string& call);
  void write_new_closure(const Instruction& instruction);
  void write_new_array(const Instruction& instruction);
  void write_new_map(const Instruction& instruction);
  void write_call(const Instruction& instruction);
  void write_direct_call(const Instruction& instruction);
  void call_native(const Instruction& instruction, const Native& native, std::span<const Reg> arguments);
  void reject(const Instruction& instruction);
  void set_from_call(const Instruction& instruction, const std::string& call, bool can_fail = true,
                     bool is_double = false);

  // write_primitives.cpp
  void write_primitive(const Instruction& instruction);
  bool write_formula(const Instruction& call, const Native& native);
  void write_test(const Instruction& instruction, const std::vector<const ir::Case*>& paths);
  std::string length_and_first_byte(Reg string);
  bool is_inline(const Instruction& instruction, const ir::Case& match) const;
  std::string tag_test(const Instruction& instruction, const ir::Case& match);
  std::string guard_of(const Instruction& instruction, const ir::Case& match);
  CValue expand(const Instruction& instruction, const ir::Case& match, const char* code, bool may_take);
  void write_case(const Instruction& instruction, const ir::Case& match, bool is_only_path);

  // write_compact.cpp
  bool is_cold() const { return function_.blocks[block_].is_cold || !function_.is_single_assignment; }
  void write_compactly(const Instruction& instruction, const ir::Coverage& coverage);

  // write_containers.cpp
  void write_container_access(const Instruction& instruction, const ir::Case& match, bool is_only_path);
  CValue item(const Instruction& instruction, const std::string& items, const std::string& index) const;
  std::string store_item(Reg array, const std::string& items, const std::string& index, const CValue& value,
                         bool has_the_tag) const;
  void write_field_access(const Instruction& instruction, const ir::Case& match, bool is_only_path);
  std::vector<std::pair<ir::ShapeId, std::size_t>> holders_of_key(const Instruction& access) const;
  bool read_from_few_shapes(const Instruction& read, const std::string& map);
  void find_place(const Instruction& instruction, const ir::Case& match, const std::string& map);

  // write_records.cpp
  void write_new_record(const Instruction& instruction);
  void write_record_access(const Instruction& instruction, ir::Action action, bool is_only_path);

  Unit& unit_;
  ir::FunctionId id_;
  const ir::Function& function_;
  const bool is_entry_;
  std::vector<std::uint32_t> use_counts_;
  std::vector<std::optional<CValue>> aliases_;  // of registers that have no variable of their own
  std::vector<Reg> deferred_;
  std::vector<bool> is_declared_;

  std::string body_;
  std::string line_mark_;
  int depth_ = 1;
  ir::BlockId block_ = 0;
  std::vector<bool> is_target_;
  const std::vector<ir::BlockId> destinations_;
  std::set<ir::BlockId> handlers_;
  std::size_t most_arguments_ = 0;
  std::size_t listed_arguments_ = 0;
  bool fails_ = false;
  bool calls_ = false;
  bool uses_place_ = false;
  bool uses_items_ = false;
};

}  // namespace kiln::emit
