// Package loops is the slice arithmetic of every field in pure Go. It is the whole of
// the Go back end, and the twin that each kernel is tested against.
package loops

import (
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
)

// Slices is the arithmetic of one field. All slices in a call have one length, and dst may
// be a source. The loops run upwards, so a source may also start later in the same memory.
type Slices[E kernel.Symbol] interface {
	MulAdd(dst, src []E, c E)
	Scale(dst, src []E, c E)
	Mul(dst, a, b []E)
}

// Scalars is the arithmetic of a field that is too large for tables.
type Scalars[E kernel.Symbol] interface {
	Product(a, b E) E
	Invert(a E) E
}

// New returns the loops of a field, and its Scalars unless it is an extension with tables.
func New[E kernel.Symbol](s galois.Spec, t galois.Tables[E]) (Slices[E], Scalars[E]) {
	switch s.Kind() {
	case kernel.Binary8:
		return newByteLoops(t), nil
	case kernel.Binary16:
		return &binaryLogLoops[E]{logLoops[E]{t}}, nil
	case kernel.Power, kernel.PowerWide:
		return &logLoops[E]{t}, nil
	case kernel.Binary32:
		l := newCarrylessLoops[E](s)
		return l, l
	case kernel.Prime64:
		l := newMontgomeryLoops[E](s.P)
		return l, l
	}
	l := newBarrettLoops[E](s.P)
	return l, l
}
