package engine

import (
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file is Algorithm 1 with unique decoding, in any order of the positions and on the whole code's tables. The
// window is the positions that have not been punctured, and a [koetter.Window] decodes it again as each one leaves.
//
// Shortening keeps n−k, and so the unique radius. The derived code's answer is therefore the whole code's, unless that
// is wrong at a locked position.

// Where a position stands: outside the window, in it, or in it and locked.
const (
	outside byte = iota
	inside
	locked
)

func (j *job[E]) Puncture(d Derivation, longest int) int {
	c, w := j.codec, &j.work
	defer w.Release(w.Mark())
	parts := w.TakeBytes(c.N)
	clear(parts)
	for _, position := range d.Kept[:longest] {
		parts[position] = inside
	}
	for _, position := range d.Locked {
		parts[position] = locked
	}
	var window koetter.Window[E]
	window.Start(w, c.Frame(w, c.K), j.word)
	const pollEvery = 64
	for position := c.N - 1; position >= 0 && ((position+1)%pollEvery != 0 || !j.stopped()); position-- {
		if position >= c.K && parts[position] != outside {
			window.Add(w.Field, position)
		} else if position < c.K && parts[position] == outside {
			window.Erase(w.Field, position)
		}
	}
	for length := longest; length > 0 && !j.stopped(); length-- {
		lower := window.Lower()
		if errors := window.Degrees[lower]; errors < window.Degrees[1-lower] &&
			j.fillWindow(window.Rows[lower], errors, parts) {
			return length
		}
		parts[d.Kept[length-1]] = outside
		window.Erase(w.Field, d.Kept[length-1])
	}
	return 0
}

// fillWindow reports the codeword of a locator, if that has all its roots in the window, and none of them is locked.
// It decodes the word with those roots erased, and with all that is outside the window.
func (j *job[E]) fillWindow(locator []E, errors int, parts []byte) bool {
	w := &j.work
	locator = locator[:len(parts)]
	if len(parts)-w.Distance(locator, j.code.zeros) < errors {
		return false
	}
	roots := 0
	for position := range w.ZeroIndices(locator) {
		if parts[position] == inside {
			roots++
		}
	}
	if roots != errors {
		return false
	}
	y := w.Copy(j.word)
	j.unknown = j.unknown[:0]
	for position, part := range parts {
		if part == outside || symbol.IsZero(locator[position]) {
			j.unknown, y[position] = append(j.unknown, position), symbol.Zero[E]()
		}
	}
	j.correct(y, 0, j.unknown)
	return true
}
