package lane

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/loops"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// chooseThreeTerms returns a field's kernel, or on the Go back end the twin. It returns nil
// for a back end without that kernel, whose Mix and MulAdd are then the quicker.
func chooseThreeTerms[E symbol.Narrow](f *Field[E], twin loops.ThreeTerms[E]) loops.ThreeTerms[E] {
	if f.Kernels == nil {
		return twin
	}
	if f.Kernels.ThreeTerms == nil {
		return nil
	}
	return func(a, b []E, c, d, e E) {
		b = b[:len(a):len(b)]
		f.Kernels.ThreeTerms(f.Constants, scratch.Pointer(a), scratch.Pointer(b), len(a),
			uint64(c), uint64(d), uint64(e), bits.LeadingZeros64(f.P))
	}
}
