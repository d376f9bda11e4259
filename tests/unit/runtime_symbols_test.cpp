#include "compiler/backend/runtime_symbols.h"

#include <gtest/gtest.h>
#include <re2/re2.h>

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

namespace kiln {
namespace {

using SymbolNames = std::set<std::string>;

// `KL_API const kl_type a, b;` gives a and b, and `KL_API KL_PURE int f(int x, int y);` gives f.
void add_declared_names(const std::string& header, SymbolNames& names) {
  re2::StringPiece text = header;
  for (std::string head; RE2::FindAndConsume(&text, R"((?m)^KL_API\s([^;(]+[;(]))", &head);) {
    re2::StringPiece declarators = head;
    for (std::string name; RE2::FindAndConsume(&declarators, R"((\w+)(?:\[\w*\])*[,;(])", &name);)
      names.insert(name);
  }
}

SymbolNames declared_names() {
  SymbolNames names;
  for (const auto& entry : std::filesystem::directory_iterator(KILN_INTERNAL_HEADERS)) {
    std::ostringstream header;
    header << std::ifstream(entry.path()).rdbuf();
    add_declared_names(header.str(), names);
  }
  return names;
}

TEST(RuntimeSymbols, AreThoseThatTheHeadersDeclare) {
  SymbolNames unlisted = declared_names();
  for (const kl_symbol* symbol = kl_runtime_symbols; symbol->name != nullptr; ++symbol)
    EXPECT_EQ(unlisted.erase(symbol->name), 1U) << symbol->name << " is listed twice, or lacks KL_API";
  for (const std::string& name : unlisted)
    ADD_FAILURE() << "add SYMBOL(" << name << ") to compiler/backend/runtime_symbols.c";
}

}  // namespace
}  // namespace kiln
