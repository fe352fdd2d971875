package search

import (
	"github.com/rscover/rscover/internal/decoder/pencil"
	"github.com/rscover/rscover/internal/decoder/sets"
)

// An odometer counts through the choices of symbols for the pins of a word with sets. A choice is a number in mixed
// radix, with a wheel for each pin that varies. Wheel i makes level i+1 of the pencil from level i, and the last wheel
// turns the fastest. So most steps make only the last level again.
type odometer struct {
	pencil pencil.Pencil
	word   *sets.Word
	wheels []wheel
	choice int64
	hits   int // of the pins, in that choice

	anySymbol bool // the wheels have all q symbols, and not only those of their sets
	symbol    [1]uint64
}

type wheel struct {
	pin, position int
	radix         int64
	first         int64 // the index of the symbol for the digit 0
	digit         int64
	misses        bool // its symbol is outside its set
}

// startAllowed gives wheels to enough of the pins for the wanted number of choices, if their sets have so many. Each
// wheel starts at a random symbol. It returns the number of choices.
func (o *odometer) startAllowed(p pencil.Pencil, word *sets.Word, pins []uint32, wanted int64, random *dice) int64 {
	*o = odometer{pencil: p, word: word, wheels: o.wheels[:0], hits: len(pins)}
	choices := int64(1)
	for pin := len(pins) - 1; pin >= 0 && choices < wanted; pin-- {
		position := int(pins[pin])
		if size := word.Size(position); size > 1 {
			first := int64(random.below(size))
			o.wheels = append(o.wheels, wheel{pin: pin, position: position, radix: int64(size), first: first})
			choices *= int64(size)
		}
	}
	o.turn(0)
	return choices
}

// startAll gives each pin a wheel with all q symbols.
func (o *odometer) startAll(p pencil.Pencil, word *sets.Word, pins []uint32, q uint64) {
	*o = odometer{pencil: p, word: word, wheels: o.wheels[:0], hits: len(pins), anySymbol: true}
	for pin, position := range pins {
		o.wheels = append(o.wheels, wheel{pin: pin, position: int(position), radix: int64(q)})
	}
	o.turn(0)
}

// level returns the pencil's level that has the current choice.
func (o *odometer) level() int { return len(o.wheels) }

// moveTo goes to a choice, and returns the number of pins whose symbol is in their set.
func (o *odometer) moveTo(choice int64) (hits int) {
	level := len(o.wheels)
	for to, from := choice, o.choice; to != from; {
		level--
		w := &o.wheels[level]
		w.digit = to % w.radix
		to, from = to/w.radix, from/w.radix
	}
	o.choice = choice
	o.turn(level)
	return o.hits
}

// turn makes the levels above the given one again.
func (o *odometer) turn(level int) {
	for ; level < len(o.wheels); level++ {
		w := &o.wheels[level]
		if !o.anySymbol {
			o.pencil.Change(level, w.pin, o.word.Symbol(w.position, int((w.first+w.digit)%w.radix)))
			continue
		}
		o.symbol[0] = uint64(w.digit)
		o.pencil.Change(level, w.pin, o.symbol[:])
		if w.misses {
			o.hits++
		}
		if w.misses = !o.word.Allows(w.position, o.symbol[:]); w.misses {
			o.hits--
		}
	}
}
