// The buffer in front of file descriptor 1, in `kiln` and in executables. Hosts keep their own.
//
// Printing in bulk must cost no more than copying, yet a script that prints a line and then computes for an
// hour must not keep that line back. So a second thread sends what has gathered every 50 ms, and also when a
// signal is about to end the process.
#pragma once

#include <string_view>

namespace kiln::standard_output {

// For one thread at a time. Both return 0, or the errno value of the first write that has failed.
int write(std::string_view text);
int flush();

// For a script that starts over: how many bytes it has written, and that it is about to write them again.
std::size_t total();
void skip_as_much_again();

}  // namespace kiln::standard_output
