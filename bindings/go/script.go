// Package kiln runs Tengo scripts as machine code, in place of d5/tengo's virtual machine. It has that
// package's Script, Compiled and Eval, and works with its objects, modules and variables, so a host changes
// tengo.NewScript to kiln.NewScript and nothing else.
//
// Built without cgo, it runs scripts on d5/tengo's machine: see Native.
package kiln

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/d5/tengo/v2"
)

var (
	// ErrMemoryLimit ends a script that passes the limit of SetMaxMemory.
	ErrMemoryLimit = errors.New("memory limit exceeded")
	// ErrClosed comes from using a Compiled, or one of its functions, after Close.
	ErrClosed = errors.New("kiln: the script has been closed")
	// ErrNeedsCgo comes from what d5/tengo's machine cannot do, and so only when Native is false.
	ErrNeedsCgo = errors.New("kiln was built without cgo, and d5/tengo's virtual machine cannot do this")
)

// Script is a source, with the variables, modules and limits that it is compiled with.
type Script struct {
	source          []byte
	variables       map[string]tengo.Object
	modules         tengo.ModuleGetter
	importDir       string
	importsFiles    bool
	maxAllocs       int64
	maxConstObjects int
	maxMemory       int64

	usesSystemCompiler bool
}

// NewScript makes a Script without variables, modules or limits.
func NewScript(input []byte) *Script {
	return &Script{source: input, variables: map[string]tengo.Object{}, maxAllocs: -1, maxConstObjects: -1}
}

// Add gives the script a variable, or gives it another value.
func (s *Script) Add(name string, value interface{}) error {
	object, err := tengo.FromInterface(value)
	if err == nil {
		s.variables[name] = object
	}
	return err
}

// Remove undoes Add, and tells whether there was such a variable.
func (s *Script) Remove(name string) bool {
	_, exists := s.variables[name]
	delete(s.variables, name)
	return exists
}

// SetImports says which modules the script may import.
func (s *Script) SetImports(modules tengo.ModuleGetter) { s.modules = modules }

// SetImportDir says where the script's imports of files start from.
func (s *Script) SetImportDir(dir string) error {
	absolute, err := filepath.Abs(dir)
	if err == nil {
		s.importDir = absolute
	}
	return err
}

// EnableFileImport lets the script import any Tengo file that the process can read.
func (s *Script) EnableFileImport(enable bool) { s.importsFiles = enable }

// SetMaxAllocs ends a run or a call with tengo.ErrObjectAllocLimit after n steps. A negative n lifts the limit.
// Compiled code keeps most values out of the heap, so kiln counts the rounds of loops and the calls of the
// script's functions instead of objects.
func (s *Script) SetMaxAllocs(n int64) { s.maxAllocs = n }

// SetMaxConstObjects refuses a script with more than n constants, as d5/tengo's compiler counts them.
func (s *Script) SetMaxConstObjects(n int) { s.maxConstObjects = n }

// SetMaxMemory ends a run or a call with ErrMemoryLimit when the script's values, its copies of the host's
// included, need more than that many bytes. Zero or less lifts the limit. Each clone has the limit to itself.
func (s *Script) SetMaxMemory(bytes int64) { s.maxMemory = bytes }

// EnableSystemCompiler has Compile use the system's C compiler, whose code is the fastest. That takes some tenths of a
// second unless kiln's cache on disk has the result, so it is for scripts that will run for long.
func (s *Script) EnableSystemCompiler(enable bool) { s.usesSystemCompiler = enable }

// Run compiles the script and runs it. If the run fails, the Compiled comes with the error.
func (s *Script) Run() (compiled *Compiled, err error) {
	if compiled, err = s.Compile(); err != nil {
		return nil, err
	}
	return compiled, compiled.Run()
}

// RunContext is Run with Compiled.RunContext.
func (s *Script) RunContext(ctx context.Context) (compiled *Compiled, err error) {
	if compiled, err = s.Compile(); err != nil {
		return nil, err
	}
	return compiled, compiled.RunContext(ctx)
}

// Eval gives the value of one expression, whose free names are the keys of params.
func Eval(ctx context.Context, expr string, params map[string]interface{}) (interface{}, error) {
	const result = "__res__"
	if expr = strings.TrimSpace(expr); expr == "" {
		return nil, errors.New("empty expression")
	}
	script := NewScript([]byte(result + " := (" + expr + ")"))
	for name, value := range params {
		if err := script.Add(name, value); err != nil {
			return nil, fmt.Errorf("script add: %w", err)
		}
	}
	compiled, err := script.RunContext(ctx)
	if err != nil {
		return nil, fmt.Errorf("script run: %w", err)
	}
	return compiled.Get(result).Value(), nil
}

// Call calls a function that a script has handed to the host, or any other object that can be called. Unlike
// the object's own Call method, it gives an error where the engine cannot do that.
func Call(function tengo.Object, args ...tengo.Object) (tengo.Object, error) {
	if _, isBytecode := function.(*tengo.CompiledFunction); isBytecode {
		if Native {
			return nil, errors.New("kiln cannot call a function that d5/tengo has compiled")
		}
		return nil, fmt.Errorf("calling a script's function: %w", ErrNeedsCgo)
	}
	if !orUndefined(function).CanCall() {
		return nil, fmt.Errorf("not callable: %s", orUndefined(function).TypeName())
	}
	result, err := function.Call(args...)
	if err != nil {
		return nil, err
	}
	return orUndefined(result), nil
}

func (s *Script) compileForVM() (*tengo.Compiled, error) {
	script := tengo.NewScript(s.source)
	for name, object := range s.variables {
		if err := script.Add(name, object); err != nil {
			return nil, err
		}
	}
	if s.importDir != "" {
		if err := script.SetImportDir(s.importDir); err != nil {
			return nil, err
		}
	}
	script.SetImports(s.modules)
	script.EnableFileImport(s.importsFiles)
	script.SetMaxAllocs(s.maxAllocs)
	script.SetMaxConstObjects(s.maxConstObjects)
	return script.Compile()
}

func orUndefined(object tengo.Object) tengo.Object {
	if object == nil {
		return tengo.UndefinedValue
	}
	return object
}

func newVariable(name string, object tengo.Object) *tengo.Variable {
	variable, _ := tengo.NewVariable(name, object) // an object always converts
	return variable
}
