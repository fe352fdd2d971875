package poly

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
)

// This file evaluates in n·k products.

const (
	// babySteps is the number of powers of each point that are kept.
	babySteps = 64
	// MaxTabledPoints bounds the points whose powers are kept.
	MaxTabledPoints = 1 << 16
	// hornerCost is the multiply-adds that a term costs without them.
	hornerCost = 4
)

// powers holds the e-th powers of the points in row e.
type powers[E lane.Symbol] struct {
	rows   []E
	stride int
}

func newPowers[E lane.Symbol](f *lane.Field[E], points []E) *powers[E] {
	n, stride := len(points), scratch.Stride[E](len(points))
	rows := scratch.Make[E]((babySteps + 2) * stride)
	f.AddConst(rows[:n], rows, f.One)
	for e := range babySteps {
		f.Product(f.Padded(rows[(e+1)*stride:][:n]), rows[e*stride:], f.Padded(points))
	}
	return &powers[E]{rows: rows, stride: stride}
}

// evaluateDirectly is Horner's rule in x^babySteps: one lane-by-lane product serves that many constant ones.
func (e *Evaluator[E]) evaluateDirectly(w *lane.Work[E], dst []E, from int, p []E) {
	if len(e.Points) > MaxTabledPoints {
		horner(w, dst, e.Points[from:], p)
		return
	}
	t := e.powers.Get(nil, func() *powers[E] { return newPowers(w.Field, e.Points) })
	dst = w.Padded(dst)
	clear(dst)
	if len(p) <= babySteps {
		w.Combine(dst, t.rows, from, t.stride, p)
		return
	}
	// A strip of the table stays in the first-level cache for all giant steps.
	strip := 256 / scratch.Size[E]()
	for at := 0; at < len(dst) && !w.Cancelled(); at += strip {
		part := dst[at:min(at+strip, len(dst))]
		for low := (len(p) - 1) / babySteps * babySteps; low >= 0; low -= babySteps {
			w.Combine(part, t.rows, from+at, t.stride, p[low:min(low+babySteps, len(p))])
			if low > 0 {
				w.Product(part, part, t.rows[babySteps*t.stride+from+at:])
			}
		}
	}
}

func horner[E lane.Symbol](w *lane.Work[E], dst, points, p []E) {
	const strip = 1024
	clear(dst)
	for at := 0; at < len(dst) && !w.Cancelled(); at += strip {
		part := dst[at:min(at+strip, len(dst))]
		for i := len(p) - 1; i >= 0; i-- {
			w.Product(part, part, points[at:])
			w.AddConst(part, part, p[i])
		}
	}
}
