//go:build cgo

package kiln

// #include <kiln/internal/go.h>
import "C"

import (
	"context"
	"runtime"
	"strings"
	"sync/atomic"

	"github.com/d5/tengo/v2"
)

// function is a script's function as the host has it. Calling it enters the Compiled that it came from.
type function struct {
	tengo.ObjectImpl
	owner      *Compiled
	generation int
	typeName   string
	address    uint64 // of one that captures nothing, and so is part of the program
	hold       *hold  // of any other
}

// closure is the link of a function with captures, which lasts for as long as the host has a hold on it.
type closure struct {
	tengo.ObjectImpl
	typeName string
	holders  atomic.Int32
}

// hold is apart from its function, which may be in a cycle and would then never be finalized.
type hold struct{ closure *closure }

func (c *Compiled) lend(code *closure) *function {
	h := &hold{code}
	code.holders.Add(1)
	runtime.SetFinalizer(h, func(h *hold) { h.closure.holders.Add(-1) })
	c.hasLentFunctions = true
	return &function{owner: c, generation: c.generation, typeName: code.typeName, hold: h}
}

func (c *Compiled) lendStatic(address uint64) *function {
	var origin C.unsigned
	name := C.kl_go_function_name(C.uintptr_t(address), &origin)
	typeName := [...]string{"compiled-function", "builtin-function:", "user-function:"}[origin]
	if origin != 0 {
		typeName += C.GoString(name)
	}
	c.hasLentFunctions = true
	return &function{owner: c, generation: c.generation, typeName: typeName, address: address}
}

func (f *function) belongsTo(c *Compiled) bool { return f.owner == c && f.generation == c.generation }

func (f *function) TypeName() string         { return f.typeName }
func (f *function) Copy() tengo.Object       { return f }
func (f *function) Equals(tengo.Object) bool { return false }
func (f *function) CanCall() bool            { return true }

func (f *function) String() string {
	kind, _, _ := strings.Cut(f.typeName, ":")
	return "<" + kind + ">"
}

func (f *function) Call(args ...tengo.Object) (tengo.Object, error) {
	c := f.owner
	isNested := c.enter()
	defer c.leave(isNested)
	if c.isClosed {
		return nil, ErrClosed
	}
	if !f.belongsTo(c) {
		return nil, errStateLost
	}
	result, failure := c.call(context.Background(), append([]tengo.Object{f}, args...), isNested)
	return result, failure.orPanic()
}
