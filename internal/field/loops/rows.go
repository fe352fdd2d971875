package loops

import (
	"sync"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/symbol"
)

// rowLoops is the Rows of every narrow field, on that field's Slices.
type rowLoops[E symbol.Narrow] struct {
	slices Slices[E]
	tables galois.Tables[E]
	p      uint64
	strips sync.Pool
}

// ZechSum returns a+b in an odd prime power, as a·(1 + b/a). The table Zech has log(1 + g^i) for each i.
func ZechSum[E symbol.Any](t *galois.Tables[E], a, b E) E {
	x, y := symbol.Low(a), symbol.Low(b)
	if x == 0 || y == 0 {
		return symbol.Of[E](x | y)
	}
	return t.Exp[t.Log[x]+t.Zech[t.Log[y]-t.Log[x]+int32(len(t.Log)-1)]]
}

func (l *rowLoops[E]) Sum(dst, a, b []E) {
	dst, b = dst[:len(a)], b[:len(a)]
	switch p := l.p; {
	case p == 2:
		for i, x := range a {
			dst[i] = x ^ b[i]
		}
	case l.tables.Zech == nil:
		for i, x := range a {
			dst[i] = E(galois.SubMod(uint64(x), p-uint64(b[i]), p))
		}
	default:
		for i, x := range a {
			dst[i] = ZechSum(&l.tables, x, b[i])
		}
	}
}

func (l *rowLoops[E]) AddConst(dst, src []E, c E) {
	dst = dst[:len(src)]
	switch p := l.p; {
	case p == 2:
		for i, x := range src {
			dst[i] = x ^ c
		}
	case l.tables.Zech == nil:
		minus := p - uint64(c)
		for i, x := range src {
			dst[i] = E(galois.SubMod(uint64(x), minus, p))
		}
	default:
		for i, x := range src {
			dst[i] = ZechSum(&l.tables, x, c)
		}
	}
}

func (*rowLoops[E]) Mask(dst, src, mask []E) {
	dst, mask = dst[:len(src)], mask[:len(src)]
	for i, x := range src {
		dst[i] = x & mask[i]
	}
}

func (l *rowLoops[E]) Combine(dst, rows []E, first, stride int, c []E) {
	for j, x := range c {
		if x != 0 {
			l.slices.MulAdd(dst, rows[first+j*stride:][:len(dst)], x)
		}
	}
}

// Dot keeps a strip of products on the heap, as a slice that goes through an interface cannot stay on the stack.
func (l *rowLoops[E]) Dot(dst, a []E, aStride int, b []E, bStride, count int) {
	l.slices.Product(dst, a[:len(dst)], b)
	strip, _ := l.strips.Get().(*[256]E)
	if strip == nil {
		strip = new([256]E)
	}
	for at := 0; at < len(dst); at += len(strip) {
		sums := dst[at:min(at+len(strip), len(dst))]
		for j := 1; j < count; j++ {
			l.slices.Product(strip[:len(sums)], a[j*aStride+at:][:len(sums)], b[j*bStride+at:])
			l.Sum(sums, sums, strip[:])
		}
	}
	l.strips.Put(strip)
}

func (l *rowLoops[E]) Level(forward bool, data []E, size int, twiddles []E) {
	for i, w := range twiddles {
		low, high := data[i*size:][:size/2], data[i*size+size/2:][:size/2]
		switch {
		case l.p == 2 && forward:
			l.slices.MulAdd(low, high, w)
			l.Sum(high, high, low)
		case l.p == 2:
			l.Sum(high, high, low)
			l.slices.MulAdd(low, high, w)
		case forward:
			l.slices.Scale(high, high, w)
			l.sumsAndDifferences(low, high)
		default:
			l.sumsAndDifferences(low, high)
			l.slices.Scale(high, high, w)
		}
	}
}

func (l *rowLoops[E]) sumsAndDifferences(low, high []E) {
	p := l.p
	for i, x := range high[:len(low)] {
		a, b := uint64(low[i]), uint64(x)
		low[i], high[i] = E(galois.SubMod(a, p-b, p)), E(galois.SubMod(a, b, p))
	}
}

func (*rowLoops[E]) Radix() E { return 1 }
