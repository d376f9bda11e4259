#include "compiler/cli/echo.h"

#include <unistd.h>

#include "runtime/string/string.h"
#include "runtime/values/metamethods.h"

namespace kiln::cli {

void echo_literal(Context& k, Value value) {
  k.output.write(as_text(k, value, wants_color(STDOUT_FILENO)) + "\n");
}

void echo_plain(Context& k, Value value) {
  if (!value.is(Tag::String)) return echo_literal(k, value);
  std::string text;
  Printer(k, text, wants_color(STDOUT_FILENO)).paint(Color::Text, [&] { text += text_of(value); });
  k.output.write(text + "\n");
}

KILN_NATIVE(echo, "echo", .result = Tag::Undefined, .reach = Reach::Reads) {
  echo_plain(call.k, call[0]);
  return {};
}

const Native& echo_native() { return kl_echo; }

}  // namespace kiln::cli
