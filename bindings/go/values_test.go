package kiln_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/d5/tengo/v2"
	"github.com/d5/tengo/v2/token"
)

func TestValuesCrossBothWays(t *testing.T) {
	paris, err := time.LoadLocation("Europe/Paris")
	if err != nil {
		t.Fatal(err)
	}
	moment := time.Date(2024, 3, 30, 12, 0, 0, 5, time.UTC)
	wide := variables{}
	for i := 0; i < 100; i++ {
		wide[fmt.Sprint(i%2, "k"[:i%2], i)] = i
	}
	for _, value := range []interface{}{
		nil, true, false, int64(math.MinInt64), 1.5, math.Inf(-1), 'é', rune(-1), "", "a\x00b\xff", strings.Repeat("long", 100),
		[]byte{}, []byte("bytes"), errors.New("bad"), []interface{}{1, "two", []interface{}{}}, wide,
		variables{"": 1, "7": 2, "a\x00b": variables{}}, &tengo.ImmutableArray{Value: []tengo.Object{integer(1)}},
		&tengo.ImmutableMap{}, time.Time{}, moment, moment.Local(), moment.In(paris),
		moment.In(time.FixedZone("CET", 60)), moment.In(time.FixedZone("", -7200)),
	} {
		compare(t, func(h *host) {
			echo := func(args ...tengo.Object) (tengo.Object, error) { h.note(args[0]); return args[0], nil }
			h.noteAll(h.run(`
				kind := type_name(x); same := x; duplicate := copy(x); echoed := echo([x])[0]; equal := x == duplicate
				later := is_time(x) ? [x + 86400000000000, string(x + 86400000000000)] : is_string(x) ? x + x : 0`,
				variables{"x": value, "echo": echo}))
		})
	}
}

func TestChangesReachTheHostsContainers(t *testing.T) {
	compare(t, func(h *host) {
		inner := &tengo.Array{Value: []tengo.Object{integer(1), integer(2), integer(3)}}
		untouched := integer(9)
		table := map[string]tengo.Object{"list": inner, "again": inner, "gone": integer(0), "same": untouched}
		c := h.run(`
			m.list[0] += 10; delete(m, "gone"); m.fresh = {list: m.again}; tail := m.again[1:]; tail[0] = "sliced"
			back := m.list; own := [m.fresh]`, variables{"m": table})
		h.note(&tengo.Map{Value: table}, table["same"] == untouched, c.Get("back").Object() == inner)
		h.note(c.Get("own").Object().(*tengo.Array).Value[0] == table["fresh"], c.Get("own").Object() == c.Get("own").Object())

		inner.Value[0], table["more"] = integer(100), integer(1)
		h.must(c.Run())
		h.noteAll(c)
		h.run(`splice(a, 0, 2, 7)`, variables{"a": inner})
		h.note(inner)
	})
}

func TestChangesBeforeAFailureStay(t *testing.T) {
	compare(t, func(h *host) {
		c := h.compile(h.script(`m.a = 1; b := 2; n = 3; b += "x"; late := 1`, variables{"m": variables{}, "n": 0}))
		h.note(c.Run(), c.IsDefined("late"), c.IsDefined("absent"), c.Set("absent", 1), c.Set("n", struct{}{}))
		h.noteAll(c)
	})
}

func TestInputsLastFromRunToRun(t *testing.T) {
	// The larger state stays in its engine.
	for _, size := range []int{1, 30000} {
		compare(t, func(h *host) {
			step := &tengo.Int{Value: 1}
			c := h.compile(h.script(`count += step; log = append(log, count); big := range(0, size)`,
				variables{"count": 0, "step": step, "log": []interface{}{}, "size": size, "`odd@": 1}))
			for i := 0; i < 6; i++ {
				h.must(c.Run())
				step.Value *= 2
				h.note(c.Get("log").Object(), len(c.Get("big").Array()), c.Get("step").Object() == step, c.Get("`odd@").Int())
			}
			h.must(c.Set("big", "set"))
			h.note(c.Get("big").Value())
		})
	}
}

func TestCallbacksShareContainersWithTheScript(t *testing.T) {
	compare(t, func(h *host) {
		store, shared := &tengo.Map{Value: map[string]tengo.Object{}}, map[string]tengo.Object{}
		var kept tengo.Object
		c := h.run(`
			m := {list: [1, 2], old: 1}; change(m); seen := copy(m)
			one := fetch(); one.x = 1; two := fetch(); two.x++; one.y = fetch().x
			keep(m.list); m.list[0] = "later"
			buffer := bytes(2); fill(buffer); first := buffer[0]
			shared.by_script = 1; fill(buffer); from_host := shared.by_host
			for i := 0; i < 30000; i++ { own := fresh(); own.n = i }`,
			variables{
				"shared": shared,
				"change": func(args ...tengo.Object) (tengo.Object, error) {
					m := args[0].(*tengo.Map).Value
					list := m["list"].(*tengo.Array)
					list.Value = append(list.Value, integer(3))
					m["new"] = list
					delete(m, "old")
					return nil, nil
				},
				"fetch": func(...tengo.Object) (tengo.Object, error) { return store, nil },
				"keep":  func(args ...tengo.Object) (tengo.Object, error) { kept = args[0]; return nil, nil },
				"fill": func(args ...tengo.Object) (tengo.Object, error) {
					args[0].(*tengo.Bytes).Value[0]++
					shared["by_host"] = object(t, shared["by_script"] != nil)
					return nil, nil
				},
				"fresh": func(...tengo.Object) (tengo.Object, error) {
					return &tengo.Map{Value: map[string]tengo.Object{}}, nil
				},
			})
		h.noteAll(c)
		h.note(store, kept, c.Get("m").Object().(*tengo.Map).Value["list"] == kept)
	})
}

func TestCyclesAndDepth(t *testing.T) {
	compare(t, func(h *host) {
		ring := &tengo.Map{Value: map[string]tengo.Object{}}
		ring.Value["self"] = ring
		c := h.run(`ring.self.self.mark = 1; own := [0]; own[0] = own; deep := []; for i := 0; i < 20000; i++ { deep = [deep] }`,
			variables{"ring": ring})
		own, depth := c.Get("own").Object().(*tengo.Array), 0
		for deep := c.Get("deep").Object().(*tengo.Array); len(deep.Value) > 0; deep = deep.Value[0].(*tengo.Array) {
			depth++
		}
		h.note(ring.Value["mark"], own.Value[0] == own, depth)
	})
}

// bag has every method of the interface. It is a value that == would panic on.
type bag struct {
	*tengo.ObjectImpl
	items map[string]tengo.Object
}

func (b bag) TypeName() string   { return "bag" }
func (b bag) String() string     { return fmt.Sprintf("bag of %d", len(b.items)) }
func (b bag) IsFalsy() bool      { return len(b.items) == 0 }
func (b bag) Copy() tengo.Object { return bag{items: b.asMap().Copy().(*tengo.Map).Value} }
func (b bag) CanIterate() bool   { return true }
func (b bag) CanCall() bool      { return true }
func (b bag) asMap() *tengo.Map  { return &tengo.Map{Value: b.items} }

func (b bag) Iterate() tengo.Iterator { return b.asMap().Iterate() }

func (b bag) Equals(other tengo.Object) bool {
	if same, ok := other.(bag); ok {
		other = same.asMap()
	}
	return b.asMap().Equals(other) || other.Equals(integer(int64(len(b.items)))) || b.IsFalsy() && other == tengo.UndefinedValue
}

func (b bag) BinaryOp(op token.Token, right tengo.Object) (tengo.Object, error) {
	if right == tengo.UndefinedValue {
		return nil, tengo.ErrInvalidOperator
	}
	return &tengo.String{Value: op.String() + right.String()}, nil
}

func (b bag) IndexGet(index tengo.Object) (tengo.Object, error) {
	if key, ok := index.(*tengo.String); ok {
		return b.items[key.Value], nil
	}
	return nil, tengo.ErrInvalidIndexType
}

func (b bag) IndexSet(index, value tengo.Object) error { return b.asMap().IndexSet(index, value) }

func (b bag) Call(args ...tengo.Object) (tengo.Object, error) {
	switch len(args) {
	case 0:
		return nil, tengo.ErrWrongNumArguments
	case 1:
		return nil, tengo.ErrInvalidArgumentType{Name: "first", Expected: "more", Found: "less"}
	}
	return &tengo.Array{Value: args}, nil
}

// nameless leaves every method to ObjectImpl, whose TypeName panics.
type nameless struct {
	tengo.ObjectImpl
	_ int
}

func TestTheHostsOwnTypes(t *testing.T) {
	compare(t, func(h *host) {
		inputs := variables{"b": bag{items: map[string]tengo.Object{}}, "n": &nameless{}}
		c := h.run(`
			empty := [!b, b == 0, 0 == b, b == undefined]
			b.list = [1]; b.list[0]++; other := copy(b); other.list[0]++
			out := [b + 1, b - 1, b * 1, b / 1, b % 1, b & 1, b | 1, b ^ 1, b &^ 1, b << 1, b >> 1, b < 1, b <= 1, b > 1, b >= 1,
				!b, string(b), "" + b, format("%v", [b]), type_name(b), b.list, other.list, b.absent, b(1, 2), b([3, 4]...),
				b == b, b == other, b != 1, b == {list: [2]}, [b] == [1], empty,
				is_callable(b), is_iterable(b), is_function(b), is_callable(n), is_iterable(n), !n]
			for key, value in b { out = append(out, key, value) }
			back := [n]`, inputs)
		h.note(c.Get("out").Object(), inputs["b"].(bag).asMap(), c.Get("back").Array()[0] == inputs["n"])
		for _, source := range []string{"b + undefined", "b[1]", "b[undefined] = 1", "b()", "b(1)", "f[1]", "f.x = 1", "for x in f {}", "-b"} {
			inputs["f"] = func(...tengo.Object) (tengo.Object, error) { return nil, nil }
			h.note(h.compile(h.script(source, inputs)).Run())
		}
	})
}
