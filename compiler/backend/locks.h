// The locks that compiling takes. A fork waits for all of them, since its child would otherwise inherit them,
// and half-finished work, from threads that it does not have.
#pragma once

#include <mutex>

namespace kiln::backend {

// libtcc keeps part of its state in globals, and locks them only while it parses.
extern std::mutex tcc_mutex;

// One program's. It is taken before libtcc's, and none is made or destroyed while one is held.
class ProgramMutex : public std::mutex {
 public:
  ProgramMutex();
  ~ProgramMutex();

 private:
  friend struct ForkHandlers;

  ProgramMutex* next_;
  ProgramMutex** link_;
};

}  // namespace kiln::backend
