package decode

import (
	"context"
	"fmt"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/sets"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/parallel"
)

// A SetDecoder lists the codewords near a word that allows a set of symbols at each position, which is known as list
// recovery. A codeword's distance is the number of sets that it misses. Only [NewSetDecoder] makes one.
//
// It reaches the radii R with (n−R)² > (k−1)·Σ|set|. So whether a word is refused depends on its sets. The
// error then wraps [grs.ErrLimit], and names the radius that would fit.
type SetDecoder struct {
	lister  *sets.Lister
	radius  int
	nearest bool
	maxWork float64
	threads parallel.Threads
}

// NewSetDecoder makes a decoder for a radius below n. Of the options, [WithNearestOnly], [WithThreads] and
// [WithMaxWork] apply.
func NewSetDecoder(code *grs.Code, radius int, options ...Option) (*SetDecoder, error) {
	s, planner, err := configure(code, options)
	switch {
	case err != nil:
		return nil, err
	case s.radii > 0 || s.koetterOnly || s.listing.Depth > 1:
		return nil, fmt.Errorf("%w: decoding with sets takes one word and its own radius, and chooses its method",
			grs.ErrParameter)
	case len(s.listing.Locked) > 0:
		return nil, fmt.Errorf("%w: locked positions do not go with sets", grs.ErrParameter)
	case radius < 0 || radius >= code.N():
		return nil, fmt.Errorf("%w: with sets, the radius must be from 0 to n−1 = %d, not %d",
			grs.ErrParameter, code.N()-1, radius)
	}
	return &SetDecoder{
		lister:  instance.NewLister(codec.Of(code)),
		radius:  radius,
		nearest: s.listing.Nearest,
		maxWork: planner.Operations(planner.MaxWork),
		threads: s.threads,
	}, nil
}

// Decode takes n sets, each a flat list of symbols in any order. A set may be empty, and a symbol that occurs twice
// counts once. It returns every codeword within the radius, sorted by distance and then by message.
func (d *SetDecoder) Decode(ctx context.Context, allowed [][]uint64) ([]Match, error) {
	if d.lister == nil {
		return nil, errUnmade
	}
	code := d.lister.Definition
	word, err := sets.NewWord(code.Field.Spec(), code.N(), allowed)
	if err != nil {
		return nil, err
	}
	entries, err := d.list(ctx, word)
	var matches []Match
	for _, entry := range entries {
		if d.nearest && entry.Distance > entries[0].Distance {
			break
		}
		matches = append(matches, Match(entry))
	}
	return matches, err
}

// Count returns, for each distance from 0 to the radius, the number of entries that Decode's list has there.
func (d *SetDecoder) Count(ctx context.Context, allowed [][]uint64) ([]uint64, error) {
	matches, err := d.Decode(ctx, allowed)
	if err != nil {
		return nil, err
	}
	counts := make([]uint64, d.radius+1)
	for _, m := range matches {
		counts[m.Distance]++
	}
	return counts, nil
}

// list returns the entries within the radius. Where only the nearest are wanted, it first tries the radii that are far
// cheaper, and may return the entries within one of those.
func (d *SetDecoder) list(ctx context.Context, word *sets.Word) ([]sets.Entry, error) {
	const firstWork, growth = 1e6, 16
	code := d.lister.Definition
	planner := sets.NewPlanner(code.Field.Spec(), code.K, word)
	whole, err := planner.Plan(d.radius, d.maxWork)
	if err != nil {
		return nil, err
	}
	tried := -1
	for work := firstWork; d.nearest && work < whole.Work/growth; work *= growth {
		cheap, ok := planner.Widest(work)
		if !ok || cheap.Radius == tried {
			continue
		}
		tried = cheap.Radius
		if entries, err := d.lister.List(d.threads.ForWord(ctx, work), word, cheap); err != nil || len(entries) > 0 {
			return entries, err
		}
	}
	return d.lister.List(d.threads.ForWord(ctx, whole.Work), word, whole)
}
