// How hosts and generated libraries make and read Tengo's values.
#pragma once

#include "runtime/host/dialect.h"

extern "C" const kl_dialect kl_tengo_dialect;
