package votes

import "github.com/rscover/rscover/internal/field/lane"

// Ratios counts the quotients of two rows. Its zero value is ready.
type Ratios[E lane.Symbol] struct{ tally Tally[E] }

// Popular returns, in w's memory, the values of a[i]/b[i] that occur at least so many times, in an order that
// depends on the rows alone. Where b[i] is 0, the quotient counts as 0. The rows come from package scratch.
func (r *Ratios[E]) Popular(w *lane.Work[E], a, b []E, least int) []E {
	quotients := w.Take(len(a))
	w.Invert(quotients, b)
	w.Product(w.Padded(quotients), w.Padded(quotients), w.Padded(a))
	return r.tally.Popular(quotients[:0], w.Q, quotients, least)
}
