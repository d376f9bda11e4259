//go:build cgo

package kiln

// #include <kiln/internal/go.h>
import "C"

import "github.com/d5/tengo/v2"

// image is a parked state: a message with all globals as its items. Clones share its words, which never change.
// A part becomes a Go object when it is first read, and from then on that object is what counts.
type image struct {
	words   []uint64
	records []int32 // where each link's record starts, or 0; made when first needed
}

func (m *image) index() {
	for at := int(m.words[0]); at < len(m.words); at += recordAt(m.words, at).length {
		id := recordAt(m.words, at).id
		if id >= len(m.records) {
			m.records = append(m.records, make([]int32, id+1-len(m.records))...)
		}
		m.records[id] = int32(at)
	}
}

func (m *image) recordOf(id int) int {
	if m.records == nil {
		m.index()
	}
	return int(m.records[id])
}

func (m *image) global(c *Compiled, global uint32) tengo.Object {
	const firstItem = 3
	r := reader{c: c, words: m.words, at: firstItem, image: m}
	for ; global > 0; global-- {
		r.skipItem()
	}
	object := r.item()
	for done := 0; done < len(r.unfilled); done++ {
		r.fill(r.unfilled[done])
	}
	return object
}

// resume starts the message that restores the image, without the records of the objects that Go has by now.
func (m *image) resume(c *Compiled, w *writer) {
	m.index()
	c.growLinks(len(m.records))
	w.words = append(w.words[:0], m.words...)
	for id, at := range m.records {
		if _, isClosure := c.objects[id].(*closure); at != 0 && c.objects[id] != nil && !isClosure {
			w.words[at] = C.KL_GO_SKIPPED
		}
	}
}
