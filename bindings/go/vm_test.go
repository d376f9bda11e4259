//go:build !cgo

package kiln_test

import (
	"errors"
	"testing"

	"kiln"
)

func TestWhatTheMachineCannotDoSaysSo(t *testing.T) {
	s := kiln.NewScript([]byte(`f := func() {}`))
	c, err := s.Run()
	if err != nil || kiln.Native {
		t.Fatal(err, kiln.Native)
	}
	_, byName := c.Call("f")
	_, byObject := kiln.Call(c.Get("f").Object())
	s.SetMaxMemory(1 << 20)
	_, limited := s.Compile()
	for i, err := range []error{byName, byObject, limited} {
		if !errors.Is(err, kiln.ErrNeedsCgo) {
			t.Error(i, err)
		}
	}
	if c.Close() != nil || c.Run() != kiln.ErrClosed {
		t.Error("it still runs after Close")
	}
}
