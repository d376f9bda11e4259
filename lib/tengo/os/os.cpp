#include "lib/tengo/os/os.h"

#include "runtime/array/array.h"
#include "runtime/tengo/types/error.h"

namespace kiln::tengo {

Value attempt(const Call& call, Value (*body)(const Call&)) {
  call.k.output.flush();
  try {
    return body(call);
  } catch (const SystemFailure& failure) {
    return make_error(call.k, failure.message);
  }
}

Value make_string_array(Context& k, std::span<const std::string> strings) {
  Array& array = make_array(k, strings.size());
  for (const std::string& string : strings) array.push(k, make_string(k, string));
  return array.value();
}

}  // namespace kiln::tengo
