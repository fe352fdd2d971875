package roots

import (
	"math/big"

	"github.com/rscover/rscover/internal/field/binary64"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/poly/trace"
	"github.com/rscover/rscover/internal/support/lazy"
)

// This file finds the roots of a polynomial p in one variable, in one of three ways:
//
//   - In a field that is small beside the degree of p, it evaluates p at every element.
//   - In GF(2^m) up to m = 64, it calls package trace.
//   - Otherwise it factors: gcd(p, x^q − x) has the roots, and Cantor and Zassenhaus's method parts them.

const (
	// Evaluating at every element is the quickest way up to q = alwaysScanned, and never past mostScanned.
	// In between it is, if there are few elements for each term: against factoring, and against package trace.
	// That holds in the narrow lanes, where a symbol is the element's integer and a product is cheap.
	alwaysScanned        = 1 << 10
	mostScanned          = 1 << 17
	scannedPerTerm       = 1024
	scannedPerTracedTerm = 256
	// tracedTermsPerBit times m is the most terms for which the quadratic work of
	// package trace beats factoring by transforms. Its table then has up to 64 MiB.
	tracedTermsPerBit = 65
)

// A Finder finds roots in one field. It builds its tables at first use, and is safe to share.
type Finder[E lane.Symbol] struct {
	order, half *big.Int // q and ⌊q/2⌋
	onlyFactors bool

	elements lazy.Value[*poly.Evaluator[E]]
	binary   *binary64.Field // nil unless package trace serves the field
	traces   lazy.Value[*trace.Finder]
}

// NewFinder prepares to find roots in f.
func NewFinder[E lane.Symbol](f *lane.Field[E]) *Finder[E] {
	finder := NewFactoringFinder(f)
	finder.onlyFactors = false
	if f.Q > alwaysScanned && binary64.Serves(f.Spec) {
		// Without kernels, logarithms beat carry-less products.
		if binary := binary64.New(f.Spec, f.Backend); binary.HasKernels() || f.Tables.Log == nil {
			finder.binary = binary
		}
	}
	return finder
}

// NewFactoringFinder factors, in every field.
func NewFactoringFinder[E lane.Symbol](f *lane.Field[E]) *Finder[E] {
	order := f.Spec.BigOrder()
	return &Finder[E]{order: order, half: new(big.Int).Rsh(order, 1), onlyFactors: true}
}

func (f *Finder[E]) scans(q uint64, terms int) bool {
	perTerm := uint64(scannedPerTerm)
	if f.binary != nil {
		perTerm = scannedPerTracedTerm
	}
	return !f.onlyFactors && !symbol.IsHuge[E]() && q <= max(alwaysScanned, min(mostScanned, perTerm*uint64(terms)))
}

func (f *Finder[E]) takesTraces(terms int) bool {
	return f.binary != nil && terms <= tracedTermsPerBit*f.binary.M
}

// Roots returns the distinct roots of a trimmed, non-zero p, in any order and in w's memory.
func (f *Finder[E]) Roots(w *lane.Work[E], p []E) []E {
	roots := w.Take(len(p))[:0]
	mark := w.Mark()
	switch {
	case len(p) == 1:
	case len(p) == 2:
		roots = append(roots, w.Neg(w.Mul(p[0], w.Inv(p[1]))))
	case f.scans(w.Q, len(p)):
		values := w.Take(int(w.Q))
		f.elements.Get(nil, func() *poly.Evaluator[E] { return poly.NewElements[E](int(w.Q)) }).
			EvaluateAll(w, values, p)
		for i := range w.ZeroIndices(values) {
			if len(roots) < len(p) { // which only cancelled work can pass
				roots = append(roots, symbol.Of[E](uint64(i)))
			}
		}
	case f.takesTraces(len(p)):
		roots = f.byTraces(w, roots, p)
	default:
		p = monic(w, p)
		h := newModulus(w, p).power(w, symbol.Zero[E](), f.order)
		h[1] = w.Sub(h[1], w.One)
		roots = f.separate(w, roots, poly.GCD(w, p, h), 0)
	}
	w.Release(mark)
	return roots
}

// MayHaveRoot is false only if a trimmed p has no root. In a large field it looks
// only if that takes fewer scalar products than the caller would save by a false.
func (f *Finder[E]) MayHaveRoot(w *lane.Work[E], p []E, saving float64) bool {
	if len(p) <= 2 || !f.scans(w.Q, 0) && float64(2*f.order.BitLen())*float64(len(p))*float64(len(p)) > saving {
		return len(p) != 1
	}
	return len(f.Roots(w, p)) > 0
}

// byTraces appends the distinct roots of p.
func (f *Finder[E]) byTraces(w *lane.Work[E], roots, p []E) []E {
	finder := f.traces.Get(nil, func() *trace.Finder { return trace.NewFinder(f.binary) })
	memory := scratch.View[uint64](w.TakeBytes(2 * 8 * len(p)))
	found := finder.Append(w.Done, memory[len(p):len(p)], w.Widen(memory[:0], p))
	w.Narrow(roots[len(roots):cap(roots)], found)
	return roots[:len(roots)+len(found)]
}

// separate appends the roots of p, a product of distinct linear factors. Each
// attempt cuts the field in two, until one puts roots on both sides.
func (f *Finder[E]) separate(w *lane.Work[E], roots, p []E, attempt uint64) []E {
	if len(p) > 2 && f.takesTraces(len(p)) {
		return f.byTraces(w, roots, p)
	}
	p = monic(w, p)
	for ; len(p) > 2 && !w.Cancelled(); attempt++ {
		mark := w.Mark()
		if part := poly.GCD(w, p, f.separator(w, attempt, p)); len(part) > 1 && len(part) < len(p) {
			part = monic(w, part)
			other, _ := poly.Reduce(w, p, part)
			roots = f.separate(w, roots, part, attempt+1)
			return f.separate(w, roots, other, attempt+1)
		}
		w.Release(mark)
	}
	if len(p) == 2 {
		roots = append(roots, w.Neg(p[0]))
	}
	return roots
}

// separator returns, modulo p, a polynomial that vanishes on about half the field. For an odd q it is
// (x+c)^((q−1)/2) − 1, which vanishes where x+c is a square, with a c for each attempt. In GF(2^m) it is the
// trace of β·x, and some β in a basis tells any two elements apart.
func (f *Finder[E]) separator(w *lane.Work[E], attempt uint64, p []E) []E {
	modulus := newModulus(w, p)
	if w.P != 2 {
		shift := w.Element(attempt)
		if w.Packing != nil { // no element of the prime field parts conjugate roots
			shift = w.Scattered(attempt)
		}
		h := modulus.power(w, shift, f.half)
		h[0] = w.Sub(h[0], w.One)
		return h
	}
	sum, term := w.Zeros(len(p)-1), w.Zeros(len(p)-1)
	term[1] = symbol.Bit[E](int(attempt % uint64(w.M)))
	for i := 0; i < w.M && !w.Cancelled(); i++ {
		w.Sum(sum, sum, term)
		modulus.square(w, term)
	}
	return sum
}

func monic[E lane.Symbol](w *lane.Work[E], p []E) []E {
	scaled := w.Take(len(p))
	w.Scale(scaled, p, w.Inv(p[len(p)-1]))
	return scaled
}

// multiplicity returns how often x−root divides a non-zero p. Horner's rule leaves
// the value at the root in p[0], and the quotient by x−root above it.
func multiplicity[E lane.Symbol](w *lane.Work[E], p []E, root E) (count int) {
	for p = w.Copy(p); ; count, p = count+1, p[1:] {
		for i := len(p) - 2; i >= 0; i-- {
			p[i] = w.Add(p[i], w.Mul(root, p[i+1]))
		}
		if !symbol.IsZero(p[0]) {
			return count
		}
	}
}
