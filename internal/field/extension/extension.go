package extension

import (
	"math/bits"
	"sync"

	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// Vectors is the arithmetic on rows of symbols, each row given as its limbs. Strides and offsets count limbs too. A dst
// may be a source that starts where it does.
type Vectors interface {
	// Add sets dst = a+b, or a−b.
	Add(dst, a, b []uint64, subtract bool)
	// Mask sets dst = src & mask.
	Mask(dst, src, mask []uint64)
	// Combine sets dst[i] = Σ c[j]·rows[first + j·stride + i]; or with onto, adds that.
	Combine(dst, rows []uint64, first, stride int, c []uint64, onto bool)
	// Dot sets dst[i] = Σ a[j·aStride+i]·b[j·bStride+i]/R.
	Dot(dst, a []uint64, aStride int, b []uint64, bStride, count int)
	// Radix returns R, an element of GF(p). Restore multiplies a row by R.
	Radix() uint64
	Restore(dst []uint64)
	// Level runs one level of a transform, on groups of size limbs, if it has a kernel for that. It reports whether it
	// did.
	Level(forward bool, data []uint64, size int, twiddles []uint64) bool
}

// A Field is one such field on one back end. It is immutable.
type Field[E symbol.Huge] struct {
	packing *Packing
	vectors Vectors
	limbs   int       // in a lane
	scratch sync.Pool // of *strips, as an array that is passed to Vectors cannot stay on the stack
}

// strip is the most symbols in a temporary array.
const strip = 256

type strips[E symbol.Huge] [4][strip]E

// New returns a field on the given arithmetic, or on the plain loops if that is nil.
func New[E symbol.Huge](p *Packing, vectors Vectors) *Field[E] {
	f := &Field[E]{packing: p, vectors: vectors, limbs: scratch.Size[E]() / 8}
	f.scratch.New = func() any { return new(strips[E]) }
	if vectors == nil {
		f.vectors = plain{Packing: p, limbs: f.limbs}
	}
	return f
}

func flat[E symbol.Huge](s []E) []uint64 { return scratch.View[uint64](s) }

// Add returns a+b.
func (f *Field[E]) Add(a, b E) E {
	f.packing.add(symbol.Limbs(&a), symbol.Limbs(&a), symbol.Limbs(&b), false)
	return a
}

// Neg returns −a.
func (f *Field[E]) Neg(a E) (negative E) {
	f.packing.add(symbol.Limbs(&negative), symbol.Limbs(&negative), symbol.Limbs(&a), true)
	return negative
}

// Mul returns a·b.
func (f *Field[E]) Mul(a, b E) E {
	f.packing.mul(symbol.Limbs(&a), symbol.Limbs(&a), symbol.Limbs(&b))
	return a
}

// Invert returns 1/a, and 0 for 0.
func (f *Field[E]) Invert(a E) E {
	f.packing.invert(symbol.Limbs(&a), symbol.Limbs(&a))
	return a
}

// Radix returns R, by which Dot divides.
func (f *Field[E]) Radix() E { return symbol.Of[E](f.vectors.Radix()) }

// combineFew is Vectors.Combine for one or two constants, which it copies to the heap without an allocation.
func (f *Field[E]) combineFew(dst, rows []E, stride int, onto bool, c ...E) {
	memory := f.scratch.Get().(*strips[E])
	f.vectors.Combine(flat(dst), flat(rows), 0, stride*f.limbs, flat(memory[0][:copy(memory[0][:], c)]), onto)
	f.scratch.Put(memory)
}

// MulAdd sets dst[i] += c·src[i].
func (f *Field[E]) MulAdd(dst, src []E, c E) { f.combineFew(dst, src, 0, true, c) }

// Scale sets dst[i] = c·src[i].
func (f *Field[E]) Scale(dst, src []E, c E) { f.combineFew(dst, src, 0, false, c) }

// Product sets dst[i] = a[i]·b[i].
func (f *Field[E]) Product(dst, a, b []E) {
	f.Dot(dst, a, 0, b, 0, 1)
	f.vectors.Restore(flat(dst))
}

// Dot sets dst[i] = Σ a[j·aStride+i]·b[j·bStride+i]/R, over count rows.
func (f *Field[E]) Dot(dst, a []E, aStride int, b []E, bStride, count int) {
	f.vectors.Dot(flat(dst), flat(a), aStride*f.limbs, flat(b), bStride*f.limbs, count)
}

// Combine sets dst[i] += Σ c[j]·rows[first + j·stride + i].
func (f *Field[E]) Combine(dst, rows []E, first, stride int, c []E) {
	f.vectors.Combine(flat(dst), flat(rows), first*f.limbs, stride*f.limbs, flat(c), true)
}

// Sum sets dst[i] = a[i]+b[i].
func (f *Field[E]) Sum(dst, a, b []E) { f.vectors.Add(flat(dst), flat(a), flat(b), false) }

// AddConst sets dst[i] = src[i] + c.
func (f *Field[E]) AddConst(dst, src []E, c E) {
	memory := f.scratch.Get().(*strips[E])
	defer f.scratch.Put(memory)
	constants := memory[0][:min(strip, len(dst))]
	for i := range constants {
		constants[i] = c
	}
	for at := 0; at < len(dst); at += strip {
		f.Sum(dst[at:min(at+strip, len(dst))], src[at:], constants)
	}
}

// Mask sets dst[i] = src[i] & mask[i], where each mask has all its bits or none.
func (f *Field[E]) Mask(dst, src, mask []E) { f.vectors.Mask(flat(dst), flat(src), flat(mask)) }

// Mix sets dst[i] = a·rows[i] + b·rows[stride+i]. dst may be either row.
func (f *Field[E]) Mix(dst, rows []E, stride int, a, b E) {
	f.combineFew(dst, rows, stride, false, a, b)
}

// TimesX is the update of a tableau's row that was a pivot:
//
//	dst[i] = rows[first+i]·x[i]/R + (rows[first+i−1] & mask[i]) + Σ c[j]·rows[first + j·stride + i]
//
// It takes all of the c, and returns their number. dst overlaps no operand.
func (f *Field[E]) TimesX(dst, rows []E, first, stride int, c, x, mask []E) (count int) {
	memory := f.scratch.Get().(*strips[E])
	f.Dot(dst, x, 0, rows[first:], 0, 1)
	for at := 0; at < len(dst); at += strip {
		lower := memory[0][:min(strip, len(dst)-at)]
		f.Mask(lower, rows[first-1+at:], mask[at:])
		f.Sum(dst[at:][:len(lower)], dst[at:], lower)
	}
	f.scratch.Put(memory)
	f.Combine(dst, rows, first, stride, c)
	return len(c)
}

// Level runs one level of a transform, as package lane describes it: a group of size symbols for each twiddle. Without
// a kernel for that, it gathers the low halves, the high halves and the twiddles of many groups into three rows.
func (f *Field[E]) Level(forward bool, data []E, size int, twiddles []E) {
	if f.vectors.Level(forward, flat(data), size*f.limbs, flat(twiddles)) {
		return
	}
	memory := f.scratch.Get().(*strips[E])
	defer f.scratch.Put(memory)
	low, high, own, spare := &memory[0], &memory[1], &memory[2], &memory[3]
	half := size / 2
	shift, total := bits.TrailingZeros(uint(half)), half*len(twiddles)
	lowOf := func(butterfly int) int { return butterfly + butterfly&^(half-1) }
	for first := 0; first < total; first += strip {
		count := min(strip, total-first)
		for i := range count {
			from := lowOf(first + i)
			low[i] = data[from]
			high[i] = data[from+half]
			own[i] = twiddles[(first+i)>>(shift&63)]
		}
		f.butterflies(forward, flat(low[:count]), flat(high[:count]), flat(own[:count]), flat(spare[:count]))
		for i := range count {
			to := lowOf(first + i)
			data[to] = low[i]
			data[to+half] = high[i]
		}
	}
}

func (f *Field[E]) butterflies(forward bool, low, high, twiddles, spare []uint64) {
	v := f.vectors
	if forward {
		v.Dot(spare, high, 0, twiddles, 0, 1)
		v.Add(high, low, spare, true)
		v.Add(low, low, spare, false)
		return
	}
	v.Add(spare, low, high, true)
	v.Add(low, low, high, false)
	v.Dot(high, spare, 0, twiddles, 0, 1)
}
