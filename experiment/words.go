package experiment

import (
	"cmp"
	"fmt"
	"math/bits"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/support/limit"
)

// This file numbers the words of an experiment. Checkpoints and shards count on
// that numbering, so it is part of their format.

// AppendWord appends the word of a trial, counted from 0, that every experiment with this seed covers in the codes of
// length n over a field.
func AppendWord(dst []uint64, field *gf.Field, n int, seed uint64, trial int64) ([]uint64, error) {
	if err := cmp.Or(lane.Check(field), limit.CheckSize(n, 1)); err != nil {
		return dst, err
	}
	if trial < 0 || trial >= MaxTrials {
		return dst, fmt.Errorf("%w: trials count from 0 to 10^12−1, and %d is none", grs.ErrParameter, trial)
	}
	spec, first := lane.Of(field).Spec(), len(dst)
	dst = append(dst, make([]uint64, n*field.Limbs())...)
	settings{seed: seed}.word(dst[first:], &spec, trial)
	return dst, nil
}

// wordCount returns the number of words to cover with a code.
func (s settings) wordCount(code *grs.Code) (int64, error) {
	if !s.exact {
		return *s.trials, nil
	}
	q, count := code.Field().Order(), uint64(1)
	for free, group := 0, uint64(1); free < code.N()-code.K(); free++ {
		var overflow uint64
		count += group
		overflow, group = bits.Mul64(group, q)
		if count > MaxExactWords || overflow != 0 || q == galois.Saturated {
			return 0, fmt.Errorf("%w: %v has %d^%d cosets, and an exact average may visit at most 10^9 "+
				"words; use trials",
				grs.ErrLimit, code, code.Field().BigOrder(), code.N()-code.K())
		}
	}
	return int64(count), nil
}

// word sets dst to word number index, and returns the number of trials or cosets that it stands for.
func (s settings) word(dst []uint64, field *galois.Spec, index int64) (weight uint64) {
	q := field.Q
	if !s.exact && q == galois.Saturated {
		randomHugeWord(dst, s.seed, field, uint64(index))
		return 1
	}
	if !s.exact {
		randomWord(dst, s.seed, q, uint64(index))
		return 1
	}
	// Every coset has one word that starts with k zeros. After the zero word come
	// those whose first non-zero symbol is 1, with ever more symbols after it.
	clear(dst)
	if index == 0 {
		return 1
	}
	rest, lead := uint64(index-1), len(dst)-1
	for group := uint64(1); rest >= group; group *= q {
		rest, lead = rest-group, lead-1
	}
	dst[lead] = 1
	for i := len(dst) - 1; i > lead; i-- {
		dst[i], rest = rest%q, rest/q
	}
	return q - 1
}

// splitMix is Steele, Lea and Flood's SplitMix64 generator.
type splitMix uint64

func (s *splitMix) next() uint64 {
	*s += 0x9e3779b97f4a7c15
	z := uint64(*s)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// mixed returns a generator that depends on this one and on each part.
func (s splitMix) mixed(parts ...uint64) splitMix {
	for _, part := range parts {
		s = splitMix(s.next() ^ part)
	}
	return s
}

func (s splitMix) start() splitMix { return splitMix(s.next()) }

// randomHugeWord draws as many bits as q−1 has, the lowest limb first, until they are an element.
func randomHugeWord(dst []uint64, seed uint64, field *galois.Spec, trial uint64) {
	limbs := field.Limbs()
	random := splitMix(seed).mixed(field.Huge.Most...).mixed(uint64(len(dst)/limbs), trial).start()
	for len(dst) > 0 {
		for i := range limbs {
			dst[i] = random.next()
		}
		dst[limbs-1] >>= 64*limbs - field.Bits()
		if field.Holds(dst[:limbs]) {
			dst = dst[limbs:]
		}
	}
}

// randomWord draws exactly uniform symbols, by Lemire's multiply and reject.
func randomWord(dst []uint64, seed, q, trial uint64) {
	random := splitMix(seed).mixed(q, uint64(len(dst)), trial).start()
	for i, biased := 0, -q%q; i < len(dst); {
		if symbol, fraction := bits.Mul64(random.next(), q); fraction >= biased {
			dst[i] = symbol
			i++
		}
	}
}
