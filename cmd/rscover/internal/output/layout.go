package output

import (
	"slices"
	"strconv"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A Layout is one output format.
type Layout interface {
	// Single appends the one answer to a row.
	Single(l Line, a *Answer) Line
}

// A ListLayout has room for lists too.
type ListLayout interface {
	Layout
	Entry(l Line, a *Answer, at Place) Line
	EmptyList(l Line, radius int) Line
	// Counts appends the number of entries at each distance up to the radius.
	Counts(l Line, byDistance []uint64) Line
}

// A Line is output that is being built.
type Line []byte

func (l Line) text(s string) Line     { return append(l, s...) }
func (l Line) number(n int) Line      { return strconv.AppendInt(l, int64(n), 10) }
func (l Line) spaced(w []uint64) Line { return words.AppendText(l, w, ' ') }

func (l Line) value(m Measure) Line {
	if m.isReal {
		return strconv.AppendFloat(l, m.real, 'g', -1, 64)
	}
	return l.number(m.count)
}

// textLayout is valid input: the codeword, and then a comment.
type textLayout struct {
	words.Alphabet
	hex bool
}

func (t textLayout) symbols(l Line, w []uint64) Line {
	if t.hex {
		return t.AppendHex(l, w)
	}
	return t.AppendDecimal(l, w, ' ')
}

func (t textLayout) Single(l Line, a *Answer) Line {
	if a.message == nil {
		return t.symbols(l, a.codeword).text("\n")
	}
	return t.end(t.start(l, a), a)
}

func (t textLayout) Entry(l Line, a *Answer, at Place) Line {
	l = t.start(l, a).text("entry ").number(at.Index + 1).text(" of ").number(at.Count)
	return t.end(l.text(" within radius ").number(at.Radius).text(", "), a)
}

func (t textLayout) start(l Line, a *Answer) Line {
	l = t.symbols(l, a.codeword).text(" # ")
	for _, m := range a.figures {
		l = l.text(m.name).text(" ").value(m).text(", ")
	}
	return l
}

func (t textLayout) end(l Line, a *Answer) Line {
	if len(a.positions) > 0 {
		l = l.text("positions ").spaced(a.positions).text(", ")
	}
	return t.symbols(l.text("message "), a.message).text("\n")
}

func (textLayout) EmptyList(l Line, radius int) Line {
	return l.text("# no codeword within radius ").number(radius).text("\n")
}

// csvLayout leaves the first column of a list to a numberer.
type csvLayout struct {
	words.Alphabet
	positions bool
}

func (c csvLayout) Single(l Line, a *Answer) Line {
	l = c.AppendDecimal(l, a.codeword, ' ')
	if a.message != nil {
		l = c.AppendDecimal(l.text(","), a.message, ' ')
	}
	for _, m := range a.figures {
		l = l.text(",").value(m)
	}
	if a.positions != nil {
		l = l.text(",").spaced(a.positions)
	}
	return l.text("\n")
}

func (c csvLayout) Entry(l Line, a *Answer, at Place) Line {
	return c.Single(l.number(at.Index+1).text(",").number(at.Radius).text(","), a)
}

func (c csvLayout) EmptyList(l Line, radius int) Line {
	l = l.text("0,").number(radius).text(",,,")
	if c.positions {
		l = l.text(",")
	}
	return l.text("\n")
}

// maxExactJSON is the largest integer that readers of JSON are sure to keep.
const (
	exactJSONBits = 53
	maxExactJSON  = 1 << exactJSONBits
)

// jsonLayout calls rounded, if that is not nil, for an answer with a symbol past maxExactJSON.
type jsonLayout struct {
	words.Alphabet
	key     string // of the codeword
	rounded func()
}

func (j jsonLayout) array(l Line, w []uint64) Line {
	return append(j.AppendDecimal(l.text("["), w, ','), ']')
}

func (j jsonLayout) object(l Line, a *Answer) Line {
	l = j.array(l.text(`{"`).text(j.key).text(`":`), a.codeword)
	if a.message != nil {
		l = j.array(l.text(`,"message":`), a.message)
	}
	for _, m := range a.figures {
		l = l.text(`,"`).text(m.name).text(`":`).value(m)
	}
	if a.positions != nil {
		l = append(words.AppendText(l.text(`,"positions":[`), a.positions, ','), ']')
	}
	if j.rounded != nil && (j.inexact(a.codeword) || j.inexact(a.message)) {
		j.rounded()
	}
	return l.text("}")
}

func (j jsonLayout) inexact(w []uint64) bool {
	cell, _ := j.Cell()
	for limbs := range slices.Chunk(j.Cells(w), cell.Limbs()) {
		if limbs[0] > maxExactJSON || !symbol.IsZeroLimbs(limbs[1:]) {
			return true
		}
	}
	return false
}

func (j jsonLayout) Single(l Line, a *Answer) Line { return j.object(l, a).text("\n") }

func (j jsonLayout) Entry(l Line, a *Answer, at Place) Line {
	if at.Index == 0 {
		l = l.text(`{"radius":`).number(at.Radius).text(`,"list":[`)
	}
	if at.Index+1 < at.Count {
		return j.object(l, a).text(",")
	}
	return j.object(l, a).text("]}\n")
}

func (jsonLayout) EmptyList(l Line, radius int) Line {
	return l.text(`{"radius":`).number(radius).text(`,"list":[]}` + "\n")
}

// blockLayout is a codeword's symbols alone. It has no room for a list.
type blockLayout struct{ words.Binary }

func (b blockLayout) Single(l Line, a *Answer) Line { return b.Append(l, a.codeword...) }

// arrayLayout is the same for a .npy file.
type arrayLayout struct {
	words.Alphabet
	cell words.Binary
}

func (y arrayLayout) Single(l Line, a *Answer) Line { return y.cell.Append(l, y.Cells(a.codeword)...) }
