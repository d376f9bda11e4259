// kiln_context, and the two ways in which each function of kiln.h enters it.
#pragma once

#include <memory>
#include <optional>

#include "compiler/embed/errors.h"
#include "compiler/embed/failures.h"
#include "compiler/embed/handles.h"
#include "compiler/embed/program.h"
#include "runtime/host/host_context.h"
#include "runtime/string/string.h"
#include "runtime/tengo/dialect.h"

// The program comes first, so that its code and data outlast the heap.
struct kiln_context final : kiln_program, kiln::host::HostContext, private kiln::Root {
  using Value = kiln::Value;

  explicit kiln_context(const kiln_program& program);

  const kiln::embed::Program& program() const { return *shared; }
  bool is_tengo() const { return &dialect == &kl_tengo_dialect; }

  // Runs the program from its start, under the time limit.
  Value run_program();
  void install_modules();

  // These raise a failure that the host gets with the given status.
  [[noreturn, gnu::cold]] void reject(kiln_status status, std::string_view message);
  [[noreturn, gnu::cold]] void reject_type(Value found, std::string_view expected);
  void require_tengo(std::string_view what);

  template <class T>
  T* required(T* pointer) {
    if (KL_UNLIKELY(pointer == nullptr)) reject(KILN_MISUSE, "an argument is NULL");
    return pointer;
  }

  // A failed value raises its failure again.
  Value read(kiln_value value) {
    if (kiln::embed::Handles::is_scalar(value) && dialect.tags.meets(kiln::embed::Handles::tag_in(value)))
      return kiln::embed::Handles::scalar_in(value);
    const Value* held = handles.find(value);
    if (KL_UNLIKELY(held == nullptr)) reject_handle(value);
    return *held;
  }
  Value read(kiln_value value, kiln::TagSet tags, std::string_view expected) {
    const Value found = read(value);
    if (KL_UNLIKELY(!found.is(tags))) reject_type(found, expected);
    return found;
  }

  // A copy with a NUL, which lasts until the innermost scope closes.
  const char* lend(std::string_view text);

  // Makes the failure that has just ended the latest error.
  [[gnu::cold]] kiln_status note_failure() noexcept;
  // A failed value that stands for the latest error, even once there are later ones.
  [[gnu::cold]] kiln_value failed_value() noexcept;

  kiln::embed::Handles handles;
  const char* callee = "";   // the name of the host function that is running
  bool has_modules = false;  // the host's own, which are made when they are first needed

  // What the host has set, which a reset keeps and a clone gets too.
  struct Settings {
    void* data = nullptr;
    std::size_t memory_limit = 0;
    kiln_writer* writer = nullptr;
    void* writer_data = nullptr;
    kiln_function* debug_handler = nullptr;
    void* debug_data = nullptr;
  } settings;

  // The status of the failure under way, if it is the host's mistake and has passed through no script.
  kiln_status rejection = KILN_OK;
  kiln::Failure last_failure;
  kiln_status last_status = KILN_OK;
  std::unique_ptr<kiln::embed::ErrorChain> description;
  bool is_described = false;
  std::unique_ptr<kiln::embed::FailureHistory> history;

 private:
  [[noreturn, gnu::cold]] void reject_handle(kiln_value value);
  void trace(kiln::Tracer& tracer) const override;
};

namespace kiln::embed {

template <class Body>
kiln_status status_from(kiln_context* k, Body body) noexcept {
  if (k == nullptr) return KILN_MISUSE;
  return KL_LIKELY(k->enter(body)) ? KILN_OK : k->note_failure();
}

inline kiln_value failed_value_of(kiln_context* k) {
  return k != nullptr ? k->failed_value() : Handles::failed(KILN_MISUSE);
}

template <class Body>
kiln_value value_from(kiln_context* k, Body body) noexcept {
  kiln_value result{};
  const kiln_status status = status_from(k, [&] { result = k->handles.hold(body()); });
  return status == KILN_OK ? result : failed_value_of(k);
}

using host::Running;

// Held while the host's code runs on kiln's behalf: the scope of a host function or a slot.
class Callback {
 public:
  explicit Callback(Context& context, const char* name)
      : k(static_cast<kiln_context&>(context)),
        outer_callee_(std::exchange(k.callee, name)),
        scope_(k.handles.open_scope()) {}
  Callback(const Callback&) = delete;
  Callback& operator=(const Callback&) = delete;
  ~Callback() {
    k.handles.close_scope(scope_);
    k.callee = outer_callee_;
    k.rejection = KILN_OK;
  }

  kiln_context& k;

 private:
  const char* outer_callee_;
  std::size_t scope_;
};

// Room for arguments, which are mostly few.
template <class T>
class Buffer {
 public:
  static constexpr std::size_t few = 8;

  explicit Buffer(std::size_t count) {
    if (KL_UNLIKELY(count > few)) many_ = std::make_unique<T[]>(count);
  }
  T* data() { return many_ != nullptr ? many_.get() : reinterpret_cast<T*>(few_); }

 private:
  alignas(T) char few_[few * sizeof(T)];
  std::unique_ptr<T[]> many_;
};

// Calls `function(k, arguments, count)` with handles on the values.
template <class Function>
Value call_host(Context& k, const char* name, Values values, Function function) {
  k.poll();
  const Callback callback(k, name);
  Buffer<kiln_value> arguments(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) arguments.data()[i] = callback.k.handles.hold(values[i]);
  return callback.k.read(function(&callback.k, arguments.data(), values.size()));
}

}  // namespace kiln::embed
