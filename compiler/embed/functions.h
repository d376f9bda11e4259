// A host's C functions as function values.
#pragma once

#include <memory>
#include <string_view>
#include <utility>

#include "kiln/kiln.h"
#include "runtime/values/function.h"

namespace kiln::embed {

// What a host's finalizer frees is of unknown size. A guess makes the collector come round to it.
inline constexpr std::size_t assumed_weight = 128;

struct FunctionBody {
  kiln_function* function = nullptr;
  void* data = nullptr;
  std::shared_ptr<void> owner = {};  // of the data, if it has a finalizer
};

// Data that the host has handed over. It is finalized here unless somebody takes a share in it.
class GivenData {
 public:
  GivenData(void* data, kiln_finalizer* finalize) : data_(data), finalize_(finalize) {}
  GivenData(const GivenData&) = delete;
  GivenData& operator=(const GivenData&) = delete;
  ~GivenData() {
    if (finalize_ != nullptr) finalize_(data_);
  }

  // Null without a finalizer.
  std::shared_ptr<void> share() {
    if (finalize_ == nullptr) return nullptr;
    auto owner = std::make_shared<GivenData>(data_, finalize_);
    finalize_ = nullptr;
    return owner;
  }

 private:
  void* data_;
  kiln_finalizer* finalize_;
};

// As constructed it is static: part of a program, and shared by all of its contexts.
struct HostFunction : Closure {
  HostFunction(const char* name, FunctionBody body);
  HostFunction(const HostFunction&) = delete;
  HostFunction& operator=(const HostFunction&) = delete;

  kl_function own_function;
  FunctionBody body;
};

// One in a context's heap.
Value make_function(Context& k, std::string_view name, const FunctionBody& body);
// Null unless the value is such a one.
const HostFunction* host_function_in(Value value);

}  // namespace kiln::embed
