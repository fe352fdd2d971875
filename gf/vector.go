package gf

import (
	"errors"
	"fmt"

	"github.com/rscover/rscover/internal/field/lane"
)

// ErrMismatch marks vectors of different lengths or fields.
var ErrMismatch = errors.New("vectors do not match")

// A Vector is a row of elements, packed for the back end's kernels. Its elements
// are checked once, on the way in. A vector may be its own operand. Only
// [Field.NewVector] makes one.
type Vector struct {
	field  *Field
	length int
	row    lane.Row
}

// NewVector returns a vector that holds a copy of symbols.
func (f *Field) NewVector(symbols []uint64) (*Vector, error) {
	if err := lane.Check(f); err != nil {
		return nil, err
	}
	if err := f.set().Spec().Check(symbols); err != nil {
		return nil, err
	}
	return &Vector{field: f, length: len(symbols) / f.Limbs(), row: f.set().NewRow(symbols)}, nil
}

// AppendSymbols appends the vector's elements to dst.
func (v *Vector) AppendSymbols(dst []uint64) []uint64 {
	if v.length == 0 {
		return dst
	}
	return v.row.AppendTo(dst)
}

// Scale sets v[i] = c·v[i]. Like [Vector.MulAdd], it reads c modulo q. For a c past 64 bits, use a [Matrix].
func (v *Vector) Scale(c uint64) {
	if v.length > 0 {
		v.row.Scale(v.field.element(c))
	}
}

// MulAdd sets v[i] += c·src[i].
func (v *Vector) MulAdd(c uint64, src *Vector) error {
	if !v.matches(src) {
		return v.mismatch()
	}
	v.row.MulAdd(&src.row, v.field.element(c))
	return nil
}

// Mul sets v[i] = v[i]·src[i].
func (v *Vector) Mul(src *Vector) error {
	if !v.matches(src) {
		return v.mismatch()
	}
	v.row.Mul(&src.row)
	return nil
}

func (v *Vector) matches(src *Vector) bool {
	return src != nil && v.field != nil && src.field == v.field && src.length == v.length
}

func (v *Vector) mismatch() error {
	return fmt.Errorf("%w: the operand needs %d symbols, from the same Field value for %v",
		ErrMismatch, v.length, v.field)
}
