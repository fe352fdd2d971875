package bounds

import (
	"math"
	"math/big"
)

// A magnitude is fraction·2^exponent, which is not negative. It has a float64's precision, and no practical limit on
// its range. Each operation is off by a factor of at most 1 ± 2^−52.
type magnitude struct {
	fraction float64 // 0, or from 1/2 up to 1
	exponent int
}

func scaled(x float64, exponent int) magnitude {
	fraction, more := math.Frexp(x)
	return magnitude{fraction: fraction, exponent: exponent + more}
}

func small(n int) magnitude { return scaled(float64(n), 0) }

func magnitudeOf(v *big.Int) magnitude {
	unused := max(0, v.BitLen()-64)
	return scaled(float64(new(big.Int).Rsh(v, uint(unused)).Uint64()), unused)
}

func (a magnitude) times(b magnitude) magnitude {
	return scaled(a.fraction*b.fraction, a.exponent+b.exponent)
}
func (a magnitude) over(b magnitude) magnitude {
	return scaled(a.fraction/b.fraction, a.exponent-b.exponent)
}

func (a magnitude) plus(b magnitude) magnitude {
	if a.fraction == 0 || b.fraction != 0 && a.exponent < b.exponent {
		a, b = b, a
	}
	return scaled(a.fraction+math.Ldexp(b.fraction, b.exponent-a.exponent), a.exponent)
}

// float is 0 or infinite past a float64's range.
func (a magnitude) float() float64 { return math.Ldexp(a.fraction, a.exponent) }

// slack is more than the error of any result here: fewer than 2^17 operations lie on the way to each.
const slack = 0x1p-34

// below and above enclose the true value.
func (a magnitude) below() *big.Float { return a.moved(1 - slack) }
func (a magnitude) above() *big.Float { return a.moved(1 + slack) }

func (a magnitude) moved(factor float64) *big.Float {
	f := big.NewFloat(a.fraction * factor)
	return f.SetMantExp(f, a.exponent)
}
