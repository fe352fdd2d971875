package votes

import (
	"math"
	"math/bits"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// MaxTabledRatios is the order of the largest field in which each element has a count of its own.
const MaxTabledRatios = 1 << 12

// Ratios finds the popular members of the pencil of two rows a and b: those λ for which a − λ·b has many zeros.
// Position i votes for λ = a[i]/b[i]. A Ratios serves one field, and its zero value is ready.
type Ratios[E lane.Symbol] struct {
	winners []E
	tally   Tally[E] // in a large field

	// In a small field, these are the tables of a [kernel.Quotients].
	above, below   []uint32
	values, counts []E
	args           kernel.Quotients
}

// Popular returns the values of a[i]/b[i] that occur at least so many times, in an order that depends on the rows
// alone. Where b[i] is 0, the quotient counts as 0. The result lasts until the next call.
//
// The rows come from package scratch. A count must fit a symbol, so they may have at most q symbols, and two rows of
// 256 must not be multiples of each other.
func (r *Ratios[E]) Popular(w *lane.Work[E], a, b []E, least int) []E {
	r.winners, b = r.winners[:0], b[:len(a)]
	if least > len(a) {
		return nil
	}
	if scratch.Size[E]() > 2 || w.Q > MaxTabledRatios {
		r.countByHashing(w, a, b, least)
		return r.winners
	}
	if r.values == nil {
		r.tabulate(w.Field)
	}
	if w.Kernels == nil {
		r.count(a, b)
	} else if !w.Kernels.CountQuotients(&r.args, scratch.Pointer(a), scratch.Pointer(b), scratch.Bytes(a),
		uint64(least-1)) {
		return nil
	}
	r.collect(least)
	return r.winners
}

func (r *Ratios[E]) countByHashing(w *lane.Work[E], a, b []E, least int) {
	mark := w.Mark()
	quotients := w.Take(len(a))
	w.Invert(quotients, b)
	w.Product(w.Padded(quotients), w.Padded(quotients), w.Padded(a))
	r.winners = r.tally.Popular(r.winners, w.Q, quotients, least)
	w.Release(mark)
}

// tabulate builds the tables of a [kernel.Quotients]. It gives 0 a logarithm so large that every sum with it lands
// among the zeros at the end of the values.
func (r *Ratios[E]) tabulate(f *lane.Field[E]) {
	order := uint32(f.Q - 1)
	r.above, r.below, r.values = make([]uint32, f.Q), make([]uint32, f.Q), scratch.Make[E](int(max(256, 4*order+1)))
	f.Powers(r.values[:2*order], f.One, symbol.Of[E](f.Spec.Primitive()))
	for e, x := range r.values[:order] {
		r.above[symbol.Low(x)], r.below[symbol.Low(x)] = uint32(e), (order-uint32(e))%order
	}
	r.above[0], r.below[0] = 2*order, 2*order
	line := scratch.Line[E]()
	r.counts = scratch.Make[E]((int(f.Q) + line - 1) / line * line)
	r.args = kernel.Quotients{
		Above: &r.above[0], Below: &r.below[0], Votes: scratch.Pointer(scratch.Make[E](int(f.Q))),
		Values: scratch.Pointer(r.values), Counts: scratch.Pointer(r.counts), Size: scratch.Bytes(r.counts),
		Logs: new([256]byte), Order: uint64(order),
	}
	for x, log := range r.above[:min(256, len(r.above))] {
		r.args.Logs[x] = byte(log)
	}
}

// count is the twin of the CountQuotients kernels, but for their comparison with the bar.
func (r *Ratios[E]) count(a, b []E) {
	above, below, values, counts := r.above, r.below, r.values, r.counts
	for i, x := range a[:len(b)] {
		count := &counts[symbol.Low(values[above[symbol.Low(x)]+below[symbol.Low(b[i])]])]
		*count = symbol.Of[E](symbol.Low(*count) + 1)
	}
}

// collect lists the elements whose count is at least so high, and clears all counts. It skips eight bytes of counts at
// a time where none of them reaches the highest power of two that is at most least.
func (r *Ratios[E]) collect(least int) {
	each, all := 8/min(8, scratch.Size[E]()), symbol.Low(symbol.Ones[E]())
	high := (all &^ (1<<(bits.Len(uint(least))-1) - 1)) * (math.MaxUint64 / all)
	for group, packed := range scratch.View[uint64](r.counts) {
		if packed&high == 0 {
			continue
		}
		for x := group * each; x < (group+1)*each; x++ {
			if symbol.Low(r.counts[x]) >= uint64(least) {
				r.winners = append(r.winners, symbol.Of[E](uint64(x)))
			}
		}
	}
	clear(r.counts)
}
