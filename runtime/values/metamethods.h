// The four operations that every type has, each led by type info.
//
//   as_text   the text as inside a container, coloured if asked
//   compare   a total order: numbers by exact value with NaN above them, unlike types by tag
//   equals    compare == 0, except that NaN equals nothing
//   hash      alike for equal values
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "runtime/values/type.h"

namespace kiln {

enum class Color { Keyword, Number, Text, Key, Other };

class Printer {
 public:
  Printer(Context& k, std::string& out, bool colorize = false) : k(k), out(out), colorize(colorize) {}

  // With null data, the type's name.
  void print(const void* data, const Type& type);
  void print(const Value& value) { print(data_of(value), type_of(value)); }

  // Colours what `write` appends.
  template <class Write>
  void paint(Color color, Write write) {
    if (colorize) start_color(color);
    write();
    if (colorize) out += "\x1b[m";
  }

  Context& k;
  std::string& out;
  bool colorize;
  int indent = 0;  // for types that print on several lines

 private:
  void start_color(Color color);

  std::size_t checked_size_ = 0;
};

int compare(Context& k, const void* left, const void* right, const Type& type);
bool equals(const Equality& equality, const void* left, const void* right, const Type& type);
std::uint64_t hash(Context& k, const void* data, const Type& type, std::uint64_t seed);

std::string as_text(Context& k, Value value, bool colorize = false);
int compare(Context& k, Value left, Value right);
bool equals(const Equality& equality, Value left, Value right);
std::uint64_t hash(Context& k, Value value, std::uint64_t seed);

template <class T>
int three_way(const T& left, const T& right) {
  return left < right ? -1 : right < left ? 1 : 0;
}

}  // namespace kiln
