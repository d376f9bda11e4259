// The periods of the day that the pattern letter `B` names, such as noon and the evening.
#pragma once

#include <string_view>

namespace kiln::tweakflow {

// In minutes since midnight. It may reach over midnight, and is a single minute if its ends are equal.
struct DayPeriod {
  static constexpr int minutes_per_day = 24 * 60;

  int start;
  int end;
  std::string_view name;

  int length() const { return (end - start + minutes_per_day) % minutes_per_day; }
  int middle() const { return (start + length() / 2) % minutes_per_day; }
  bool includes(int minute) const {
    return minute == start || (minute - start + minutes_per_day) % minutes_per_day < length();
  }
};

}  // namespace kiln::tweakflow
