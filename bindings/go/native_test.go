//go:build cgo

package kiln_test

// What d5/tengo has no counterpart for.

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/d5/tengo/v2"
	"kiln"
	"kiln/internal/malloc"
)

var scriptCount = flag.Int("scripts", 2000, "how many different scripts TestNothingLeaks compiles")

func start(t *testing.T, source string, inputs variables) *kiln.Compiled {
	t.Helper()
	return (&host{T: t, isKiln: true}).run(source, inputs).(*kiln.Compiled)
}

func expectCall(t *testing.T, c *kiln.Compiled, expected, name string, args ...interface{}) {
	t.Helper()
	if result, err := c.Call(name, args...); err != nil || result.Object().String() != expected {
		t.Fatalf("%s gives %v, %v instead of %s", name, result, err, expected)
	}
}

const stateful = `
	next := func() {
		n := 0; floats := [0.5]; at := {x: 1}; by_key := {}
		return func(step) {
			n += step; at.x *= 2; by_key["k" + n] = n; floats = append(floats, floats[0] * n)
			return [n, at.x, len(by_key), floats[len(floats) - 1], total]
		}
	}()
	digits := import("text").re_compile("[0-9]+")
	has_digits := func(s) { total++; return digits.match(s) }
	config := {rate: 1}; rate := func() { return config.rate }
`

func TestFunctionsKeepTheirState(t *testing.T) {
	// Parked at first; too large for that; and with slices, which an image cannot hold.
	for _, more := range []string{"", "big := range(0, 30000)", "whole := [1, 2]; part := whole[1:]"} {
		c := start(t, stateful+more, variables{"total": 0})
		for i := 1; i <= 8; i++ {
			expectCall(t, c, "true", "has_digits", "a1")
			expectCall(t, c, fmt.Sprintf("[%d, %d, %d, %d, %d]", 2*i, 1<<i, i, i, i), "next", 2)
			c.Get("config").Object().(*tengo.Map).Value["rate"] = integer(int64(i))
			expectCall(t, c, fmt.Sprint(i), "rate")
		}
		if _, err := c.Call("total"); err == nil || !strings.Contains(err.Error(), "not callable: int") {
			t.Error(err)
		}
	}
}

// Compiled whole, the script packs its arrays and fixes its fields, which an image must preserve.
func TestTheSystemCompiler(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	h := &host{T: t, isKiln: true}
	s := h.script(stateful, variables{"total": 0}).(*kiln.Script)
	s.EnableSystemCompiler(true)
	t.Setenv("CC", "false")
	if _, err := s.Compile(); err == nil || !strings.Contains(err.Error(), "'false' failed") {
		t.Error(err)
	}
	t.Setenv("CC", "")
	c, err := s.Run()
	h.must(err)
	for i := 1; i <= 5; i++ {
		c = c.Clone()
		expectCall(t, c, fmt.Sprintf("[%d, %d, %d, %d, 0]", 2*i, 1<<i, i, i), "next", 2)
	}
}

func TestAClonesFunctionsAreItsOwn(t *testing.T) {
	for _, more := range []string{"", "big := range(0, 30000)"} {
		c := start(t, stateful+"hooks.next = next;"+more, variables{"total": 0, "hooks": variables{}})
		expectCall(t, c, "[2, 2, 1, 1, 0]", "next", 2)
		clone := c.Clone()
		expectCall(t, clone, "false", "has_digits", "a")
		if _, err := kiln.Call(clone.Get("hooks").Map()["next"].(tengo.Object), integer(2)); err != nil {
			t.Fatal(err)
		}
		expectCall(t, c, "[4, 4, 2, 2, 0]", "next", 2)
		_ = c.Close()
		expectCall(t, clone, "[6, 8, 3, 3, 1]", "next", 2)
	}

	clone := start(t, "a := [1, 2]; b := a[1:]; f := func() { b[0] = 7; return a }", nil).Clone()
	if _, err := clone.Call("f"); err == nil || len(clone.Get("a").Array()) != 2 || clone.Run() != nil {
		t.Fatal("a clone that lacks the state must ask for a run:", err)
	}
	expectCall(t, clone, "[1, 7]", "f")
}

func TestCallsInsideCallbacks(t *testing.T) {
	var c *kiln.Compiled
	var handlers []tengo.Object
	s := (&host{T: t, isKiln: true}).script(`
		count := 0; add := func(m) { count++; m.n += 1; return m }
		down := func(n) { return n == 0 ? 0 : 1 + apply(down, n - 1) }
		depth := down(100)
		out := inspect({n: 1}); seen := count
		for i := 0; i < 3; i++ { func(n) { on(func() { return n * 10 }) }(i) }
		for i := 0; i < 20000; i++ { func(n) { apply(func(x) { return x + n }, 1) }(i) }
		fail := func(x) { return apply(func(y) { return y + [] }, x) }
		burst := func() { return apply(func(x) { boom() }, 0) }`,
		variables{
			"apply": func(args ...tengo.Object) (tengo.Object, error) { return kiln.Call(args[0], args[1:]...) },
			"on": func(args ...tengo.Object) (tengo.Object, error) {
				handlers = append(handlers, args[0])
				return nil, nil
			},
			"boom": func(...tengo.Object) (tengo.Object, error) { panic(io.EOF) },
			"inspect": func(args ...tengo.Object) (tengo.Object, error) {
				result, err := c.Call("add", args[0])
				if err != nil || result.Object() != args[0] || c.Get("count").Int() != 1 || c.Run() == nil || c.Close() == nil {
					t.Error(result, err)
				}
				return args[0], c.Set("count", 50)
			},
		})
	c, err := s.(*kiln.Script).Compile()
	if err != nil || c.Run() != nil {
		t.Fatal(err)
	}
	if found := fmt.Sprint(c.Get("depth").Int(), c.Get("out").Map(), c.Get("seen").Int()); found != "100 map[n:2] 50" {
		t.Error(found)
	}
	for i, handler := range handlers {
		if result, err := handler.Call(); err != nil || !result.Equals(integer(int64(10*i))) {
			t.Error(result, err)
		}
	}
	const trace = "Runtime Error: invalid operation: int + array\n\tat (main):8:51\n\tat (main):8:28"
	if _, err := c.Call("fail", 1); err == nil || err.Error() != trace {
		t.Error(err)
	}
	if _, err := c.CallContext(context.Background(), "burst"); err != io.EOF {
		t.Error(err)
	}
	if _, err := c.Call("down", 1<<30); !errors.Is(err, tengo.ErrStackOverflow) {
		t.Errorf("%.200v", err)
	}
	expectCall(t, start(t, "use := func(f) { return f() + 1 }", nil), "21", "use", handlers[2])
	_ = c.Close()
	if _, err := handlers[0].Call(); err != kiln.ErrClosed || c.Run() != kiln.ErrClosed || c.IsDefined("out") {
		t.Error(err)
	}
}

func TestEveryDeadlineStopsTheRun(t *testing.T) {
	var c *kiln.Compiled
	c = start(t, `spin := func() { for {} }; nap := func() { import("times").sleep(1 << 60) }; outer := func() { return [inner(), 1] }`,
		variables{"inner": func(...tengo.Object) (tengo.Object, error) {
			ctx, cancel := context.WithTimeout(context.Background(), 2*time.Millisecond)
			defer cancel()
			_, err := c.CallContext(ctx, "spin")
			return object(t, err == context.DeadlineExceeded), nil
		}})
	for i := 0; i < 60; i++ {
		ctx, cancel := context.WithTimeout(context.Background(), time.Duration(i*i)*time.Microsecond)
		if _, err := c.CallContext(ctx, []string{"spin", "nap"}[i%10/9]); err != context.DeadlineExceeded {
			t.Fatal(i, err)
		}
		cancel()
	}
	expectCall(t, c, "[true, 1]", "outer")
}

func TestMemoryLimit(t *testing.T) {
	s := kiln.NewScript([]byte(`all := []; for i := 0; i < n; i++ { block := fetch(); if keeps { all = append(all, block) } }`))
	s.SetMaxMemory(4 << 20)
	_ = s.Add("n", 500)
	_ = s.Add("keeps", true)
	_ = s.Add("fetch", func(...tengo.Object) (tengo.Object, error) { return &tengo.Bytes{Value: make([]byte, 100000)}, nil })
	c, err := s.Run()
	if !errors.Is(err, kiln.ErrMemoryLimit) {
		t.Fatal(err)
	}
	if _ = c.Set("keeps", false); c.Run() != nil {
		t.Error("garbage from callbacks counts against the limit:", c.Run())
	}
}

func TestReplaceBuiltinModule(t *testing.T) {
	h := &host{T: t, isKiln: true}
	c := h.compile(h.script(`out := [import("os").platform, import("math").pi, n]`, variables{"n": 1})).(*kiln.Compiled)
	other := c.Clone()
	other.ReplaceBuiltinModule("os", map[string]tengo.Object{"platform": integer(2)})
	other.ReplaceBuiltinModule("math", map[string]tengo.Object{"pi": integer(3)})
	other = other.Clone()
	h.must(other.Run())
	h.must(c.Run())
	if found := fmt.Sprint(other.Get("out").Array(), c.Get("out").Array()); found != `[2 3 1] [linux 3.141592653589793 1]` {
		t.Error(found)
	}
}

func bytesInUse() int {
	for i := 0; i < 4; i++ {
		runtime.GC()
		time.Sleep(50 * time.Millisecond) // for the finalizers
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return malloc.InUse() + int(stats.HeapAlloc)
}

func TestNothingLeaks(t *testing.T) {
	// Every fourth holds a megabyte in C, and each is part of a cycle through its own callback.
	churn := func(from, to int) {
		for i := from; i < to; i++ {
			var c *kiln.Compiled
			size := map[bool]int{true: 1 << 20}[i%4 == 0]
			c = start(t, fmt.Sprintf(`held := bytes(%d); m.f = func(n) { return func() { return n + own() } }(%d)`, size, i),
				variables{"m": variables{}, "own": func(...tengo.Object) (tengo.Object, error) { return integer(c.Size()), nil }})
		}
	}
	churn(0, 600)
	before := bytesInUse()
	churn(600, 600+*scriptCount)
	if growth := bytesInUse() - before; growth > 4<<20 {
		t.Errorf("%d scripts have left %d MiB", *scriptCount, growth>>20)
	} else {
		t.Logf("%d scripts have left %d KiB", *scriptCount, growth>>10)
	}
}
