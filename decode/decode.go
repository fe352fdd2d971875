// Package decode finds the codewords near a word: all within a radius, or the nearest.
//
// An answer is defined by the code, the word and the radius alone. [New] plans once how to get it, by the cheapest
// mix of these methods, and [Decoder.Explain] shows the plan:
//
//   - within half the distance, Welch and Berlekamp's decoder, or Gao's in a long code;
//   - up to the Johnson radius, Guruswami and Sudan's: by Kötter's interpolation, in quasi-linear time by halving the
//     points, or by squaring a basis of half the multiplicity;
//   - at high rates, Wu's rational interpolation of the error locator;
//   - at and past the Johnson radius, interpolation with a hidden derivative, and a search among error locators that
//     guesses a few errors;
//   - at any radius, a split on one position into two smaller problems, which ends in the methods above, in a vote
//     where k = 1, or in a sieve through all sets of errors where the code is short;
//   - for [Nearest] at the distance n−k, a search for the least message among the ties;
//   - for [WithJoint], the stacked key equations of several words whose errors share their positions, which reach far
//     past the radius of one.
//
// A decoder never lowers a radius: what would pass the limits is refused with [grs.ErrLimit], and the error says what
// would fit. Decoders are safe for concurrent use, and build their tables at first use.
package decode

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/parallel"
)

// Erased stands in a word for a missing symbol. Erased positions are punctured
// first, and count in neither the radius nor the distance. A symbol of several limbs has it in each.
// In GF(2^64) and GF(2^128) that is an element, and only [Decoder.Erasing] erases.
const Erased uint64 = engine.Erased

// ErrErasures marks a word that has too many erasures for the code or for the radius, or one at a locked position.
var ErrErasures = engine.ErrErasures

// A Match is a codeword, its message, and its distance from the word.
type Match struct {
	Codeword []uint64
	Message  []uint64
	Distance int
}

// fill sets m to a job's i-th codeword, in m's own storage.
func (m *Match) fill(job engine.Job, i int) {
	m.Codeword = job.AppendCodeword(m.Codeword[:0], i)
	m.Message = job.AppendMessage(m.Message[:0], i)
	m.Distance = job.Distance(i)
}

// A Decoder lists the codewords of one code within one radius. Only [New] makes one.
type Decoder struct {
	settings settings
	n        int
	planner  plan.Planner // for the code that is left once the locked positions are shortened
	plan     *plan.Plan
	engine   engine.Runner
	program  engine.Program

	erased    []int // in every word, rising
	punctured *puncturedPlans
}

type puncturedPlans struct {
	mu    sync.Mutex
	plans map[int]*plan.Plan // by the number of erasures
}

// New plans a decoder.
func New(code *grs.Code, options ...Option) (*Decoder, error) {
	s, planner, err := configure(code, options)
	if err != nil {
		return nil, err
	}
	if err := s.lock(&planner); err != nil {
		return nil, err
	}
	radius, err := s.radius(planner.N, planner.K)
	if err != nil {
		return nil, err
	}
	p, err := s.plan(planner, radius)
	if err != nil {
		return nil, err
	}
	e := s.newEngine(code).Listing(s.listing)
	return &Decoder{
		settings:  s,
		n:         code.N(),
		planner:   planner,
		plan:      p,
		engine:    e,
		program:   e.Compile(p),
		punctured: &puncturedPlans{plans: map[int]*plan.Plan{}},
	}, nil
}

// Erasing returns a decoder for which these positions are erased too, whatever a word holds there. It shares d's
// plans and tables, so it is cheap enough to make for a single word.
func (d *Decoder) Erasing(positions ...int) (*Decoder, error) {
	if i := slices.IndexFunc(positions, func(i int) bool { return i < 0 || i >= d.n }); i >= 0 {
		return nil, fmt.Errorf("%w: the erased position %d is outside 0..%d",
			grs.ErrParameter, positions[i], d.n-1)
	}
	if i := slices.IndexFunc(positions, d.settings.isLocked); i >= 0 {
		return nil, fmt.Errorf("%w: position %d is both locked and erased", grs.ErrParameter, positions[i])
	}
	erasing := *d
	erasing.erased = slices.Concat(d.erased, positions)
	slices.Sort(erasing.erased)
	erasing.erased = slices.Compact(erasing.erased)
	return &erasing, nil
}

// Depth returns the number of words that it decodes as one, which is 1 without [WithJoint].
func (d *Decoder) Depth() int { return d.settings.listing.Depth }

// Locked returns the positions of [WithLocked], in rising order.
func (d *Decoder) Locked() []int { return slices.Clone(d.settings.listing.Locked) }

// Radius returns the radius for a word that has so many erasures in all.
func (d *Decoder) Radius(erasures int) (int, error) {
	p, err := d.planFor(erasures)
	if err != nil {
		return 0, err
	}
	return p.Radius(), nil
}

func (d *Decoder) planFor(erasures int) (*plan.Plan, error) {
	planner := d.planner
	switch {
	case d.plan == nil:
		return nil, errUnmade
	case erasures == 0:
		return d.plan, nil
	case erasures < 0 || erasures > planner.N-planner.K:
		return nil, fmt.Errorf("%w: %d, where the code allows n−k = %d", ErrErasures, erasures, planner.N-planner.K)
	}
	d.punctured.mu.Lock()
	defer d.punctured.mu.Unlock()
	if p, ok := d.punctured.plans[erasures]; ok {
		return p, nil
	}
	planner.N -= erasures
	radius, err := d.settings.radius(planner.N, planner.K)
	if err != nil {
		return nil, fmt.Errorf("%w: with %d, the radius can be at most %d, not %d",
			ErrErasures, erasures, planner.N-planner.K, radius)
	}
	p, err := d.settings.plan(planner, radius)
	if err != nil {
		return nil, fmt.Errorf("with %d erasures: %w", erasures, err)
	}
	d.punctured.plans[erasures] = p
	return p, nil
}

// Work returns the estimated field operations for a word without erasures.
func (d *Decoder) Work() float64 { return cmp.Or(d.plan, new(plan.Plan)).Operations() }

// Explain describes the plan, for people. Its wording may change.
func (d *Decoder) Explain() string { return cmp.Or(d.plan, new(plan.Plan)).String() }

// Decode returns every codeword within the radius, sorted by distance and then
// by message. An empty list is an answer, not an error.
func (d *Decoder) Decode(ctx context.Context, word []uint64) ([]Match, error) {
	return d.Append(ctx, nil, word)
}

// Append appends Decode's list to dst. It overwrites the matches in dst's spare
// capacity and reuses their slices, so a loop that passes list[:0] soon stops
// allocating. After an error, dst is as it was.
func (d *Decoder) Append(ctx context.Context, dst []Match, word []uint64) ([]Match, error) {
	job, err := d.start(ctx, word, engine.All)
	if err != nil {
		return dst, err
	}
	defer job.Close()
	count, err := d.run(job)
	dst = slices.Grow(dst, count)
	for i := range count {
		dst = dst[:len(dst)+1]
		dst[len(dst)-1].fill(job, i)
	}
	return dst, err
}

// Each calls visit for each entry of Decode's list in turn, with its index and the list's length. The
// slices of a match last only until visit returns, so a list of any length takes little memory. It stops
// at visit's first error, and returns it.
func (d *Decoder) Each(ctx context.Context, word []uint64, visit func(m Match, index, count int) error) error {
	job, err := d.start(ctx, word, engine.Each)
	if err != nil {
		return err
	}
	defer job.Close()
	m := matches.Get().(*Match)
	defer matches.Put(m)
	count, err := d.run(job)
	for i := 0; i < count && err == nil; i++ {
		m.fill(job, i)
		err = cmp.Or(visit(*m, i, count), ctx.Err())
	}
	return err
}

// Count returns, for each distance from 0 to the radius, the number of entries that Decode's list has there.
// It builds none of them. See [WithoutEntries].
func (d *Decoder) Count(ctx context.Context, word []uint64) ([]uint64, error) {
	job, err := d.start(ctx, word, engine.Count)
	if err != nil {
		return nil, err
	}
	defer job.Close()
	if _, err := d.run(job); err != nil {
		return nil, err
	}
	radius, err := d.Radius(job.Erasures())
	return job.AppendCounts(nil, radius), err
}

var matches = sync.Pool{New: func() any { return new(Match) }}

var errUnmade = limit.Unmade("decoder")

func (d *Decoder) start(ctx context.Context, word []uint64, goal engine.Goal) (engine.Job, error) {
	if d.engine == nil {
		return nil, errUnmade
	}
	return d.engine.Start(ctx, word, goal, d.erased...)
}

func (d *Decoder) run(job engine.Job) (count int, err error) {
	if job.Erasures() == 0 {
		job.Run(d.program)
		return job.Finish()
	}
	p, err := d.planFor(job.Erasures())
	if err != nil {
		return 0, err
	}
	job.RunPunctured(p)
	return job.Finish()
}

// DecodeAll decodes many words on all cores, or on those of [WithThreads]. If a word fails, it returns the lists
// of the words before it, and the error.
func (d *Decoder) DecodeAll(ctx context.Context, words [][]uint64) ([][]Match, error) {
	return parallel.MapOn(ctx, d.settings.threads, words, d.Decode)
}
