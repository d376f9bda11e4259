//go:build cgo

package kiln

// #include <kiln/internal/go.h>
import "C"

import (
	"context"
	"time"
)

// Starting a goroutine would double the cost of a short run, so a context is watched only from this long on.
const watchDelay = time.Millisecond

// watcher cancels an engine's work once a context is done. Its fields are under the engine's lock.
type watcher struct {
	engine    *engine
	ctx       context.Context
	timer     *time.Timer
	stopped   chan struct{} // made only if somebody has to wait for it
	isStopped bool
	hasFired  bool
}

// watch gives nil for a context that is never done.
func (e *engine) watch(ctx context.Context) *watcher {
	if ctx.Done() == nil {
		return nil
	}
	w := &watcher{engine: e, ctx: ctx}
	w.timer = time.AfterFunc(watchDelay, w.wait)
	return w
}

func (w *watcher) wait() {
	e := w.engine
	e.cancelling.Lock()
	defer e.cancelling.Unlock()
	if w.isStopped {
		return
	}
	w.stopped = make(chan struct{})
	e.cancelling.Unlock()
	select {
	case <-w.ctx.Done():
	case <-w.stopped:
	}
	e.cancelling.Lock()
	if !w.isStopped {
		w.hasFired = true
		e.countCancellation(+1)
	}
}

func (w *watcher) stop() {
	if w == nil || w.timer.Stop() {
		return
	}
	w.engine.cancelling.Lock()
	defer w.engine.cancelling.Unlock()
	w.isStopped = true
	if w.stopped != nil {
		close(w.stopped)
	}
	if w.hasFired {
		w.engine.countCancellation(-1)
	}
}

// A call inside a callback may have a context of its own, so there can be several.
func (e *engine) countCancellation(change int) {
	if e.cancellations += change; e.mailbox != nil {
		C.kiln_set_cancelled(e.mailbox.context, e.cancellations > 0)
	}
}
