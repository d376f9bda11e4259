//go:build cgo

package kiln

// #include <kiln/internal/go.h>
import "C"

import (
	"errors"
	"fmt"
	"os"
	"runtime/cgo"
	"unsafe"

	"github.com/d5/tengo/v2"
	"github.com/d5/tengo/v2/token"
)

// In the order of kiln_operator.
var operators = [...]token.Token{
	token.Add, token.Sub, token.Mul, token.Quo, token.Rem, token.And, token.Or, token.Xor, token.AndNot,
	token.Shl, token.Shr, token.Less, token.LessEq, token.Greater, token.GreaterEq,
}

// kilnCallback is how a script reaches a Go object. Nothing may unwind from here into C: a panic travels out as a
// failure, and runtime.Goexit, which cannot be stopped, takes the engine with it.
//
//export kilnCallback
func kilnCallback(handle C.uintptr_t, what C.int, thread C.uintptr_t) C.bool {
	c := callerOf(cgo.Handle(handle)).compiled
	e := c.engine
	if what == C.KL_GO_PRINT {
		_, _ = os.Stdout.Write(unsafe.Slice((*byte)(unsafe.Pointer(e.mailbox.text)), e.mailbox.text_size))
		return true
	}
	if c.thread.Load() == 0 {
		c.thread.Store(uintptr(thread))
	}
	operands := c.readReply()
	if bool(e.mailbox.wants_pruning) && c.flush() == nil {
		c.prune()
	}

	hasReturned := false
	defer func() {
		// The frames in C are still there, which freeing the context needs.
		if !hasReturned {
			c.abandon()
		}
	}()
	result, failure := applySafely(int(what), operands)
	hasReturned = true

	w := c.newMessage()
	w.glance()
	w.variables(0, 0)
	w.items(result)
	for _, operand := range operands[1:] {
		w.revisit(operand)
	}
	w.post()
	c.raised = failure
	return failure == nil
}

func applySafely(what int, operands []tengo.Object) (result tengo.Object, failure *raised) {
	hasReturned := false
	defer func() {
		if !hasReturned {
			failure = &raised{isPanic: true, value: recover()}
		}
	}()
	result, err := apply(what, operands[0], operands[1:])
	hasReturned = true
	if err != nil {
		return nil, &raised{err: err}
	}
	return result, nil
}

// apply calls one of the object's methods, and words its errors as d5/tengo's machine does.
func apply(what int, self tengo.Object, args []tengo.Object) (tengo.Object, error) {
	switch what {
	case C.KL_GO_INVOKE:
		return invoke(self, args)
	case C.KL_GO_TO_STRING:
		return &tengo.String{Value: self.String()}, nil
	case C.KL_GO_IS_FALSY:
		return boolean(self.IsFalsy()), nil
	case C.KL_GO_EQUALS:
		return boolean(self.Equals(args[0])), nil
	case C.KL_GO_COPY:
		return self.Copy(), nil
	case C.KL_GO_INDEX_GET:
		item, err := self.IndexGet(args[0])
		if err == tengo.ErrNotIndexable || err == tengo.ErrInvalidIndexType {
			err = fmt.Errorf("%w: %s", err, args[0].TypeName())
		}
		return item, err
	case C.KL_GO_INDEX_SET:
		return nil, assign(self, args[0], args[1])
	case C.KL_GO_ITERATE:
		if steps := self.Iterate(); steps != nil {
			return &iterator{steps: steps}, nil
		}
		return nil, errors.New("not iterable: " + self.TypeName())
	case C.KL_GO_NEXT:
		return boolean(self.(*iterator).steps.Next()), nil
	case C.KL_GO_KEY:
		return self.(*iterator).steps.Key(), nil
	case C.KL_GO_VALUE:
		return self.(*iterator).steps.Value(), nil
	}
	result, err := self.BinaryOp(operators[what], args[0])
	if err == tengo.ErrInvalidOperator {
		err = fmt.Errorf("invalid operation: %s %s %s", self.TypeName(), operators[what], args[0].TypeName())
	}
	return result, err
}

func invoke(callee tengo.Object, args []tengo.Object) (tengo.Object, error) {
	if _, isBytecode := callee.(*tengo.CompiledFunction); isBytecode {
		return Call(callee)
	}
	result, err := callee.Call(args...)
	if err == nil {
		return result, nil
	}
	if err == tengo.ErrWrongNumArguments {
		return nil, fmt.Errorf("%w in call to '%s'", err, callee.TypeName())
	}
	if wrong, ok := err.(tengo.ErrInvalidArgumentType); ok {
		return nil, fmt.Errorf("invalid type for argument '%s' in call to '%s': expected %s, found %s",
			wrong.Name, callee.TypeName(), wrong.Expected, wrong.Found)
	}
	return nil, err
}

func assign(self, index, item tengo.Object) error {
	err := self.IndexSet(index, item)
	if err == tengo.ErrNotIndexAssignable {
		return fmt.Errorf("%w: %s", err, self.TypeName())
	}
	if err == tengo.ErrInvalidIndexValueType {
		return fmt.Errorf("%w: %s", err, item.TypeName())
	}
	return err
}

// iterator keeps a host's iterator in Go whatever its type: tengo.UndefinedValue is one too.
type iterator struct {
	tengo.ObjectImpl
	steps tengo.Iterator
}

func (*iterator) TypeName() string { return "iterator" }
