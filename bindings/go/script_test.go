package kiln_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/d5/tengo/v2"
	"github.com/d5/tengo/v2/stdlib"
	"github.com/d5/tengo/v2/token"
	"kiln"
)

func TestErrorsReadAlike(t *testing.T) {
	compare(t, func(h *host) {
		for _, source := range []string{"x := y", "x := 1\nx := 2", `import("absent")`, `import("")`, "x := 1\n \x00", "x := )"} {
			_, err := tryCompile(h.script(source, nil))
			first, _, _ := strings.Cut(err.Error(), " (and")
			h.note(first)
		}
		mine := errors.New("mine")
		inputs := variables{"fail": func(...tengo.Object) (tengo.Object, error) { return nil, fmt.Errorf("wrapped: %w", mine) }}
		for _, source := range []string{"f := func() {\n  fail()\n}\nx := [f()]", "a := [1]; a[2] = 0", "x := 1 + []", "range(0, 1, 0)"} {
			err := h.compile(h.script(source, inputs)).Run()
			h.note(err, errors.Is(err, mine), errors.Is(err, tengo.ErrIndexOutOfBounds), errors.Is(err, tengo.ErrInvalidRangeStep))
		}
		h.note(errors.Is(h.compile(h.script("f := func() { return f() + 1 }; f()", nil)).Run(), tengo.ErrStackOverflow))
	})
}

func TestEval(t *testing.T) {
	compare(t, func(h *host) {
		eval := tengo.Eval
		if h.isKiln {
			eval = kiln.Eval
		}
		for _, expression := range []string{"a * 2", " ", `{k: [a, "s"]}`, "b", "a + []"} {
			h.note(eval(context.Background(), expression, variables{"a": 21}))
		}
	})
}

type moduleFunc func(name string) (interface{}, error)

func (f moduleFunc) Get(string) tengo.Importable             { return f }
func (f moduleFunc) Import(name string) (interface{}, error) { return f(name) }

func TestModules(t *testing.T) {
	compare(t, func(h *host) {
		// One source throughout: what was compiled for other modules must not be taken for it.
		const source = `own := import("@scope/own"); out := [own.f(1), own.n, import("enum").map([1], own.g), import("text").repeat("a", 2)]`
		for n := int64(0); n < 4; n++ {
			n := n
			modules := stdlib.GetModuleMap("enum", "text")
			modules.AddBuiltinModule("go", map[string]tengo.Object{
				"f": &tengo.UserFunction{Value: func(args ...tengo.Object) (tengo.Object, error) { return integer(n), nil }},
			})
			modules.AddSourceModule("@scope/own", []byte(fmt.Sprintf(`export {f: import("go").f, n: %d, g: func(k, v) { return v }}`, n/2)))
			if n == 3 {
				modules.AddBuiltinModule("text", map[string]tengo.Object{"repeat": bag{}})
			}
			s := h.script(source, nil)
			s.SetImports(modules)
			for c, i := h.compile(s), 0; i < 3; i++ {
				h.must(c.Run())
				h.note(c.Get("out").Object())
			}
		}

		refusal := errors.New("refused")
		s := h.script(`x := import("number") + import("source")`, nil)
		s.SetImports(moduleFunc(func(name string) (interface{}, error) {
			return map[string]interface{}{"number": integer(1), "source": []byte("export 2")}[name], nil
		}))
		c := h.compile(s)
		h.note(c.Run(), c.Get("x").Int())
		s.SetImports(moduleFunc(func(string) (interface{}, error) { return nil, refusal }))
		_, err := tryCompile(s)
		h.note(err == refusal)
	})
}

func TestAStockModuleThatTheHostHasChanged(t *testing.T) {
	repeat := stdlib.BuiltinModules["text"]["repeat"]
	delete(stdlib.BuiltinModules["text"], "repeat")
	defer func() { stdlib.BuiltinModules["text"]["repeat"] = repeat }()
	compare(t, func(h *host) { h.note(h.run(`x := import("text").repeat`, nil).IsDefined("x")) })
}

func TestModulesShareTheHostsState(t *testing.T) {
	compare(t, func(h *host) {
		t.Setenv("KILN_TEST", "before")
		reader, writer, err := os.Pipe()
		h.must(err)
		stdout := os.Stdout
		os.Stdout = writer
		c := h.compile(h.script(`os := import("os"); import("fmt").println(os.getenv("KILN_TEST")); os.setenv("KILN_TEST", "after")
			n := import("rand").int()`, nil))
		first, second := clone(c), clone(c)
		h.note(first.Run(), second.Run(), os.Getenv("KILN_TEST"), first.Get("n").Int() == second.Get("n").Int())
		os.Stdout = stdout
		h.must(writer.Close())
		h.note(io.ReadAll(reader))
	})
}

func TestFileImports(t *testing.T) {
	compare(t, func(h *host) {
		folder := t.TempDir()
		h.must(os.Mkdir(filepath.Join(folder, "sub"), 0o777))
		h.must(os.WriteFile(filepath.Join(folder, "sub", "a.tengo"), []byte(`export import("b") + import("math").abs(-1)`), 0o666))
		s := h.script(`x := import("sub/a")`, nil)
		h.must(s.SetImportDir(folder))
		_, err := tryCompile(s)
		h.note(err)
		s.EnableFileImport(true)
		for _, text := range []string{"export 1", "export 2", `export len(import("hex").encode("a")) * 5`} {
			h.must(os.WriteFile(filepath.Join(folder, "sub", "b.tengo"), []byte(text), 0o666))
			c := h.compile(s)
			h.note(c.Run(), c.Get("x").Object())
		}
	})
}

func TestLimits(t *testing.T) {
	compare(t, func(h *host) {
		for _, source := range []string{
			"for i := 0; ; i++ {}", "a := []; for { a = append(a, [1]) }", "f := func(n) { return f(n + 1) }; f(0)",
			"n := 0; for i := 0; i < 100; i++ { n += i }",
		} {
			s := h.script(source, nil)
			s.SetMaxAllocs(500)
			c := h.compile(s)
			for i := 0; i < 7; i++ {
				h.note(errors.Is(c.Run(), tengo.ErrObjectAllocLimit))
			}
		}
		s := h.script(`a := 5 + 5 + 1; b := "s"`, variables{"gone": 1})
		h.note(s.Remove("gone"), s.Remove("gone"))
		for limit := 2; limit <= 3; limit++ {
			s.SetMaxConstObjects(limit)
			_, err := tryCompile(s)
			h.note(err)
		}
	})
}

func TestDeadlinesAndCancellation(t *testing.T) {
	compare(t, func(h *host) {
		var cancel context.CancelFunc
		c := h.compile(h.script(`m.runs += 1; if cancels { stop() }; for spins {}`, variables{
			"m": variables{"runs": 0}, "spins": true, "cancels": false,
			"stop": func(...tengo.Object) (tengo.Object, error) { cancel(); return nil, nil },
		}))
		ctx, cancel := context.WithTimeout(context.Background(), 200*time.Millisecond)
		defer cancel()
		h.note(c.RunContext(ctx), c.Get("m").Object())
		ctx, cancel = context.WithCancel(context.Background())
		defer cancel()
		h.must(c.Set("cancels", true))
		h.note(c.RunContext(ctx))
		h.must(c.Set("spins", false))
		h.note(c.Run(), c.Get("m").Object())
	})
}

func TestPanicsReachTheCaller(t *testing.T) {
	compare(t, func(h *host) {
		var value interface{}
		c := h.compile(h.script(`m.runs += 1; x := [f()]`, variables{
			"m": variables{"runs": 0},
			"f": func(...tengo.Object) (tengo.Object, error) {
				if value != nil {
					panic(value)
				}
				return integer(1), nil
			},
		}))
		for _, value = range []interface{}{"text", io.EOF, 42} {
			func() {
				defer func() { h.note(recover() == value) }()
				h.note(c.Run())
			}()
			err := c.RunContext(context.Background())
			h.note(err, err == io.EOF)
		}
		value = nil
		h.note(c.Run(), c.Get("x").Object(), c.Get("m").Object())
	})
}

func TestGoexitLeavesTheScriptUsable(t *testing.T) {
	compare(t, func(h *host) {
		exits := true
		c := h.compile(h.script(`x := import("enum").map([1], func(k, v) { return f() })`, variables{
			"f": func(...tengo.Object) (tengo.Object, error) {
				if exits {
					runtime.Goexit()
				}
				return integer(1), nil
			},
		}))
		done := make(chan bool)
		go func() {
			defer close(done)
			h.note(c.Run())
		}()
		<-done
		exits = false
		h.note(c.Run(), c.Get("x").Object())
	})
}

func TestClones(t *testing.T) {
	compare(t, func(h *host) {
		c := h.compile(h.script(`m.n += 1; b.n = m.n; count += 1; made := [count]`,
			variables{"m": variables{"n": 0}, "count": 0, "b": bag{items: map[string]tengo.Object{}}}))
		before := clone(c)
		h.must(c.Run())
		c.Get("made").Object().(*tengo.Array).Value[0] = integer(-1)
		after := clone(c)
		h.noteAll(after)
		h.must(after.Run())
		for _, each := range []compiled{before, c, after} {
			h.noteAll(each)
			h.note(each.Get("b").Object().(bag).asMap())
		}
	})
}

func TestClonesRunInParallel(t *testing.T) {
	compare(t, func(h *host) {
		// All goroutines read this map, so nothing may write to it.
		rates := map[string]tengo.Object{"a": integer(3)}
		double := func(args ...tengo.Object) (tengo.Object, error) {
			runtime.Gosched()
			return args[0].BinaryOp(token.Add, args[0])
		}
		c := h.compile(h.script(`f := func(x) { return double(x) * rates.a }; sum := 0; for i := 0; i < n; i++ { sum += f(i) }`,
			variables{"n": 0, "rates": nil, "double": double}))
		sums := make([]int, 8)
		var all sync.WaitGroup
		for g := range sums {
			all.Add(1)
			go func(g int) {
				defer all.Done()
				for n := 0; n < 50; n++ {
					own := clone(c)
					ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
					for _, err := range []error{own.Set("n", n+g), own.Set("rates", rates), own.RunContext(ctx)} {
						if err != nil {
							t.Error(err)
						}
					}
					cancel()
					sums[g] += own.Get("sum").Int()
				}
			}(g)
		}
		all.Wait()
		h.note(sums)
	})
}
