package extension

import (
	"slices"
	"sync"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/scratch"
)

// This file runs an extension on the kernels of its prime field, with no change of layout.
//
// A product is linear in the digits of one factor: c·s = Σ x^e·(c_e·s). So for each e, the prime field sums the
// terms c_e·s as if the digits of s were symbols. That gives m planes, however many terms there are, and a factor in
// the prime field needs only the first. Then the planes are folded: times x^e, a digit moves to other slots of its
// symbol. That is a sum of shifted planes, each times a pattern that repeats with every symbol.

// A Digit is a lane of the prime field.
type Digit interface{ uint32 | uint64 }

// A Prime is the prime field. Package lane describes its methods.
type Prime[D Digit] interface {
	Pad(n int) int
	Sum(dst, a, b []D)
	Mask(dst, src, mask []D)
	Scale(dst, src []D, c D)
	Product(dst, a, b []D)
	MulAdd(dst, src []D, c D)
	Mix(dst, a, b []D, c, d D)
	Combine(dst, rows []D, first, stride int, c []D)
	Dot(dst, a []D, aStride int, b []D, bStride, count int)
	SumRadix() D
	Radix() D
	TailSize() int
	Butterflies(forward bool, data []D, size int, twiddles []D)
}

const (
	// stripDigits is how much of each plane is in hand at once.
	stripDigits = 512
	// margin is the room round a plane that a shifted one reads. It is whole lines of the cache.
	margin = 16
	pitch  = margin + stripDigits
	// mostTerms is how many rows are summed at once.
	mostTerms = 64
)

type sliced[D Digit] struct {
	prime     Prime[D]
	p         D
	m, slots  int // digits in a symbol, and in its lane
	perLimb   int
	diagonals []diagonal[D]
	scratch   sync.Pool
}

// A diagonal takes digit d−e+shift of plane e to digit d, for some planes in a row.
type diagonal[D Digit] struct {
	shift, first, count int
	patterns            []D // a strip for each of those planes, times the prime field's SumRadix
}

// A workspace is the scratch of one call.
type workspace[D Digit] struct {
	planes     []D // after a margin
	sum, part  []D
	byPosition []D // mostTerms factors for each digit
}

// NewSliced returns the arithmetic of lanes of so many limbs, whose slots are lanes of the prime field.
func NewSliced[D Digit](p *Packing, limbs int, prime Prime[D]) Vectors {
	s := &sliced[D]{prime: prime, p: D(p.P), m: p.M, perLimb: 8 / scratch.Size[D]()}
	s.slots = limbs * s.perLimb
	for shift := 1 - s.m; shift < 2*s.m-1; shift++ {
		if d := s.newDiagonal(p.Quotient, shift); d.count > 0 {
			s.diagonals = append(s.diagonals, d)
		}
	}
	s.scratch.New = func() any {
		strip := func() []D { return scratch.Make[D](stripDigits) }
		return &workspace[D]{
			planes: scratch.Make[D](s.m*pitch + 2*margin),
			sum:    strip(), part: strip(),
			byPosition: make([]D, s.m*mostTerms),
		}
	}
	return s
}

func (s *sliced[D]) newDiagonal(q *galois.Quotient, shift int) diagonal[D] {
	d := diagonal[D]{shift: shift, patterns: scratch.Make[D](s.m * stripDigits)}
	image, last := make([]uint64, s.m), -1
	for e := range s.m {
		for to := range s.m {
			from := to - e + shift
			if from < 0 || from >= s.m {
				continue
			}
			monomial := make([]uint64, e+from+1)
			monomial[e+from] = 1
			if q.Reduce(image, monomial); image[to] == 0 {
				continue
			}
			for at := to; at < stripDigits; at += s.slots {
				d.patterns[e*stripDigits+at] = D(image[to])
			}
			if last < 0 {
				d.first = e
			}
			last = e
		}
	}
	s.prime.Scale(d.patterns, d.patterns, s.prime.SumRadix())
	d.count = last + 1 - d.first
	return d
}

func (s *sliced[D]) digits(limbs []uint64) []D { return scratch.View[D](limbs) }

func (w *workspace[D]) plane(e, length int) []D { return w.planes[margin+e*pitch:][:length] }

// fold sets dst = Σ x^e·plane e, over the first planes; or adds that.
func (s *sliced[D]) fold(w *workspace[D], dst []D, planes int, onto bool) {
	part := w.part[:s.prime.Pad(len(dst))]
	for _, d := range s.diagonals {
		count := min(d.count, planes-d.first)
		if count <= 0 {
			continue
		}
		shifted := w.planes[margin+d.first*(pitch-1)+d.shift:]
		s.prime.Dot(part, shifted, pitch-1, d.patterns[d.first*stripDigits:], stripDigits, count)
		s.deliver(dst, part, onto)
		onto = true
	}
}

func (s *sliced[D]) deliver(dst, src []D, onto bool) {
	if onto {
		s.prime.Sum(dst, dst, src)
	} else {
		copy(dst, src)
	}
}

func (s *sliced[D]) Add(dst, a, b []uint64, subtract bool) {
	sum, x, y := s.digits(dst), s.digits(a), s.digits(b)
	switch {
	case !subtract:
		s.prime.Sum(sum, x, y)
	case len(sum) > 0 && &sum[0] == &y[0]:
		s.prime.Mix(sum, y, x, s.p-1, 1)
	default:
		s.prime.Mix(sum, x, y, 1, s.p-1)
	}
}

// degrees returns the number of digits up to the highest that is not 0 in any symbol, and at least 1.
func (s *sliced[D]) degrees(symbols []D) int {
	var all lane
	limbs := scratch.View[uint64](symbols)
	for ; len(limbs) >= len(all); limbs = limbs[len(all):] {
		all[0], all[1], all[2], all[3] = all[0]|limbs[0], all[1]|limbs[1], all[2]|limbs[2], all[3]|limbs[3]
	}
	for i, limb := range limbs {
		all[i] |= limb
	}
	count := 1
	for i, digit := range scratch.View[D](all[:]) {
		if digit != 0 {
			count = max(count, i&(s.slots-1)+1)
		}
	}
	return count
}

func (s *sliced[D]) Combine(dst, rows []uint64, first, stride int, c []uint64, onto bool) {
	out, in, factors := s.digits(dst), s.digits(rows), s.digits(c)
	first, stride = first*s.perLimb, stride*s.perLimb
	if len(factors) == s.slots && s.degrees(factors) == 1 {
		if onto {
			s.prime.MulAdd(out, in[first:], factors[0])
		} else {
			s.prime.Scale(out, in[first:], factors[0])
		}
		return
	}
	w := s.scratch.Get().(*workspace[D])
	for some := range slices.Chunk(factors, mostTerms*s.slots) {
		s.combineSome(w, out, in, first, stride, some, onto)
		first, onto = first+mostTerms*stride, true
	}
	s.scratch.Put(w)
}

func (s *sliced[D]) combineSome(w *workspace[D], dst, rows []D, first, stride int, factors []D, onto bool) {
	planes, terms := s.degrees(factors), len(factors)/s.slots
	for e := range planes {
		for j := range terms {
			w.byPosition[e*mostTerms+j] = factors[j*s.slots+e]
		}
	}
	for at := 0; at < len(dst); at += stripDigits {
		strip := dst[at:min(at+stripDigits, len(dst))]
		// The kernels take whole blocks, and may read on past the rows as far as their memory goes.
		length := s.prime.Pad(len(strip))
		if first+at+max(0, (terms-1)*stride)+length > cap(rows) {
			length = len(strip)
		}
		for e := range planes {
			plane, own := w.plane(e, length), w.byPosition[e*mostTerms:][:terms]
			if terms == 1 {
				s.prime.Scale(plane, rows[first+at:cap(rows)], own[0])
				continue
			}
			clear(plane)
			s.prime.Combine(plane, rows[:cap(rows)], first+at, stride, own)
		}
		s.finish(w, strip, planes, onto)
	}
}

func (s *sliced[D]) finish(w *workspace[D], dst []D, planes int, onto bool) {
	if planes == 1 {
		s.deliver(dst, w.plane(0, len(dst)), onto)
		return
	}
	s.fold(w, dst, planes, onto)
}

func (s *sliced[D]) Dot(dst, a []uint64, aStride int, b []uint64, bStride, count int, onto bool) {
	out, x, y := s.digits(dst), s.digits(a), s.digits(b)
	w := s.scratch.Get().(*workspace[D])
	for at := 0; at < len(out); at += stripDigits {
		length, planes := min(stripDigits, len(out)-at), 0
		for j := range count {
			left, right := x[at+j*aStride*s.perLimb:][:length], y[at+j*bStride*s.perLimb:][:length]
			planes = s.addProducts(w, planes, left, right)
		}
		s.finish(w, out[at:][:length], planes, onto)
	}
	s.scratch.Put(w)
}

// addProducts adds a·b to the planes, of which so many are in use. It returns their new number.
func (s *sliced[D]) addProducts(w *workspace[D], planes int, a, b []D) int {
	needed := s.degrees(b)
	if needed > 1 && s.degrees(a) == 1 {
		a, b, needed = b, a, 1
	}
	factors := w.part[:len(a)]
	for e := range needed {
		s.spread(factors, b, e)
		if e >= planes {
			s.prime.Product(w.plane(e, len(a)), a, factors)
			continue
		}
		s.prime.Product(factors, a, factors)
		s.deliver(w.plane(e, len(a)), factors, true)
	}
	return max(planes, needed)
}

// spread fills each symbol of dst with digit e of that in src.
func (s *sliced[D]) spread(dst, src []D, e int) {
	limbs, slots := scratch.View[uint64](dst), s.slots
	if slots*scratch.Size[D]() == 16 {
		for i, at := 1, e; i < len(limbs); i, at = i+2, at+slots {
			value := repeated(src[at])
			limbs[i-1], limbs[i] = value, value
		}
		return
	}
	for i, at := 3, e; i < len(limbs); i, at = i+4, at+slots {
		value := repeated(src[at])
		limbs[i-3], limbs[i-2], limbs[i-1], limbs[i] = value, value, value, value
	}
}

// repeated fills a limb with a digit.
func repeated[D Digit](digit D) uint64 {
	if scratch.Size[D]() == 4 {
		return uint64(digit) * (1<<32 + 1)
	}
	return uint64(digit)
}

func (s *sliced[D]) Mask(dst, src, mask []uint64) {
	s.prime.Mask(s.digits(dst), s.digits(src), s.digits(mask))
}

// Level takes the groups that fill the prime field's vectors, if all twiddles are in that field.
func (s *sliced[D]) Level(forward bool, data []uint64, size int, twiddles []uint64) bool {
	all, own := s.digits(data), s.digits(twiddles)
	if size *= s.perLimb; size <= s.prime.TailSize() || s.degrees(own) > 1 {
		return false
	}
	w := s.scratch.Get().(*workspace[D])
	for some := range slices.Chunk(own, stripDigits*s.slots) {
		raised := w.sum[:len(some)/s.slots]
		for i := range raised {
			raised[i] = some[i*s.slots]
		}
		s.prime.Scale(raised, raised, s.prime.Radix())
		s.prime.Butterflies(forward, all[:len(raised)*size], size, raised)
		all = all[len(raised)*size:]
	}
	s.scratch.Put(w)
	return true
}
