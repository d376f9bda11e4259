//go:build cgo

package kiln

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/d5/tengo/v2"
	"github.com/d5/tengo/v2/parser"
	"github.com/d5/tengo/v2/stdlib"
	"github.com/d5/tengo/v2/token"
)

type moduleKind int

const (
	missingModule moduleKind = iota
	stockModule              // kiln has its own
	sourceModule
	objectModule
)

// module is the host's answer to an import.
type module struct {
	kind      moduleKind
	source    []byte
	object    tengo.Object
	isOwnCopy bool // the host cannot change the object later
}

// The modules that kiln has natively, with their sizes in d5/tengo v2.17.0. A module that a host or a later
// version has changed is used as it is. So are os and rand, whose state belongs to the Go program.
var stockSizes = map[string]int{"base64": 8, "fmt": 4, "hex": 2, "json": 4, "math": 78, "text": 47, "times": 69}

var stockMembers = func() map[string][]entry {
	all := map[string][]entry{}
	for name, size := range stockSizes {
		if members := stdlib.BuiltinModules[name]; len(members) == size {
			for key, member := range members {
				all[name] = append(all[name], entry{key, member})
			}
		}
	}
	return all
}()

var stockEnum = stdlib.SourceModules["enum"]

func isStock(name string, members map[string]tengo.Object) bool {
	stock := stockMembers[name]
	if len(stock) == 0 || len(stock) != len(members) {
		return false
	}
	for _, member := range stock {
		if !isSame(members[member.key], member.value) {
			return false
		}
	}
	return true
}

// knownModules stands in for the host's modules when a script is compiled again.
type knownModules map[string]module

func (knownModules) Get(string) tengo.Importable { return nil }

func (s *Script) askForModule(name string) (module, error) {
	if known, ok := s.modules.(knownModules); ok {
		return known[name], nil
	}
	var importable tengo.Importable
	if s.modules != nil {
		importable = s.modules.Get(name)
	}
	if importable == nil {
		return module{}, nil
	}
	builtin, isBuiltin := importable.(*tengo.BuiltinModule)
	if isBuiltin && isStock(name, builtin.Attrs) {
		return module{kind: stockModule}, nil
	}
	imported, err := importable.Import(name)
	if err != nil {
		return module{}, err
	}
	switch imported := imported.(type) {
	case []byte:
		if name == "enum" && string(imported) == stockEnum {
			return module{kind: stockModule}, nil
		}
		return module{kind: sourceModule, source: imported}, nil
	case tengo.Object:
		return module{kind: objectModule, object: imported, isOwnCopy: isBuiltin}, nil
	}
	return module{}, fmt.Errorf("invalid import value type: %T", imported)
}

// imports is all that a script reaches through its imports. kiln must know the host's modules before it compiles,
// and a program can be used again only while they are the same.
type imports struct {
	script  *Script
	modules map[string]module
	files   map[string][]byte // nil for a path that was tried in vain
}

// module asks the host only once for each name.
func (m *imports) module(name string) (module, error) {
	if known, exists := m.modules[name]; exists {
		return known, nil
	}
	found, err := m.script.askForModule(name)
	if err == nil {
		if m.modules == nil {
			m.modules = map[string]module{}
		}
		m.modules[name] = found
	}
	return found, err
}

// gather follows the imports of a source. The folders are those in which it finds files.
func (m *imports) gather(source []byte, folders []string, seen map[string]bool) error {
	for _, name := range importedNames(source) {
		found, err := m.module(name)
		if err == nil && found.kind == sourceModule && !seen[name] {
			seen[name] = true
			err = m.gather(found.source, folders, seen)
		} else if err == nil && found.kind == missingModule && m.script.importsFiles {
			err = m.gatherFile(name, folders, seen)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (m *imports) gatherFile(name string, folders []string, seen map[string]bool) error {
	if !strings.HasSuffix(name, ".tengo") {
		name += ".tengo"
	}
	if m.files == nil {
		m.files = map[string][]byte{}
	}
	if filepath.IsAbs(name) {
		folders = nil
	}
	for _, folder := range append(folders[:len(folders):len(folders)], "") {
		path, _ := filepath.Abs(filepath.Join(folder, name))
		source, isKnown := m.files[path]
		if !isKnown {
			source = readSource(path)
			m.files[path] = source
		}
		if source == nil {
			continue
		}
		if isKnown {
			return nil
		}
		target, _ := filepath.EvalSymlinks(path)
		return m.gather(source, []string{filepath.Dir(path), filepath.Dir(target)}, seen)
	}
	return nil
}

// readSource gives nil for what kiln would not take as a source either.
func readSource(path string) []byte {
	const largest = 64 << 20
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > largest {
		return nil
	}
	source, _ := os.ReadFile(path)
	return source
}

// importedNames leaves faulty source to the compiler.
func importedNames(source []byte) (names []string) {
	if !bytes.Contains(source, []byte("import")) {
		return nil
	}
	file := parser.NewFileSet().AddFile("", -1, len(source))
	scanner := parser.NewScanner(file, source, nil, parser.DontInsertSemis)
	var last, beforeLast token.Token
	for {
		kind, text, _ := scanner.Scan()
		if kind == token.EOF {
			return names
		}
		if kind == token.String && last == token.LParen && beforeLast == token.Import {
			if name, err := strconv.Unquote(text); err == nil && name != "" && !strings.Contains(name, "\x00") {
				names = append(names, name)
			}
		}
		last, beforeLast = kind, last
	}
}
