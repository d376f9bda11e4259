// Time values.
#pragma once

#include "runtime/execution/context.h"
#include "runtime/tengo/time/moment.h"

namespace kiln::tengo {

struct Time : Object {
  Moment moment;
};

Value make_time(Context& k, const Moment& moment);

Location local_location(Context& k);
// As Go's LoadLocation. The first gives nothing for an unknown name, and the second raises a failure.
std::optional<Location> find_location(Context& k, std::string_view name);
Location named_location(Context& k, std::string_view name);

}  // namespace kiln::tengo
