// The types that inference finds for the names in a file.
//
// For a large file that takes too long to keep an editor waiting. So it runs on a thread of its own, and a
// hover that comes too early goes without a type.
#pragma once

#include <future>

#include "compiler/cli/lsp/navigation.h"

namespace kiln::lsp {

struct InferredProgram;

class Types {
 public:
  // After any edit.
  void forget() { is_outdated_ = true; }

  // Starts on a file, unless that has been done, or work on an earlier text still goes on.
  void prepare(const Workspace& workspace, const Index& index);

  // Empty if it is not known, as when the file has errors.
  std::string of(const Workspace& workspace, const Index& index, const Mention& mention);

 private:
  bool is_for(const Index& index) const { return !is_outdated_ && path_ == index.path; }

  std::string path_;
  bool is_outdated_ = true;
  std::shared_future<std::shared_ptr<InferredProgram>> program_;  // null after an error
};

}  // namespace kiln::lsp
