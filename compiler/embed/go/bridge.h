// A context as the Go package uses it (see include/kiln/internal/go.h).
#pragma once

#include <memory>
#include <vector>

#include "compiler/embed/context.h"
#include "compiler/embed/go/links.h"
#include "kiln/internal/go.h"

namespace kiln::embed::go {

struct Bridge : kl_go_mailbox {
  Bridge(const kiln_program& program, kl_go_callback* callback, std::uintptr_t handle);
  Bridge(const Bridge&) = delete;
  Bridge& operator=(const Bridge&) = delete;
  ~Bridge();

  static Bridge& of(Context& k) { return *static_cast<Bridge*>(static_cast<kiln_context&>(k).settings.data); }

  // Throws std::bad_alloc.
  void reserve(std::size_t count);
  // Asks the Go object that is the first operand. A failure in Go is raised here.
  Value call_go(int what, Values operands, Values more = {});

  kiln_context k;
  Links links{k};
  RootedValues items{k};  // of the latest message from Go

  // What Go has assigned since the last flush, as a message spells the variables; and the values, by global.
  std::vector<std::uint64_t> assigned;
  RootedValues assigned_values{k};

  std::uint64_t message_count = 0;
  std::vector<std::uint32_t> pending;  // the links that the message being written has yet to deal with
  std::size_t links_when_pruned = 0;
  std::uint64_t collections_when_pruned = 0;

  kl_go_callback* const callback;
  const std::uintptr_t handle;
};

// Held while a message is read or written. Stopping halfway would put the two tables out of step, so the
// memory limit waits until the script allocates again.
class Transfer {
 public:
  explicit Transfer(Bridge& bridge) : bridge_(bridge), was_broken_(std::exchange(bridge.is_broken, true)) {
    bridge.k.heap.set_limit(SIZE_MAX);
  }
  Transfer(const Transfer&) = delete;
  Transfer& operator=(const Transfer&) = delete;
  ~Transfer() { bridge_.k.heap.set_limit(bridge_.memory_limit != 0 ? bridge_.memory_limit : SIZE_MAX); }

  void complete() { bridge_.is_broken = was_broken_; }

 private:
  Bridge& bridge_;
  bool was_broken_;
};

// Leaves the message's items in `items`.
void read_message(Bridge& bridge);

// Each has records for what its values reach. `others` are such values, but no items.
void write_message(Bridge& bridge, Values items, Values more_items = {}, Values others = {});
void write_variable(Bridge& bridge, Value value);
void write_all_changes(Bridge& bridge);
// Leaves the mailbox empty if the image would be larger, or could not restore the context as it is.
void write_image(Bridge& bridge, std::size_t most_words);

Value make_go_object(Context& k, std::string_view type_name, std::uint64_t flags);
std::size_t count_go_types(Context& k);

}  // namespace kiln::embed::go
