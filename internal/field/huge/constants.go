package huge

import (
	"math/big"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/symbol"
)

// newConstants describes a field to the kernels. digitBits is kernel.HugeSet.DigitBits.
func newConstants(s galois.Spec, digitBits int) (k kernel.HugeConstants) {
	k.Limbs = s.Kind().LaneBytes() / 8
	if s.P == 2 {
		limbs := symbol.AppendLimbs(nil, s.Huge.Modulus, 3)
		copy(k.Modulus[:], limbs[:2])
		k.Top = [2]uint64{-limbs[2], -limbs[2]}
		k.Inverse[0] = binaryInverseMod64(limbs[0])
		return k
	}
	copy(k.Modulus[:], symbol.AppendLimbs(nil, s.Huge.Order, k.Limbs))
	k.Inverse[0] = -galois.InverseMod64(k.Modulus[0])
	if digitBits > 0 {
		setDigits(&k, s.Huge.Order, digitBits)
	}
	return k
}

// setDigits fills in the constants of the kernels that work in base 2^bits.
func setDigits(k *kernel.HugeConstants, p *big.Int, bits int) {
	digits := 64*k.Limbs/bits + 1
	cut(k.Digits[:digits], p, bits)
	cut(k.OverBase[:digits], new(big.Int).ModInverse(big.NewInt(1<<bits), p), bits)
	if 2*bits >= 64 {
		return // two digits do not fit 64 bits, so these kernels never pair them
	}
	pairs := digits/2 + 1
	cut(k.Negative[:pairs], new(big.Int).Neg(p), 2*bits)
	cut(k.Roomy[:pairs], p, 2*bits)
	for i := range pairs - 1 {
		k.Roomy[i] += 1 << (2 * bits)
		k.Roomy[i+1]--
	}
}

// cut sets dst to the digits of x in base 2^bits, the lowest first. The last takes all that is left, with the sign.
func cut(dst []uint64, x *big.Int, bits int) {
	rest, mask := new(big.Int).Set(x), big.NewInt(1<<bits-1)
	for i := range len(dst) - 1 {
		dst[i] = new(big.Int).And(rest, mask).Uint64()
		rest.Rsh(rest, uint(bits))
	}
	dst[len(dst)-1] = uint64(rest.Int64())
}
