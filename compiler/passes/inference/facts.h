// What inference knows about values, and about the objects that they point to.
//
// Tags and constants flow forwards only, so they stay precise. Objects can be changed through any reference,
// so they are grouped instead: arrays, maps, cells and closures that may ever meet in one place share a
// *class* (unification, as in Steensgaard's analysis), and a class has one fact for its items and one for
// each field. Whatever reaches code that inference cannot see joins the class `escaped`, which may hold
// anything.
#pragma once

#include <cstdint>
#include <deque>
#include <set>
#include <vector>

#include "compiler/ir/ir.h"

namespace kiln::passes {

using ClassId = std::uint32_t;
using ClosureId = std::uint32_t;  // see AbstractClosure in solver.h
using InstanceId = std::uint32_t;

inline constexpr ClassId escaped = 0;
inline constexpr TagSet classed_tags = any_array | any_map | Tag::Function | Tag::Cell;

// Errors have no class. All that the region itself wraps in them has one fact, and other errors may hold
// anything.
enum ErrorOrigins : std::uint8_t { own_errors = 1, other_errors = 2 };

// No tags: no value has got here so far.
struct Fact {
  TagSet tags = {};
  ir::ConstantId constant = ir::none;
  ClassId class_id = ir::none;
  ClosureId closure = ir::none;  // if it is a function, it is this one
  std::uint8_t error_origins = other_errors;
  bool is_literal = false;  // if it is a string, it is one of the program's constants

  std::uint8_t errors() const { return tags.meets(Tag::Error) ? error_origins : 0; }
  bool has_other_strings() const { return tags.meets(Tag::String) && !is_literal; }
  Fact narrowed(TagSet known) const;
};

// An instruction of an instance.
struct Task {
  InstanceId instance;
  std::uint32_t position;
};

// Those to evaluate again after a change. They sign up anew when they are.
using Readers = std::vector<Task>;

// The most that a script can find out about the objects of a class.
enum class Sight : std::uint8_t {
  Parts,       // what a given key or index holds
  Emptiness,   // whether a map has any key
  Keys,        // which keys a map has, and in which order
  Everything,  // that too of all the objects within, as by printing
};

struct Class {
  ClassId parent;
  Readers readers = {};
  Sight sight = Sight::Parts;

  Fact item = {};               // of arrays and cells
  bool is_boxed = false;        // some array is made by code that cannot pack it
  bool is_overwritten = false;  // an item of some array is replaced by another

  std::vector<ir::ShapeId> shapes = {};
  std::vector<std::pair<ir::ConstantId, Fact>> fields = {};
  std::set<ir::ConstantId> assigned_keys = {};  // after the map was made
  std::set<ir::ConstantId> erased_keys = {};    // `none` for a computed key
  Fact other_fields = {};                       // stored under computed keys
  bool is_searched = false;                     // the runtime looks for keys that are not constants
  bool is_open = false;                         // it has too many shapes to list

  std::vector<ClosureId> closures = {};
  // Of the natives among its functions: all that they can give, and whether any does more than read.
  TagSet native_results = {};
  bool natives_reach_far = false;
};

class Classes {
 public:
  explicit Classes(const ir::Program& program);

  ClassId make();
  ClassId root(ClassId id);
  Class& operator[](ClassId id) { return classes_[root(id)]; }

  Fact unknown(TagSet tags) const;

  // True if it changed.
  bool join(Fact& into, const Fact& from);
  void unify(ClassId left, ClassId right);
  void escape(const Fact& fact);

  void reveal(const Fact& fact, Sight sight);

  void wrap(const Fact& content);
  Fact unwrap(const Fact& error, Task reader);

  void store_item(ClassId id, const Fact& value);
  void store_field(ClassId id, ir::ConstantId key, const Fact& value);   // `none` for a computed key
  void assign_field(ClassId id, ir::ConstantId key, const Fact& value);  // the same, after the map was made
  void copy_fields(ClassId to, ClassId from);
  void add_shape(ClassId id, ir::ShapeId shape);
  void erase_field(ClassId id, ir::ConstantId key);

  Fact item(ClassId id);
  Fact field(ClassId id, ir::ConstantId key);  // undefined included, if the key can be missing
  Fact any_field(ClassId id);

  // For when inference has finished.
  ir::Packing packing(ClassId id);
  bool is_overwritten(ClassId id) { return root(id) == escaped || (*this)[id].is_overwritten; }
  bool always_has(ClassId id, ir::ConstantId key);
  // Hands Sight::Everything down to the objects within.
  void spread_sight();

  // What a deep copy makes of immutable containers.
  static TagSet thawed(TagSet tags);
  static TagSet frozen(TagSet tags);

  // What the changes so far call for. The solver empties these.
  std::vector<Task> woken;
  std::vector<ClosureId> escaped_closures;
  void wake(Readers& readers);

  // The copy of a container shares its class, so the class must allow for what copying makes of the
  // items: immutable ones are thawed, and a host's object may turn into anything.
  bool has_copies = false;

 private:
  void merge(Class& into, Class& from);
  bool merge_field(Class& into, ir::ConstantId key, const Fact& value);
  bool merge_shape(Class& into, ir::ShapeId shape);
  Fact as_stored(Fact value);
  bool all_shapes_have(const Class& maps, ir::ConstantId key) const;

  const ir::Program& program_;
  std::deque<Class> classes_;
  // Unifying two classes unifies their parts, to any depth, so it goes by a list rather than by recursion.
  std::vector<std::pair<ClassId, ClassId>> to_unify_;
  bool is_unifying_ = false;
  ClassId wrapped_;  // a class whose item is what the region wraps
};

}  // namespace kiln::passes
