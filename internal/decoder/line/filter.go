package line

import (
	"slices"

	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A filter runs the method of votes in vectors, with one set of k pins in each lane. Pins are taken from the end of the
// word, so the last pin is the least position, and the positions before it are the voters. The filter finds the few
// sets at which a quorum (a small number, from the plan) of voters give the same z, and [worker.vote] then takes those
// sets one by one.
//
// A solution has t−k voters before its last pin. So it has a quorum of them even without the first t−k−quorum
// positions, and the filter leaves those out.
//
// There is a sheet for each number of pins. It has two rows for each position, with the divided differences of u and
// of v. Its lanes come in runs, each with one last pin, and those pins fall:
//
//	last pin    9   8     7       …
//	lanes      [.] [. .] [. . .]
//
// So the lanes that can take m as their next pin are a prefix of the sheet, and they make one run of the next sheet.
// All have the same points, so a divided difference is a subtraction and a product by a constant. When a sheet is
// full, it is taken on to the next, and then emptied.
type filter[E lane.Symbol] struct {
	worker        *worker[E]
	problem       problem[E]
	running       bool
	first         int // the least position that is not left out
	enough        int // the pairs in a quorum
	width, stride int // the most lanes in a sheet, and the distance of its rows

	cells [][]E // of each sheet
	runs  [][]run

	numerators, denominators [][]E // by voter
	spare                    [3][]E
	zeros                    []E
	pairs                    []uint32 // by lane: the pairs of voters that agree
	path                     []int
}

// A run is some lanes of a sheet. They are the first lanes of the sheet before, with one more pin.
type run struct{ pin, from, to int }

func lanesOf(runs []run) int {
	if len(runs) == 0 {
		return 0
	}
	return runs[len(runs)-1].to
}

// run solves a problem with k ≥ 1.
func (f *filter[E]) run(w *worker[E], p problem[E], quorum int) {
	work := &w.work
	defer work.Release(work.Mark())
	p.pins = slices.Grow(p.pins, p.k)
	f.worker, f.problem, f.first, f.enough = w, p, p.t-p.k-quorum, quorum*(quorum-1)/2
	f.width = plan.LineSheetBytes / scratch.Size[E]()
	f.stride = scratch.Stride[E](f.width + scratch.Line[E]())
	f.cells, f.runs = f.cells[:0], slices.Grow(f.runs[:0], p.k)[:p.k]
	for depth := range p.k {
		f.cells, f.runs[depth] = append(f.cells, work.Take(2*(p.n-depth-f.first)*f.stride)), f.runs[depth][:0]
	}
	f.numerators, f.denominators = f.numerators[:0], f.denominators[:0]
	for range p.n - p.k - f.first {
		f.numerators = append(f.numerators, work.Take(f.width))
		f.denominators = append(f.denominators, work.Take(f.width))
	}
	for i := range f.spare {
		f.spare[i] = work.Take(f.width)
	}
	f.zeros, f.pairs = work.Zeros(f.width), work.TakeCounts(f.width)
	clear(f.pairs)

	for i := f.first; i < p.n; i++ {
		f.row(0, i, 0)[0], f.row(0, i, 1)[0] = p.u[i], p.v[i]
	}
	f.runs[0] = append(f.runs[0], run{pin: p.n, to: 1})
	f.running = true
	f.expand(0)
	f.running = false
}

// row returns that of a position in a sheet: for u if word is 0, and for v if it is 1.
func (f *filter[E]) row(depth, position, word int) []E {
	return f.cells[depth][(2*(position-f.first)+word)*f.stride:][:f.stride]
}

// expand gives each lane of a sheet each next pin, and then empties the sheet.
func (f *filter[E]) expand(depth int) {
	runs, last := f.runs[depth], depth == f.problem.k-1
	for m, next, lanes := runs[0].pin-1, 0, 0; m >= f.problem.t-depth-1 && !f.worker.work.Cancelled(); m-- {
		for ; next < len(runs) && runs[next].pin > m; next++ {
			lanes = runs[next].to
		}
		if last {
			f.vote(m, lanes)
			continue
		}
		if lanesOf(f.runs[depth+1])+lanes > f.width {
			f.expand(depth + 1)
		}
		f.pin(depth, m, lanes)
	}
	if !last && len(f.runs[depth+1]) > 0 {
		f.expand(depth + 1)
	}
	f.runs[depth] = runs[:0]
}

// pin adds a run to the next sheet: so many lanes of this one, with the pin m.
func (f *filter[E]) pin(depth, m, lanes int) {
	w := &f.worker.work
	mark, from, padded := w.Mark(), lanesOf(f.runs[depth+1]), w.Pad(lanes)
	tables := f.worker.solver.tables
	inverses, negated := tables.inverses.Row(w, m, tables.codec.N), f.spare[0][:padded]
	for word := range 2 {
		w.Scale(negated, f.row(depth, m, word), w.Neg(w.One))
		for i := f.first; i < m; i++ {
			difference := f.row(depth+1, i, word)[from:][:padded]
			w.Sum(difference, f.row(depth, i, word), negated)
			w.Scale(difference, difference, inverses[i])
		}
	}
	f.runs[depth+1] = append(f.runs[depth+1], run{pin: m, from: from, to: from + lanes})
	w.Release(mark)
}

// vote gives so many lanes of the last sheet the pin m, and follows up those that have a quorum.
func (f *filter[E]) vote(m, lanes int) {
	w, depth := &f.worker.work, f.problem.k-1
	padded, voters := w.Pad(lanes), m-f.first
	// Only the ratio of the two differences counts, so neither is divided by α_i−α_m.
	for word, rows := range [2][][]E{f.numerators, f.denominators} {
		negated := f.spare[0][:padded]
		w.Scale(negated, f.row(depth, m, word), w.Neg(w.One))
		for j, difference := range rows[:voters] {
			w.Sum(difference[:padded], f.row(depth, f.first+j, word), negated)
		}
	}
	suspect := f.replaceZeros(voters, lanes)
	f.multiplyByOthers(0, 1, voters, padded)
	f.multiplyByOthers(voters-1, -1, voters, padded)
	if !f.countPairs(voters, lanes) && !suspect {
		return
	}
	for lane, pairs := range f.pairs[:lanes] {
		if int(pairs) >= f.enough {
			f.follow(lane, m, int(pairs))
		}
	}
	clear(f.pairs[:lanes])
}

// manyPairs is more than the voters of any lane make.
const manyPairs = 1 << 30

// replaceZeros turns each denominator 0 into 1. Such a voter has no vote, and a made-up one can only pass more lanes.
// But if its numerator is 0 too, it agrees with every z, and its lane must pass.
func (f *filter[E]) replaceZeros(voters, lanes int) (passed bool) {
	w := &f.worker.work
	for j, row := range f.denominators[:voters] {
		if w.Distance(row[:lanes], f.zeros) == lanes {
			continue
		}
		for lane := range w.ZeroIndices(row[:lanes]) {
			row[lane] = w.One
			if symbol.IsZero(f.numerators[j][lane]) {
				f.pairs[lane], passed = manyPairs, true
			}
		}
	}
	return passed
}

// multiplyByOthers walks through the voters in steps of 1 or −1, and multiplies each numerator by the denominators
// before it. After both walks a numerator is its vote times a factor that all voters share, and nothing was inverted.
func (f *filter[E]) multiplyByOthers(j, step, voters, padded int) {
	w := &f.worker.work
	product := f.denominators[j]
	for left := voters - 1; left > 0; left-- {
		j += step
		w.Dot(f.spare[2][:padded], f.numerators[j], 0, product, 0, 1)
		f.numerators[j], f.spare[2] = f.spare[2], f.numerators[j]
		if left > 1 {
			w.Dot(f.spare[left%2][:padded], f.denominators[j], 0, product, 0, 1)
			product = f.spare[left%2]
		}
	}
}

// countPairs counts, in each lane, the pairs of voters that agree. Most often there is none in any.
func (f *filter[E]) countPairs(voters, lanes int) (found bool) {
	for j, votes := range f.numerators[:voters] {
		for _, others := range f.numerators[:j] {
			if f.worker.work.Distance(votes[:lanes], others) == lanes {
				continue
			}
			found = true
			for lane, other := range others[:lanes] {
				if votes[lane] == other {
					f.pairs[lane]++
				}
			}
		}
	}
	return found
}

// follow solves the problem of one lane of the last sheet with the pin m, in which so many pairs of voters agree.
func (f *filter[E]) follow(lane, m, pairs int) {
	w, p := f.worker, f.problem
	w.spend(float64(p.k+len(p.pins)) * w.solver.plan.PinWork)
	f.path = appendPins(append(f.path[:0], m), f.runs, lane)
	clear(w.positions)
	for _, position := range f.path {
		w.positions.add(position)
	}
	for i := range p.pins {
		w.positions.add(p.pins[i].position)
	}
	if w.known.explain(w.positions, f.first, m, pairs) < f.enough || w.work.Cancelled() {
		return
	}
	defer w.work.Release(w.work.Mark())
	for _, position := range slices.Backward(f.path) {
		p = w.pin(p, position)
	}
	w.vote(p)
}

// appendPins appends the pins of a lane of the last sheet, the latest first.
func appendPins(pins []int, sheets [][]run, lane int) []int {
	for _, runs := range slices.Backward(sheets[1:]) {
		own := runs[slices.IndexFunc(runs, func(r run) bool { return lane < r.to })]
		pins, lane = append(pins, own.pin), lane-own.from
	}
	return pins
}
