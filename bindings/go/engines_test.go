package kiln_test

// What puts one host through both engines.

import (
	"context"
	"fmt"
	"sort"
	"strings"
	"testing"

	"github.com/d5/tengo/v2"
	"github.com/d5/tengo/v2/stdlib"
	"kiln"
)

// Both engines' types must have these methods, with these signatures.
type script interface {
	Add(string, interface{}) error
	Remove(string) bool
	SetImports(tengo.ModuleGetter)
	SetImportDir(string) error
	SetMaxAllocs(int64)
	SetMaxConstObjects(int)
	EnableFileImport(bool)
}

type compiled interface {
	Run() error
	RunContext(context.Context) error
	IsDefined(string) bool
	Get(string) *tengo.Variable
	GetAll() []*tengo.Variable
	Set(string, interface{}) error
}

type variables = map[string]interface{}

// host is a test's view of one engine. It notes what it sees.
type host struct {
	*testing.T
	isKiln bool
	notes  []string
}

// compare runs the body on each engine, and wants the same notes from both.
func compare(t *testing.T, body func(h *host)) {
	t.Helper()
	reference, ours := &host{T: t}, &host{T: t, isKiln: true}
	body(reference)
	body(ours)
	if len(reference.notes) == 0 || len(ours.notes) != len(reference.notes) {
		t.Fatalf("d5/tengo: %q\nkiln: %q", reference.notes, ours.notes)
	}
	for i, expected := range reference.notes {
		if ours.notes[i] != expected {
			t.Errorf("note %d\nd5/tengo: %s\nkiln:     %s", i, expected, ours.notes[i])
		}
	}
}

func (h *host) note(values ...interface{}) {
	for _, value := range values {
		if object, ok := value.(tengo.Object); ok {
			value = show(object)
		}
		h.notes = append(h.notes, fmt.Sprint(value))
	}
}

func (h *host) noteAll(c compiled) {
	var lines []string
	for _, v := range c.GetAll() {
		lines = append(lines, v.Name()+" = "+show(v.Object()))
	}
	sort.Strings(lines)
	h.note(strings.Join(lines, "; "))
}

func (h *host) must(err error) {
	h.Helper()
	if err != nil {
		h.Fatalf("on kiln: %v: %v", h.isKiln, err)
	}
}

func (h *host) script(source string, inputs variables) script {
	var s script = tengo.NewScript([]byte(source))
	if h.isKiln {
		s = kiln.NewScript([]byte(source))
	}
	s.SetImports(stdlib.GetModuleMap(stdlib.AllModuleNames()...))
	for name, value := range inputs {
		h.must(s.Add(name, value))
	}
	return s
}

func tryCompile(s script) (compiled, error) {
	if ours, ok := s.(*kiln.Script); ok {
		return ours.Compile()
	}
	return s.(*tengo.Script).Compile()
}

func (h *host) compile(s script) compiled {
	h.Helper()
	c, err := tryCompile(s)
	h.must(err)
	return c
}

func (h *host) run(source string, inputs variables) compiled {
	h.Helper()
	c := h.compile(h.script(source, inputs))
	h.must(c.Run())
	return c
}

func clone(c compiled) compiled {
	if ours, ok := c.(*kiln.Compiled); ok {
		return ours.Clone()
	}
	return c.(*tengo.Compiled).Clone()
}

// show has the types of all parts, and the keys of maps in order.
func show(object tengo.Object) string {
	var items []tengo.Object
	var entries map[string]tengo.Object
	switch o := object.(type) {
	case *tengo.Array:
		items = o.Value
	case *tengo.ImmutableArray:
		items = o.Value
	case *tengo.Map:
		entries = o.Value
	case *tengo.ImmutableMap:
		entries = o.Value
	case *tengo.Error:
		items = []tengo.Object{o.Value}
	default:
		return object.TypeName() + " " + object.String()
	}
	var parts []string
	for key, value := range entries {
		parts = append(parts, fmt.Sprintf("%q: %s", key, show(value)))
	}
	sort.Strings(parts)
	for _, item := range items {
		parts = append(parts, show(item))
	}
	return object.TypeName() + "(" + strings.Join(parts, ", ") + ")"
}

func integer(value int64) tengo.Object { return &tengo.Int{Value: value} }

func object(t testing.TB, value interface{}) tengo.Object {
	converted, err := tengo.FromInterface(value)
	if err != nil {
		t.Fatal(err)
	}
	return converted
}
