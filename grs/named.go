package grs

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/code/catalog"
)

// NewNamed returns a code that a standard or another library uses. Give 0 for a q, n or k that
// the name fixes; any other value must agree with it. The options are those of its field.
//
//	qr, datamatrix, maxicode, pdf417    n and k are open
//	aztec                               so is q: 16, 64, 256, 1024 or 4096
//	klauspost, infectious, zfec         n and k are open; one byte of each shard is a word
//	cauchy, jerasure                    likewise
//	raid6                               likewise, with n = k+2
//	dvb, kp4, jt65                      [204,188], [544,514] and [63,12]
//	ccsds                               [255,223] or [255,239], or shorter
//	peerdas                             [8192,4096] over the scalars of BLS12-381; give 0 for q
//
// All are systematic. The symbols of ccsds are in the dual basis, as on the wire; its
// points and multipliers, like those of every code, are in the field's own.
func NewNamed(name string, q uint64, n, k int, options ...gf.Option) (*Code, error) {
	entry, err := catalog.Find(name, n, k)
	if err != nil {
		return nil, err
	}
	order, err := entry.Order(new(big.Int).SetUint64(q))
	if err != nil {
		return nil, err
	}
	n, k, _ = entry.Size(n, k) // Find has checked them
	modulus := entry.Modulus(order)
	if modulus != 0 {
		options = slices.Concat([]gf.Option{gf.WithModulus(modulus)}, options)
	}
	field, err := gf.NewBig(order, options...)
	switch {
	case err != nil:
		return nil, err
	case field.Modulus() != modulus:
		return nil, fmt.Errorf("%w: %s has the modulus %#x, not %#x",
			ErrParameter, entry.Name, modulus, field.Modulus())
	case entry.Points == catalog.Cyclic:
		return namedCyclic(entry, field, n, k)
	case entry.Points == catalog.Reversed:
		points, _ := Domain{BitReversed: true}.Points(field, n) // the entry is valid
		return New(field, n, k, WithPoints(points), WithSystematic())
	}
	return namedShards(entry, field, n, k)
}

func namedCyclic(entry catalog.Entry, field *gf.Field, n, k int) (*Code, error) {
	options := []CyclicOption{WithRootStep(entry.RootStep)}
	if entry.LowFirst {
		options = append(options, WithLowFirst())
	}
	code, err := NewCyclic(field, n, k, entry.FirstRoot, options...)
	if err == nil && entry.DualTo != 0 {
		code.shared().Alphabet = dualBasis(field, entry.DualTo)
	}
	return code, err
}

func namedShards(entry catalog.Entry, field *gf.Field, n, k int) (*Code, error) {
	if err := checkSize(field, n, k); err != nil {
		return nil, err
	}
	if matrix := parities[entry.Points]; matrix != nil {
		p := func(i, j int) *big.Int { return new(big.Int).SetUint64(matrix(field, n, k, uint64(i), uint64(j))) }
		return fromParity(context.Background(), field, n, k, p), nil
	}
	points := make([]uint64, n)
	for i := 1; i < n; i++ {
		points[i] = uint64(i)
		if entry.Points == catalog.Powers {
			points[i] = field.Pow(field.Primitive(), uint64(i-1))
		}
	}
	return New(field, n, k, WithPoints(points), WithSystematic())
}

// parities are the matrices of the codes that are defined by one: what data shard i adds to parity shard j.
var parities = map[catalog.Points]func(f *gf.Field, n, k int, i, j uint64) uint64{
	catalog.RAID6:  func(f *gf.Field, _, _ int, i, j uint64) uint64 { return f.Pow(2, i*j) },
	catalog.Cauchy: func(f *gf.Field, _, k int, i, j uint64) uint64 { return f.Inv(i ^ (uint64(k) + j)) },
	// The points are 0, 1, …, n−2 and infinity. The first row and column are scaled to ones.
	catalog.Jerasure: func(f *gf.Field, n, k int, i, j uint64) uint64 {
		gap := func(i, j uint64) uint64 {
			if int(j) == n-k-1 {
				return 1
			}
			return i ^ (uint64(k) + j)
		}
		return f.Mul(f.Mul(gap(i, 0), gap(0, j)), f.Inv(f.Mul(gap(i, j), gap(0, 0))))
	},
}

// dualBasis writes each x of GF(256) by the traces of x, βx, β²x, …, high bit first, where β = G^exponent.
func dualBasis(field *gf.Field, exponent uint64) *[256]uint8 {
	trace := func(x uint64) (sum uint64) {
		for range field.Degree() {
			sum, x = field.Add(sum, x), field.Mul(x, x)
		}
		return sum
	}
	var alphabet [256]uint8
	beta := field.Pow(field.Primitive(), exponent)
	for x := range alphabet {
		product := uint64(x)
		for range field.Degree() {
			alphabet[x] = alphabet[x]<<1 | uint8(trace(product))
			product = field.Mul(product, beta)
		}
	}
	return &alphabet
}
