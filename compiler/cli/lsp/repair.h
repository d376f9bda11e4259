// Makes Tweakflow text parse while it is being typed.
//
// The grammar's choices depend on balanced brackets, so its parser cannot skip a fault and go on. Instead the
// faulty line is finished on trial, as from `total: math.abs(data.` to `total: math.abs(data._);`, or else
// blanked.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "compiler/cli/lsp/text.h"
#include "compiler/tweakflow/resolve/modules.h"

namespace kiln::lsp {

struct RepairedModule {
  // An offset in the text as it was given.
  Offset original(std::size_t offset) const;

  SourceFile file;
  std::vector<Range> insertions = {};  // in the order in which they were made
  // What lies before the first error that could not be repaired. Null if the text does not even make tokens.
  std::unique_ptr<tweakflow::Module> module = nullptr;
};

std::unique_ptr<RepairedModule> parse_repaired(const std::string& text);

}  // namespace kiln::lsp
