// The functions of os that read and change environment variables.
#include "runtime/system/environment.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <memory>

#include "lib/tengo/os/os.h"
#include "runtime/execution/scratch.h"
#include "runtime/text/ascii.h"

namespace kiln::tengo {
namespace {

Environment& environment_of(const Call& call) { return call.k.state<Environment>(); }

// Removes the name that follows a dollar sign. Nothing if there is none; an empty one after broken braces.
std::optional<std::string_view> take_name(std::string_view& text) {
  const auto take = [&](std::size_t begin, std::size_t size, std::size_t end) {
    return std::exchange(text, text.substr(end)).substr(begin, size);
  };
  if (text.starts_with('{')) {
    const std::size_t closer = text.find('}');
    return closer == std::string_view::npos ? take(0, 0, 1) : take(1, closer - 1, closer + 1);
  }
  if (text.substr(0, 1).find_first_of("*#$@!?-0123456789") == 0) return take(0, 1, 1);
  const auto is_in_name = [](char c) { return ascii::is_letter(c) || ascii::is_digit(c) || c == '_'; };
  const std::size_t size = std::ranges::find_if_not(text, is_in_name) - text.begin();
  return size == 0 ? std::nullopt : std::optional(take(0, size, size));
}

}  // namespace

std::string working_directory(Context& k) {
  std::string named(k.state<Environment>().find("PWD").value_or(""));
  struct stat here {};
  struct stat there {};
  if (named.starts_with('/') && stat(".", &here) == 0 && stat(named.c_str(), &there) == 0 &&
      here.st_dev == there.st_dev && here.st_ino == there.st_ino) {
    return named;
  }
  const std::unique_ptr<char, void (*)(void*)> path(getcwd(nullptr, 0), std::free);
  if (path == nullptr) fail_system("getwd", errno);
  return path.get();
}

KILN_TENGO_ARRAY_FUNCTION(os, environ, Tag::Array, Tag::String) {
  expect_count(call, 0);
  return make_string_array(call.k, environment_of(call).entries);
}

KILN_TENGO_FUNCTION(os, getenv, Tag::String) {
  return make_string(call.k, environment_of(call).find(text_of(only_string(call))).value_or(""));
}

KILN_TENGO_FUNCTION(os, lookup_env, Tag::String | Tag::Bool) {
  const std::optional<std::string_view> value = environment_of(call).find(text_of(only_string(call)));
  return value ? make_string(call.k, *value) : Value::boolean(false);
}

KILN_OS_CALL(setenv, Tag::Bool) {
  const auto [string, name, value] = TwoStrings(call);
  const auto has = [](std::string_view text, char c) { return text.find(c) != std::string_view::npos; };
  if (name.empty() || has(name, '=') || has(name, '\0') || has(value, '\0')) fail_system("setenv", EINVAL);
  std::size_t size = name.size() + value.size();
  for (const std::string& entry : environment_of(call).entries) size += entry.size();
  call.k.heap.expect(size);
  environment_of(call).set(name, value);
  return success;
}

KILN_TENGO_FUNCTION(os, unsetenv, Tag::Bool) {
  environment_of(call).erase(text_of(only_string(call)));
  return success;
}

KILN_TENGO_FUNCTION(os, clearenv, Tag::Undefined) {
  expect_count(call, 0);
  environment_of(call).entries.clear();
  return {};
}

KILN_TENGO_FUNCTION(os, expand_env, Tag::String) {
  std::string_view rest = text_of(only_string(call));
  Scratch out(call.k);
  for (std::size_t dollar = 0; (dollar = rest.find('$')) != std::string_view::npos;) {
    out.text += rest.substr(0, dollar);
    rest.remove_prefix(dollar + 1);
    const std::optional<std::string_view> name = take_name(rest);
    out.text += name ? environment_of(call).find(*name).value_or("") : "$";
    out.check();
  }
  out.text += rest;
  return out.string();
}

KILN_TENGO_FUNCTION(os, temp_dir, Tag::String) {
  expect_count(call, 0);
  const std::string_view chosen = environment_of(call).find("TMPDIR").value_or("");
  return make_string(call.k, chosen.empty() ? "/tmp" : chosen);
}

KILN_OS_CALL(getwd, Tag::String) {
  expect_count(call, 0);
  return make_string(call.k, working_directory(call.k));
}

constexpr const Native* environment_functions[] = {
    &kl_tengo_os_clearenv, &kl_tengo_os_environ,  &kl_tengo_os_expand_env,
    &kl_tengo_os_getenv,   &kl_tengo_os_getwd,    &kl_tengo_os_lookup_env,
    &kl_tengo_os_setenv,   &kl_tengo_os_temp_dir, &kl_tengo_os_unsetenv};
constinit const NativeList os_environment = environment_functions;

}  // namespace kiln::tengo
