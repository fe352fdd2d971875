package reference

import "math/big"

// An Extension is GF(P^m) of any size, modulo a monic polynomial. Elements are integers in base P.
type Extension struct{ P, Modulus *big.Int }

func (f Extension) digits(v *big.Int) (digits []*big.Int) {
	for rest := v; rest.Sign() > 0; rest = new(big.Int).Div(rest, f.P) {
		digits = append(digits, new(big.Int).Mod(rest, f.P))
	}
	return digits
}

// MulAdd returns a·b + c.
func (f Extension) MulAdd(a, b, c *big.Int) *big.Int {
	modulus := f.digits(f.Modulus)
	m := len(modulus) - 1
	terms := make([]big.Int, 2*m)
	for i, x := range f.digits(c) {
		terms[i].Set(x)
	}
	right := f.digits(b)
	for i, x := range f.digits(a) {
		for j, y := range right {
			terms[i+j].Add(&terms[i+j], new(big.Int).Mul(x, y))
		}
	}
	result := new(big.Int)
	for top := len(terms) - 1; top >= 0; top-- {
		digit := new(big.Int).Mod(&terms[top], f.P)
		if top < m {
			result.Add(result.Mul(result, f.P), digit)
			continue
		}
		for j, y := range modulus {
			terms[top-m+j].Sub(&terms[top-m+j], new(big.Int).Mul(digit, y))
		}
	}
	return result
}
