#include "compiler/cli/spec/runner.h"

#include <cstdlib>

#include "runtime/host/watchdog.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/values/function.h"
#include "runtime/values/metamethods.h"

namespace kiln::cli::spec {

using namespace tweakflow;

namespace {

class Runner {
 public:
  Runner(Context& k, Listener& reporter) : k_(k), reporter_(reporter), roots_(k) {}

  bool run(const Module& module, const Selection& selection) {
    if (selection.time_limit) watchdog_.emplace(k_, *selection.time_limit);
    Node tree;
    const auto problem = attempt({module_problem_title, module.name}, [&] {
      k_.load(module.program);
      tree = read_tree(k_, call(k_, {Tag::Function, module.program.main}, {}), selection, roots_);
    });
    if (problem) reporter_.error(*problem);
    if (!tree.is_selected) return true;
    reporter_.enter_module(module.name, module.compile_time);
    run_node(tree, {}, false);
    reporter_.leave();
    return !is_aborted_;
  }

 private:
  // What the assertions of std/spec throw is put into words. Other failures are shown as `kiln run` would.
  void explain(const Failure& failure, Problem& problem) {
    problem.message = render(report_of(failure), false);
    if (!failure.payload.is(Tag::Dict)) return;
    const Dict& thrown = dict_of(failure.payload);
    const auto text = [&](std::string_view key) {
      return std::string(thrown.get(key).is(Tag::String) ? text_of(thrown.get(key)) : "");
    };
    if (text("code") == "ASSERTION_ERROR") {
      problem.message = "expected " + as_text(k_, thrown.get("x")) + " " + text("semantic") + " " +
                        as_text(k_, thrown.get("expected"));
    } else if (text("code") == "ERROR_EXPECTED") {
      problem.message = "expected an error, but no error was thrown";
    } else {
      return;
    }
    problem.position = text("location");
  }

  // If the body fails, completes the problem with the reason.
  template <class Body>
  std::optional<Problem> attempt(Problem problem, Body body) {
    guarded(&k_, [&](Context&) {
      if (watchdog_) watchdog_->start();
      body();
    });
    if (watchdog_) watchdog_->stop();
    k_.resume();
    k_.output.flush();
    if (std::exchange(k_.failed, 0) == 0) return std::nullopt;
    const Failure failure = std::exchange(k_.failure, {});
    roots_.push_back(failure.payload);
    // Printing a value can fail too, and then the plain report stands.
    guarded(&k_, [&](Context&) { explain(failure, problem); });
    k_.failed = 0;
    return problem;
  }

  Value call_with_subject(Value function, Value subject) {
    const bool takes_subject =
        function.is(Tag::Function) && function.as<Closure>().function->parameter_count > 0;
    return call(k_, function, Values(&subject, takes_subject ? 1 : 0));
  }

  std::optional<Value> run_step(const char* title, const Node& group, const Step& step, Value subject) {
    Value result = step.value;
    const auto problem = attempt({title, group.full_name, step.position}, [&] {
      if (step.kind == Step::Kind::Transform) result = call_with_subject(step.value, subject);
      if (step.kind == Step::Kind::Effect) result = perform_effect(k_, step.value);
    });
    if (!problem) return roots_.emplace_back(result);
    reporter_.error(*problem);
    return std::nullopt;
  }

  // The group's subject, unless something failed.
  std::optional<Value> set_up(const Node& group, Value outer_subject) {
    for (const Step& hook : group.before) {
      if (!run_step("Before hook failure", group, hook, outer_subject)) return std::nullopt;
    }
    return group.subject ? run_step("Subject evaluation failure", group, *group.subject, outer_subject)
                         : outer_subject;
  }

  void run_spec(const Node& spec, Value subject, bool is_doomed) {
    if (spec.body.is_undefined()) return reporter_.spec(spec.name, spec.tags, Verdict::Pending, nullptr);
    if (is_doomed) return reporter_.spec(spec.name, spec.tags, Verdict::Failed, nullptr);
    const auto problem =
        attempt({"Spec failure", spec.full_name}, [&] { call_with_subject(spec.body, subject); });
    reporter_.spec(spec.name, spec.tags, problem ? Verdict::Failed : Verdict::Passed,
                   problem ? &*problem : nullptr);
  }

  // What lies in a group that could not be set up is doomed: it fails without being run.
  void run_node(const Node& node, Value outer_subject, bool is_doomed) {
    if (!node.is_selected || is_aborted_) return;
    if (!node.is_group) return run_spec(node, outer_subject, is_doomed || k_.is_broken);
    reporter_.enter_group(node.name, node.tags);
    const std::optional<Value> subject = is_doomed ? std::nullopt : set_up(node, outer_subject);
    for (const Node& child : node.children) run_node(child, subject.value_or(Value()), !subject);
    for (const Step& hook : node.after) {
      if (!is_doomed && !is_aborted_) is_aborted_ = !run_step("After hook failure", node, hook, {});
    }
    reporter_.leave();
  }

  Context& k_;
  Listener& reporter_;
  RootedValues roots_;
  std::optional<host::Watchdog> watchdog_;
  bool is_aborted_ = false;
};

}  // namespace

bool run_module(const Module& module, const Selection& selection, Listener& reporter, kl_bits floor) {
  Context k(*module.program.language);
  k.heap.set_stress(std::getenv("KILN_STRESS_COLLECTOR") != nullptr);
  k.enter_stack(__builtin_dwarf_cfa(), floor);
  return Runner(k, reporter).run(module, selection);
}

}  // namespace kiln::cli::spec
