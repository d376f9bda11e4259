//go:build cgo

package kiln

import (
	"math"

	"github.com/d5/tengo/v2"
)

// Clone gives a Compiled with copies of the variables, which may run at the same time as this one. If the script
// has run, the clone's functions can be called at once, and work on the clone's variables.
func (c *Compiled) Clone() *Compiled {
	isNested := c.enter()
	defer c.leave(isNested)
	clone := &Compiled{
		program: c.program, constants: c.constants, maxSteps: c.maxSteps, maxMemory: c.maxMemory,
		values: make([]tengo.Object, len(c.values)), hasRun: c.hasRun, needsRun: c.needsRun,
		isClosed: c.isClosed, refusal: c.refusal,
	}
	if c.isClosed {
		return clone
	}
	c.program.users.Add(1)
	if !c.hasRun {
		for i, value := range c.values {
			if clone.values[i] = value; value != nil && !c.program.variables[i].isModule {
				clone.values[i] = orUndefined(value.Copy())
			}
		}
		return clone
	}

	if c.engine != nil && (!isNested || c.flush() == nil) {
		clone.image = c.save(math.MaxInt32)
		clone.needsRun = clone.image == nil
	} else if c.image != nil {
		clone.image = &image{words: c.image.words}
	}
	links := copier{from: c, to: clone}
	if clone.image != nil {
		links.copyLinks()
	}
	for i, v := range c.program.variables {
		if v.isModule {
			clone.values[i] = c.values[i]
		} else if c.values[i] != nil || clone.image == nil {
			// As with d5/tengo, each variable has a copy of its own, in which all can be changed.
			variable := copier{from: c, to: clone, closures: links.closures, thaws: true}
			clone.values[i] = variable.copy(c.get(i, isNested))
		}
	}
	return clone
}

// copier is Object.Copy for what a script may have made: cycles, and functions that must come to belong to the clone.
type copier struct {
	from, to *Compiled
	thaws    bool
	copies   map[identity]tengo.Object
	closures map[*closure]*closure
	unfilled [][2]tengo.Object
}

func (k *copier) copyLinks() {
	k.closures = map[*closure]*closure{}
	k.to.objects = append([]tengo.Object(nil), k.from.objects...)
	links := k.to.objects[len(k.to.constants.objects):]
	for i, object := range links {
		if code, ok := object.(*closure); ok {
			k.closures[code] = &closure{typeName: code.typeName}
			links[i] = k.closures[code]
		}
	}
	for i, object := range links {
		if _, isClosure := object.(*closure); isClosure || object == nil {
			continue
		}
		// A link cannot change its kind, so an object that has no copy of its own is shared.
		if duplicate := k.copy(object); isOpaque(duplicate) == isOpaque(object) {
			links[i] = duplicate
		}
	}
}

func (k *copier) copy(object tengo.Object) tengo.Object {
	duplicate := k.start(object)
	for done := 0; done < len(k.unfilled); done++ {
		k.fill(k.unfilled[done][0], k.unfilled[done][1])
	}
	k.unfilled = k.unfilled[:0]
	return duplicate
}

func (k *copier) start(object tengo.Object) tengo.Object {
	if !isLinked(object) {
		return orUndefined(object).Copy()
	}
	if _, isConstant := k.to.constants.index[identityOf(object)]; isConstant {
		return object
	}
	if known, exists := k.copies[identityOf(object)]; exists {
		return known
	}
	duplicate := k.makeEmpty(object)
	if k.copies == nil {
		k.copies = map[identity]tengo.Object{}
	}
	k.copies[identityOf(object)] = duplicate
	if !isOpaque(object) {
		k.unfilled = append(k.unfilled, [2]tengo.Object{object, duplicate})
	}
	return duplicate
}

func (k *copier) makeEmpty(object tengo.Object) tengo.Object {
	switch o := object.(type) {
	case *tengo.Array:
		return &tengo.Array{}
	case *tengo.Map:
		return &tengo.Map{}
	case *tengo.ImmutableArray:
		if k.thaws {
			return &tengo.Array{}
		}
		return &tengo.ImmutableArray{}
	case *tengo.ImmutableMap:
		if k.thaws {
			return &tengo.Map{}
		}
		return &tengo.ImmutableMap{}
	case *tengo.Error:
		return &tengo.Error{}
	case *function:
		return k.rebind(o)
	}
	return orUndefined(object.Copy())
}

func (k *copier) rebind(f *function) *function {
	switch {
	case !f.belongsTo(k.from) || k.to.image == nil:
		return f
	case f.hold == nil:
		return k.to.lendStatic(f.address)
	}
	if code := k.closures[f.hold.closure]; code != nil {
		return k.to.lend(code)
	}
	return f
}

func (k *copier) fill(original, duplicate tengo.Object) {
	if items := itemsOf(original); items != nil {
		copies := make([]tengo.Object, len(*items))
		for i, item := range *items {
			copies[i] = k.start(item)
		}
		*itemsOf(duplicate) = copies
	} else if entries := entriesOf(original); entries != nil {
		copies := make(map[string]tengo.Object, len(*entries))
		for key, value := range *entries {
			copies[key] = k.start(value)
		}
		*entriesOf(duplicate) = copies
	} else if failure, ok := original.(*tengo.Error); ok {
		duplicate.(*tengo.Error).Value = k.start(failure.Value)
	}
}
