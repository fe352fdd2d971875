package lane

import (
	"slices"

	"github.com/rscover/rscover/internal/field/symbol"
)

// Invert sets dst[i] = 1/src[i], with 0 for 0. dst must not be src.
func (f *Field[E]) Invert(dst, src []E) {
	src = src[:len(dst):len(src)]
	if inverse := f.Tables.Inverse; inverse != nil {
		for i, x := range src {
			dst[i] = inverse[symbol.Low(x)]
		}
		return
	}
	if slices.Contains(src, symbol.Zero[E]()) {
		invertInTurn(f, dst, src)
		return
	}
	invertByHalves(f, dst, src)
}

// invertInTurn is Montgomery's trick: it inverts the product of all, and peels the factors off.
func invertInTurn[E Symbol](f *Field[E], dst, src []E) {
	product := f.One
	for i, x := range src {
		dst[i] = x
		if !symbol.IsZero(x) {
			dst[i] = product
			product = f.scalars.Mul(product, x)
		}
	}
	product = f.scalars.Invert(product)
	for i, x := range slices.Backward(src) {
		if !symbol.IsZero(x) {
			dst[i] = f.scalars.Mul(dst[i], product)
			product = f.scalars.Mul(product, x)
		}
	}
}

// invertByHalves plays that trick on the two halves, so that the products fill the vectors. No symbol is 0.
func invertByHalves[E Symbol](f *Field[E], dst, src []E) {
	const shortestHalf = 4
	half := len(src) / 2
	if half < shortestHalf || half < f.least && !symbol.IsHuge[E]() {
		invertInTurn(f, dst, src)
		return
	}
	low, high := src[:half], src[half:][:half]
	products, inverses := dst[:half], dst[half:][:half]
	f.Product(products, low, high)
	if len(src) == 2*half {
		invertByHalves(f, inverses, products)
	} else { // the first product takes in the odd symbol
		pair, odd := products[0], src[2*half]
		products[0] = f.Mul(pair, odd)
		invertByHalves(f, inverses, products)
		dst[2*half] = f.Mul(inverses[0], pair)
		inverses[0] = f.Mul(inverses[0], odd)
	}
	f.Product(dst[:half], inverses, high)
	f.Product(inverses, inverses, low)
}
