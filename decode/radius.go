package decode

import (
	"cmp"
	"fmt"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/support/limit"
)

// UniqueRadius returns ⌊(n−k)/2⌋, within which there is at most one codeword.
func UniqueRadius(n, k int) (int, error) {
	if err := limit.CheckSize(n, k); err != nil {
		return 0, err
	}
	return plan.UniqueRadius(n, k), nil
}

// JohnsonRadius returns n − 1 − ⌊√((k−1)·n)⌋, the largest radius that
// Guruswami and Sudan's interpolation reaches.
func JohnsonRadius(n, k int) (int, error) {
	if err := limit.CheckSize(n, k); err != nil {
		return 0, err
	}
	return plan.JohnsonRadius(n, k), nil
}

// MultiplicityRadius returns the radius that multiplicity s reaches: the largest τ
// for which more than n·s(s+1)/2 monomials x^a·y^b have a + (k−1)·b < s·(n−τ). For
// k = 1 it is n−1.
func MultiplicityRadius(n, k int, s int64) (int, error) {
	if err := cmp.Or(limit.CheckSize(n, k), plan.CheckMultiplicity(s)); err != nil {
		return 0, err
	}
	return plan.MultiplicityRadius(n, k, s), nil
}

// Parameters returns the least multiplicity that reaches a radius, and the least
// y-degree that goes with it, which bounds the size of the list. It refuses a
// radius past Johnson's, and one that needs a multiplicity above 16,384.
func Parameters(n, k, radius int) (multiplicity, listSize int, err error) {
	if err := cmp.Or(limit.CheckSize(n, k), checkRadius(n, k, radius)); err != nil {
		return 0, 0, err
	}
	multiplicity, listSize, ok := plan.Parameters(n, k, n-radius, plan.MaxMultiplicity)
	if !ok {
		return 0, 0, fmt.Errorf("%w: no multiplicity up to %d reaches radius %d at [%d,%d]; the Johnson radius is %d",
			grs.ErrLimit, plan.MaxMultiplicity, radius, n, k, plan.JohnsonRadius(n, k))
	}
	return multiplicity, listSize, nil
}

func checkRadius(n, k, radius int) error {
	if radius < 0 || radius > n-k {
		return fmt.Errorf("%w: the radius must be from 0 to n−k = %d, not %d", grs.ErrParameter, n-k, radius)
	}
	return nil
}
