package decode

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/line"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/limit"
)

// An Exception is a scalar z with a codeword within the radius of u + z·v, such that v is
// no codeword on the positions where those two agree. Its Distance is from u + z·v.
type Exception struct {
	Z []uint64 // one symbol
	Match
}

// LineCounts sums up the answer for a line.
type LineCounts struct {
	// Joint is the length of the joint list of u and v. Where it is 0, the exceptions' scalars are all the z
	// whose word has a codeword within the radius. Otherwise every z has one.
	Joint uint64
	// Scalars is the number of different z among the exceptions.
	Scalars uint64
	// Exceptions is the length of their list.
	Exceptions uint64
}

// A Line lists the exceptions of lines of words, u + z·v, in a field of any size. Only [NewLine] makes one.
//
// A list is complete, or its line is refused with [grs.ErrLimit]. The work depends on the
// line, so that may happen to a line with much structure or very many exceptions.
type Line struct {
	code     *grs.Code
	settings settings
	radius   int
	maxWhole uint64 // the longest list that fits in memory with its codewords

	general lineSolver
	// inPrimeField serves the lines that lie in the prime field, if the code's points and multipliers do. All their
	// exceptions lie there too. Otherwise it is the zero value.
	inPrimeField lineSolver
}

// A lineSolver is a plan and its solver, or the plan's refusal.
type lineSolver struct {
	plan    *plan.LinePlan
	solver  line.Solver
	refusal error
}

// NewLine plans for a radius below n−k. It refuses [WithJoint], [WithNearestOnly], [WithLocked] and [WithKoetterOnly].
func NewLine(code *grs.Code, options ...Option) (*Line, error) {
	s, planner, err := configure(code, options)
	if err != nil {
		return nil, err
	}
	if s.koetterOnly || s.listing.Depth > 1 || s.listing.Nearest || len(s.listing.Locked) > 0 {
		return nil, fmt.Errorf("%w: a line is two words, has all its exceptions listed, and chooses its own methods",
			grs.ErrParameter)
	}
	n, k := code.N(), code.K()
	radius, err := s.radius(n, k)
	switch {
	case k == n:
		return nil, fmt.Errorf("%w: a line needs k < n, and both are %d", grs.ErrParameter, n)
	case radius < 0 || radius >= n-k:
		return nil, fmt.Errorf("%w: the radius of a line must be from 0 to n−k−1 = %d, not %d",
			grs.ErrParameter, n-k-1, radius)
	case err != nil:
		return nil, err
	}
	l := &Line{code: code, settings: s, radius: radius, maxWhole: uint64(limit.MaxMemory / planner.EntryBytes(n+1, k))}
	l.general = l.newSolver(codec.Of(code))
	if prime := overPrimeField(&codec.Of(code).Definition); prime != nil {
		l.inPrimeField = l.newSolver(prime)
	}
	if l.general.refusal != nil && l.inPrimeField.plan == nil {
		return nil, l.general.refusal
	}
	return l, nil
}

func (l *Line) newSolver(code *codec.Shared) lineSolver {
	planner, err := plan.New(code.Field.Spec(), code.N(), code.K, l.settings.maxWork, false)
	if err != nil {
		return lineSolver{refusal: err}
	}
	planner.CountsOnly = l.settings.noEntries
	p, err := planner.Line(l.radius)
	if err != nil {
		return lineSolver{refusal: err}
	}
	return lineSolver{plan: p, solver: instance.NewLineSolver(code, p)}
}

// overPrimeField returns the code with the same points and multipliers over the prime field, or nil if there is none.
func overPrimeField(d *codec.Definition) *codec.Shared {
	spec := d.Field.Spec()
	points, multipliers := inPrimeField(d.Field, d.Points), inPrimeField(d.Field, d.Multipliers)
	if spec.M == 1 || points == nil || multipliers == nil || d.Alphabet != nil {
		return nil
	}
	prime := &codec.Shared{Definition: *d}
	prime.Field, prime.Points, prime.Multipliers = lane.New(spec.Prime(), d.Field.Backend()), points, multipliers
	return prime
}

// inPrimeField returns a word of GF(p^m) with one limb for each symbol, or nil unless all lie in GF(p).
func inPrimeField(field *lane.AnyField, word []uint64) (narrowed []uint64) {
	p := field.Spec().P
	for limbs := range slices.Chunk(word, field.Limbs()) {
		if limbs[0] >= p || !symbol.IsZeroLimbs(limbs[1:]) {
			return nil
		}
		narrowed = append(narrowed, limbs[0])
	}
	return narrowed
}

// Radius returns the most errors that an exception has.
func (l *Line) Radius() int { return l.radius }

// Work returns the estimated field operations for a random line.
func (l *Line) Work() float64 {
	if p := cmp.Or(l.general.plan, l.inPrimeField.plan); p != nil {
		return p.Operations()
	}
	return 0
}

// Explain describes the plan, for people. Its wording may change.
func (l *Line) Explain() (text string) {
	switch {
	case l.general.plan != nil:
		text = l.general.plan.String()
	case l.general.refusal != nil:
		text = fmt.Sprintln(l.general.refusal)
	}
	if l.inPrimeField.plan != nil {
		text += "where both words lie in the prime field:\n" + l.inPrimeField.plan.String()
	}
	return text
}

// Exceptions returns those of the line u + z·v, sorted by z, then by distance, and then by message.
// The words have no erasures. An empty list is an answer, not an error.
func (l *Line) Exceptions(ctx context.Context, u, v []uint64) ([]Exception, LineCounts, error) {
	var all []Exception
	counts, err := l.Each(ctx, u, v, func(e Exception, _ int, counts LineCounts) error {
		if counts.Exceptions > l.maxWhole {
			return fmt.Errorf("%w: the line has more than the %d exceptions that fit in 1 GiB; use Each or Count",
				grs.ErrLimit, l.maxWhole)
		}
		e.Z, e.Codeword, e.Message = slices.Clone(e.Z), slices.Clone(e.Codeword), slices.Clone(e.Message)
		all = append(all, e)
		return nil
	})
	if err != nil {
		return nil, LineCounts{}, err
	}
	return all, counts, nil
}

// Each calls visit for each entry of that list in turn, with its index and the line's counts. The slices of an
// exception last only until visit returns, so a long list takes little memory. It stops at visit's first error.
func (l *Line) Each(
	ctx context.Context, u, v []uint64, visit func(e Exception, index int, counts LineCounts) error,
) (LineCounts, error) {
	list, counts, err := l.solve(ctx, u, v, true)
	var e Exception
	for i := 0; uint64(i) < counts.Exceptions && err == nil; i++ {
		z, distance, message := list.Entry(i)
		e.Z, e.Message = l.widen(e.Z[:0], z, len(z)), l.widen(e.Message[:0], message, len(z))
		e.Distance = distance
		if e.Codeword, err = l.code.AppendCodeword(ctx, e.Codeword[:0], e.Message); err == nil {
			err = visit(e, i, counts)
		}
	}
	return counts, err
}

// widen appends symbols that have so many limbs each, with the limbs of the code's field.
func (l *Line) widen(dst, symbols []uint64, limbs int) []uint64 {
	missing := l.code.Field().Limbs() - limbs
	if missing == 0 {
		return append(dst, symbols...)
	}
	for own := range slices.Chunk(symbols, limbs) {
		dst = append(append(dst, own...), make([]uint64, missing)...)
	}
	return dst
}

// Count returns the counts of a line, and builds no entry. See [WithoutEntries].
func (l *Line) Count(ctx context.Context, u, v []uint64) (LineCounts, error) {
	_, counts, err := l.solve(ctx, u, v, false)
	return counts, err
}

func (l *Line) solve(ctx context.Context, u, v []uint64, entries bool) (*line.List, LineCounts, error) {
	if err := cmp.Or(l.checkWord("u", u), l.checkWord("v", v), ctx.Err()); err != nil {
		return nil, LineCounts{}, err
	}
	s := l.general
	if field := lane.Of(l.code.Field()); l.inPrimeField.plan != nil {
		if primeU, primeV := inPrimeField(field, u), inPrimeField(field, v); primeU != nil && primeV != nil {
			s, u, v = l.inPrimeField, primeU, primeV
		}
	}
	if s.refusal != nil {
		return nil, LineCounts{}, s.refusal
	}
	list, err := s.solver.Solve(l.settings.threads.ForWord(ctx, s.plan.Work()), u, v, entries)
	if err != nil {
		return nil, LineCounts{}, err
	}
	return list, LineCounts{Joint: list.Joint, Scalars: list.Scalars, Exceptions: list.Exceptions}, nil
}

func (l *Line) checkWord(name string, word []uint64) error {
	if l.code == nil {
		return errUnmade
	}
	spec := lane.Of(l.code.Field()).Spec()
	if err := spec.CheckLength("word "+name, word, "n", l.code.N()); err != nil {
		return err
	}
	err := spec.Check(word)
	switch {
	case err == nil:
		return nil
	case slices.Contains(word, Erased):
		return fmt.Errorf("word %s: %w; a line has no erasures", name, err)
	}
	return fmt.Errorf("word %s: %w", name, err)
}
