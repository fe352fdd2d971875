package votes

import (
	"encoding/binary"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A Pencil prices the q words base + λ·direction at once, for any base. Each position has
// a byte cost for each element, and the costs of a word must add up to less than 2^16.
type Pencil[E symbol.Narrow] struct {
	// Costs has a row of q for each position. Call Tabulate after changing them.
	Costs []byte

	direction      []E
	elements, line []E // 0..q−1, and scratch
	sums           []uint16
	table          []byte // by position, base symbol and λ; or nil
	args           kernel.Pencil
}

func pencilRow(q int) int { return (q + kernel.PencilTile - 1) &^ (kernel.PencilTile - 1) }

// PencilTableBytes returns the size of the table for so many positions.
func PencilTableBytes(q, positions int) float64 {
	return float64(positions) * float64(q) * float64(pencilRow(q))
}

// Reset takes memory from w, and keeps direction, which is not empty. A table changes the speed, and no result.
func (p *Pencil[E]) Reset(w *lane.Work[E], direction []E, tabled bool) {
	q, count := int(w.Q), len(direction)
	size := pencilRow(q)
	p.direction, p.elements, p.line = direction, w.Take(q), w.Take(q)
	for x := range q {
		p.elements[x] = E(x)
	}
	p.Costs, p.sums, p.table = w.TakeBytes(count*q), scratch.View[uint16](w.TakeBytes(2*size)), nil
	if tabled {
		p.table = w.TakeBytes(count * q * size)
		p.args = kernel.Pencil{Table: &p.table[0], Pitch: q * size, Size: size, Count: count}
	}
}

// values returns base + λ·direction at one position, for each λ.
func (p *Pencil[E]) values(f *lane.Field[E], position int, base E) []E {
	line := f.Padded(p.line)
	f.Scale(line, f.Padded(p.elements), p.direction[position])
	f.AddConst(line, line, base)
	return p.line
}

// Tabulate fills the table, if there is one. A row's padding repeats its first cost.
func (p *Pencil[E]) Tabulate(w *lane.Work[E]) {
	q, rows := len(p.elements), p.table
	for j := 0; len(rows) > 0 && !w.Cancelled(); j++ {
		costs := p.Costs[j*q:][:q]
		for _, base := range p.elements {
			row := rows[:p.args.Size]
			for lambda, x := range p.values(w.Field, j, base) {
				row[lambda] = costs[x]
			}
			for i := q; i < len(row); i++ {
				row[i] = row[0]
			}
			rows = rows[len(row):]
		}
	}
}

// Sums returns the cost of each word, by λ. It may return nil instead if none is below the bar.
func (p *Pencil[E]) Sums(f *lane.Field[E], base []E, bar uint16) []uint16 {
	base, q := base[:len(p.direction)], len(p.elements)
	switch {
	case p.table == nil:
		p.addDirectly(f, base)
	case f.Kernels != nil && f.Kernels.Pencil != nil && !f.Kernels.Pencil(&p.args, scratch.Pointer(base), uint64(bar)):
		return nil
	default:
		p.addRows(base)
	}
	return p.sums[:q]
}

func (p *Pencil[E]) addDirectly(f *lane.Field[E], base []E) {
	q := len(p.elements)
	sums := p.sums[:q]
	clear(sums)
	for j, symbol := range base {
		costs := p.Costs[j*q:][:q]
		for lambda, x := range p.values(f, j, symbol)[:q] {
			sums[lambda] += uint16(costs[x])
		}
	}
}

// addRows is the twin of the kernels, with eight sums in two integers.
func (p *Pencil[E]) addRows(base []E) {
	const evenBytes = 0x00ff00ff00ff00ff
	pitch, size := p.args.Pitch, p.args.Size
	for at := 0; at < len(p.elements); at += 8 {
		var even, odd uint64
		for j, symbol := range base {
			costs := binary.LittleEndian.Uint64(p.table[j*pitch+int(symbol)*size+at:])
			even += costs & evenBytes
			odd += costs >> 8 & evenBytes
		}
		for i := range 4 {
			p.sums[at+2*i], p.sums[at+2*i+1] = uint16(even>>(16*i)), uint16(odd>>(16*i))
		}
	}
}
