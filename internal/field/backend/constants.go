package backend

import (
	"math"
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A Binding is a set of kernels, made ready for one field.
type Binding struct {
	kernel.Set // with Terms lowered to what this field's sums can hold
	Constants  *kernel.Constants
	SumRadix   uint64 // S, by which Dot divides
	BatchRadix uint64 // T, by which CatchUp divides the nodes
}

// Bind returns the back end's kernels for a field, or nil if it has none.
func Bind[E symbol.Narrow](b Backend, s galois.Spec, t galois.Tables[E]) *Binding {
	set := b.choose(s)
	if set == nil {
		return nil
	}
	bound := &Binding{
		Set:        *set,
		Constants:  &kernel.Constants{Degree: uint64(s.M), Radix: 1},
		SumRadix:   1,
		BatchRadix: 1,
	}
	switch {
	case s.P == 2:
		bound.setBinary(s)
	case s.M == 1:
		bound.setPrime(s)
	default:
		bound.setPower(s)
		// The kernels look up their padding too, which can be any 16 bits.
		bound.Constants.Logs = &slices.Concat(t.Log, make([]int32, 1<<16-len(t.Log)))[0]
		bound.Constants.Exps = &scratch.View[uint16](t.Exp)[0]
	}
	if build := layouts[set.Tables]; build != nil {
		times := func(a, b uint64) uint64 {
			if a >= s.Q || b >= s.Q {
				return 0 // never looked up, except for padding
			}
			return uint64(t.Exp[t.Log[a]+t.Log[b]])
		}
		bound.Constants.Tables = &scratch.Clone(build(tabled{Spec: s, Binding: bound, times: times}))[0]
	}
	return bound
}

// Mapping returns constants under which Scale by 1 takes each byte x to images[x]. The field must be GF(256), and the
// map linear over GF(2): the kernels' product by a constant is only such a map, so any other can take its place in the
// tables.
func (b *Binding) Mapping(s galois.Spec, images *[256]uint8) *kernel.Constants {
	k := *b.Constants
	image := func(_, x uint64) uint64 { return uint64(images[x]) }
	k.Tables = &scratch.Clone(layouts[b.Tables](tabled{Spec: s, Binding: b, times: image}))[0]
	return &k
}

func (b *Binding) laneBits() int { return 8 * b.Kind.LaneBytes() }

// fill writes v to each lane of a vector, for lanes of so many bits.
func fill(vector *kernel.Vector, bits int, v uint64) {
	for i := range vector {
		vector[i] = byte(v >> (8 * i % bits))
	}
}

func (b *Binding) setBinary(s galois.Spec) {
	k, free := b.Constants, b.laneBits()-s.M
	switch b.Kind {
	case kernel.Binary8:
		k.Shift[0] = uint64(free)
		fill(&k.Modulus, 8, max(s.Modulus, s.Q)<<free)
		k.Polynomial = max(s.Modulus, s.Q) ^ s.Q
	case kernel.Binary16:
		k.Shift[0] = uint64(free)
		k.Polynomial = s.Modulus ^ s.Q
	case kernel.Binary32:
		k.Shift[0] = uint64(s.M)
		k.Polynomial = s.Modulus
		// Reciprocal = ⌊x^2m / modulus⌋, by long division.
		for i, r := 0, s.Q; i <= s.M; i, r = i+1, r<<1 {
			bit := r >> s.M
			k.Reciprocal = k.Reciprocal<<1 | bit
			r ^= s.Modulus * bit
		}
	}
}

func (b *Binding) setPrime(s galois.Spec) {
	k, p, bits := b.Constants, s.P, b.laneBits()
	k.Radix = s.Pow(2, uint64(b.ProductBits))
	k.RadixSquared = s.Mul(k.Radix, k.Radix)
	k.SumLift = s.Pow(2, uint64(b.SumBits+bits))
	k.Reciprocal = math.MaxUint64 >> max(0, 64-2*bits) / p
	k.HalfLifts = [2]uint64{s.Pow(2, uint64(b.BatchBits+64)), s.Pow(2, uint64(b.BatchBits+96))}
	b.BatchRadix = s.Pow(2, uint64(b.BatchBits))
	b.SumRadix = s.Pow(2, uint64(b.SumBits))
	fill(&k.Modulus, bits, p)
	fill(&k.Inverse, max(bits, 16), galois.InverseMod64(p))
	switch b.Kind {
	case kernel.Prime8:
		k.Radix = p - k.Radix
		b.SumRadix = k.Radix
		fill(&k.Modulus16, 16, p)
	case kernel.Prime16Small:
		k.SumLift = b.SumRadix<<32/p + 1
		k.BiasUp = 2 // covers x times the error of Reciprocal
		k.BiasDown = 1 << 16 / p
	case kernel.Prime32Small:
		// The fractions of two residues are 2^32/p apart, and a fraction is off by up to p/2. That leaves more than
		// 1,024 on each side, of which the conversion to a float may take 128, and the rounding of the product 512. The
		// 2^31 is for that conversion, which is signed.
		const margin = 1024
		k.BiasUp = 1<<31 + margin
		k.BiasDown = 1<<31 + 1<<32/p - margin
		float := func(v float32) uint64 { return uint64(math.Float32bits(v)) }
		fill(&k.Ratio, bits, float(1/float32(p)))
		fill(&k.Scale, bits, float(float32(p)/(1<<32)))
		fill(&k.Offset, bits, float(float32(p)/2))
	}
}

func (b *Binding) setPower(s galois.Spec) {
	k, p := b.Constants, s.P
	fill(&k.Modulus16, 16, p)
	if b.Kind == kernel.Power {
		fill(&k.Modulus, 8, p)
		// A term adds up to m·(p−1)² to a 16-bit digit of a sum, and two addends less than 2p.
		b.Terms = min(b.Terms, int((math.MaxUint16-2*p)/(uint64(s.M)*(p-1)*(p-1))))
	} else {
		fill(&k.Modulus, 16, p)
	}

	// The kernels divide by p as x·Ratio >> (16+shift). Ratio is 2^(16+shift)/p, rounded to the nearer side. If that is
	// down, the quotient is exact with x+1 in place of x (Robison, 2005).
	shift := bits.Len64(p) - 1
	ratio, rest := 1<<(16+shift)/p, 1<<(16+shift)%p
	k.Shift[0] = uint64(shift)
	if 2*rest > p {
		fill(&k.Ratio, 16, ratio+1)
	} else {
		fill(&k.Ratio, 16, ratio)
		fill(&k.Offset, 16, 1)
	}

	k.Split = 1
	for range (s.M + 1) / 2 {
		k.Split *= p
	}
	k.Reciprocal = 1<<32/k.Split + 1
}
