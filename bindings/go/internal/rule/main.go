// Rule is d5/tengo's twin of bench/embed/compile_rule.c: it prints the microseconds that it takes to compile a
// script and run it once, the least of several batches.
package main

import (
	"fmt"
	"log"
	"math"
	"os"
	"time"

	"github.com/d5/tengo/v2"
)

func compileAndRun(source []byte) error {
	script := tengo.NewScript(source)
	if err := script.Add("amount", 250); err != nil {
		return err
	}
	_, err := script.Run()
	return err
}

func main() {
	const batches, rounds = 10, 100
	if len(os.Args) != 2 {
		log.Fatal("usage: rule SOURCE")
	}
	source, least := []byte(os.Args[1]), math.Inf(1)
	for batch := 0; batch < batches; batch++ {
		began := time.Now()
		for round := 0; round < rounds; round++ {
			if err := compileAndRun(source); err != nil {
				log.Fatal(err)
			}
		}
		least = math.Min(least, float64(time.Since(began).Nanoseconds())/1e3/rounds)
	}
	fmt.Printf("%.1f\n", least)
}
