package lane

// A Convolver multiplies polynomials through their spectra, which are their transforms. Package transform makes them,
// and the field keeps them. It is safe for concurrent use.
type Convolver[E Symbol] interface {
	// MaxSize is the size of its largest transform.
	MaxSize() int
	// Cyclic reports whether a product is taken modulo x^size − 1. If not, it must have at most size terms.
	Cyclic() bool
	// Cost is the time of one transform, and DotCost that of one product of spectra, in multiply-adds.
	Cost(size int) int64
	DotCost(size int) int64
	// Pitch is the room that a spectrum takes, and the distance between those that AddProducts sums.
	Pitch(size int) int
	// Forward writes the spectrum of p, which has at most size terms.
	Forward(w *Work[E], size int, spectrum, p []E)
	// AddProducts adds to dst the terms from x^from on of Σ a_j·b_j, for count spectra in each.
	AddProducts(w *Work[E], size int, dst []E, from int, a, b []E, count int)
}

// Convolvers returns those of a field, and builds them at the first call.
func Convolvers[E Symbol](f *Field[E], build func(*Field[E]) []Convolver[E]) []Convolver[E] {
	return f.convolvers.Get(nil, func() any { return build(f) }).([]Convolver[E])
}
