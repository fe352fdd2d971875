// Package circle is complex arithmetic that gives the same bits on every machine, so that the quantiser's answers do
// too.
//
// Go lets a compiler fuse a·b + c into one instruction, which rounds once and not twice, and it does so on some
// architectures only. That holds for the operators on complex numbers, and inside package math. An explicit conversion,
// float64(a*b), forbids it. So every product here has one, and sines and cosines come from their series.
package circle

import "math"

// Times returns a·b.
func Times(a, b complex128) complex128 {
	return complex(float64(real(a)*real(b))-float64(imag(a)*imag(b)), float64(real(a)*imag(b))+float64(imag(a)*real(b)))
}

// Norm returns |a|².
func Norm(a complex128) float64 { return float64(real(a)*real(a)) + float64(imag(a)*imag(a)) }

// Point returns exp(2πi·a/b), for b > 0. It takes whole quarter turns out exactly, and sums the Taylor series for the
// rest.
func Point(a, b int) complex128 {
	const terms = 24
	a = (a%b + b) % b
	angle := float64(float64(4*a%b) / float64(b) * (math.Pi / 2))
	z := complex(1, 0)
	for i := terms; i > 0; i-- {
		z = 1 + Times(z, complex(0, angle/float64(i)))
	}
	for range 4 * a / b {
		z = complex(-imag(z), real(z))
	}
	return z
}
