// The standard libraries as symbols, from their descriptions.
#include <algorithm>

#include "compiler/cli/lsp/index.h"
#include "compiler/tengo/advice/descriptions.h"
#include "compiler/tengo/front_end.h"
#include "compiler/tweakflow/advice/descriptions.h"

namespace kiln::lsp {
namespace {

class StdlibIndexer {
 public:
  StdlibIndexer(Index& index, const std::vector<Section>& sections) : index_(index), sections_(sections) {
    index.module.value = &index.add(Term::Kind::Record);
    for (const Section& section : sections) add_owner(section.name, section.text);
    for (const Section& section : sections) {
      for (const Description& member : section.members) add_member(*owners_.at(section.name), member);
    }
  }

  void publish_tengo() {
    for (const std::string_view module : tengo::standard_modules()) publish(std::string(module));
    for (const Symbol* builtin : owners_.at(std::string(tengo::builtins_section))->value->members) {
      index_.declare(*builtin, {}).parent = nullptr;
    }
  }

  void publish_tweakflow() {
    Symbol& standard = add_owner("std", "The standard library.");
    for (const Section& section : sections_) {
      if (section.name == "std/spec") continue;
      Symbol& library = *owners_.at(section.name);
      library.kind = Symbol::Kind::Library;
      (section.name == "to" ? *owners_.at("std/spec") : standard).value->members.push_back(&library);
    }
    publish("std");
    publish("std/spec");
  }

 private:
  Symbol& add_owner(const std::string& name, const std::string& doc) {
    Term& members = index_.add(Term::Kind::Record);
    return *(owners_[name] =
                 &index_.add({.kind = Symbol::Kind::Module, .name = name, .value = &members, .doc = doc}));
  }

  void add_member(Symbol& owner, const Description& member) {
    const bool is_function = !member.parameters.empty();
    Symbol& symbol = index_.add({.kind = is_function ? Symbol::Kind::Function : Symbol::Kind::Constant,
                                 .name = member.name,
                                 .parent = &owner,
                                 .signature = signature_of(member).substr(member.name.size()),
                                 .doc = member.text});
    owner.value->members.push_back(&symbol);
    const auto object = owners_.find(member.result.substr(0, member.result.find(' ')));
    if (is_function && object != owners_.end())
      symbol.value = &index_.add(Term::Kind::Function, {}, {}, object->second->value);
  }

  void publish(const std::string& module) { index_.module.value->members.push_back(owners_.at(module)); }

  Index& index_;
  const std::vector<Section>& sections_;
  std::unordered_map<std::string, Symbol*> owners_;
};

}  // namespace

std::unique_ptr<Index> index_stdlib(SourceLanguage language) {
  auto index = std::make_unique<Index>(language, "", Text());
  if (language == SourceLanguage::Tengo) {
    StdlibIndexer(*index, tengo::stdlib_sections()).publish_tengo();
  } else {
    StdlibIndexer(*index, tweakflow::stdlib_sections()).publish_tweakflow();
  }
  return index;
}

}  // namespace kiln::lsp
