// What the manual says about the standard libraries. Only tools use this, so no executable carries it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kiln {

struct Description {
  std::string name;
  std::string parameters = {};  // such as "(s, begin[, end])"; empty if it is no function
  std::string result = {};      // the type that it gives or has, if that is known
  std::string text = {};
  std::string constant = {};  // the value of a constant that needs no words
};

// A module, a library, or the members of an object.
struct Section {
  std::string name;
  std::string text;
  std::vector<Description> members = {};

  const Description* find(std::string_view member) const;
};

const Section* find_section(const std::vector<Section>& sections, std::string_view name);

// Such as "text.split(s, separator) -> array of string".
std::string signature_of(const Description& member, std::string_view owner = {});

// Reads lib/<language>/descriptions.txt, whose first lines explain its form.
std::vector<Section> read_descriptions(std::string_view language);

}  // namespace kiln
