#include "compiler/backend/locks.h"

#include <pthread.h>

namespace kiln::backend {
namespace {

constinit std::mutex list_mutex;
constinit ProgramMutex* first_mutex = nullptr;

}  // namespace

constinit std::mutex tcc_mutex;

ProgramMutex::ProgramMutex() : link_(&first_mutex) {
  const std::lock_guard guard(list_mutex);
  next_ = first_mutex;
  if (next_ != nullptr) next_->link_ = &next_;
  first_mutex = this;
}

ProgramMutex::~ProgramMutex() {
  const std::lock_guard guard(list_mutex);
  *link_ = next_;
  if (next_ != nullptr) next_->link_ = link_;
}

struct ForkHandlers {
  static void lock_all() {
    list_mutex.lock();
    for (ProgramMutex* mutex = first_mutex; mutex != nullptr; mutex = mutex->next_) mutex->lock();
    tcc_mutex.lock();
  }

  static void unlock_all() {
    tcc_mutex.unlock();
    for (ProgramMutex* mutex = first_mutex; mutex != nullptr; mutex = mutex->next_) mutex->unlock();
    list_mutex.unlock();
  }

  [[gnu::constructor]] static void install() { pthread_atfork(lock_all, unlock_all, unlock_all); }
};

}  // namespace kiln::backend
