// Package soak has one test: random tasks through the public packages, held to planted codewords and to the
// reference. "make soak" runs it for a long time.
package soak

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

var (
	duration = flag.Duration("soak.time", 0, "go on for so long; by default a few rounds are run")
	first    = flag.Uint64("soak.seed", 1, "the seed of the first round; each next one has the next")
)

func TestSoak(t *testing.T) {
	rounds := uint64(30)
	if testing.Short() {
		rounds = 4
	}
	end, seed := time.Now().Add(*duration), *first
	for ; seed == *first || time.Now().Before(end) || *duration == 0 && seed < *first+rounds; seed++ {
		if err := newRound(seed).run(t.Context()); err != nil {
			t.Fatalf("%v\nTo repeat it: make soak SEED=%d SOAKTIME=1ms", err, seed)
		}
	}
	t.Logf("%d rounds passed, from the seed %d on", seed-*first, *first)
}

// A round is one code, and a few words.
type round struct {
	*rand.Rand
	*grs.Code
	limbs int
}

// mostWork keeps a round to a moment. A task past it is refused, which is an answer too.
const mostWork = 3e8

var samples = testkit.Samples()

func newRound(seed uint64) round {
	r := round{Rand: rand.New(rand.NewPCG(seed, 0))}
	field := r.field()
	n := int(min(field.Order(), 1+uint64(math.Exp2(12*r.Float64()))))
	k := []int{1 + r.IntN(n), 1 + r.IntN(min(n, 8)), n - r.IntN(min(n, 40))}[r.IntN(3)]
	r.limbs, r.Code = field.Limbs(), r.code(field, n, k)
	return r
}

func (r round) field() *gf.Field {
	backends := testkit.Backends()
	backend := backends[r.Uint64()%uint64(len(backends))]
	switch r.IntN(3) {
	case 0:
		return samples[r.IntN(len(samples))].On(backend)
	case 1:
		return testkit.Field(testkit.Orders[r.IntN(len(testkit.Orders))], backend)
	}
	below := reference.BigField{Order: new(big.Int).Lsh(big.NewInt(1), uint(2+math.Pow(r.Float64(), 2)*574))}
	p := below.Random(r.Rand, 1)[0]
	for !p.ProbablyPrime(1) {
		p.Add(p, big.NewInt(1))
	}
	return testkit.Must(gf.NewBig(p, gf.WithBackend(backend)))
}

func (r round) code(field *gf.Field, n, k int) *grs.Code {
	options := []grs.Option{grs.WithSystematic()}[:r.IntN(2)]
	switch r.IntN(4) {
	case 0:
		return testkit.Must(grs.New(field, n, k, options...))
	case 1:
		spec := lane.Of(field).Spec()
		for _, order := range spec.SubgroupOrders(uint64(2 * n)) {
			if order >= uint64(n) {
				all := testkit.Must(grs.Domain{Root: spec.RootOfUnity(order)}.Points(field, int(order)))
				return testkit.Must(grs.New(field, n, k, append(options, grs.WithPoints(all[:n*field.Limbs()]))...))
			}
		}
	}
	var points, multipliers []uint64
	for seen := map[string]bool{}; len(seen) < n; {
		if x := testkit.Symbols(field, r.Rand, 1); !seen[fmt.Sprint(x)] {
			seen[fmt.Sprint(x)], points = true, append(points, x...)
		}
	}
	for len(multipliers) < len(points) {
		if v := testkit.Symbols(field, r.Rand, 1); !symbol.IsZeroLimbs(v) {
			multipliers = append(multipliers, v...)
		}
	}
	return testkit.Must(grs.New(field, n, k, append(options, grs.WithPoints(points),
		grs.WithMultipliers(multipliers))...))
}

func (r round) run(ctx context.Context) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v\n%s", cause, debug.Stack())
		}
		if err != nil {
			err = fmt.Errorf("%v on %s: %w", r.Code, r.Field().Backend(), err)
		}
	}()
	for _, try := range []func(context.Context) error{r.list, r.list, r.cover, r.line, r.shards} {
		if err := try(ctx); err != nil && !errors.Is(err, grs.ErrLimit) {
			return err
		}
	}
	return nil
}

// radius favours the edges of the methods: half the distance, and Johnson's radius.
func (r round) radius(n int) int {
	unique, johnson := testkit.Must(decode.UniqueRadius(n, r.K())), testkit.Must(decode.JohnsonRadius(n, r.K()))
	choices := []int{unique, unique + 1 + r.IntN(3), unique + r.IntN(max(0, johnson-unique)+1), r.IntN(n - r.K() + 1)}
	return min(n-r.K(), choices[r.IntN(len(choices))])
}

func (r round) list(ctx context.Context) error {
	order, depth := r.Perm(r.N()), max(1, r.IntN(8)-4)
	erased := order[:r.IntN(r.N()-r.K()+1)*r.IntN(2)]
	radius := r.radius(r.N() - len(erased))
	wrong := len(erased) + []int{radius, r.IntN(radius + 1)}[r.IntN(2)]
	var words, codewords [][]uint64
	for range depth {
		planted := testkit.Plant(r.Code, r.Rand, order[:wrong])
		words, codewords = append(words, planted.Word), append(codewords, planted.Codeword)
	}
	decoder, err := decode.New(r.Code, decode.WithRadius(radius), decode.WithJoint(depth), decode.WithMaxWork(mostWork),
		decode.WithThreads(1+r.IntN(3)))
	if err != nil {
		return err
	}
	list, err := testkit.Must(decoder.Erasing(erased...)).Decode(ctx, testkit.Interleave(r.limbs, words...))
	if err != nil {
		return err
	}
	want := testkit.Interleave(r.limbs, codewords...)
	found := slices.ContainsFunc(list, func(m decode.Match) bool { return slices.Equal(m.Codeword, want) })
	if found && r.N() <= 12 && lane.Of(r.Field()).Spec().Huge == nil {
		plain := reference.CodeOf(r.Field(), r.Code).JointList(words, erased, radius)
		found = slices.EqualFunc(list, plain, func(a decode.Match, b reference.Match) bool {
			return slices.Equal(a.Codeword, b.Codeword) && a.Distance == b.Distance
		})
	}
	if !found {
		return fmt.Errorf("radius %d, %d erased, %d deep: a wrong list of %d", radius, len(erased), depth, len(list))
	}
	return nil
}

// cover holds auto to bw, and both to the encoder.
func (r round) cover(ctx context.Context) error {
	word, farthest := testkit.Plant(r.Code, r.Rand, r.Perm(r.N())[:r.IntN(r.N()+1)]).Word, r.N()-r.K()
	for _, kind := range []cover.Kind{cover.BW, cover.Auto} {
		coverer, err := cover.New(r.Code, kind, cover.WithMaxWork(mostWork), cover.WithThreads(1+r.IntN(3)))
		if err != nil {
			return err
		}
		got, err := coverer.Cover(ctx, word)
		if err != nil {
			return err
		}
		distance := symbol.Distance(word, got.Codeword, r.limbs)
		if distance != got.Distance || distance > farthest ||
			!slices.Equal(testkit.Must(r.Encode(got.Message)), got.Codeword) {
			return fmt.Errorf("%s gives a wrong cover, at %d where %d is allowed", kind, distance, farthest)
		}
		farthest = distance
	}
	return nil
}

// shards loses some, and damages as many others as half the distance allows.
func (r round) shards(ctx context.Context) error {
	if r.N() > 400 {
		return nil
	}
	order, missing := r.Perm(r.N()), r.IntN(r.N()-r.K()+1)
	wrong := order[missing:][:r.IntN((r.N()-r.K()-missing)/2+1)]
	format := symbol.ByteFormat{Size: (lane.Of(r.Field()).Spec().BigMost().BitLen() + 7) / 8, BigEndian: true}
	shards, want := make([][]byte, r.N()), make([][]byte, r.N())
	for range 1 + r.IntN(40) {
		planted := testkit.Plant(r.Code, r.Rand, wrong)
		for i := range shards {
			shards[i] = format.Append(shards[i], planted.Word[i*r.limbs:][:r.limbs])
			want[i] = format.Append(want[i], planted.Codeword[i*r.limbs:][:r.limbs])
		}
	}
	for _, i := range order[:missing] {
		shards[i] = nil
	}
	if _, err := testkit.Must(blocks.NewShardSet(r.Code)).Mend(ctx, shards); err != nil {
		return err
	}
	if !slices.EqualFunc(shards, want, bytes.Equal) {
		return fmt.Errorf("%d missing and %d damaged shards are mended wrongly", missing, len(wrong))
	}
	return nil
}
