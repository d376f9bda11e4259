//go:build cgo

package kiln

// #include <kiln/internal/go.h>
import "C"

import (
	"math"
	"time"
	"unsafe"

	"github.com/d5/tengo/v2"
)

// writer makes a message for kiln: first its variables, then its items, and then the records of all that they
// reach. See kiln/internal/go.h.
type writer struct {
	c     *Compiled
	e     *engine
	words []uint64

	isOutermost bool
}

func (c *Compiled) newMessage() writer {
	e := c.engine
	e.messages++
	e.pending = e.pending[:0]
	return writer{c: c, e: e, words: append(e.out[:0], 0)}
}

// variables assigns those of the range that the host has a value for.
func (w *writer) variables(begin, end int) {
	countAt := len(w.words)
	w.words = append(w.words, 0)
	for i := begin; i < end; i++ {
		if global := w.c.program.variables[i].global; w.c.values[i] != nil && global != noGlobal {
			w.words[countAt]++
			w.words = append(w.words, uint64(i)<<32|uint64(global))
			w.item(w.c.values[i])
		}
	}
}

func (w *writer) items(objects ...tengo.Object) {
	w.words = append(w.words, uint64(len(objects)))
	for _, object := range objects {
		w.item(object)
	}
	w.words[0] = uint64(len(w.words))
}

// defineFrom sends whole the objects that Go has from this link on.
func (w *writer) defineFrom(first int) {
	w.c.growLinks(len(w.c.objects))
	for id := first; id < len(w.c.objects); id++ {
		if _, isInImage := w.c.objects[id].(*closure); isInImage {
			w.e.twins[id].isDefined = true
		} else if w.c.objects[id] != nil {
			w.e.twins[id].message = w.e.messages
			w.e.pending = append(w.e.pending, id)
		}
	}
}

func (w *writer) post() {
	for done := 0; done < len(w.e.pending); done++ {
		w.record(w.e.pending[done])
	}
	w.e.post(w.words)
	const largestKept = 1 << 16
	if w.e.out = w.words; len(w.words) > largestKept {
		w.e.out = nil
	}
}

func (w *writer) send(request C.int) C.kiln_status {
	w.post()
	if w.isOutermost {
		w.e.mailbox.input_count = C.size_t(len(w.c.objects))
	}
	return w.e.request(request, 0)
}

func (w *writer) enqueue(id int) {
	if t := &w.e.twins[id]; id >= len(w.c.constants.objects) && t.message != w.e.messages {
		t.message = w.e.messages
		w.e.pending = append(w.e.pending, id)
	}
}

// revisit sees to it that the changes of a known link are sent.
func (w *writer) revisit(object tengo.Object) {
	if !isLinked(object) {
		return
	}
	if id, exists := w.c.findLink(object); exists {
		w.enqueue(id)
	}
}

// glance finds changes to containers that a callback was not handed, as far as that is cheap.
func (w *writer) glance() {
	if !w.e.hasContainers {
		return
	}
	inputsEnd, end := int(w.e.mailbox.input_count), len(w.c.objects)
	if inputsEnd > end {
		inputsEnd = end
	}
	w.glanceAt(len(w.c.constants.objects), inputsEnd, C.KL_GO_GLANCED_INPUT_ITEMS)
	if end-inputsEnd > C.KL_GO_GLANCED_LINKS {
		inputsEnd = end - C.KL_GO_GLANCED_LINKS
	}
	w.glanceAt(inputsEnd, end, C.KL_GO_GLANCED_LATEST_ITEMS)
}

func (w *writer) glanceAt(begin, end, budget int) {
	for id := begin; id < end && budget > 0; id, budget = id+1, budget-1 {
		object, before := w.c.objects[id], w.e.twins[id].entries
		if len(before) < budget && (itemsOf(object) != nil || entriesOf(object) != nil) {
			if budget -= len(before); w.hasChanged(object, before, false) {
				w.enqueue(id)
			}
		}
	}
}

func (w *writer) text(text string) {
	w.words = append(w.words, uint64(len(text))<<8|C.KL_GO_STRING)
	if start, length := len(w.words), (len(text)+7)/8; length > 0 {
		if start+length > cap(w.words) {
			w.words = append(w.words, make([]uint64, length)...)
		}
		w.words = w.words[:start+length]
		copy(unsafe.Slice((*byte)(unsafe.Pointer(&w.words[start])), len(text)), text)
	}
}

func (w *writer) item(object tengo.Object) {
	switch o := object.(type) {
	case nil, *tengo.Undefined:
		w.words = append(w.words, C.KL_GO_UNDEFINED)
	case *tengo.Bool:
		if o.IsFalsy() {
			w.words = append(w.words, C.KL_GO_BOOL)
		} else {
			w.words = append(w.words, 1<<8|C.KL_GO_BOOL)
		}
	case *tengo.Char:
		w.words = append(w.words, uint64(uint32(o.Value))<<8|C.KL_GO_CHAR)
	case *tengo.Int:
		w.words = append(w.words, C.KL_GO_INT, uint64(o.Value))
	case *tengo.Float:
		w.words = append(w.words, C.KL_GO_FLOAT, math.Float64bits(o.Value))
	case *tengo.String:
		if len(o.Value) > C.KL_GO_LONGEST_ITEM {
			w.link(o)
		} else {
			w.text(o.Value)
		}
	case *function:
		// Any other script's function is called through Go.
		if !o.belongsTo(w.c) {
			w.link(o)
		} else if o.hold != nil {
			w.link(o.hold.closure)
		} else {
			w.words = append(w.words, C.KL_GO_STATIC, o.address)
		}
	default:
		w.link(o)
	}
}

func (w *writer) link(object tengo.Object) {
	id, exists := w.c.findLink(object)
	if !exists {
		id = len(w.c.objects)
		w.c.growLinks(id + 1)
		w.c.objects[id] = object
	}
	w.words = append(w.words, uint64(id)<<8|C.KL_GO_LINK)
	w.enqueue(id)
}

// Writing an item may move the twins, so none is held across it.
func (w *writer) record(id int) {
	object, before := w.c.objects[id], w.e.twins[id]
	if before.isDefined && !w.hasChanged(object, before.entries, true) {
		return
	}
	start := len(w.words)
	w.words = append(w.words, 0, 0, 0)
	kind, count, now := w.contents(object, before)
	if kind == C.KL_GO_OBJECT {
		w.words[start+2] = w.describe(object)
	}
	w.words[start] = uint64(count)<<8 | kind
	w.words[start+1] = uint64(id)<<32 | uint64(len(w.words)-start)
	w.e.twins[id].entries, w.e.twins[id].isDefined = now, true
	w.e.hasContainers = w.e.hasContainers || kind <= C.KL_GO_IMMUTABLE_MAP
}

func (w *writer) hasChanged(object tengo.Object, before []entry, revisitsParts bool) (differs bool) {
	compare := func(now tengo.Object, exists bool, old tengo.Object) {
		if !exists || !isSame(now, old) {
			differs = true
		} else if revisitsParts {
			w.revisit(now)
		}
	}
	if items := itemsOf(object); items != nil {
		for i := 0; i < len(before) && i < len(*items); i++ {
			compare((*items)[i], true, before[i].value)
		}
		return differs || len(*items) != len(before)
	}
	if entries := entriesOf(object); entries != nil {
		for _, old := range before {
			now, exists := (*entries)[old.key]
			compare(now, exists, old.value)
		}
		return differs || len(*entries) != len(before)
	}
	switch o := object.(type) {
	case *tengo.Bytes:
		return string(o.Value) != before[0].key
	case *tengo.Error:
		w.revisit(o.Value)
	}
	return false
}

func (w *writer) contents(object tengo.Object, before twin) (kind uint64, count int, now []entry) {
	switch o := object.(type) {
	case *tengo.Array:
		return C.KL_GO_ARRAY, len(o.Value), w.array(o.Value, before.entries)
	case *tengo.ImmutableArray:
		return C.KL_GO_IMMUTABLE_ARRAY, len(o.Value), w.array(o.Value, before.entries)
	case *tengo.Map:
		count, now = w.table(o.Value, before.entries)
		return C.KL_GO_MAP, count, now
	case *tengo.ImmutableMap:
		count, now = w.table(o.Value, before.entries)
		return C.KL_GO_IMMUTABLE_MAP, count, now
	case *tengo.Error:
		w.item(o.Value)
		return C.KL_GO_ERROR, 1, nil
	case *tengo.String:
		w.text(o.Value)
		return C.KL_GO_TEXT, 0, nil
	case *tengo.Bytes:
		now = []entry{{key: string(o.Value)}}
		w.text(now[0].key)
		return C.KL_GO_BYTES, 0, now
	case *tengo.Time:
		w.time(o.Value)
		return C.KL_GO_TIME, 0, nil
	}
	return C.KL_GO_OBJECT, 0, nil
}

func (w *writer) array(items []tengo.Object, before []entry) []entry {
	now := before[:0]
	if len(items) > cap(now) {
		now = make([]entry, 0, len(items))
	}
	for i, item := range items {
		if i < len(before) && isSame(item, before[i].value) {
			w.words = append(w.words, C.KL_GO_SAME)
		} else {
			w.item(item)
		}
		now = append(now, entry{value: item})
	}
	return now
}

func (w *writer) table(table map[string]tengo.Object, before []entry) (count int, now []entry) {
	var unchanged map[string]bool
	for _, old := range before {
		if value, exists := table[old.key]; !exists {
			w.text(old.key)
			w.words = append(w.words, C.KL_GO_DELETED)
			count++
		} else if isSame(value, old.value) {
			if unchanged == nil {
				unchanged = make(map[string]bool, len(before))
			}
			unchanged[old.key] = true
		}
	}
	if now = before[:0]; len(table) > cap(now) {
		now = make([]entry, 0, len(table))
	}
	for key, value := range table {
		now = append(now, entry{key, value})
	}
	sortRecordKeys(now)
	for _, each := range now {
		if unchanged == nil || !unchanged[each.key] {
			w.text(each.key)
			w.item(each.value)
			count++
		}
	}
	return count, now
}

// Go gives keys in a random order. Sorted, maps with the same keys get the same shape in kiln, whose code then
// finds their fields without a search. A larger map becomes a hash table in any case.
func sortRecordKeys(entries []entry) {
	const largestShape = 32
	if len(entries) > largestShape {
		return
	}
	for i := 1; i < len(entries); i++ {
		moved, place := entries[i], i
		for ; place > 0 && moved.key < entries[place-1].key; place-- {
			entries[place] = entries[place-1]
		}
		entries[place] = moved
	}
}

func (w *writer) time(moment time.Time) {
	abbreviation, offset := moment.Zone()
	w.words = append(w.words, uint64(moment.Unix()), uint64(moment.Nanosecond()), uint64(offset))
	w.text(moment.Location().String())
	w.text(abbreviation)
}

// describe writes the name of a Go object's type, and gives its flags. d5/tengo asks for these only when a script
// does, so a type may well panic instead of having a name.
func (w *writer) describe(object tengo.Object) (flags uint64) {
	name := "object"
	defer func() {
		_ = recover()
		w.text(name)
	}()
	if object.CanCall() {
		flags |= C.KL_GO_CAN_CALL
	}
	if object.CanIterate() {
		flags |= C.KL_GO_CAN_ITERATE
	}
	name = object.TypeName()
	return flags
}
