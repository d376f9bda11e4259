// A context in which one program after another is compiled and run.
#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "compiler/tiers/engine.h"
#include "runtime/values/function.h"

namespace kiln::cli {

class Session {
 public:
  enum class OnCtrlC { EndKiln, StopScript };
  using Body = std::function<void(Context&)>;

  explicit Session(SourceLanguage language, OnCtrlC on_ctrl_c = OnCtrlC::EndKiln);

  Context& context() { return context_; }

  // Keeps the next program clear of the globals that the earlier ones use.
  void make_room(CompileOptions& options) const;

  // Gives the main function. The program is kept, since the values that it makes refer to its code.
  Value load(Compilation analyzed);
  const Compilation& latest() const { return programs_.back().compilation(); }

  // Calls `body` on a large stack. Throws ScriptFailed, after which the session can go on, and Exit.
  void run(const Body& body);

 private:
  OnCtrlC on_ctrl_c_;
  tiers::EngineOptions engine_options_;
  std::deque<tiers::Engine> programs_;
  Context context_;
};

// Ends kiln with status 1, unless a REPL catches it.
struct ScriptFailed {
  Report report;
  bool was_cancelled = false;
};

}  // namespace kiln::cli
