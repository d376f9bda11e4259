//go:build cgo

package kiln

/*
#cgo pkg-config: kiln
#include <kiln/internal/go.h>

extern bool kilnCallback(uintptr_t handle, int what, uintptr_t thread);
static kl_go_mailbox* open_mailbox(const kiln_program* program, uintptr_t handle) {
  return kl_go_open_v1(program, kilnCallback, handle);
}
*/
import "C"

import (
	"math"
	"runtime"
	"runtime/cgo"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/d5/tengo/v2"
)

// engine is one of kiln's contexts, with Go's side of its links. It serves one Compiled at a time, and waits in
// its program's pool in between. The protocol is described in kiln/internal/go.h.
type engine struct {
	mailbox *C.kl_go_mailbox
	memory  *foreignMemory
	caller  *caller

	constants *constants // whose links it keeps between its users
	twins     []twin     // for each link
	index     map[identity]int
	indexed   int // the links before this one are in the index, or are constants

	hasContainers bool // false only if no link is an array or a map

	out      []uint64
	pending  []int
	messages uint64

	linksWhenPruned, heapWhenPruned, linksLookedAt int

	cancelling    sync.Mutex
	cancellations int
}

// caller is what C's handle leads to. It is empty while nothing runs, so that the handle keeps nothing alive.
type caller struct {
	compiled *Compiled
	handle   cgo.Handle
}

// A handle's own lookup would be a tenth of the cost of a callback. Handles are never used twice.
var recentCallers [256]atomic.Pointer[caller]

func callerOf(handle cgo.Handle) *caller {
	recent := &recentCallers[int(handle)%len(recentCallers)]
	who := recent.Load()
	if who == nil || who.handle != handle {
		who = handle.Value().(*caller)
		recent.Store(who)
	}
	return who
}

func newEngine(p *program) *engine {
	who := &caller{}
	handle := cgo.NewHandle(who)
	who.handle = handle
	mailbox := C.open_mailbox(p.native, C.uintptr_t(handle))
	runtime.KeepAlive(p)
	if mailbox == nil {
		handle.Delete()
		return nil
	}
	memory := newForeignMemory(0, func() {
		C.kl_go_close(mailbox)
		handle.Delete()
	})
	return &engine{mailbox: mailbox, memory: memory, caller: who}
}

func (e *engine) close() {
	e.cancelling.Lock()
	defer e.cancelling.Unlock()
	e.mailbox = nil
	e.memory.free()
}

func (e *engine) account() {
	const emptyContext = 96 << 10
	e.memory.resize(emptyContext + int64(e.mailbox.heap_size))
}

func (e *engine) isBroken() bool { return bool(e.mailbox.is_broken) }

func (e *engine) setLimits(steps, memory int64) {
	if steps < 0 {
		steps = math.MaxInt64
	}
	if memory < 0 || memory > math.MaxInt64/8 {
		memory = 0
	}
	e.mailbox.steps, e.mailbox.memory_limit = C.int64_t(steps), C.size_t(memory)
}

func (e *engine) request(request C.int, argument int) C.kiln_status {
	if e.isBroken() {
		return C.KILN_OUT_OF_MEMORY
	}
	status := C.kl_go_request(e.mailbox, request, C.size_t(argument))
	runtime.KeepAlive(e)
	return status
}

// post leaves a message in the mailbox, or else marks that as broken.
func (e *engine) post(words []uint64) {
	if len(words) > int(e.mailbox.capacity) && !C.kl_go_reserve(e.mailbox, C.size_t(2*len(words))) {
		return
	}
	e.mailbox.size = C.size_t(len(words))
	copy(e.reply(), words)
}

// reply lasts until the next request.
func (e *engine) reply() []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(e.mailbox.words)), int(e.mailbox.size))
}

func (p *program) takeEngine(wanted *constants) *engine {
	e, _ := p.engines.Get().(*engine)
	if e == nil {
		if e = newEngine(p); e == nil {
			return nil
		}
	} else if e.constants != wanted && len(e.twins) > 0 {
		e.release(0)
	}
	e.constants = wanted
	e.mailbox.constant_count = C.size_t(len(wanted.objects))
	e.indexed, e.linksWhenPruned, e.heapWhenPruned, e.linksLookedAt = len(wanted.objects), 0, 0, 0
	return e
}

// giveBack keeps the engine for the next run, unless it is large or the program has been used only once.
func (p *program) giveBack(e *engine) {
	const largestIdle = 8 << 20
	if !p.hasHadEngine.Load() {
		p.hasHadEngine.Store(true)
	} else if e.mailbox.heap_size <= largestIdle && e.release(len(e.constants.objects)) {
		e.account()
		p.engines.Put(e)
		return
	}
	e.close()
}

// release forgets all links but the first ones, and all of the host's objects that it has seen.
func (e *engine) release(kept int) bool {
	for i := kept; i < len(e.twins); i++ {
		e.twins[i].clear()
	}
	e.twins, e.index, e.hasContainers = e.twins[:kept], nil, false
	return e.request(C.KL_GO_RELEASE, kept) == C.KILN_OK
}

// prune drops the links that neither the script nor the host can use any more. All changes must have been flushed.
func (c *Compiled) prune() {
	e := c.engine
	verdicts := e.out[:0]
	for id, object := range c.objects {
		verdict := uint64(C.KL_GO_KEEP_IF_REACHED)
		if object == nil {
			verdict = C.KL_GO_DROP
		} else if code, ok := object.(*closure); id < len(c.constants.objects) || ok && code.holders.Load() > 0 {
			verdict = C.KL_GO_KEEP
		}
		verdicts = append(verdicts, verdict)
	}
	e.post(verdicts)
	if e.request(C.KL_GO_PRUNE, 0) != C.KILN_OK {
		return
	}
	objects, twins := make([]tengo.Object, 0, len(c.constants.objects)), []twin(nil)
	for id, stays := range e.reply() {
		if stays != 0 {
			objects, twins = append(objects, c.objects[id]), append(twins, e.twins[id])
		}
	}
	c.objects, e.twins, e.index, e.indexed = objects, twins, nil, len(c.constants.objects)
	e.linksWhenPruned, e.heapWhenPruned, e.linksLookedAt = len(objects), int(e.mailbox.heap_size), 0
}
