package mend

import (
	"context"
	"slices"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/sheet"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A Sharing says whether the words of a group have their errors in the same positions.
type Sharing int

// The kinds of sharing.
const (
	Apart   Sharing = iota // each word is decoded alone
	Shared                 // a group is decoded as one
	Perhaps                // as one where Roth and Vontobel's bound holds, and otherwise each word alone
)

// A Task describes the words of a sheet, and how far to go in mending them.
type Task struct {
	Group   int // the number of neighbouring words that share one State
	Sharing Sharing
	Erased  []int // positions, in rising order
	Radius  int   // the most errors in a word, besides the erasures
	Decoder Decoder
	// Keep leaves the rows as they are, and mends a copy. It also takes a symbol outside the field for an error.
	// Without it, such a symbol leaves all groups unfinished.
	Keep bool
}

// A Decoder mends single words.
type Decoder interface {
	// Nearest returns the one nearest codeword within the radius, or an error. It lasts until the next call.
	Nearest(ctx context.Context, word []uint64, erased []int) ([]uint64, error)
}

// A State is what became of a group.
type State uint8

// The states. The words of an unfinished group may hold anything. With [Perhaps] it is past mending. Otherwise the
// caller must decode it again from its source, to learn why it failed or to finish a joint decoding.
const (
	Clean State = iota
	Mended
	Unfinished
)

// A Mender mends one sheet after another. It serves one goroutine.
type Mender struct {
	sheet  sheet.Sheet
	format symbol.ByteFormat
	checks int // n−k
	field  galois.Spec

	task   Task
	rows   [][]byte // that are being mended: the caller's, or the copies
	copies [][]byte
	filled [][]byte // scratch for fill
	states []State  // by group
	single single
}

// New returns a mender for a code.
func New(code *codec.Definition, sheets sheet.Code) *Mender {
	m := &Mender{sheet: sheets.NewSheet(), format: sheets.ByteFormat(), checks: code.N() - code.K}
	m.field = code.Field.Spec()
	return m
}

// Mend takes a row for each position, which holds whole groups. It returns the mended rows, and each group's state.
// Both last until the next call.
func (m *Mender) Mend(ctx context.Context, rows [][]byte, task Task) ([][]byte, []State) {
	m.task, m.rows = task, rows
	m.states = append(m.states[:0], make([]State, m.words()/task.Group)...)
	inField := m.sheet.Check(rows)
	switch {
	case inField && m.sheet.Next(0) == m.words():
	case task.Keep:
		m.copyRows()
		if !inField {
			m.clearOutside()
		}
		m.mendPending(ctx)
	case inField:
		m.mendPending(ctx)
	default:
		m.setAll(Unfinished)
	}
	return m.rows, m.states
}

// fill sets the erased rows if that makes all words codewords. Otherwise it changes nothing, and reports false.
func (m *Mender) fill(ctx context.Context, rows [][]byte, erased []int) bool {
	m.copies = slices.Grow(m.copies[:0], len(rows))[:len(rows)]
	m.filled = append(m.filled[:0], rows...)
	for _, position := range erased {
		m.copies[position] = slices.Grow(m.copies[position][:0], len(rows[0]))[:len(rows[0])]
		m.filled[position] = m.copies[position]
	}
	if !m.sheet.Rebuild(ctx.Done(), m.filled, erased, true) {
		return false
	}
	for _, position := range erased {
		copy(rows[position], m.filled[position])
	}
	return true
}

func (m *Mender) words() int { return len(m.rows[0]) / m.format.Size }

func (m *Mender) setAll(state State) {
	for i := range m.states {
		m.states[i] = state
	}
}

// setPending gives a state to each group that has a pending word.
func (m *Mender) setPending(state State) {
	group := m.task.Group
	for word := m.sheet.Next(0); word < m.words(); word = m.sheet.Next((word/group + 1) * group) {
		m.states[word/group] = state
	}
}

func (m *Mender) copyRows() {
	m.copies = slices.Grow(m.copies[:0], len(m.rows))[:len(m.rows)]
	for i, row := range m.rows {
		m.copies[i] = append(m.copies[i][:0], row...)
	}
	m.rows = m.copies
}

// clearOutside puts 0 for each symbol outside the field, which is wrong either way, and checks the rows again.
func (m *Mender) clearOutside() {
	var limbs []uint64
	size, count := m.format.Size, m.format.Limbs()
	for _, row := range m.rows {
		limbs = m.format.Parse(limbs[:0], row)
		for word := range m.words() {
			if !m.field.Holds(limbs[word*count:][:count]) {
				clear(row[word*size:][:size])
			}
		}
	}
	m.sheet.Check(m.rows)
	m.setAll(Mended)
}

// mendPending tries the ways that the package's comment lists.
func (m *Mender) mendPending(ctx context.Context) {
	m.setPending(Mended)
	if len(m.states) == 1 && m.mendAsOne() {
		return
	}
	m.sheet.Mend(m.rows, m.task.Erased)
	if m.task.Sharing == Shared {
		m.setPending(Unfinished)
		return
	}
	m.single.decoded = 0
	for word := m.sheet.Next(0); word < m.words(); word = m.sheet.Next(word + 1) {
		if group := word / m.task.Group; m.mendWord(ctx, word) != nil {
			m.states[group] = Unfinished
			word = (group+1)*m.task.Group - 1
		}
	}
}

// mendAsOne tries way 1, on a sheet that is one group. A joint decoder keeps to its radius, and a repair does not.
func (m *Mender) mendAsOne() bool {
	switch m.task.Sharing {
	case Shared:
		return m.sheet.MendJointly(m.rows, m.task.Erased, m.task.Radius)
	case Perhaps:
		return m.sheet.MendJointly(m.rows, m.task.Erased, m.checks)
	}
	return false
}
