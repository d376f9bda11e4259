// The module fmt. A call that fails prints nothing.
#include "lib/tengo/format.h"
#include "lib/tengo/module.h"
#include "runtime/system/printing.h"

namespace kiln::tengo {
namespace {

Value print(const Call& call, bool ends_line) {
  Scratch out(call.k);
  append_printed(out, call);
  if (ends_line) out.text += '\n';
  print_output(call.k, out.text);
  return {};
}

}  // namespace

KILN_TENGO_FUNCTION(fmt, print, Tag::Undefined) { return print(call, false); }
KILN_TENGO_FUNCTION(fmt, println, Tag::Undefined) { return print(call, true); }

KILN_TENGO_FUNCTION(fmt, printf, Tag::Undefined) {
  Scratch out(call.k);
  append_formatted(out, call);
  print_output(call.k, out.text);
  return {};
}

KILN_TENGO_FUNCTION(fmt, sprintf, Tag::String) {
  Scratch out(call.k);
  append_formatted(out, call);
  return out.string();
}

constexpr const Native* fmt_functions[] = {&kl_tengo_fmt_print, &kl_tengo_fmt_printf, &kl_tengo_fmt_println,
                                           &kl_tengo_fmt_sprintf};
constinit const NativeModule fmt_module = {"fmt", one_list<fmt_functions>};

}  // namespace kiln::tengo
