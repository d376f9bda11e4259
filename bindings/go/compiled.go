//go:build cgo

package kiln

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/d5/tengo/v2"
)

// Native tells whether scripts run on kiln. Without cgo they run on d5/tengo's virtual machine.
const Native = true

// Compiled is a compiled script with its variables. Its methods take turns, so to run a script on several
// goroutines, give each a Clone. A callback may use the Compiled that has called it, except to run it.
type Compiled struct {
	lock   sync.Mutex
	thread atomic.Uintptr // the one on which its callbacks run, while it runs

	program   *program
	constants *constants
	maxSteps  int64
	maxMemory int64

	// What the host has assigned to each of the program's variables, until the script assigns something else.
	values []tengo.Object
	state

	raised   *raised // by the callback whose failure is on its way out
	hasRun   bool
	needsRun bool // it has variables from a run, but not the state behind their functions
	isClosed bool
	refusal  error // of every run, since a module could not be replaced
}

// Compile compiles the script with the variables that it has now. A source that was compiled lately, with the
// same names and imports, is not compiled again.
func (s *Script) Compile() (*Compiled, error) {
	p, modules, err := s.findProgram()
	if err != nil {
		return nil, err
	}
	if err := s.checkConstObjects(); err != nil {
		p.release()
		return nil, err
	}
	c := &Compiled{program: p, constants: newConstants(modules), maxSteps: s.maxAllocs, maxMemory: s.maxMemory}
	c.values = make([]tengo.Object, len(p.variables))
	for i, v := range p.variables {
		if v.isModule {
			c.values[i] = modules[v.name].object
		} else if v.isInput {
			c.values[i] = orUndefined(s.variables[v.name])
		}
	}
	return c, nil
}

// Run runs the script from its start. A panic in a callback goes on from here, and leaves the script usable.
func (c *Compiled) Run() error {
	return c.run(context.Background()).orPanic()
}

// RunContext is Run, but stops when ctx is done, and turns a panic into an error. A callback is not cut short.
func (c *Compiled) RunContext(ctx context.Context) error {
	return c.run(ctx).asError()
}

// Call calls the function in a variable, which the script must have run to define. The arguments convert as in Set.
func (c *Compiled) Call(name string, args ...interface{}) (*tengo.Variable, error) {
	result, failure := c.callByName(context.Background(), name, args)
	return result, failure.orPanic()
}

// CallContext is to Call as RunContext is to Run.
func (c *Compiled) CallContext(ctx context.Context, name string, args ...interface{}) (*tengo.Variable, error) {
	result, failure := c.callByName(ctx, name, args)
	return result, failure.asError()
}

func (c *Compiled) callByName(ctx context.Context, name string, args []interface{}) (*tengo.Variable, *raised) {
	operands := make([]tengo.Object, 1+len(args))
	for i, arg := range args {
		var err error
		if operands[1+i], err = tengo.FromInterface(arg); err != nil {
			return nil, &raised{err: err}
		}
	}
	isNested := c.enter()
	defer c.leave(isNested)
	index, exists := c.program.indexes[name]
	switch {
	case c.isClosed:
		return nil, &raised{err: ErrClosed}
	case !exists:
		return nil, &raised{err: fmt.Errorf("'%s' is not defined", name)}
	case c.needsRun:
		return nil, &raised{err: errors.New("kiln: the script must run before its functions can be called")}
	}
	operands[0] = c.get(index, isNested)
	result, failure := c.call(ctx, operands, isNested)
	if failure != nil {
		return nil, failure
	}
	return newVariable(name, result), nil
}

// Get gives a variable, which is undefined if there is none of that name.
func (c *Compiled) Get(name string) *tengo.Variable {
	isNested := c.enter()
	defer c.leave(isNested)
	index, exists := c.program.indexes[name]
	if !exists {
		return newVariable(name, tengo.UndefinedValue)
	}
	return newVariable(name, c.get(index, isNested))
}

// GetAll gives all of the script's top-level variables.
func (c *Compiled) GetAll() []*tengo.Variable {
	isNested := c.enter()
	defer c.leave(isNested)
	var all []*tengo.Variable
	for i, v := range c.program.variables {
		if !v.isModule {
			all = append(all, newVariable(v.name, c.get(i, isNested)))
		}
	}
	return all
}

// IsDefined tells whether the variable has a value.
func (c *Compiled) IsDefined(name string) bool { return !c.Get(name).IsUndefined() }

// Set gives a variable another value.
func (c *Compiled) Set(name string, value interface{}) error {
	object, err := tengo.FromInterface(value)
	if err != nil {
		return err
	}
	isNested := c.enter()
	defer c.leave(isNested)
	index, exists := c.program.indexes[name]
	if !exists {
		return fmt.Errorf("'%s' is not defined", name)
	}
	return c.set(index, object, isNested)
}

// ReplaceBuiltinModule changes what imports of a builtin module give, in this Compiled and its later clones. A stock
// module is part of the machine code, so to replace one the script is compiled again, and must run again before its
// functions can be called. That panics if it is asked for from one of the script's callbacks.
func (c *Compiled) ReplaceBuiltinModule(name string, attrs map[string]tengo.Object) {
	replacement := (&tengo.BuiltinModule{Attrs: attrs}).AsImmutableMap(name)
	isNested := c.enter()
	defer c.leave(isNested)
	if !c.isClosed && c.program.modules[name].kind == stockModule && name != "enum" {
		if isNested {
			panic("kiln: a stock module cannot be replaced while the script runs")
		}
		c.compileWith(name, replacement)
	}
	for i, v := range c.program.variables {
		if v.isModule && v.name == name {
			_ = c.set(i, replacement, isNested) // any failure shows in the next run
		}
	}
}

// compileWith moves to a program in which one module is the host's.
func (c *Compiled) compileWith(name string, replacement tengo.Object) {
	old := c.program
	script := NewScript([]byte(old.source))
	script.importsFiles, script.importDir = old.settings.importsFiles, old.settings.importDir
	script.maxAllocs, script.maxMemory = c.maxSteps, c.maxMemory
	script.usesSystemCompiler = old.settings.usesSystemCompiler
	modules := knownModules{name: {kind: objectModule, object: replacement}}
	for other, m := range old.modules {
		if other != name {
			modules[other] = m
		}
	}
	for i, v := range old.variables {
		if v.isModule {
			modules[v.name] = module{kind: objectModule, object: c.get(i, false)}
		} else if v.isInput {
			script.variables[v.name] = c.get(i, false)
		}
	}
	script.modules = modules
	fresh, err := script.Compile()
	if err != nil {
		c.refusal = err
		return
	}
	for i, v := range fresh.program.variables {
		if index, exists := old.indexes[v.name]; exists && !v.isInput {
			fresh.values[i] = c.get(index, false)
		}
	}
	if c.engine != nil {
		c.detach()
	}
	c.forget()
	c.program, c.constants, c.values, c.needsRun = fresh.program, fresh.constants, fresh.values, c.hasRun
	old.release()
}

// Size is a rough measure of the script, in bytes.
func (c *Compiled) Size() int64 {
	isNested := c.enter()
	defer c.leave(isNested)
	return int64(len(c.program.source) + len(c.program.variables))
}

// Close frees at once what the garbage collector would free later. It is never needed. Clones stay usable.
func (c *Compiled) Close() error {
	isNested := c.enter()
	defer c.leave(isNested)
	if isNested {
		return errors.New("kiln: a script cannot be closed from one of its callbacks")
	}
	if c.isClosed {
		return nil
	}
	c.isClosed = true
	if c.engine != nil {
		c.detach()
	}
	c.forget()
	c.values = make([]tengo.Object, len(c.values))
	c.program.release()
	return nil
}
