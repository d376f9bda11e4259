//go:build !cgo

package kiln

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/d5/tengo/v2"
)

// Native tells whether scripts run on kiln. Without cgo they run on d5/tengo's virtual machine.
const Native = false

// Compiled is a compiled script with its variables.
type Compiled struct {
	vm      *tengo.Compiled
	size    int64
	refusal atomic.Pointer[error] // what every later run gives
}

// Compile compiles the script with the variables that it has now.
func (s *Script) Compile() (*Compiled, error) {
	if s.maxMemory > 0 {
		return nil, fmt.Errorf("SetMaxMemory: %w", ErrNeedsCgo)
	}
	if s.usesSystemCompiler {
		return nil, fmt.Errorf("EnableSystemCompiler: %w", ErrNeedsCgo)
	}
	vm, err := s.compileForVM()
	if err != nil {
		return nil, err
	}
	return &Compiled{vm: vm, size: int64(len(s.source) + len(s.variables))}, nil
}

// Run runs the script from its start.
func (c *Compiled) Run() error {
	if err := c.refusal.Load(); err != nil {
		return *err
	}
	return c.vm.Run()
}

// RunContext is Run, but stops when ctx is done, and turns a panic into an error.
func (c *Compiled) RunContext(ctx context.Context) error {
	if err := c.refusal.Load(); err != nil {
		return *err
	}
	// The machine forgets an abort that comes before it has started.
	if err := ctx.Err(); err != nil {
		return err
	}
	return c.vm.RunContext(ctx)
}

// Call gives ErrNeedsCgo.
func (c *Compiled) Call(name string, args ...interface{}) (*tengo.Variable, error) {
	return nil, fmt.Errorf("calling '%s': %w", name, ErrNeedsCgo)
}

// CallContext gives ErrNeedsCgo.
func (c *Compiled) CallContext(ctx context.Context, name string, args ...interface{}) (*tengo.Variable, error) {
	return c.Call(name, args...)
}

// Get gives a variable, which is undefined if there is none of that name.
func (c *Compiled) Get(name string) *tengo.Variable { return c.vm.Get(name) }

// GetAll gives all of the script's top-level variables.
func (c *Compiled) GetAll() []*tengo.Variable { return c.vm.GetAll() }

// IsDefined tells whether the variable has a value.
func (c *Compiled) IsDefined(name string) bool { return c.vm.IsDefined(name) }

// Set gives a variable another value.
func (c *Compiled) Set(name string, value interface{}) error { return c.vm.Set(name, value) }

// Size is a rough measure of the script, in bytes.
func (c *Compiled) Size() int64 { return c.size }

// Clone gives a Compiled with copies of the variables, which may run at the same time as this one.
func (c *Compiled) Clone() *Compiled {
	clone := &Compiled{vm: c.vm.Clone(), size: c.size}
	clone.refusal.Store(c.refusal.Load())
	return clone
}

// ReplaceBuiltinModule changes what imports of a module give. Up to v2.17.0 d5/tengo cannot do that, and later
// runs give ErrNeedsCgo.
func (c *Compiled) ReplaceBuiltinModule(name string, attrs map[string]tengo.Object) {
	type replacer interface {
		ReplaceBuiltinModule(string, map[string]tengo.Object)
	}
	if vm, ok := interface{}(c.vm).(replacer); ok {
		vm.ReplaceBuiltinModule(name, attrs)
		return
	}
	err := fmt.Errorf("ReplaceBuiltinModule: %w", ErrNeedsCgo)
	c.refusal.CompareAndSwap(nil, &err)
}

// Close makes later runs give ErrClosed.
func (c *Compiled) Close() error {
	c.refusal.Store(&ErrClosed)
	return nil
}
