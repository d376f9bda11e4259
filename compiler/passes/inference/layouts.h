// Decides, once inference has finished, where the maps of each class keep their fields.
//
// Reading a key that is missing gives undefined. So a script that never lists, counts, compares or prints the
// keys of a class cannot tell a missing key from one that holds undefined, nor see their order. The literals
// of such a class start with the keys that they will be given later, and have those that they share first:
//
//   self := {name: name}                     self := {name: name, run: undefined, result: undefined}
//   self.run = func() { self.result = 1 }    self.run = func() { self.result = 1 }
//
// The maps then never change their shape, and `self.result` is at a known place. If that leaves the class
// with one shape, and no key is computed, its maps become packed records (see ir/record.h).
#pragma once

#include <unordered_map>
#include <vector>

#include "compiler/passes/inference/facts.h"

namespace kiln::passes {

struct Layout {
  // Those that the maps start with: one for each of Class::shapes. None if they are not known.
  std::vector<ir::ShapeId> shapes;
  ir::RecordId record = ir::none;
  // A map that gains or loses a key may move its values or become a table.
  bool keeps_shapes = false;
  std::size_t added_count = 0;  // constant keys that maps gain, and that none of the shapes has
  bool is_never_empty = false;
};

class Layouts {
 public:
  Layouts(ir::Program& program, Classes& classes, bool may_pack);

  const Layout& of(ClassId id);
  ir::ShapeId shape_for(ClassId id, ir::ShapeId literal);
  // The key's position in every map that still has a shape, or none.
  std::uint32_t fixed_position(ClassId id, ir::ConstantId key);

 private:
  using Keys = std::vector<ir::ConstantId>;
  using Shapes = std::vector<ir::ShapeId>;

  Layout choose(ClassId id);
  Keys keys_for_all(ClassId id);
  void put_first(const Keys& shared, Shapes& shapes);
  void try_to_pack(ClassId id, Layout& layout);
  std::size_t count_holders(const Shapes& shapes, ir::ConstantId key) const;

  ir::Program& program_;
  Classes& classes_;
  const bool may_pack_;
  std::unordered_map<ClassId, Layout> layouts_;
};

}  // namespace kiln::passes
