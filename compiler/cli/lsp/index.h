// What the server knows of one file, in a form that serves both languages.
//
// A *symbol* is a declared name, with the part of the text in which it is visible. A *term* is as much of an
// expression as tells what a name stands for. From
//
//   shapes := import("shapes")
//   shapes.circle(2).area
//
// come the symbol `shapes`, whose value is the term Import("shapes"), and the term
// Member(Call(Member(Name("shapes"), "circle")), "area"). Terms are followed into other files only when a
// request asks (see navigation.h), so an edit outdates the index of just one file.
#pragma once

#include <deque>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "compiler/cli/lsp/text.h"
#include "compiler/options.h"

namespace kiln::lsp {

struct Index;
struct Symbol;

struct Term {
  enum class Kind {
    Name,          // as it is seen from where the term starts
    TopLevelName,  // Tweakflow's `::name`
    Member,        // of `subject`
    Import,        // the module at the path `name`
    GlobalModule,  // Tweakflow's `$name`
    Call,          // of `subject`, perhaps with a first `argument`
    Record,        // a map literal, a library, or what a module exports
    Function,      // which returns `subject`
  };

  Kind kind;
  const Index* index;
  std::string name = {};
  Range range = {};  // of the name
  const Term* subject = nullptr;
  const Term* argument = nullptr;
  std::vector<const Symbol*> members = {};
};

struct Symbol {
  enum class Kind { Module, Library, Function, Variable, Parameter, Field, Constant };

  Kind kind;
  std::string name;
  Range range = {};   // of the name
  Range extent = {};  // of the whole declaration
  Term* value = nullptr;
  const Symbol* parent = nullptr;  // the declaration that it lies in
  std::string signature = {};      // what follows the name: "(a, b)", "(long x) -> string", ": double"
  std::string doc = {};            // unless it is a comment, which is read when it is needed
  bool is_alias = false;           // it only hands its value on, as an import or `export {add: add}` does
  bool is_in_outline = false;

  const Index* index = nullptr;
  Range scope = {};
};

struct Index {
  Index(SourceLanguage language, std::string path, Text text);
  Index(const Index&) = delete;
  Index& operator=(const Index&) = delete;

  Symbol& add(Symbol symbol);
  // Adds it, and makes its name visible in `scope`.
  Symbol& declare(Symbol symbol, Range scope);
  Term& add(Term::Kind kind, std::string_view name = {}, Range range = {}, const Term* subject = nullptr);

  // The innermost of that name, or null.
  const Symbol* visible(const std::string& name, Offset offset) const;
  std::vector<const Symbol*> all_visible(Offset offset) const;

  SourceLanguage language;
  std::string path;  // empty for the standard library
  Text text;
  Symbol module;            // its value is what the file exports
  bool has_export = false;  // Tengo: it is a module, not a main file
  std::string global_name;  // Tweakflow: if it is a global module
  std::deque<Symbol> symbols;
  std::deque<Term> terms;

 private:
  std::unordered_map<std::string_view, std::vector<const Symbol*>> declared_;
};

// Both read what they can of a text that has errors.
void index_tengo(Index& index);
void index_tweakflow(Index& index);

// A language's builtins are visible in it. Its module's members are the standard modules.
std::unique_ptr<Index> index_stdlib(SourceLanguage language);

}  // namespace kiln::lsp
