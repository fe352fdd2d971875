package main

import (
	"context"
	"errors"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/poly"
)

// A Sketch of a set of non-zero elements of GF(2^m), m ≤ 64, is the odd power sums s_j = Σ x^j, for j = 1, 3, …, 2t−1.
// That is the syndrome of a BCH code, as in Dodis, Ostrovsky, Reyzin and Smith's PinSketch.
//
// An element that is added twice cancels. So the sum of two sketches is the sketch of the elements that only one of
// the sets has, and t sums give those back if there are at most t of them, however large the sets are.
type Sketch struct {
	field *gf.Field
	sums  []uint64
}

// ErrTooMany says that a sketch holds more elements than its capacity.
var ErrTooMany = errors.New("more elements than the sketch's capacity")

// NewSketch returns the sketch of the empty set, with the capacity t.
func NewSketch(field *gf.Field, capacity int) *Sketch {
	return &Sketch{field: field, sums: make([]uint64, capacity)}
}

// Toggle adds each element to the set, or takes it out if it is there.
func (s *Sketch) Toggle(elements ...uint64) {
	for _, x := range elements {
		power, square := x, s.field.Mul(x, x)
		for j := range s.sums {
			s.sums[j] = s.field.Add(s.sums[j], power)
			power = s.field.Mul(power, square)
		}
	}
}

// Merge toggles all elements of another sketch, which has the same field and capacity.
func (s *Sketch) Merge(other *Sketch) error { return s.field.AddLimbs(s.sums, s.sums, other.sums) }

// Elements returns the set, in rising order. A set past the capacity gives ErrTooMany, unless a set
// within it has the same sketch. That has a chance of about 1/t!.
//
// The series Σ s_j·z^(j−1) is Σ x/(1 − x·z) over the set. Euclid's algorithm finds its denominator Π (1 − x·z)
// from the first 2t terms, and the reverse of that has the elements for its roots.
func (s *Sketch) Elements(ctx context.Context) ([]uint64, error) {
	capacity := len(s.sums)
	zToThe2t := append(make([]uint64, 2*capacity), 1)
	_, _, locator, err := poly.PartialGCD(ctx, s.field, zToThe2t, s.allSums(), capacity)
	if err != nil {
		return nil, err
	}
	slices.Reverse(locator)
	elements, err := poly.Roots(ctx, s.field, locator)
	if err != nil {
		return nil, err
	}
	found := NewSketch(s.field, capacity)
	found.Toggle(elements...)
	if !slices.Equal(found.sums, s.sums) {
		return nil, ErrTooMany
	}
	return elements, nil
}

// allSums returns s_1, s_2, …, s_2t. In characteristic 2, s_2j is s_j².
func (s *Sketch) allSums() []uint64 {
	all := make([]uint64, 2*len(s.sums))
	for j, odd := range s.sums {
		all[2*j] = odd
		all[2*j+1] = s.field.Mul(all[j], all[j])
	}
	return all
}
