#include "compiler/tiers/walker.h"

#include <alloca.h>

#include <algorithm>

#include "compiler/tiers/engine.h"
#include "kiln/internal/compact.h"
#include "runtime/array/array.h"

namespace kiln::tiers {
namespace {

constexpr auto relaxed = std::memory_order_relaxed;

// What a call, or entering a compiled loop, costs besides, in steps.
constexpr std::size_t work_of_call = 6;

// These two write only when they have something new to say. A profile soon stops changing, and threads then
// do not compete for its cache lines.
void note_branch(const Step& step, bool way) {
  const std::atomic_ref seen(step.seen);
  const std::uintptr_t bits = seen.load(relaxed);
  if ((bits >> way & 1) == 0) seen.store(bits | 1U << way, relaxed);
}

void note_callee(const Step& step, Value callee) {
  const std::atomic_ref seen(step.seen);
  const std::uintptr_t earlier = seen.load(relaxed);
  const std::uintptr_t latest =
      callee.is(Tag::Function) ? word_of(callee.as<Closure>().function) : Step::several_callees;
  if (earlier != latest && earlier != Step::several_callees)
    seen.store(earlier == 0 ? latest : Step::several_callees, relaxed);
}

Value argument_at(Values arguments, std::size_t index) {
  return index < arguments.size() ? arguments[index] : Value(Tag::Absent, kl_word{0});
}

// One call of a function. Its frame is on the C stack, where the collector finds the values.
class Walk {
 public:
  Walk(Context& k, ScriptFunction& function, const Steps& steps, Value self, Value* frame)
      : k_(k),
        function_(function),
        steps_(steps),
        self_(self),
        frame_(frame),
        constants_end_(steps.constants.data() + steps.constants.size()) {}

  [[gnu::always_inline]] kl_word run() {
    const Step* const first = steps_.all.data();
    for (const Step* next = first;; ++work_) {
      const Step& step = *next++;
      switch (step.code) {
        case Code::Jump: next = first + step.targets[0]; continue;
        case Code::Branch: {
          const bool is_false = !at(step.first).as_bool();
          note_branch(step, is_false);
          next = first + step.targets[is_false];
          continue;
        }
        case Code::Return:
          function_.work.store(function_.work.load(relaxed) + work_, relaxed);
          return give(&k_, at(step.first));
        case Code::Repeat: {
          const StepId target = repeat(step);
          if (target == ir::none) return 0;
          next = first + target;
          continue;
        }
        default:
          if (KL_LIKELY(compute(step))) continue;
          if (propagate_failure(step.site, step.handler) == ir::none) return 0;
          next = first + step.handler;
      }
    }
  }

 private:
  const Value& at(Slot slot) const { return (slot < 0 ? constants_end_ : frame_)[slot]; }

  // Word by word, since a processor stalls when it loads as one what it has just stored as two.
  static void copy(Value& target, const Value& source) { target = {source.tag, source.word}; }

  const Value* list_of(const Step& step) const {
    if (step.list == ir::none) return &at(step.first);
    Value* const list = frame_ + steps_.argument_list;
    const Slot* const slots = steps_.operands.data() + step.list;
    for (std::uint32_t i = 0; i < step.count; ++i) copy(list[i], at(slots[i]));
    return list;
  }

  bool set(const Step& step, const Value& value) {
    copy(frame_[step.result], value);
    return true;
  }

  bool set_unless_failed(const Step& step, Tag tag, kl_word word) {
    return k_.failed == 0 && set(step, {tag, word});
  }

  bool take_result(const Step& step, kl_word word) { return set_unless_failed(step, k_.tag, word); }

  // False after a failure.
  [[gnu::always_inline]] bool compute(const Step& step) {
    const Value& first = at(step.first);
    const int count = static_cast<int>(step.count);
    switch (step.code) {
      case Code::Copy: return set(step, first);
      case Code::HasTag: return set(step, Value::boolean(first.is(step.tags[0])));
      case Code::Self: return set(step, self_);
      case Code::IsSelf:
        return set(step, Value::boolean(first.is(Tag::Function) && first.word == self_.word));
      case Code::Capture: return set(step, self_.as<Closure>().captures()[step.index]);
      case Code::LoadGlobal: return set(step, k_.global(step.index));
      case Code::StoreGlobal: copy(k_.global(step.index), first); return true;
      case Code::NewCell: return set_unless_failed(step, Tag::Cell, kl_new_cell(&k_, first.tag, first.word));
      case Code::LoadCell: return set(step, first.as<Box>().content());
      case Code::StoreCell: k_.store(first.as<Box>().content(), at(step.second)); return true;
      case Code::NewClosure:
        return set_unless_failed(step, Tag::Function, kl_new_closure(&k_, step.function, list_of(step)));
      case Code::NewArray:
        return set_unless_failed(step, Tag::Array,
                                 kl_new_array(&k_, &kl_value_array_type, list_of(step), count));
      case Code::NewMap: return set_unless_failed(step, Tag::Map, kl_new_map(&k_, step.shape, list_of(step)));
      case Code::Call:
        note_callee(step, first);
        return take_result(step, kl_call(&k_, first.tag, first.word, list_of(step) + 1, count - 1));
      case Code::NoteEffect: function_.engine->note_effect(static_cast<ir::Effect>(step.index)); return true;
      case Code::StartLoop: return set(step, Value::integer(static_cast<std::int64_t>(work_)));
      case Code::Fold:
        if (first.is(step.tags[0]) && (count == 1 || at(step.second).is(step.tags[1]))) {
          if (const std::optional<Value> result = step.overload->fold({list_of(step), step.count}))
            return set(step, *result);
        }
        break;
      case Code::PassOn:
        if (first.is(step.tags[0])) return set(step, first);
        break;
      case Code::GetField:
        if (first.is(step.tags[0]))
          return set(step,
                     static_cast<const Value&>(*kl_map_find_computed(&k_, first.word, at(step.second).word)));
        break;
      case Code::SetField:
        if (first.is(step.tags[0])) return set_field(step);
        break;
      default: break;
    }
    return take_result(step, step.native->function.entry(&k_, word_of(step.native), list_of(step), count));
  }

  [[gnu::noinline]] bool set_field(const Step& step) {
    const Value* const operands = list_of(step);
    kl_cache unused = {};
    kl_value* const place = kl_map_place_cached(&k_, operands[0].word, operands[1].word, &unused);
    if (place == nullptr) return false;
    k_.store(*static_cast<Value*>(place), operands[2]);
    return set(step, {});
  }

  // These three give the step to go on with, or none if the call has failed.
  [[gnu::cold]] StepId propagate_failure(const kl_site* site, StepId handler) {
    kl_trace(&k_, site);
    if (handler != ir::none && kl_catch(&k_) != 0) return handler;
    function_.work.store(function_.work.load(relaxed) + work_, relaxed);
    return ir::none;
  }

  StepId repeat(const Step& step) {
    // An interrupt sets the stack limit to the highest address.
    if (KL_UNLIKELY(__atomic_load_n(&k_.stack_limit, __ATOMIC_RELAXED) == ~kl_bits{0})) {
      kl_limit_reached(&k_);
      return propagate_failure(step.site, step.handler);
    }
    Loop& loop = *steps_.loops[step.index];
    return work_ - frame_[loop.start].word < loop.due.load(relaxed) ? step.targets[0]
                                                                    : finish_as_compiled(step, loop);
  }

  // On-stack replacement: runs the remaining rounds of a hot loop as compiled code. That gets the live
  // variables as arguments, and returns an array of the exit that it took and the values that are needed
  // after it.
  [[gnu::noinline]] StepId finish_as_compiled(const Step& step, Loop& loop) {
    const auto fits = [&](const CompiledLoop& code) {
      return std::ranges::equal(code.inputs, code.input_tags,
                                [&](Slot slot, TagSet tags) { return at(slot).is(tags); });
    };
    const CompiledLoop* code = loop.compiled.load(std::memory_order_acquire);
    if (code == nullptr || !fits(*code)) {
      code = function_.engine->promote_loop(k_, function_, loop, [&](Slot slot) { return at(slot).tag; });
      if (k_.failed != 0) return propagate_failure(step.site, step.handler);
      frame_[loop.start].word = static_cast<kl_word>(work_);
      if (code == nullptr) return step.targets[0];
    }

    const std::size_t count = 1 + code->inputs.size();
    auto* const arguments = static_cast<Value*>(alloca(count * sizeof(Value)));
    arguments[0] = self_;
    for (std::size_t i = 1; i < count; ++i) copy(arguments[i], at(code->inputs[i - 1]));
    const kl_word result = code->entry(&k_, self_.word, arguments, static_cast<int>(count));
    if (k_.failed != 0) return propagate_failure(nullptr, loop.handler);
    work_ += work_of_call + count;

    const Value* outputs = object_at<Array>(result).values();
    const CompiledLoop::Exit& exit = code->exits[outputs->as_int()];
    for (const Slot slot : exit.outputs) {
      ++outputs;
      if (slot >= 0) copy(frame_[slot], *outputs);
    }
    return exit.target;
  }

  Context& k_;
  ScriptFunction& function_;
  const Steps& steps_;
  const Value self_;
  Value* const frame_;
  const Value* const constants_end_;
  std::size_t work_ = work_of_call;
};

enum class StackUse { Light, Heavy, Overflowing };

// A walked call takes more stack than a compiled one. So once an eighth of the stack is in use, functions are
// promoted at once, and a deep recursion goes on in compiled code.
StackUse stack_use(const Context& k, std::size_t frame_size) {
  const kl_bits end = reinterpret_cast<kl_bits>(__builtin_frame_address(0)) - frame_size * sizeof(Value);
  const kl_bits limit = __atomic_load_n(&k.stack_limit, __ATOMIC_RELAXED);
  if (end < limit) return StackUse::Overflowing;
  const auto base = reinterpret_cast<kl_bits>(k.stack_base);
  return base - end > (base - limit) / 8 ? StackUse::Heavy : StackUse::Light;
}

}  // namespace

kl_word walk(kl_context* context, kl_word self, const kl_value* given, int count) {
  Context& k = context_of(context);
  auto& function = static_cast<ScriptFunction&>(const_cast<kl_function&>(*object_at<Closure>(self).function));
  const Values arguments = values_of(given, count);
  const std::size_t fixed_count = function.parameter_count - function.is_variadic;
  if (KL_UNLIKELY(arguments.size() < function.required_count ||
                  (arguments.size() > fixed_count && function.is_variadic == 0))) {
    kl_wrong_argument_count(&k, self, count);
    return 0;
  }
  const Steps* steps = function.steps.load(std::memory_order_acquire);
  if (steps == nullptr && (steps = function.engine->prepare(k, function)) == nullptr) return 0;

  for (std::size_t i = 0; i < fixed_count; ++i) {
    const std::uint32_t tag = TagSet(argument_at(arguments, i).tag).bits();
    if ((function.seen_tags[i].load(relaxed) & tag) == 0) function.seen_tags[i].fetch_or(tag, relaxed);
  }
  const StackUse use = stack_use(k, steps->frame_size);
  if (KL_UNLIKELY(use != StackUse::Light || function.work.load(relaxed) >= function.due.load(relaxed))) {
    if (!k.is_interrupted() && function.engine->promote(k, function, use != StackUse::Light))
      return object_at<Closure>(self).entry()(&k, self, given, count);
    if (k.failed == 0 && use == StackUse::Overflowing) kl_limit_reached(&k);
    if (k.failed != 0) return 0;
  }

  auto* const frame = static_cast<Value*>(alloca((steps->frame_size + 1) * sizeof(Value)));
  for (std::size_t i = 0; i < fixed_count; ++i) frame[i] = argument_at(arguments, i);
  if (function.is_variadic != 0) {
    const Values rest = arguments.subspan(fixed_count);
    frame[fixed_count] = {Tag::Array,
                          kl_new_array(&k, &kl_value_array_type, rest.data(), static_cast<int>(rest.size()))};
    if (k.failed != 0) return 0;
  }
  return Walk(k, function, *steps, {Tag::Function, self}, frame).run();
}

}  // namespace kiln::tiers
