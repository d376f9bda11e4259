// Bench times the same hosts on d5/tengo and on kiln, in turns. It counts the processor time of the whole process,
// so each engine pays for its garbage, and fails if the two disagree on a result.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math"
	"runtime"
	"strings"
	"syscall"
	"time"

	"github.com/d5/tengo/v2"
	"github.com/d5/tengo/v2/stdlib"
	"kiln"
)

type compiled[C any] interface {
	Clone() C
	Set(string, interface{}) error
	Get(string) *tengo.Variable
	Run() error
	RunContext(context.Context) error
}

type script[C any] interface {
	Add(string, interface{}) error
	SetImports(tengo.ModuleGetter)
	Compile() (C, error)
}

const rule = `
text := import("text")

clamp := func(x, low, high) { return x < low ? low : x > high ? high : x }
score := 0
reasons := []
if request.user.age < 18 {
	score += 30
	reasons = append(reasons, "minor")
}
if !request.user.verified && request.order.total > 500 {
	score += 25
	reasons = append(reasons, "unverified")
}
if request.user.country != request.order.shipping.country {
	score += 15
	reasons = append(reasons, "abroad")
}
if text.has_suffix(request.user.email, "@example.org") {
	score -= 10
}
for tag in request.tags {
	if tag == "gift" { score += 5 }
}
if request.device.failures > 2 || request.device.is_new {
	score += request.device.failures * 4
}
if request.order.items * request.order.weight > 20.0 {
	score += 8
}
score = clamp(score, 0, 100)
result := score >= 50 ? "review " + reasons[0] : "accept"
`

var request = map[string]interface{}{
	"id": 81723, "channel": "web", "tags": []interface{}{"gift", "express"},
	"user": map[string]interface{}{
		"name": "Ada", "email": "ada@example.com", "age": 36, "verified": false, "country": "GB", "orders": 12,
	},
	"order": map[string]interface{}{
		"total": 740.5, "items": 3, "weight": 8.25, "currency": "EUR",
		"shipping": map[string]interface{}{"country": "FR", "city": "Lyon", "express": true},
	},
	"device": map[string]interface{}{"failures": 3, "is_new": true, "agent": "Mozilla/5.0"},
}

const computing = `
fib := func(n) { return n < 2 ? n : fib(n-1) + fib(n-2) }
sum := 0
for i := 0; i < 50000; i++ { sum = (sum + i * i) % 1000003 }
result := fib(22) + sum
`

const calling = `
result := 0
for i := 0; i < 1000; i++ { result = add(result, i) }
`

func add(args ...tengo.Object) (tengo.Object, error) {
	left, _ := tengo.ToInt64(args[0])
	right, _ := tengo.ToInt64(args[1])
	return &tengo.Int{Value: left + right}, nil
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

type host struct {
	name string
	work func() interface{}
}

func hosts[C compiled[C], S script[C]](newScript func([]byte) S) []host {
	modules := stdlib.GetModuleMap("text")
	compile := func(source, name string, value interface{}) C {
		s := newScript([]byte(source))
		s.SetImports(modules)
		must(s.Add(name, value))
		c, err := s.Compile()
		must(err)
		return c
	}
	run := func(c C) interface{} {
		must(c.Run())
		return c.Get("result").Value()
	}
	wide := map[string]interface{}{}
	for i := 0; i < 3000; i++ {
		wide[fmt.Sprint("key", i)] = i
	}
	template, computer, caller := compile(rule, "request", nil), compile(computing, "unused", nil), compile(calling, "add", add)
	reader, sources := compile("result := wide.key7", "wide", wide), 0
	return []host{
		{"clone, set 20 nested fields, run a rule, get", func() interface{} {
			c := template.Clone()
			must(c.Set("request", request))
			return run(c)
		}},
		{"the same with a deadline", func() interface{} {
			ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
			defer cancel()
			c := template.Clone()
			must(c.Set("request", request))
			must(c.RunContext(ctx))
			return c.Get("result").Value()
		}},
		{"NewScript to result, a source seen before", func() interface{} { return run(compile(rule, "request", request)) }},
		{"the same with a new source", func() interface{} {
			sources++
			return run(compile(fmt.Sprint(rule, "edition := ", sources), "request", request))
		}},
		{"a script that computes", func() interface{} { return run(computer) }},
		{"1,000 calls of a Go function", func() interface{} { return run(caller) }},
		{"reading one field of a map of 3,000", func() interface{} { return run(reader) }},
	}
}

func processorTime() time.Duration {
	var usage syscall.Rusage
	must(syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func microsecondsEach(work func() interface{}) float64 {
	const turn = 150 * time.Millisecond
	runtime.GC()
	began, rounds := processorTime(), 0
	for batch := 1; processorTime()-began < turn; batch += batch/2 + 1 {
		for i := 0; i < batch; i++ {
			work()
		}
		rounds += batch
	}
	return float64(processorTime()-began) / 1e3 / float64(rounds)
}

func main() {
	only := flag.String("only", "", "runs the hosts whose names contain this")
	turns := flag.Int("turns", 5, "of each engine; the best counts")
	flag.Parse()
	if !kiln.Native {
		log.Fatal("without cgo, both engines are d5/tengo")
	}
	ours := hosts[*kiln.Compiled](kiln.NewScript)
	fmt.Printf("%-46s %10s %10s %10s\n", "µs for each, with "+runtime.Version(), "d5/tengo", "kiln", "tengo/kiln")
	for i, theirs := range hosts[*tengo.Compiled](tengo.NewScript) {
		if !strings.Contains(theirs.name, *only) {
			continue
		}
		if expected, found := theirs.work(), ours[i].work(); found != expected {
			log.Fatalf("%s: kiln gives %v, and d5/tengo %v", theirs.name, found, expected)
		}
		slow, fast := math.Inf(1), math.Inf(1)
		for turn := 0; turn < *turns; turn++ {
			slow = math.Min(slow, microsecondsEach(theirs.work))
			fast = math.Min(fast, microsecondsEach(ours[i].work))
		}
		fmt.Printf("%-46s %10.1f %10.1f %10.2f\n", theirs.name, slow, fast, slow/fast)
	}
}
