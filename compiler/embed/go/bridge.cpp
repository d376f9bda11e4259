#include "compiler/embed/go/bridge.h"

#include <pthread.h>

#include <cstdlib>

#include "runtime/tengo/operators/steps.h"

namespace kiln::embed::go {
namespace {

void prune(Bridge& bridge) {
  Transfer transfer(bridge);
  bridge.links.prune({bridge.words, bridge.size});
  bridge.links_when_pruned = bridge.links.size();
  bridge.collections_when_pruned = bridge.k.heap.major_count();
  transfer.complete();
}

// Empties the context for Go's pool. The heap, the shapes and the caches stay, and make the next run fast.
void release(Bridge& bridge, std::size_t constant_count) {
  constexpr std::size_t most_garbage = std::size_t{512} << 10;
  kiln_context& k = bridge.k;
  std::fill_n(k.globals, k.global_count(), Value());
  bridge.links.truncate(constant_count);
  bridge.links_when_pruned = constant_count;
  bridge.items.clear();
  bridge.assigned.clear();
  bridge.assigned_values.clear();
  if (k.heap.size() > most_garbage) k.heap.collect();
  bridge.collections_when_pruned = k.heap.major_count();
}

void call_function(Bridge& bridge) {
  kiln_context& k = bridge.k;
  RootedValues operands(k);
  operands.swap(bridge.items);
  const Values arguments = Values(operands).subspan(1);
  Value result;
  guarded(&k, [&](Context&) {
    const Running running(k);
    k.poll();
    result = call(k, operands[0], arguments);
  });
  const int failed = std::exchange(k.failed, 0);
  if (!bridge.is_broken) write_message(bridge, {&result, 1}, {}, arguments);
  k.failed = failed;
}

void serve(Bridge& bridge, int request, std::size_t argument) {
  kiln_context& k = bridge.k;
  if (request <= KL_GO_GET) read_message(bridge);
  if (!k.is_running && (request == KL_GO_RUN || request == KL_GO_CALL))
    k.state<tengo::Steps>().left = bridge.steps;
  switch (request) {
    case KL_GO_RESTORE:
      if (bridge.items.size() > k.global_count())
        raise(k, "internal error in kiln: an image has too many globals");
      std::ranges::copy(bridge.items, k.globals);
      return;
    case KL_GO_RUN: k.run_program(); return;
    case KL_GO_CALL: return call_function(bridge);
    case KL_GO_GET: return write_variable(bridge, k.global(bridge.items[0].as_int()));
    case KL_GO_FLUSH: return write_all_changes(bridge);
    case KL_GO_SAVE: return write_image(bridge, argument);
    case KL_GO_PRUNE: return prune(bridge);
    case KL_GO_RELEASE: return release(bridge, argument);
    case KL_GO_RESUME: return k.end_interrupt();
    default: return;
  }
}

}  // namespace

Bridge::Bridge(const kiln_program& program, kl_go_callback* callback, std::uintptr_t handle)
    : kl_go_mailbox{.context = &k}, k(program), callback(callback), handle(handle) {
  k.settings.data = this;
  k.has_modules = true;
  k.output.set_sink([this](std::string_view bytes) {
    text = bytes.data();
    text_size = bytes.size();
    this->callback(this->handle, KL_GO_PRINT, pthread_self());
    return 0;
  });
  reserve(256);
}

Bridge::~Bridge() { std::free(words); }

void Bridge::reserve(std::size_t count) {
  if (count <= capacity) return;
  void* const larger = std::realloc(words, count * sizeof *words);
  if (larger == nullptr) throw std::bad_alloc();
  words = static_cast<std::uint64_t*>(larger);
  capacity = count;
}

Value Bridge::call_go(int what, Values operands, Values more) {
  k.poll();
  write_message(*this, operands, more);
  // A link keeps its object alive, so a script that passes a new array in each of a million calls would fill
  // the heap. After each major collection, Go is therefore asked to prune the links, if there are new ones.
  wants_pruning = k.heap.major_count() != collections_when_pruned && links.size() > links_when_pruned;
  const bool has_succeeded = callback(handle, what, pthread_self());
  if (KL_UNLIKELY(is_broken)) raise_limit(k, Limit::SystemMemory);
  read_message(*this);
  // Go keeps the error, and finds it again when the failure arrives.
  if (KL_UNLIKELY(!has_succeeded)) raise(k, "a Go function has failed");
  return items[0];
}

}  // namespace kiln::embed::go

using namespace kiln;
using namespace kiln::embed;
using go::Bridge;

kl_go_mailbox* kl_go_open_v1(const kiln_program* program, kl_go_callback* callback, uintptr_t handle) {
  try {
    return new Bridge(*program, callback, handle);
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

void kl_go_close(kl_go_mailbox* mailbox) { delete static_cast<Bridge*>(mailbox); }

bool kl_go_reserve(kl_go_mailbox* mailbox, size_t words) {
  try {
    static_cast<Bridge*>(mailbox)->reserve(words);
    return true;
  } catch (const std::bad_alloc&) {
    mailbox->is_broken = true;
    return false;
  }
}

kiln_status kl_go_request(kl_go_mailbox* mailbox, int request, size_t argument) {
  constexpr std::size_t size_of_type = 512;
  auto& bridge = *static_cast<Bridge*>(mailbox);
  const kiln_status status = status_from(&bridge.k, [&] {
    go::serve(bridge, request, argument);
    bridge.heap_size = bridge.k.heap.size() + bridge.capacity * sizeof *bridge.words +
                       go::count_go_types(bridge.k) * size_of_type;
  });
  bridge.is_broken |= bridge.k.is_broken;
  return status;
}

uint32_t kl_go_variable_global(const kiln_program* program, size_t index) {
  return program->shared->variables[index].global;
}

uint32_t kl_go_module_global(const kiln_program* program, const char* name) {
  return program->shared->additions.global_of_module(name).value_or(0);
}

const char* kl_go_function_name(uintptr_t function, unsigned* origin) {
  const kl_function& code = *object_at<Closure>(static_cast<kl_word>(function)).function;
  *origin = code.origin;
  return code.name;
}
