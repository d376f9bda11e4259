//go:build cgo

package kiln

// #include <kiln/internal/go.h>
import "C"

import (
	"math"
	"sync"
	"time"
	"unsafe"

	"github.com/d5/tengo/v2"
)

// reader reads a message from kiln, or an image. See kiln/internal/go.h.
type reader struct {
	c     *Compiled
	words []uint64
	at    int

	image    *image
	unfilled []int // the records of an image whose objects are still empty
}

type record struct {
	kind, count, id, length int
}

func recordAt(words []uint64, at int) record {
	return record{int(words[at] & 0xFF), int(words[at] >> 8), int(words[at+1] >> 32), int(uint32(words[at+1]))}
}

// readReply applies the changes in the engine's mailbox, and gives the items.
func (c *Compiled) readReply() []tengo.Object {
	r := reader{c: c, words: c.engine.reply()}
	// All new objects are made before any is filled, so records may refer to each other.
	for at := int(r.words[0]); at < len(r.words); at += recordAt(r.words, at).length {
		if id := recordAt(r.words, at).id; id >= len(c.objects) || c.objects[id] == nil {
			r.make(at)
		}
	}
	for at := int(r.words[0]); at < len(r.words); at += recordAt(r.words, at).length {
		r.fill(at)
	}
	r.at = 1
	for count := r.word(); count > 0; count-- {
		c.values[r.word()>>32] = nil
	}
	count := int(r.word())
	if count == 0 {
		return nil
	}
	// Most callbacks have a few operands, and ints among them, which one allocation then holds.
	few := &struct {
		items [3]tengo.Object
		ints  [3]tengo.Int
	}{}
	items := few.items[:0]
	for i := 0; i < count; i++ {
		if i < len(few.ints) && r.take(C.KL_GO_INT) {
			few.ints[i].Value = int64(r.word())
			items = append(items, &few.ints[i])
		} else {
			items = append(items, r.item())
		}
	}
	return items[:count:count]
}

func (r *reader) word() uint64 {
	r.at++
	return r.words[r.at-1]
}

func (r *reader) take(kind uint64) bool {
	if r.words[r.at] != kind {
		return false
	}
	r.at++
	return true
}

// bytes lasts as long as the message.
func (r *reader) bytes() []byte {
	length := int(r.word() >> 8)
	if length == 0 {
		return nil
	}
	start := r.at
	r.at += (length + 7) / 8
	return unsafe.Slice((*byte)(unsafe.Pointer(&r.words[start])), length)
}

func (r *reader) item() tengo.Object {
	if r.words[r.at]&0xFF == C.KL_GO_STRING {
		return &tengo.String{Value: string(r.bytes())}
	}
	switch head := r.word(); head & 0xFF {
	case C.KL_GO_BOOL:
		return boolean(head>>8 != 0)
	case C.KL_GO_CHAR:
		return &tengo.Char{Value: rune(head >> 8)}
	case C.KL_GO_INT:
		return &tengo.Int{Value: int64(r.word())}
	case C.KL_GO_FLOAT:
		return &tengo.Float{Value: math.Float64frombits(r.word())}
	case C.KL_GO_STATIC:
		return r.c.lendStatic(r.word())
	case C.KL_GO_LINK:
		return r.link(int(head >> 8))
	}
	return tengo.UndefinedValue
}

func (r *reader) skipItem() {
	switch r.words[r.at] & 0xFF {
	case C.KL_GO_STRING:
		r.bytes()
	case C.KL_GO_INT, C.KL_GO_FLOAT, C.KL_GO_STATIC:
		r.at += 2
	default:
		r.at++
	}
}

func (r *reader) link(id int) tengo.Object {
	if id >= len(r.c.objects) || r.c.objects[id] == nil {
		resumeAt, at := r.at, r.image.recordOf(id)
		r.make(at)
		r.unfilled, r.at = append(r.unfilled, at), resumeAt
	}
	if code, ok := r.c.objects[id].(*closure); ok {
		return r.c.lend(code)
	}
	return r.c.objects[id]
}

func (r *reader) make(at int) {
	head := recordAt(r.words, at)
	r.at = at + C.KL_GO_RECORD_HEAD
	var object tengo.Object
	switch head.kind {
	case C.KL_GO_ARRAY:
		object = &tengo.Array{}
	case C.KL_GO_IMMUTABLE_ARRAY:
		object = &tengo.ImmutableArray{}
	case C.KL_GO_MAP:
		object = &tengo.Map{}
	case C.KL_GO_IMMUTABLE_MAP:
		object = &tengo.ImmutableMap{}
	case C.KL_GO_ERROR:
		object = &tengo.Error{}
	case C.KL_GO_BYTES:
		object = &tengo.Bytes{Value: []byte{}}
	case C.KL_GO_TEXT:
		object = &tengo.String{Value: string(r.bytes())}
	case C.KL_GO_TIME:
		object = &tengo.Time{Value: r.time()}
	default:
		object = &closure{typeName: string(r.bytes())}
	}
	r.c.growLinks(head.id + 1)
	r.c.objects[head.id] = object
}

func (r *reader) fill(at int) {
	head := recordAt(r.words, at)
	r.at = at + C.KL_GO_RECORD_HEAD
	var t *twin // an image needs none
	if r.image == nil {
		t = &r.c.engine.twins[head.id]
		t.isDefined = true
		r.c.engine.hasContainers = true
	}
	switch object := r.c.objects[head.id].(type) {
	case *tengo.Array, *tengo.ImmutableArray:
		r.fillArray(itemsOf(object), head.count, t)
	case *tengo.Map, *tengo.ImmutableMap:
		r.fillMap(entriesOf(object), head.count, t)
	case *tengo.Error:
		object.Value = r.item()
	case *tengo.Bytes:
		bytes := r.bytes()
		if len(bytes) != len(object.Value) {
			object.Value = make([]byte, len(bytes))
		}
		if copy(object.Value, bytes); t != nil {
			t.entries = []entry{{key: string(bytes)}}
		}
	}
}

// What the script has left alone keeps any change that the host has made meanwhile.
func (r *reader) fillArray(items *[]tengo.Object, count int, t *twin) {
	old := *items
	if count != len(old) {
		*items = make([]tengo.Object, count)
		copy(*items, old)
	}
	if t != nil && count > len(t.entries) {
		t.entries = append(t.entries, make([]entry, count-len(t.entries))...)
	}
	for i := 0; i < count; i++ {
		if !r.take(C.KL_GO_SAME) {
			if (*items)[i] = r.item(); t != nil {
				t.entries[i].value = (*items)[i]
			}
		} else if i >= len(old) {
			(*items)[i] = t.entries[i].value
		}
	}
	if t != nil {
		t.entries = t.entries[:count]
	}
}

func (r *reader) fillMap(table *map[string]tengo.Object, count int, t *twin) {
	if *table == nil {
		*table = make(map[string]tengo.Object, count)
	}
	var changes []entry // nil values for the keys that are deleted
	if t != nil {
		changes = make([]entry, 0, count)
	}
	for i := 0; i < count; i++ {
		change := entry{key: string(r.bytes())}
		if r.take(C.KL_GO_DELETED) {
			delete(*table, change.key)
		} else {
			change.value = r.item()
			(*table)[change.key] = change.value
		}
		if t != nil {
			changes = append(changes, change)
		}
	}
	if t != nil {
		t.entries = withChanges(t.entries, changes)
	}
}

func withChanges(entries, changes []entry) []entry {
	if len(entries) == 0 {
		return changes
	}
	changed := make(map[string]bool, len(changes))
	for _, change := range changes {
		changed[change.key] = true
	}
	kept := entries[:0]
	for _, each := range entries {
		if !changed[each.key] {
			kept = append(kept, each)
		}
	}
	for _, change := range changes {
		if change.value != nil {
			kept = append(kept, change)
		}
	}
	return kept
}

func (r *reader) time() time.Time {
	moment := time.Unix(int64(r.word()), int64(r.word()))
	offset, name, abbreviation := int(int64(r.word())), string(r.bytes()), string(r.bytes())
	if name == "" && abbreviation == "UTC" && offset == 0 {
		return moment.UTC()
	}
	if location := locationNamed(name); location != nil {
		if _, own := moment.In(location).Zone(); own == offset {
			return moment.In(location)
		}
	}
	return moment.In(time.FixedZone(abbreviation, offset))
}

// Go reads a zone's file each time that it is asked.
var locations struct {
	sync.Mutex
	byName map[string]*time.Location
}

func locationNamed(name string) *time.Location {
	const mostKept = 1024
	if name == "" {
		return nil
	}
	locations.Lock()
	defer locations.Unlock()
	location, isKnown := locations.byName[name]
	if !isKnown {
		if locations.byName == nil || len(locations.byName) == mostKept {
			locations.byName = map[string]*time.Location{}
		}
		location, _ = time.LoadLocation(name)
		locations.byName[name] = location
	}
	return location
}

func boolean(truth bool) tengo.Object {
	if truth {
		return tengo.TrueValue
	}
	return tengo.FalseValue
}
