// Filter sorts messages with a rule that could come from a user. It is a host for d5/tengo, apart from the line
// that makes the script and the limit on memory.
package main

import (
	"context"
	"fmt"
	"log"
	"sync"
	"time"

	"github.com/d5/tengo/v2"
	"github.com/d5/tengo/v2/stdlib"
	"kiln"
)

const rule = `
text := import("text")
directory := import("directory")

verdict := "keep"
if directory.is_blocked(message.from) {
	verdict = "drop"
} else if text.re_match("(?i)free +money", message.subject) {
	verdict = "spam"
	message.subject = "[spam] " + message.subject
} else if message.subject == "loop" {
	for {}
}
`

func isBlocked(args ...tengo.Object) (tengo.Object, error) {
	if len(args) != 1 {
		return nil, tengo.ErrWrongNumArguments
	}
	if sender, _ := tengo.ToString(args[0]); sender == "mallory@example.com" {
		return tengo.TrueValue, nil
	}
	return tengo.FalseValue, nil
}

func compileRule() (*kiln.Compiled, error) {
	modules := stdlib.GetModuleMap("text")
	modules.AddBuiltinModule("directory", map[string]tengo.Object{
		"is_blocked": &tengo.UserFunction{Name: "is_blocked", Value: isBlocked},
	})
	script := kiln.NewScript([]byte(rule))
	script.SetImports(modules)
	if kiln.Native {
		script.SetMaxMemory(16 << 20)
	}
	if err := script.Add("message", nil); err != nil {
		return nil, err
	}
	return script.Compile()
}

// judge may run on any number of goroutines, since each has its own clone.
func judge(compiled *kiln.Compiled, from, subject string) string {
	ctx, cancel := context.WithTimeout(context.Background(), 500*time.Millisecond)
	defer cancel()
	run := compiled.Clone()
	err := run.Set("message", map[string]interface{}{"from": from, "subject": subject})
	if err == nil {
		err = run.RunContext(ctx)
	}
	if err != nil {
		return "error: " + err.Error()
	}
	return fmt.Sprint(run.Get("verdict").String(), ": ", run.Get("message").Map()["subject"])
}

func main() {
	compiled, err := compileRule()
	if err != nil {
		log.Fatal(err)
	}
	messages := [][2]string{
		{"alice@example.com", "Lunch?"},
		{"mallory@example.com", "Hello"},
		{"bob@example.com", "FREE money"},
		{"carol@example.com", "loop"},
	}
	verdicts := make([]string, len(messages))
	var all sync.WaitGroup
	for i := range messages {
		all.Add(1)
		go func(i int) {
			defer all.Done()
			verdicts[i] = judge(compiled, messages[i][0], messages[i][1])
		}(i)
	}
	all.Wait()
	for _, verdict := range verdicts {
		fmt.Println(verdict)
	}
}
