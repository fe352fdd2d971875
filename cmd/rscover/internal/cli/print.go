package cli

import (
	"bytes"
	"io"
	"slices"
	"strconv"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/decode"
)

// This file lays answers out, without allocating.

// An answer is a codeword and what is said of it.
type answer struct {
	codeword, message []uint64 // encode has no message
	figures           []measure
	positions         []uint64 // nil unless they are wanted
}

// A measure is a count or a real number, under its field's name.
type measure struct {
	name   string
	count  int
	real   float64
	isReal bool
}

func (a *answer) set(codeword, message []uint64, figures ...measure) *answer {
	a.codeword, a.message = codeword, message
	a.figures = append(a.figures[:0], figures...)
	return a
}

// locate lists where the codeword differs from a word, erasures left out.
func (a *answer) locate(word []uint64) {
	a.positions = slices.Grow(a.positions[:0], 1)
	for i, symbol := range word {
		if symbol != a.codeword[i] && symbol != decode.Erased {
			a.positions = append(a.positions, uint64(i))
		}
	}
}

// A place is where an entry stands in a list.
type place struct{ index, count, radius int }

// A layout is one output format.
type layout interface {
	single(l line, a *answer) line
}

// A listLayout has room for lists too.
type listLayout interface {
	layout
	entry(l line, a *answer, at place) line
	emptyList(l line, radius int) line
}

// A line is output that is being built.
type line []byte

func (l line) text(s string) line     { return append(l, s...) }
func (l line) number(n int) line      { return strconv.AppendInt(l, int64(n), 10) }
func (l line) spaced(w []uint64) line { return words.AppendText(l, w, ' ') }
func (l line) array(w []uint64) line  { return append(words.AppendText(append(l, '['), w, ','), ']') }

func (l line) value(m measure) line {
	if m.isReal {
		return strconv.AppendFloat(l, m.real, 'g', -1, 64)
	}
	return l.number(m.count)
}

// textLayout is valid input: the codeword, and then a comment.
type textLayout struct{ hexWidth int }

func (t textLayout) symbols(l line, w []uint64) line {
	if t.hexWidth > 0 {
		return words.AppendHex(l, w, t.hexWidth)
	}
	return l.spaced(w)
}

func (t textLayout) single(l line, a *answer) line {
	if a.message == nil {
		return t.symbols(l, a.codeword).text("\n")
	}
	return t.end(t.start(l, a), a)
}

func (t textLayout) entry(l line, a *answer, at place) line {
	l = t.start(l, a).text("entry ").number(at.index + 1).text(" of ").number(at.count)
	return t.end(l.text(" within radius ").number(at.radius).text(", "), a)
}

func (t textLayout) start(l line, a *answer) line {
	l = t.symbols(l, a.codeword).text(" # ")
	for _, m := range a.figures {
		l = l.text(m.name).text(" ").value(m).text(", ")
	}
	return l
}

func (t textLayout) end(l line, a *answer) line {
	if len(a.positions) > 0 {
		l = l.text("positions ").spaced(a.positions).text(", ")
	}
	return t.symbols(l.text("message "), a.message).text("\n")
}

func (textLayout) emptyList(l line, radius int) line {
	return l.text("# no codeword within radius ").number(radius).text("\n")
}

// csvLayout leaves the first column of a list to a numberer.
type csvLayout struct{ positions bool }

func (csvLayout) single(l line, a *answer) line {
	l = l.spaced(a.codeword)
	if a.message != nil {
		l = l.text(",").spaced(a.message)
	}
	for _, m := range a.figures {
		l = l.text(",").value(m)
	}
	if a.positions != nil {
		l = l.text(",").spaced(a.positions)
	}
	return l.text("\n")
}

func (c csvLayout) entry(l line, a *answer, at place) line {
	return c.single(l.number(at.index+1).text(",").number(at.radius).text(","), a)
}

func (c csvLayout) emptyList(l line, radius int) line {
	l = l.text("0,").number(radius).text(",,,")
	if c.positions {
		l = l.text(",")
	}
	return l.text("\n")
}

// maxExactJSON is the largest integer that readers of JSON are sure to keep.
const maxExactJSON = 1 << 53

// jsonLayout calls rounded, if that is not nil, for an answer with a symbol past maxExactJSON.
type jsonLayout struct{ rounded func() }

func (j jsonLayout) object(l line, a *answer) line {
	l = l.text(`{"codeword":`).array(a.codeword)
	if a.message != nil {
		l = l.text(`,"message":`).array(a.message)
	}
	for _, m := range a.figures {
		l = l.text(`,"`).text(m.name).text(`":`).value(m)
	}
	if a.positions != nil {
		l = l.text(`,"positions":`).array(a.positions)
	}
	if j.rounded != nil && (slices.ContainsFunc(a.codeword, inexact) || slices.ContainsFunc(a.message, inexact)) {
		j.rounded()
	}
	return l.text("}")
}

func inexact(symbol uint64) bool { return symbol > maxExactJSON }

func (j jsonLayout) single(l line, a *answer) line { return j.object(l, a).text("\n") }

func (j jsonLayout) entry(l line, a *answer, at place) line {
	if at.index == 0 {
		l = l.text(`{"radius":`).number(at.radius).text(`,"list":[`)
	}
	if at.index+1 < at.count {
		return j.object(l, a).text(",")
	}
	return j.object(l, a).text("]}\n")
}

func (jsonLayout) emptyList(l line, radius int) line {
	return l.text(`{"radius":`).number(radius).text(`,"list":[]}` + "\n")
}

// blockLayout is a codeword's symbols alone. It has no room for a list.
type blockLayout struct{ words.Binary }

func (b blockLayout) single(l line, a *answer) line { return b.Append(l, a.codeword...) }

// A numberer puts the word's number before decode's CSV rows, once they are in
// order. A row whose entry is 0 or 1 starts a new word.
type numberer struct {
	out    io.Writer
	word   int64
	buffer []byte
}

func (n *numberer) Write(rows []byte) (int, error) {
	n.buffer = n.buffer[:0]
	for row := range bytes.Lines(rows) {
		if row[0] <= '1' && row[1] == ',' {
			n.word++
		}
		n.buffer = strconv.AppendInt(n.buffer, n.word, 10)
		n.buffer = append(n.buffer, ',')
		n.buffer = append(n.buffer, row...)
	}
	if _, err := n.out.Write(n.buffer); err != nil {
		return 0, err
	}
	return len(rows), nil
}
