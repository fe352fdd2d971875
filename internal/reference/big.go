package reference

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"math/rand/v2"
	"slices"
)

// A BigField is a prime field, or with a Modulus a binary one, of any size. Words are flat, as the library has them.
type BigField struct{ Order, Modulus *big.Int }

func (f BigField) binary() bool { return f.Modulus != nil && f.Modulus.Sign() != 0 }

// Add returns a+b.
func (f BigField) Add(a, b *big.Int) *big.Int {
	if f.binary() {
		return new(big.Int).Xor(a, b)
	}
	sum := new(big.Int).Add(a, b)
	return sum.Mod(sum, f.Order)
}

// Sub returns a−b.
func (f BigField) Sub(a, b *big.Int) *big.Int {
	if f.binary() {
		return f.Add(a, b)
	}
	return f.Add(a, new(big.Int).Neg(b))
}

// Mul returns a·b. In a binary field it shifts and adds.
func (f BigField) Mul(a, b *big.Int) *big.Int {
	product := new(big.Int)
	if !f.binary() {
		return product.Mod(product.Mul(a, b), f.Order)
	}
	for i := b.BitLen() - 1; i >= 0; i-- {
		if product.Lsh(product, 1).Cmp(f.Order) >= 0 {
			product.Xor(product, f.Modulus)
		}
		if b.Bit(i) == 1 {
			product.Xor(product, a)
		}
	}
	return product
}

// Inv returns 1/a, for a ≠ 0. In a binary field that is a^(q−2), the product of a², a⁴, …, a^(q/2).
func (f BigField) Inv(a *big.Int) *big.Int {
	if !f.binary() {
		return new(big.Int).ModInverse(a, f.Order)
	}
	inverse := big.NewInt(1)
	for range f.Order.BitLen() - 2 {
		a = f.Mul(a, a)
		inverse = f.Mul(inverse, a)
	}
	return inverse
}

// Limbs returns the uint64s in a symbol.
func (f BigField) Limbs() int { return (new(big.Int).Sub(f.Order, big.NewInt(1)).BitLen() + 63) / 64 }

// Flat returns elements as a word.
func (f BigField) Flat(elements ...*big.Int) (word []uint64) {
	bytes := make([]byte, 8*f.Limbs())
	for _, x := range elements {
		x.FillBytes(bytes)
		for end := len(bytes); end > 0; end -= 8 {
			word = append(word, binary.BigEndian.Uint64(bytes[end-8:]))
		}
	}
	return word
}

// Elements undoes Flat.
func (f BigField) Elements(word []uint64) (elements []*big.Int) {
	for limbs := range slices.Chunk(word, f.Limbs()) {
		x := new(big.Int)
		for _, limb := range slices.Backward(limbs) {
			x.Lsh(x, 64).Or(x, new(big.Int).SetUint64(limb))
		}
		elements = append(elements, x)
	}
	return elements
}

// Random returns n random elements.
func (f BigField) Random(random *rand.Rand, n int) (elements []*big.Int) {
	limbs := make([]uint64, f.Limbs())
	for range n {
		for i := range limbs {
			limbs[i] = random.Uint64()
		}
		x := f.Elements(limbs)[0]
		elements = append(elements, x.Mod(x, f.Order))
	}
	return elements
}

// Corrupt returns a copy of a word with exactly so many errors, in random positions.
func (f BigField) Corrupt(random *rand.Rand, word []uint64, errors int) []uint64 {
	elements := f.Elements(word)
	for _, i := range random.Perm(len(elements))[:errors] {
		for right := elements[i]; elements[i].Cmp(right) == 0; {
			elements[i] = f.Random(random, 1)[0]
		}
	}
	return f.Flat(elements...)
}

// Evaluate returns p(x).
func (f BigField) Evaluate(p []*big.Int, x *big.Int) *big.Int {
	r := new(big.Int)
	for _, c := range slices.Backward(p) {
		r = f.Add(f.Mul(r, x), c)
	}
	return r
}

// Encode returns the values of p.
func (f BigField) Encode(p, points []*big.Int) (values []*big.Int) {
	for _, x := range points {
		values = append(values, f.Evaluate(p, x))
	}
	return values
}

// Interpolate returns the polynomial of degree below len(x) through the points, by Neville's recursion.
func (f BigField) Interpolate(x, y []*big.Int) []*big.Int {
	last := len(x) - 1
	if last == 0 {
		return y[:1:1]
	}
	// p = ((X−x_0)·right − (X−x_last)·left) / (x_last − x_0)
	left, right := f.Interpolate(x[:last], y[:last]), f.Interpolate(x[1:], y[1:])
	scale, carried := f.Inv(f.Sub(x[last], x[0])), new(big.Int)
	var p []*big.Int
	for i := range left {
		term := f.Sub(f.Mul(x[last], left[i]), f.Mul(x[0], right[i]))
		p = append(p, f.Mul(scale, f.Add(term, carried)))
		carried = f.Sub(right[i], left[i])
	}
	return append(p, f.Mul(scale, carried))
}

// List returns, in order, all codewords within a radius of a word, for polynomials of k terms. It interpolates through
// every k positions.
func (f BigField) List(points, word []*big.Int, k, radius int) (list []Match) {
	var choose func(from int, x, y []*big.Int)
	choose = func(from int, x, y []*big.Int) {
		if len(x) < k {
			for i := from; i <= radius+len(x); i++ {
				choose(i+1, append(x, points[i]), append(y, word[i]))
			}
			return
		}
		p := f.Interpolate(x, y)
		codeword := f.Encode(p, points)
		m := Match{Codeword: f.Flat(codeword...), Message: f.Flat(p...)}
		for i := range word {
			m.Distance += word[i].Cmp(codeword[i]) & 1
		}
		if m.Distance <= radius {
			list = append(list, m)
		}
	}
	choose(0, nil, nil)
	slices.SortFunc(list, func(a, b Match) int {
		return cmp.Or(a.Distance-b.Distance,
			slices.CompareFunc(f.Elements(a.Message), f.Elements(b.Message), (*big.Int).Cmp))
	})
	return slices.CompactFunc(list, func(a, b Match) bool { return slices.Equal(a.Message, b.Message) })
}

// Symbols returns n random elements, as a flat word.
func (f BigField) Symbols(random *rand.Rand, n int) []uint64 { return f.Flat(f.Random(random, n)...) }
