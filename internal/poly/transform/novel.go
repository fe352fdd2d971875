package transform

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

const (
	// maskedLevels is the number of levels whose groups are too short for a kernel call each. There a mask picks the
	// same quarter of every group, and one call serves all groups.
	maskedLevels = 7
	// maskLength is the size of a part that goes through all its levels at once, and the length of those masks.
	maskLength = 2048
)

// A novelBasis is Lin, Chung and Han's basis of polynomials, in which the additive transform
// is butterflies alone. Let W_i vanish on the span of β_0, …, β_(i−1). It is additive, so it has
// only the terms x^(2^j). The j-th polynomial of the basis is the product of W_i/W_i(β_i) over the bits i of j.
type novelBasis[E lane.Symbol] struct {
	f         *lane.Field[E]
	vanishing [][]E // the coefficient of x^(2^j) in W_i is at [i][j]

	scales, unscales []E               // the products of the W_i(β_i), and their inverses; nil if all are 1
	masks            [maskedLevels][]E // all ones in the top quarter of each group
}

func newNovelBasis[E lane.Symbol](f *lane.Field[E], basis []E) *novelBasis[E] {
	b := &novelBasis[E]{f: f, vanishing: [][]E{{f.One}}}
	var norms, inverses []E
	for i, beta := range basis {
		// W_(i+1) = W_i·(W_i + W_i(β_i)).
		norm, next := b.at(i, beta), make([]E, i+2)
		for j, c := range b.vanishing[i] {
			next[j] = f.Add(next[j], f.Mul(norm, c))
			next[j+1] = f.Mul(c, c)
		}
		b.vanishing = append(b.vanishing, next)
		norms = append(norms, norm)
		inverses = append(inverses, f.Inv(norm))
	}
	if slices.ContainsFunc(norms, func(norm E) bool { return norm != f.One }) {
		b.scales, b.unscales = subsetProducts(f, norms), subsetProducts(f, inverses)
	}
	for i := 1; i < maskedLevels; i++ {
		group := 2 << i
		b.masks[i] = scratch.Make[E](min(maskLength, 1<<len(basis)) + group)
		for at := range b.masks[i] {
			if at%group >= 3*group/4 {
				b.masks[i][at] = symbol.Ones[E]()
			}
		}
	}
	return b
}

// subsetProducts returns, at each index, the product of the factors that its bits pick.
func subsetProducts[E lane.Symbol](f *lane.Field[E], factors []E) []E {
	products := scratch.Make[E](1 << len(factors))
	products[0] = f.One
	for i, c := range factors {
		f.Scale(products[1<<i:2<<i], products, c)
	}
	return products
}

// at returns W_i(x).
func (b *novelBasis[E]) at(i int, x E) (sum E) {
	for _, c := range b.vanishing[i] {
		sum = b.f.Add(sum, b.f.Mul(c, x))
		x = b.f.Mul(x, x)
	}
	return sum
}

// twiddles gives each group of 2^(i+1) symbols the value of W_i/W_i(β_i) on the coset of its low half, times the
// field's radix. On the high half that value is 1 more.
func (b *novelBasis[E]) twiddles(basis []E, shift E) (twiddles lane.Twiddles[E]) {
	for i, beta := range basis {
		unit := b.f.Mul(b.f.Radix(), b.f.Inv(b.at(i, beta)))
		higher := basis[i+1:]
		level := scratch.Make[E](1 << len(higher))
		level[0] = b.f.Mul(unit, b.at(i, shift))
		for j, x := range higher {
			b.f.AddConst(level[1<<j:2<<j], level, b.f.Mul(unit, b.at(i, x)))
		}
		twiddles = append(twiddles, level)
	}
	return twiddles
}

func (b *novelBasis[E]) fromMonomials(w *lane.Work[E], p []E) {
	b.divideAll(w, p)
	if b.scales != nil {
		w.Product(p, p, b.scales)
	}
}

func (b *novelBasis[E]) toMonomials(w *lane.Work[E], p []E) {
	if b.unscales != nil {
		w.Product(p, p, b.unscales)
	}
	b.multiplyAll(w, p)
}

// divideAll writes p, of 2^(i+1) terms, as low + W_i·high, and then each half likewise with W_(i−1), and so on.
func (b *novelBasis[E]) divideAll(w *lane.Work[E], p []E) {
	top := levels(len(p)) - 1
	lowest := 1
	if len(p) > maskLength {
		lowest = top
	}
	for i := top; i >= lowest; i-- {
		b.addQuarter(w, p, i, 3)
		b.addQuarter(w, p, i, 2)
	}
	if len(p) > maskLength {
		b.divideAll(w, p[:len(p)/2])
		b.divideAll(w, p[len(p)/2:])
	}
}

// multiplyAll undoes divideAll. In characteristic 2 each step is its own inverse, so it takes the same steps
// backwards.
func (b *novelBasis[E]) multiplyAll(w *lane.Work[E], p []E) {
	top := levels(len(p)) - 1
	lowest := 1
	if len(p) > maskLength {
		b.multiplyAll(w, p[:len(p)/2])
		b.multiplyAll(w, p[len(p)/2:])
		lowest = top
	}
	for i := lowest; i <= top; i++ {
		b.addQuarter(w, p, i, 2)
		b.addQuarter(w, p, i, 3)
	}
}

// addQuarter is half of the long division by W_i, in each group of 2^(i+1) terms. W_i is x^(2^i) plus terms no higher
// than x^(2^(i−1)). So a whole quarter of the group, first quarter 3 and then quarter 2, is a part of the quotient as
// it stands, and its multiples of W_i's low terms are added to the terms below it.
func (b *novelBasis[E]) addQuarter(w *lane.Work[E], p []E, i, quarter int) {
	half, length, terms := 1<<i, 1<<(i-1), b.vanishing[i][:i]
	if i >= maskedLevels {
		for at := quarter * length; at < len(p); at += 2 * half {
			for j, c := range terms {
				b.addMultiple(p[at-half+1<<j:][:length], p[at:], c)
			}
		}
		return
	}
	mark := w.Mark()
	quotients := w.Take(len(p) + half)
	clear(quotients[len(p):])
	w.Mask(quotients[:len(p)], p, b.masks[i][(3-quarter)*length:])
	for j, c := range terms {
		b.addMultiple(p, quotients[half-1<<j:], c)
	}
	w.Release(mark)
}

func (b *novelBasis[E]) addMultiple(dst, src []E, c E) {
	switch c {
	case symbol.Zero[E]():
	case b.f.One:
		b.f.Sum(dst, dst, src)
	default:
		b.f.MulAdd(dst, src, c)
	}
}
