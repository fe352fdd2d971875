package huge_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/huge"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lanetest"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

// A suite holds one field's kernels, or their twins, to the reference.
type suite[E symbol.Huge] struct {
	*testing.T
	*huge.Field[E]
	ref    reference.BigField
	random *rand.Rand
	memory []E // between unreadable pages
}

func TestKernels(t *testing.T) {
	for _, h := range testkit.HugeFields {
		spec := testkit.Must(galois.New(h.Order, h.Modulus))
		checkSets := map[int]func(*testing.T, galois.Spec, []*kernel.HugeSet){
			16: check[[2]uint64], 32: check[[4]uint64], 48: check[[6]uint64], 72: check[[9]uint64],
		}[spec.Kind().LaneBytes()]
		// Each set takes its turn as the fastest, and then the twins do.
		sets := backend.Usable()[0].HugeSets(spec.Kind())
		for first := range len(sets) + 1 {
			name := backend.Go.Name
			if first < len(sets) {
				name = fmt.Sprint(sets[first].Backend, "/lanes=", sets[first].Lanes)
			}
			if first < len(sets) && sets[first].Combine == nil {
				continue
			}
			if lanetest.Emulated() && (first > 0 || h.Order.BitLen() < 128 || h.Order.BitLen() > 256) {
				continue
			}
			t.Run(h.Name+"/"+name, func(t *testing.T) {
				t.Parallel()
				checkSets(t, spec, sets[first:])
			})
		}
	}
}

func check[E symbol.Huge](t *testing.T, spec galois.Spec, sets []*kernel.HugeSet) {
	s := suite[E]{
		T:      t,
		Field:  huge.NewOn[E](spec, sets),
		random: rand.New(rand.NewPCG(1, 1)),
		memory: lanetest.Guarded[E](t),
	}
	s.ref = reference.BigField{Order: spec.BigOrder(), Modulus: spec.BigModulus()}
	s.scalars()
	for _, n := range []int{1, 2, 3, 4, 5, 7, 8, 9, 17} {
		s.slices(n)
		s.sums(n, 1+n%4, s.edge)
	}
	// Sums of the greatest symbols have the most carries. Kernels make them early in sums of more than 7 terms.
	for _, terms := range []int{6, 7, 8, 70} {
		s.sums(2, terms, func() E { return symbol.FromBig[E](spec.BigMost()) })
	}
	s.sums(2, 70, s.edge)
	for size := 2; size <= 32; size *= 2 {
		s.level(size)
	}
}

// edge favours 0, 1, q−1 and limbs of all ones.
func (s suite[E]) edge() E {
	x, near := s.ref.Random(s.random, 1)[0], big.NewInt(s.random.Int64N(2))
	switch s.random.IntN(5) {
	case 0:
		x = near
	case 1:
		x = near.Not(near)
	case 2:
		x.Sub(x.Lsh(big.NewInt(1), uint(s.random.IntN(s.ref.Order.BitLen())&^3)), near)
	case 3:
		limbs := s.ref.Flat(x)
		for i := range limbs[1:] {
			limbs[i] = -s.random.Uint64N(2)
		}
		x = symbol.Big(limbs)
	}
	return symbol.FromBig[E](x.Mod(x, s.ref.Order))
}

func fill[E symbol.Huge](dst []E, draw func() E) []E {
	for i := range dst {
		dst[i] = draw()
	}
	return dst
}

// guarded returns symbols that end at an unreadable page, or nearly.
func (s suite[E]) guarded(n int) []E { return fill(s.memory[len(s.memory)-n:], s.edge) }

func number[E symbol.Huge](a E) *big.Int { return symbol.Big(symbol.Limbs(&a)) }

func (s suite[E]) times(a, b E) *big.Int { return s.ref.Mul(number(a), number(b)) }

func (s suite[E]) expect(name string, got []E, want func(i int) *big.Int) {
	s.Helper()
	for i, x := range got {
		if number(x).Cmp(want(i)) != 0 {
			s.Fatalf("%s, %d symbols: index %d is %x, want %x", name, len(got), i, number(x), want(i))
		}
	}
}

func (s suite[E]) scalars() {
	for range 40 {
		a, b := s.edge(), s.edge()
		want := []*big.Int{s.ref.Add(number(a), number(b)), s.ref.Sub(new(big.Int), number(a)), s.times(a, b)}
		s.expect("sum, negative, product", []E{s.Add(a, b), s.Neg(a), s.Mul(a, b)}, func(i int) *big.Int {
			return want[i]
		})
		if got := s.times(a, s.Invert(a)); got.Cmp(big.NewInt(int64(number(a).Sign()))) != 0 {
			s.Fatalf("%x times its inverse is %x", number(a), got)
		}
	}
}

func (s suite[E]) slices(n int) {
	a, b, c := fill(make([]E, n), s.edge), fill(s.memory[:n], s.edge), s.edge()
	dst := fill(s.guarded(n), symbol.Ones[E]) // a kernel must write every limb of the lane
	s.Sum(dst, a, b)
	s.expect("Sum", dst, func(i int) *big.Int { return s.ref.Add(number(a[i]), number(b[i])) })
	s.AddConst(dst, b, c)
	s.expect("AddConst", dst, func(i int) *big.Int { return s.ref.Add(number(b[i]), number(c)) })
	s.Product(fill(dst, symbol.Ones[E]), a, b)
	s.expect("Mul", dst, func(i int) *big.Int { return s.times(a[i], b[i]) })
	copy(dst, b)
	s.Scale(dst, dst, c)
	s.expect("Scale", dst, func(i int) *big.Int { return s.times(b[i], c) })
	copy(dst, a)
	s.MulAdd(dst, b, c)
	s.expect("MulAdd", dst, func(i int) *big.Int { return s.ref.Add(number(a[i]), s.times(b[i], c)) })
}

func (s suite[E]) sums(n, terms int, draw func() E) {
	rows := fill(s.guarded(1+n*(terms+1)), draw)
	others := fill(make([]E, n*terms), draw)
	c := fill(make([]E, terms), draw)
	overRadix := s.ref.Inv(number(s.Radix()))
	sum := func(start *big.Int, count int, term func(j int) *big.Int) *big.Int {
		for j := range count {
			start = s.ref.Add(start, term(j))
		}
		return start
	}
	combined := func(start *big.Int, count, i int) *big.Int {
		return sum(start, count, func(j int) *big.Int { return s.times(c[j], rows[1+j*n+i]) })
	}
	dst := slices.Clone(others[:n])
	s.Combine(dst, rows, 1, n, c)
	s.expect("Combine", dst, func(i int) *big.Int { return combined(number(others[i]), terms, i) })
	s.Dot(dst, rows, n, others, n, terms)
	s.expect("Dot", dst, func(i int) *big.Int {
		return s.ref.Mul(overRadix, sum(new(big.Int), terms, func(j int) *big.Int {
			return s.times(rows[j*n+i], others[j*n+i])
		}))
	})
	s.Mix(dst, rows[1:], n, c[0], others[0])
	s.expect("Mix", dst, func(i int) *big.Int { return combined(s.times(others[0], rows[1+n+i]), 1, i) })

	masks := [2]E{symbol.Zero[E](), symbol.Ones[E]()}
	mask := fill(make([]E, n), func() E { return masks[s.random.IntN(2)] })
	fill(dst, symbol.Ones[E])
	count := s.TimesX(dst, rows, 1, n, c, others, mask)
	s.expect("TimesX", dst, func(i int) *big.Int {
		lower := new(big.Int).And(number(rows[i]), number(mask[i]))
		return combined(s.ref.Add(lower, s.ref.Mul(overRadix, s.times(rows[1+i], others[i]))), count, i)
	})
}

func (s suite[E]) level(size int) {
	const groups = 3
	half, overRadix := size/2, s.ref.Inv(number(s.Radix()))
	data, twiddles := s.guarded(groups*size), fill(make([]E, groups), s.edge)
	for _, forward := range []bool{true, false} {
		before := slices.Clone(data)
		s.Level(forward, data, size, twiddles)
		s.expect(fmt.Sprint("Level, forward ", forward), data, func(i int) *big.Int {
			a, b, w := number(before[i&^half]), number(before[i|half]), s.ref.Mul(number(twiddles[i/size]), overRadix)
			return s.butterfly(forward, a, b, w)[i%size/half]
		})
	}
}

func (s suite[E]) butterfly(forward bool, a, b, w *big.Int) [2]*big.Int {
	f := s.ref
	switch binary := f.Modulus.Sign() != 0; {
	case binary && forward:
		return [2]*big.Int{f.Add(a, f.Mul(w, b)), f.Add(b, f.Add(a, f.Mul(w, b)))}
	case binary:
		return [2]*big.Int{f.Add(a, f.Mul(w, f.Add(a, b))), f.Add(a, b)}
	case forward:
		return [2]*big.Int{f.Add(a, f.Mul(w, b)), f.Sub(a, f.Mul(w, b))}
	}
	return [2]*big.Int{f.Add(a, b), f.Mul(w, f.Sub(a, b))}
}
