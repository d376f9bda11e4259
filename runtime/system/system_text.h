// The C library's words for errors and signals, in English whatever locale a host has set: scripts see them.
#pragma once

#include <cstring>
#include <string>

namespace kiln {

inline std::string system_text(int error) {
  const char* text = strerrordesc_np(error);
  return text != nullptr ? text : "Unknown error " + std::to_string(error);
}

inline std::string system_text_of_signal(int signal) {
  const char* text = sigdescr_np(signal);
  return text != nullptr ? text : "Signal " + std::to_string(signal);
}

}  // namespace kiln
