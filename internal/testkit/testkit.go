// Package testkit holds what the tests of several packages share: fields, codes and words, and the back ends to run
// them on.
//
// testkit.go draws a random [Case] over a narrow field: a code of the library beside the same code in package
// reference. kinds.go has a field of every kind and width, and [Plant], which hides a known codeword in a word. An
// empty list is a valid answer, so only a planted codeword shows that a decoder finds anything. huge.go lists the huge
// fields, and cancel.go tests a task under cancellation.
package testkit

import (
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"sync"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/reference"
)

// Property tests are the same in every run, unless -rapid.seed says otherwise.
func init() { _ = flag.Set("rapid.seed", "1") }

// The primes of proof systems, which have long transforms of their own.
const (
	BabyBear   = 15<<27 + 1
	Goldilocks = 1<<64 - 1<<32 + 1
)

// Orders has a field of every kind, and several tiny ones, where coincidences are common.
var Orders = []uint64{
	2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 25, 27, 64, 127, 256, 257, 1024, 2187, 32749, 1 << 16, 65537, 1 << 20,
	1<<31 - 1, 1<<32 - 5, 1 << 32, 1<<61 - 1, 1<<64 - 59, BabyBear, Goldilocks,
}

// Backends lists the back ends that this machine can run; or only the one in RSCOVER_TEST_BACKEND, which then must.
func Backends() (all []gf.Backend) {
	if only := os.Getenv("RSCOVER_TEST_BACKEND"); only != "" {
		return []gf.Backend{gf.Backend(only)}
	}
	for _, b := range backend.Usable() {
		all = append(all, gf.Backend(b.Name))
	}
	return all
}

// Must is for calls that cannot fail in a correct library.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type fieldKey struct {
	q       uint64
	backend gf.Backend
}

var fields sync.Map

// Field returns GF(q) on a back end, built once.
func Field(q uint64, backend gf.Backend) *gf.Field {
	f, ok := fields.Load(fieldKey{q, backend})
	if !ok {
		f, _ = fields.LoadOrStore(fieldKey{q, backend}, Must(gf.New(q, gf.WithBackend(backend))))
	}
	return f.(*gf.Field)
}

// A Case is a code of the library, the same code in package reference, and a source of randomness.
type Case struct {
	*grs.Code
	Plain reference.Code
	Rand  *rand.Rand
}

// Of wraps a code.
func Of(code *grs.Code, seed uint64) Case {
	return Case{code, reference.CodeOf(code.Field(), code), rand.New(rand.NewPCG(seed, 0))}
}

// New returns the default [n,k] code over GF(q).
func New(q uint64, n, k int, backend gf.Backend) Case {
	return Of(Must(grs.New(Field(q, backend), n, k)), 1)
}

// Draw returns a code of length up to maxN over a field of one of the orders: a
// default one, a cyclic one, or one with random points and multipliers.
func Draw(t *rapid.T, orders []uint64, maxN int) Case {
	q := rapid.SampledFrom(orders).Draw(t, "q")
	field := Field(q, rapid.SampledFrom(Backends()).Draw(t, "backend"))
	seed := rapid.Uint64().Draw(t, "seed")
	random := rand.New(rand.NewPCG(seed, 1))
	// rapid favours small values, and long codes are the interesting ones.
	longest := int(min(q, uint64(maxN)))
	n := longest - rapid.IntRange(0, longest-1).Draw(t, "shorter by")
	k := 1 + random.IntN(n)
	switch shape := rapid.IntRange(0, 2).Draw(t, "shape"); {
	case shape == 0:
		return Of(Must(grs.New(field, n, k)), seed)
	case shape == 1 && uint64(n) < q:
		options := []grs.CyclicOption{grs.WithLowFirst()}[:random.IntN(2)]
		return Of(Must(grs.NewCyclic(field, n, k, random.Uint64N(5), options...)), seed)
	}
	var points, multipliers []uint64
	for len(points) < n {
		if alpha := random.Uint64N(q) * min(1, random.Uint64N(uint64(2*n))); !slices.Contains(points, alpha) {
			points, multipliers = append(points, alpha), append(multipliers, 1+random.Uint64N(q-1))
		}
	}
	options := []grs.Option{
		grs.WithPoints(points), grs.WithMultipliers(multipliers), grs.WithSystematic(),
	}[:2+random.IntN(2)]
	return Of(Must(grs.New(field, n, k, options...)), seed)
}

// Codeword returns a random codeword, by the library's own encoder.
func (c Case) Codeword() []uint64 { return Must(c.Encode(c.Plain.Random(c.Rand, c.K()))) }

// Noisy returns a random codeword with exactly so many errors.
func (c Case) Noisy(errors int) []uint64 { return c.Plain.Corrupt(c.Rand, c.Codeword(), errors) }

// Word returns a word of some kind: random, a noisy codeword, or a patchwork of
// a few codewords, which has a long list even in a large field.
func (c Case) Word() []uint64 {
	switch c.Rand.IntN(4) {
	case 0:
		return c.Plain.Random(c.Rand, c.N())
	case 1:
		return c.Noisy(c.Rand.IntN(c.N() - c.K() + 1))
	}
	// The codewords share their polynomials' low coefficients at times, which
	// gives root finding multiple roots to part.
	f, shared := c.Plain.Random(c.Rand, c.K()), c.Rand.IntN(c.K())
	var sources [][]uint64
	for range 2 + c.Rand.IntN(2) {
		sources = append(sources, c.Plain.Encode(append(f[:shared], c.Plain.Random(c.Rand, c.K()-shared)...)))
	}
	word := make([]uint64, c.N())
	for i := range word {
		word[i] = sources[c.Rand.IntN(len(sources))][i]
	}
	return word
}
