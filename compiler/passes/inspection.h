// Asks inference about the names in a source file, for an editor. The front end has noted where each of them
// gets or gives a value: see Builder::note.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "compiler/passes/inference/solver.h"

namespace kiln::passes {

// Over all the ways in which its code is run.
struct InferredType {
  TagSet tags;
  std::string key = {};  // of a field; empty for those under computed keys
  // Each is empty unless it is known.
  std::vector<InferredType> item = {};
  std::vector<InferredType> fields = {};
  std::vector<InferredType> parameters_and_result = {};
};

class Inspection {
 public:
  // Infers types over the program, which must outlive this.
  explicit Inspection(ir::Program& program);

  // Of the name that starts at an offset of the noted file. Nothing if no value ever gets there.
  std::optional<InferredType> type_at(std::uint32_t offset);

 private:
  bool is_noted(ir::FunctionId function) const;
  void run_uncalled_functions();
  void gather_notes();
  InferredType merge(const std::vector<Fact>& facts, int depth);
  void add_fields(InferredType& type, const std::vector<ClassId>& maps, int depth);
  void add_signature(InferredType& type, ir::FunctionId function, int depth);

  ir::Program& program_;
  std::size_t followed_elsewhere_ = 0;
  const Region region_;
  const Preparation prepare_;
  Solver solver_;
  std::unordered_map<std::uint32_t, std::vector<Fact>> facts_;  // by offset
};

}  // namespace kiln::passes
