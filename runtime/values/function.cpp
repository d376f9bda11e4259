#include "runtime/values/function.h"

#include <algorithm>

#include "runtime/heap/tracer.h"
#include "runtime/values/metamethods.h"

namespace kiln {
namespace {

constexpr Methods closure_methods = {
    .as_text =
        [](Printer& printer, const void* data, const Type&) {
          printer.paint(Color::Other, [&] {
            printer.k.language->write_shared(printer.k, printer.out, {Tag::Function, data});
          });
        },
    .trace =
        [](Tracer& tracer, const void* data, const Type&) {
          const auto& closure = *static_cast<const Closure*>(data);
          tracer.visit(Values(closure.captures(), closure.function->capture_count));
        },
};

constexpr Methods cell_methods = {.trace = trace_box};

}  // namespace

Closure& make_closure(Context& k, const kl_function& function, const Value* captures) {
  auto& closure = k.heap.make<Closure>(kl_closure_type, function.capture_count * sizeof(Value));
  closure.function = &function;
  std::copy_n(captures, function.capture_count, reinterpret_cast<Value*>(&closure + 1));
  return closure;
}

void trace_box(Tracer& tracer, const void* data, const Type&) {
  tracer.visit(static_cast<const Box*>(data)->content());
}

}  // namespace kiln

using namespace kiln;

constinit const kl_type kl_closure_type = {.methods = &closure_methods, .name = "function"};
constinit const kl_type kl_static_closure_type = {
    .methods = &closure_methods, .name = "function", .is_static = 1};
constinit const kl_type kl_cell_type = {.methods = &cell_methods, .name = "cell"};

kl_word kl_new_closure(kl_context* k, const kl_function* function, const kl_value* captures) {
  return guarded(k, [&](Context& context) {
    return word_of(&make_closure(context, *function, static_cast<const Value*>(captures)));
  });
}

kl_word kl_call(kl_context* k, kl_tag tag, kl_word callee, const kl_value* arguments, int count) {
  if (tag == Tag::Function) return object_at<Closure>(callee).entry()(k, callee, arguments, count);
  return guarded(k, [&](Context& context) {
    return give(k, context.language->call_other(context, {tag, callee}, values_of(arguments, count)));
  });
}

kl_word kl_apply1(kl_context* k, const kl_native* native, kl_tag tag, kl_word word) {
  const Value argument(tag, word);
  return native->function.entry(k, word_of(native), &argument, 1);
}

kl_word kl_apply2(kl_context* k, const kl_native* native, kl_tag tag0, kl_word word0, kl_tag tag1,
                  kl_word word1) {
  const Value arguments[] = {{tag0, word0}, {tag1, word1}};
  return native->function.entry(k, word_of(native), arguments, 2);
}

void kl_reject(kl_context* k, const kl_native* native, const kl_value* arguments, int count) {
  native->function.entry(k, word_of(native), arguments, count);
}

void kl_reject1(kl_context* k, const kl_native* native, kl_tag tag, kl_word word) {
  kl_apply1(k, native, tag, word);
}

void kl_reject2(kl_context* k, const kl_native* native, kl_tag tag0, kl_word word0, kl_tag tag1,
                kl_word word1) {
  kl_apply2(k, native, tag0, word0, tag1, word1);
}

void kl_wrong_argument_count(kl_context* k, kl_word callee, int count) {
  guarded(k, [&](Context& context) {
    context.language->reject_argument_count(context, object_at<Closure>(callee), count);
  });
}
