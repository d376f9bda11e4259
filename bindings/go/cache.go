//go:build cgo

package kiln

import (
	"bytes"
	"container/list"
	"sync"
)

// Many hosts compile the same source for every use, so the latest programs are kept.
var cache = programCache{bySource: map[string][]*program{}}

const (
	mostCachedPrograms = 512
	mostCachedSource   = 2 << 20
	mostVariants       = 8 // of one source
)

type programCache struct {
	lock     sync.Mutex
	bySource map[string][]*program // the slices never change
	recent   list.List
	weight   int
}

// findProgram gives a program with one more user, and the host's modules for it.
func (s *Script) findProgram() (*program, map[string]module, error) {
	found, chosen := imports{script: s}, s.settings()
	for _, p := range cache.variants(s.source) {
		if p.settings == chosen && p.hasInputsOf(s) && p.hasImports(&found) && cache.use(p) {
			return p, found.modules, nil
		}
	}
	p, err := s.compile(&found)
	if err != nil {
		return nil, nil, err
	}
	cache.add(p)
	return p, found.modules, nil
}

func (p *program) hasInputsOf(s *Script) bool {
	for name := range s.variables {
		if index, exists := p.indexes[name]; !exists || !p.variables[index].isInput {
			return false
		}
	}
	return len(s.variables) == p.inputCount
}

func (p *program) hasImports(found *imports) bool {
	for name, then := range p.modules {
		if now, err := found.module(name); err != nil || now.kind != then.kind || !bytes.Equal(now.source, then.source) {
			return false
		}
	}
	for path, then := range p.files {
		if now := readSource(path); (now == nil) != (then == nil) || !bytes.Equal(now, then) {
			return false
		}
	}
	return true
}

func (c *programCache) variants(source []byte) []*program {
	c.lock.Lock()
	defer c.lock.Unlock()
	return c.bySource[string(source)]
}

// use fails if the program has left the cache meanwhile.
func (c *programCache) use(p *program) bool {
	c.lock.Lock()
	defer c.lock.Unlock()
	if p.place == nil {
		return false
	}
	c.recent.MoveToFront(p.place)
	p.users.Add(1)
	return true
}

func (c *programCache) add(p *program) {
	c.lock.Lock()
	defer c.lock.Unlock()
	p.users.Store(2)
	p.place = c.recent.PushFront(p)
	c.weight += p.weight
	variants := append([]*program{p}, c.bySource[p.source]...)
	if c.bySource[p.source] = variants; len(variants) > mostVariants {
		c.remove(variants[mostVariants])
	}
	for c.recent.Len() > mostCachedPrograms || c.weight > mostCachedSource && c.recent.Len() > 1 {
		c.remove(c.recent.Back().Value.(*program))
	}
}

func (c *programCache) remove(p *program) {
	var others []*program
	for _, variant := range c.bySource[p.source] {
		if variant != p {
			others = append(others, variant)
		}
	}
	if c.bySource[p.source] = others; others == nil {
		delete(c.bySource, p.source)
	}
	c.recent.Remove(p.place)
	p.place = nil
	c.weight -= p.weight
	p.release()
}
