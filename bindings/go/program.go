//go:build cgo

package kiln

// #include <stdlib.h>
// #include <kiln/internal/go.h>
import "C"

import (
	"bytes"
	"container/list"
	"fmt"
	"math"
	"os"
	"sort"
	"strings"
	"sync"
	"sync/atomic"
	"unsafe"
)

// program is a compiled source. It has none of the host's objects, so any scripts that agree on what it was
// compiled from can share it.
type program struct {
	native    *C.kiln_program
	memory    *foreignMemory
	variables []variable
	indexes   map[string]int // of the variables that are no modules

	engines      *sync.Pool // apart, since the runtime keeps a pool alive for two more collections
	hasHadEngine atomic.Bool
	users        atomic.Int64 // the cache, and the Compileds that have not been closed

	// What it was compiled from.
	source     string
	settings   settings
	inputCount int
	modules    map[string]module // without their objects
	files      map[string][]byte
	weight     int
	place      *list.Element // in the cache
}

type settings struct {
	importsFiles bool
	importDir    string
	workingDir   string
	countsSteps  bool

	usesSystemCompiler bool
}

// variable is one of the script's, or the place for one of the host's modules.
type variable struct {
	name              string
	global            uint32
	isInput, isModule bool
}

// An input whose name no script could spell stays in Go.
const noGlobal = math.MaxUint32

func (s *Script) settings() settings {
	chosen := settings{importsFiles: s.importsFiles, countsSteps: s.maxAllocs >= 0, usesSystemCompiler: s.usesSystemCompiler}
	if s.importsFiles {
		chosen.importDir = s.importDir
		chosen.workingDir, _ = os.Getwd()
	}
	return chosen
}

// release frees the program with its last user. If some never say so, the collector frees it.
func (p *program) release() {
	if p.users.Add(-1) > 0 {
		return
	}
	for e := p.engines.Get(); e != nil; e = p.engines.Get() {
		e.(*engine).close()
	}
	p.memory.free()
}

// cStrings frees together the strings of one compilation.
type cStrings []*C.char

func (all *cStrings) of(text string) *C.char {
	*all = append(*all, C.CString(text))
	return (*all)[len(*all)-1]
}

func (all *cStrings) free() {
	for _, text := range *all {
		C.free(unsafe.Pointer(text))
	}
}

func (s *Script) compile(found *imports) (*program, error) {
	if err := found.gather(s.source, []string{s.importDir}, map[string]bool{}); err != nil {
		return nil, err
	}
	p := &program{source: string(s.source), settings: s.settings(), inputCount: len(s.variables), files: found.files}
	p.engines, p.weight = &sync.Pool{}, len(p.source)
	for _, source := range p.files {
		p.weight += len(source)
	}
	for name, m := range found.modules {
		if p.modules == nil {
			p.modules = map[string]module{}
		}
		if err := refuseNUL(name, m.source); err != nil {
			return nil, err
		}
		p.modules[name] = module{kind: m.kind, source: append([]byte(nil), m.source...)}
		p.weight += len(m.source)
	}
	if err := refuseNUL("(main)", s.source); err != nil {
		return nil, err
	}
	var inputs []string
	for name := range s.variables {
		inputs = append(inputs, name)
	}
	sort.Strings(inputs)
	if err := p.build(inputs); err != nil {
		return nil, err
	}
	return p, nil
}

// C would take it for the end of the source.
func refuseNUL(name string, source []byte) error {
	at := bytes.IndexByte(source, 0)
	if at < 0 {
		return nil
	}
	line, column := 1+bytes.Count(source[:at], []byte("\n")), at-bytes.LastIndexByte(source[:at], '\n')
	return fmt.Errorf("Parse Error: illegal character NUL\n\tat %s:%d:%d", name, line, column)
}

func (p *program) build(inputs []string) error {
	compiler := C.kiln_compiler_new(C.KILN_TENGO)
	if compiler == nil {
		return errOutOfMemory
	}
	defer C.kiln_compiler_free(compiler)
	var texts cStrings
	defer texts.free()

	var unspellable []string
	for _, name := range inputs {
		if name == "" || strings.ContainsAny(name, "@`\x00") {
			unspellable = append(unspellable, name)
		} else {
			C.kiln_declare(compiler, texts.of(name))
		}
	}
	for name, m := range p.modules {
		switch m.kind {
		case stockModule:
			C.kiln_allow_module(compiler, texts.of(name))
		case sourceModule:
			C.kiln_add_source_module(compiler, texts.of(name), texts.of(string(m.source)))
		case objectModule:
			// This only makes a place for the module, which each run fills.
			C.kiln_add_constant(compiler, texts.of(name), texts.of("place"), texts.of("null"))
		}
	}
	if p.settings.importsFiles {
		C.kiln_allow_files(compiler, texts.of(p.settings.importDir))
	}
	C.kiln_use_system_compiler(compiler, C.bool(p.settings.usesSystemCompiler))
	if p.settings.countsSteps {
		C.kl_go_count_steps(compiler)
	}
	if C.kiln_compiler_error(compiler) == nil {
		p.native = C.kiln_compile(compiler, texts.of("(main)"), texts.of(p.source))
	}
	if p.native == nil {
		return compileError(C.kiln_compiler_error(compiler))
	}
	p.listVariables(unspellable, &texts)
	// A generous guess at what its syntax, its IR and its code will take.
	const leastBytes, bytesPerSourceByte = 32 << 10, 200
	native := p.native
	p.memory = newForeignMemory(int64(leastBytes+bytesPerSourceByte*p.weight), func() { C.kiln_program_free(native) })
	return nil
}

func (p *program) listVariables(unspellable []string, texts *cStrings) {
	count := C.kiln_variable_count(p.native)
	for i := C.size_t(0); i < count; i++ {
		p.variables = append(p.variables, variable{
			name:    C.GoString(C.kiln_variable_name(p.native, i)),
			global:  uint32(C.kl_go_variable_global(p.native, i)),
			isInput: int(i) < p.inputCount-len(unspellable),
		})
	}
	for _, name := range unspellable {
		p.variables = append(p.variables, variable{name: name, global: noGlobal, isInput: true})
	}
	p.indexes = make(map[string]int, len(p.variables))
	for i, v := range p.variables {
		p.indexes[v.name] = i
	}
	for name, m := range p.modules {
		if m.kind == objectModule {
			global := uint32(C.kl_go_module_global(p.native, texts.of(name)))
			p.variables = append(p.variables, variable{name: name, global: global, isInput: true, isModule: true})
		}
	}
}

// checkConstObjects asks d5/tengo's compiler, whose constants these are. That may fail on a script which kiln takes,
// such as one with more variables than it has room for; then there is no count.
func (s *Script) checkConstObjects() (refusal error) {
	if s.maxConstObjects < 0 {
		return nil
	}
	defer func() { _ = recover() }()
	if _, err := s.compileForVM(); err != nil && strings.HasPrefix(err.Error(), "exceeding constant objects limit") {
		return err
	}
	return nil
}
