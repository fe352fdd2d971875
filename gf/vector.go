package gf

import (
	"errors"
	"fmt"

	"github.com/rscover/rscover/internal/lane"
)

// ErrMismatch marks vectors of different lengths or fields.
var ErrMismatch = errors.New("vectors do not match")

// A Vector is a row of elements, packed for the back end's kernels. Its elements
// are checked once, on the way in. A vector may be its own operand. Only
// [Field.NewVector] makes one.
type Vector struct {
	field  *Field
	length int
	packed packed
}

type packed interface {
	mulAdd(c uint64, src packed)
	scale(c uint64)
	mul(src packed)
	appendTo(dst []uint64) []uint64
}

// NewVector returns a vector that holds a copy of symbols.
func (f *Field) NewVector(symbols []uint64) (*Vector, error) {
	if err := f.set().Spec().Check(symbols); err != nil {
		return nil, err
	}
	return &Vector{f, len(symbols), lane.Visit(f.set(), symbols, pack, pack, pack, pack)}, nil
}

// AppendSymbols appends the vector's elements to dst.
func (v *Vector) AppendSymbols(dst []uint64) []uint64 { return v.packed.appendTo(dst) }

// Scale sets v[i] = c·v[i].
func (v *Vector) Scale(c uint64) { v.packed.scale(v.field.element(c)) }

// MulAdd sets v[i] += c·src[i].
func (v *Vector) MulAdd(c uint64, src *Vector) error {
	if src.field != v.field || src.length != v.length {
		return v.mismatch(src)
	}
	v.packed.mulAdd(v.field.element(c), src.packed)
	return nil
}

// Mul sets v[i] = v[i]·src[i].
func (v *Vector) Mul(src *Vector) error {
	if src.field != v.field || src.length != v.length {
		return v.mismatch(src)
	}
	v.packed.mul(src.packed)
	return nil
}

func (v *Vector) mismatch(src *Vector) error {
	return fmt.Errorf("%w: they need one length and one Field, and have %d symbols over %v and %d over %v",
		ErrMismatch, v.length, v.field, src.length, src.field)
}

type lanes[E lane.Symbol] struct {
	f       *lane.Field[E]
	symbols []E // padded
	length  int
}

func pack[E lane.Symbol](f *lane.Field[E], symbols []uint64) packed {
	return &lanes[E]{f, f.Padded(lane.Narrow[E](symbols)), len(symbols)}
}

func (l *lanes[E]) mulAdd(c uint64, src packed) { l.f.MulAdd(l.symbols, src.(*lanes[E]).symbols, E(c)) }
func (l *lanes[E]) scale(c uint64)              { l.f.Scale(l.symbols, l.symbols, E(c)) }
func (l *lanes[E]) mul(src packed)              { l.f.Product(l.symbols, l.symbols, src.(*lanes[E]).symbols) }

func (l *lanes[E]) appendTo(dst []uint64) []uint64 { return lane.Widen(dst, l.symbols[:l.length]) }
