//go:build cgo

package kiln

// #include <kiln/internal/go.h>
import "C"

import (
	"unsafe"

	"github.com/d5/tengo/v2"
)

// identity is the two words of an interface. Unlike ==, comparing them cannot panic on a host's type.
type identity [2]uintptr

func identityOf(object tengo.Object) identity { return *(*identity)(unsafe.Pointer(&object)) }

func isSame(left, right tengo.Object) bool { return identityOf(left) == identityOf(right) }

// twin is what a link's object held when it last crossed. An array's entries have no keys, and bytes are one key.
type twin struct {
	entries   []entry
	message   uint64 // the latest that has dealt with it
	isDefined bool   // kiln has the object
}

type entry struct {
	key   string
	value tengo.Object
}

// clear keeps the room for the next link in this place.
func (t *twin) clear() {
	const largestKept = 64
	if cap(t.entries) > largestKept {
		t.entries = nil
	}
	all := t.entries[:cap(t.entries)]
	for i := range all {
		all[i] = entry{}
	}
	*t = twin{entries: t.entries[:0]}
}

// isLinked tells the objects that have a record from those that fit into an item. A script's function is either.
func isLinked(object tengo.Object) bool {
	switch object := object.(type) {
	case nil, *tengo.Undefined, *tengo.Bool, *tengo.Int, *tengo.Float, *tengo.Char:
		return false
	case *tengo.String:
		return len(object.Value) > C.KL_GO_LONGEST_ITEM
	}
	return true
}

// isOpaque tells whether the object stays in Go, where scripts reach it through its methods.
func isOpaque(object tengo.Object) bool {
	switch object.(type) {
	case *tengo.Array, *tengo.ImmutableArray, *tengo.Map, *tengo.ImmutableMap, *tengo.Error, *tengo.String,
		*tengo.Bytes, *tengo.Time, *closure, *function:
		return false
	}
	return isLinked(object)
}

// itemsOf gives nil unless the object is an array.
func itemsOf(object tengo.Object) *[]tengo.Object {
	switch array := object.(type) {
	case *tengo.Array:
		return &array.Value
	case *tengo.ImmutableArray:
		return &array.Value
	}
	return nil
}

// entriesOf gives nil unless the object is a map.
func entriesOf(object tengo.Object) *map[string]tengo.Object {
	switch table := object.(type) {
	case *tengo.Map:
		return &table.Value
	case *tengo.ImmutableMap:
		return &table.Value
	}
	return nil
}

func (c *Compiled) findLink(object tengo.Object) (id int, exists bool) {
	const mostUnindexed = 16
	e, wanted := c.engine, identityOf(object)
	if len(c.objects)-e.indexed > mostUnindexed {
		if e.index == nil {
			e.index = map[identity]int{}
		}
		for ; e.indexed < len(c.objects); e.indexed++ {
			e.index[identityOf(c.objects[e.indexed])] = e.indexed
		}
	}
	for id := e.indexed; id < len(c.objects); id++ {
		if identityOf(c.objects[id]) == wanted {
			return id, true
		}
	}
	if id, exists = e.index[wanted]; !exists {
		id, exists = c.constants.index[wanted]
	}
	return id, exists
}

// growLinks makes room for that many.
func (c *Compiled) growLinks(count int) {
	for len(c.objects) < count {
		c.objects = append(c.objects, nil)
	}
	e := c.engine
	if e == nil || len(e.twins) >= count {
		return
	}
	if count > cap(e.twins) {
		e.twins = append(e.twins[:cap(e.twins)], make([]twin, count-cap(e.twins))...)
	}
	e.twins = e.twins[:count]
}

// constants are the first links of all clones of a script: the functions of the host's modules, and the modules
// that have nothing that could change. An engine keeps them, so a run costs the same however many there are.
type constants struct {
	objects []tengo.Object
	index   map[identity]int
}

var noConstants = &constants{}

func newConstants(modules map[string]module) *constants {
	all := noConstants
	add := func(object tengo.Object) {
		if all == noConstants {
			all = &constants{index: map[identity]int{}}
		}
		if _, exists := all.index[identityOf(object)]; !exists {
			all.index[identityOf(object)] = len(all.objects)
			all.objects = append(all.objects, object)
		}
	}
	for _, m := range modules {
		members, ok := m.object.(*tengo.ImmutableMap)
		if !ok {
			continue
		}
		isConstant := m.isOwnCopy
		for _, member := range members.Value {
			if isOpaque(member) {
				add(member)
			} else if isLinked(member) {
				isConstant = false
			}
		}
		if isConstant {
			add(members)
		}
	}
	return all
}
