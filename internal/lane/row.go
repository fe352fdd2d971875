package lane

import (
	"unsafe"

	"github.com/rscover/rscover/internal/asm"
)

// A Row is a slice of symbols whose lane is known only at run time. The operands
// of its methods must have one field and one length.
type Row struct {
	Operations

	// For rows of a few vectors, calls cost more than the arithmetic. So MulAdd is
	// small enough to inline, and this is the kernel itself where there is one.
	mulAdd    func(k *asm.Constants, dst, src *byte, size int, c uint64)
	constants *asm.Constants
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
func (s *Set) NewRow(symbols []uint64) Row { return Visit(s, symbols, newRow, newRow, newRow, newRow) }

func newRow[E Symbol](f *Field[E], symbols []uint64) Row {
	l := &lanes[E]{f, f.Padded(f.Pack(symbols)), len(symbols)}
	mulAdd := func(_ *asm.Constants, _, src *byte, _ int, c uint64) {
		f.MulAdd(l.symbols, unsafe.Slice((*E)(unsafe.Pointer(src)), len(l.symbols)), E(c))
	}
	if f.avx2 != nil && len(symbols) > 0 {
		mulAdd = f.avx2.mulAdd
	}
	return Row{l, mulAdd, f.constants, pointer(l.symbols), len(l.symbols) * Size[E]()}
}

// MulAdd sets r[i] += c·src[i].
func (r *Row) MulAdd(src *Row, c uint64) { r.mulAdd(r.constants, r.data, src.data, r.size, c) }

type lanes[E Symbol] struct {
	f       *Field[E]
	symbols []E // padded
	length  int
}

func (l *lanes[E]) Scale(c uint64) { l.f.Scale(l.symbols, l.symbols, E(c)) }
func (l *lanes[E]) Mul(src *Row) {
	l.f.Product(l.symbols, l.symbols, src.Operations.(*lanes[E]).symbols)
}
func (l *lanes[E]) AppendTo(dst []uint64) []uint64 { return l.f.Widen(dst, l.symbols[:l.length]) }
