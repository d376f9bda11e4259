// Reads times by a pattern, and reads and writes durations such as "1h30m".
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "runtime/tengo/time/moment.h"

namespace kiln::tengo {

template <class T>
struct TimeResult {
  T value{};
  std::string error;  // Go's message; empty on success.
};

// A time without a zone is UTC. One whose offset or abbreviation fits `local` gets that zone.
TimeResult<Moment> parse_time(std::string_view pattern, std::string_view text, const calendar::Zone& local);

TimeResult<std::int64_t> parse_duration(std::string_view text);
std::string duration_text(std::int64_t nanoseconds);

// Quotes as these messages do, which is not as string literals do.
std::string quote_bytes(std::string_view text);

}  // namespace kiln::tengo
