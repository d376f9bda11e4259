//go:build cgo

package kiln

import (
	"runtime"
	"runtime/metrics"
	"sync"
	"time"
)

// foreignMemory is something in C that the garbage collector frees. It refers to nothing of Go's, so it is never
// part of a cycle, in which a finalizer would not run.
type foreignMemory struct {
	size    int64
	release func()
}

func newForeignMemory(size int64, release func()) *foreignMemory {
	m := &foreignMemory{release: release}
	runtime.SetFinalizer(m, (*foreignMemory).free)
	m.resize(size)
	return m
}

func (m *foreignMemory) free() {
	runtime.SetFinalizer(m, nil)
	m.release()
	foreignTotal.add(-m.size)
}

// resize ignores small changes, which would make all threads contend for the total.
func (m *foreignMemory) resize(size int64) {
	if change := size - m.size; change > m.size/2 || -change > m.size/2 {
		m.size = size
		foreignTotal.add(change)
	}
}

// The collector paces itself by Go's heap alone, where a large script is a few small objects. So it is started
// whenever memory in C has grown by as much as would have started it in Go.
type pacer struct {
	lock   sync.Mutex
	total  int64
	lowest int64 // since the last collection that was started here
}

var foreignTotal pacer

func (p *pacer) add(bytes int64) {
	const leastGrowth = 32 << 20
	p.lock.Lock()
	p.total += bytes
	if p.total < p.lowest {
		p.lowest = p.total
	}
	growth := p.total - p.lowest
	isDue := bytes > 0 && growth > leastGrowth && growth > p.lowest/2 && growth > goHeapSize()
	if isDue {
		p.lowest = p.total
	}
	p.lock.Unlock()
	if isDue {
		collect()
	}
}

// collect gives the finalizers time to start, since the caller could otherwise allocate faster than they free. It
// does not wait for long, because one of the host's own may be holding them up.
func collect() {
	const patience = 100 * time.Millisecond
	started := make(chan struct{})
	runtime.SetFinalizer(&foreignMemory{}, func(*foreignMemory) { close(started) })
	runtime.GC()
	select {
	case <-started:
	case <-time.After(patience):
	}
}

func goHeapSize() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
