// Time values.
#pragma once

#include "runtime/context.h"
#include "runtime/tengo/moment.h"

namespace kiln::tengo {

struct Time : Object {
  Moment moment;
};

Value make_time(Context& k, const Moment& moment);

Location local_location(Context& k);

}  // namespace kiln::tengo
