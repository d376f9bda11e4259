//go:build cgo

package kiln

// #include <pthread.h>
// #include <kiln/internal/go.h>
import "C"

import (
	"context"
	"errors"
	"runtime"

	"github.com/d5/tengo/v2"
)

// state is what a script has left behind. It has one of three forms:
//
//   - nothing, before the first run;
//   - attached to an engine, whose heap holds the script's values;
//   - parked: written out as an image in Go's memory, from which variables are read and which can be restored.
//
// A run parks its state if that is small. The engine then serves the next run, warm, and the Compiled is plain Go
// data, so a host that makes a clone for each request leaves nothing in C for the collector to find.
type state struct {
	engine  *engine
	image   *image
	objects []tengo.Object // the links, by id. Those of an image are nil until they are read

	hasLentFunctions bool // the host may hold functions that need this state
	restorations     int
	generation       int // of the state, which its functions carry
}

const (
	largestParkedImage = 8 << 10 // in words
	// A state that is needed again and again stays attached.
	mostRestorations = 3
)

// enter takes the lock, unless the caller is one of this script's callbacks. Their goroutine is bound to the
// thread that runs the script, so no other can be on it.
func (c *Compiled) enter() (isNested bool) {
	if c.lock.TryLock() {
		return false
	}
	runtime.LockOSThread()
	isNested = c.thread.Load() == uintptr(C.pthread_self())
	runtime.UnlockOSThread()
	if !isNested {
		c.lock.Lock()
	}
	return isNested
}

func (c *Compiled) leave(isNested bool) {
	if !isNested {
		c.lock.Unlock()
	}
}

func (c *Compiled) get(index int, isNested bool) tengo.Object {
	global := c.program.variables[index].global
	switch {
	case global == noGlobal || c.values[index] != nil && !isNested:
		return orUndefined(c.values[index])
	case c.image != nil:
		return c.image.global(c, global)
	case c.engine == nil:
		return tengo.UndefinedValue
	}
	w := c.newMessage()
	w.variables(0, 0)
	w.items(&tengo.Int{Value: int64(global)})
	if w.send(C.KL_GO_GET) != C.KILN_OK {
		c.dropIfBroken(isNested)
		return tengo.UndefinedValue
	}
	value := c.readReply()[0]
	if c.values[index] != nil {
		return c.values[index]
	}
	return value
}

func (c *Compiled) set(index int, object tengo.Object, isNested bool) error {
	if c.isClosed {
		return ErrClosed
	}
	c.values[index] = orUndefined(object)
	if !isNested || c.engine == nil {
		return nil
	}
	w := c.newMessage()
	w.variables(index, index+1)
	w.items()
	return c.failureOf(w.send(C.KL_GO_ASSIGN)).asError()
}

func (c *Compiled) run(ctx context.Context) *raised {
	isNested := c.enter()
	defer c.leave(isNested)
	switch {
	case isNested:
		return &raised{err: errors.New("kiln: a script cannot be run from one of its callbacks")}
	case c.isClosed:
		return &raised{err: ErrClosed}
	case c.refusal != nil:
		return &raised{err: c.refusal}
	case ctx.Err() != nil:
		return &raised{err: ctx.Err()}
	}
	for i, v := range c.program.variables {
		if !v.isInput {
			c.values[i] = nil
		} else if c.values[i] == nil && c.image != nil {
			c.values[i] = c.get(i, false)
		}
	}
	// A run defines all other variables anew.
	if !c.hasLentFunctions && c.image != nil {
		c.image, c.objects = nil, nil
	}
	c.hasRun, c.needsRun = true, false
	_, failure := c.execute(ctx, C.KL_GO_RUN, nil)
	return failure
}

// call takes the function and then its arguments.
func (c *Compiled) call(ctx context.Context, operands []tengo.Object, isNested bool) (tengo.Object, *raised) {
	if err := ctx.Err(); err != nil {
		return nil, &raised{err: err}
	}
	if !isNested {
		return c.execute(ctx, C.KL_GO_CALL, operands)
	}
	e := c.engine
	if e == nil {
		return nil, &raised{err: errStateLost}
	}
	w := c.newMessage()
	w.glance()
	w.variables(0, 0)
	w.items(operands...)
	result, failure := c.sendWatched(ctx, &w, C.KL_GO_CALL)
	if ctx.Err() != nil {
		e.request(C.KL_GO_RESUME, 0)
	}
	return result, failure
}

// execute is an outermost run or call. All that either side has changed crosses before and after it.
func (c *Compiled) execute(ctx context.Context, request C.int, operands []tengo.Object) (tengo.Object, *raised) {
	if c.engine == nil {
		if failure := c.attach(); failure != nil {
			return nil, failure
		}
	}
	e := c.engine
	w := c.newMessage()
	w.isOutermost = true
	for id := len(c.constants.objects); id < len(c.objects); id++ {
		w.enqueue(id)
	}
	w.variables(0, len(c.values))
	w.items(operands...)

	runtime.LockOSThread()
	e.caller.compiled = c
	hasReturned := false
	defer func(caller *caller) {
		if c.thread.Load() != 0 {
			c.thread.Store(0)
		}
		if !hasReturned {
			caller.compiled = nil
		}
		runtime.UnlockOSThread()
	}(e.caller)
	result, failure := c.sendWatched(ctx, &w, request)
	e.caller.compiled, hasReturned = nil, true
	if flushed := c.flush(); failure == nil {
		failure = flushed
	}
	c.settle()
	return result, failure
}

func (c *Compiled) sendWatched(ctx context.Context, w *writer, request C.int) (result tengo.Object, failure *raised) {
	status := func() C.kiln_status {
		defer c.engine.watch(ctx).stop()
		return w.send(request)
	}()
	failure = c.failureOf(status)
	if request == C.KL_GO_CALL && !c.engine.isBroken() {
		result = c.readReply()[0]
	}
	if err := ctx.Err(); err != nil && (failure == nil || !failure.isPanic) {
		failure = &raised{err: err}
	}
	if failure != nil {
		return nil, failure
	}
	return result, nil
}

func (c *Compiled) flush() *raised {
	status := c.engine.request(C.KL_GO_FLUSH, 0)
	if status == C.KILN_OK {
		c.readReply()
	}
	return c.failureOf(status)
}

// settle parks the state, or else keeps its links from piling up.
func (c *Compiled) settle() {
	e := c.engine
	if !e.isBroken() && c.restorations < mostRestorations {
		if c.image = c.save(largestParkedImage); c.image != nil {
			c.detach()
			return
		}
	}
	// Every call looks at all links. Once that has cost as much as a collection would, it is time for one.
	const bytesPerLink, leastBytes = 64, 8 << 10
	if e.linksLookedAt += len(c.objects) - e.linksWhenPruned; e.linksLookedAt*bytesPerLink > e.heapWhenPruned+leastBytes {
		c.prune()
	}
	e.account()
	c.dropIfBroken(false)
}

// save gives nil if the image would be larger, or if the state cannot be written out.
func (c *Compiled) save(mostWords int) *image {
	if c.engine.request(C.KL_GO_SAVE, mostWords) != C.KILN_OK || len(c.engine.reply()) == 0 {
		return nil
	}
	return &image{words: append([]uint64(nil), c.engine.reply()...)}
}

// attach takes an engine, and gives it the constants that it lacks and the image.
func (c *Compiled) attach() *raised {
	e := c.program.takeEngine(c.constants)
	if e == nil {
		return &raised{err: errOutOfMemory}
	}
	e.setLimits(c.maxSteps, c.maxMemory)
	c.engine = e
	first, image := len(e.twins), c.image
	if image == nil {
		const expectedLinks = 8
		c.objects = append(make([]tengo.Object, 0, len(c.constants.objects)+expectedLinks), c.constants.objects...)
		if first == len(c.objects) {
			return nil
		}
	}

	w := c.newMessage()
	if image != nil {
		image.resume(c, &w)
		c.image = nil
		c.restorations++
	} else {
		w.variables(0, 0)
		w.items()
	}
	w.defineFrom(first)
	failure := c.failureOf(w.send(C.KL_GO_RESTORE))
	if failure != nil {
		c.abandon()
	} else if image != nil {
		c.prune()
	}
	return failure
}

func (c *Compiled) detach() {
	c.program.giveBack(c.engine)
	c.engine = nil
}

func (c *Compiled) dropIfBroken(isNested bool) {
	if !isNested && c.engine.isBroken() {
		c.abandon()
	}
}

// abandon frees an engine that cannot go on. Only what the host has assigned is left.
func (c *Compiled) abandon() {
	if c.engine != nil {
		c.engine.close()
	}
	c.forget()
}

func (c *Compiled) forget() { c.state = state{generation: c.generation + 1} }
