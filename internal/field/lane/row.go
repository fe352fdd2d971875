package lane

import (
	"unsafe"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
)

// A Row is a slice of symbols whose lane is known only at run time. The operands
// of its methods must have one field and one length.
type Row struct {
	Operations

	// On rows of a few vectors, calls cost more than the arithmetic. So MulAdd is small enough to inline, and mulAdd
	// is the kernel itself where there is one. The other three fields are its arguments.
	mulAdd    func(k *kernel.Constants, dst, src *byte, size int, c uint64)
	constants *kernel.Constants
	data      *byte
	size      int
}

// Operations is the arithmetic on a [Row].
type Operations interface {
	Scale(c uint64)
	Mul(src *Row)
	AppendTo(dst []uint64) []uint64
}

// NewRow packs elements of the field.
//
//go:noinline
func (s *AnyField) NewRow(symbols []uint64) Row {
	return Visit(s, symbols, newRow, newRow, newRow, newRow, newRow, newRow, newRow, newRow)
}

func newRow[E Symbol](f *Field[E], symbols []uint64) Row {
	l := &packedRow[E]{f: f, symbols: f.Padded(f.Pack(symbols)), length: len(symbols) / f.Spec.Limbs()}
	row := Row{Operations: l, constants: f.Constants, data: scratch.Pointer(l.symbols), size: scratch.Bytes(l.symbols)}
	if f.Kernels != nil && len(symbols) > 0 {
		row.mulAdd = f.Kernels.MulAdd
		return row
	}
	row.mulAdd = func(_ *kernel.Constants, _, src *byte, _ int, c uint64) {
		f.MulAdd(l.symbols, unsafe.Slice((*E)(unsafe.Pointer(src)), len(l.symbols)), f.Of(c))
	}
	return row
}

// MulAdd sets r[i] += c·src[i].
func (r *Row) MulAdd(src *Row, c uint64) { r.mulAdd(r.constants, r.data, src.data, r.size, c) }

type packedRow[E Symbol] struct {
	f       *Field[E]
	symbols []E // padded
	length  int
	factors []E // scratch for Matrix.Combine
}

func unpack[E Symbol](r *Row) *packedRow[E] { return r.Operations.(*packedRow[E]) }

func (l *packedRow[E]) Scale(c uint64) { l.f.Scale(l.symbols, l.symbols, l.f.Of(c)) }
func (l *packedRow[E]) Mul(src *Row)   { l.f.Product(l.symbols, l.symbols, unpack[E](src).symbols) }

func (l *packedRow[E]) AppendTo(dst []uint64) []uint64 { return l.f.Widen(dst, l.symbols[:l.length]) }
