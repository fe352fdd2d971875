package cover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/decoder/search"
	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/decoder/sets"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/option"
)

// A SetCoverer covers words that allow a set of symbols at each position. A codeword's distance is the number of sets
// that it misses. It is safe for concurrent use. Only [NewSetCoverer] makes one.
//
// A step of its effort tries the q codewords through k−1 allowed symbols. Every answer hits at least k sets, or all
// that are not empty, and an effort of q^(k−1) gives a nearest codeword. With sets of one symbol it is as near as
// [Auto] with the same effort. Answers depend only on the sets, the seed and the effort, on every machine, and may
// improve between releases.
type SetCoverer struct {
	code     *grs.Code
	settings settings
	planner  searchplan.Planner
	searches *search.Code
	lister   *sets.Lister
	auto     func() (*Coverer, error)
}

// listShare is the part of a search's work that an exact list may take first.
const listShare = 0.25

// NewSetCoverer makes a coverer. Of the options, [WithEffort], [WithSeed], [WithThreads] and [WithMaxWork] apply. The
// default effort is [DefaultEffort], or on a long code as much of it as takes a few tenths of a second.
func NewSetCoverer(code *grs.Code, options ...Option) (*SetCoverer, error) {
	if err := codec.Check(code); err != nil {
		return nil, err
	}
	var s settings
	option.Apply(&s, options)
	switch {
	case !s.shared().none():
		return nil, fmt.Errorf("%w: constraints do not go with sets; an empty set erases a position", grs.ErrParameter)
	case s.multiplicity != nil || s.koetterOnly:
		return nil, fmt.Errorf("%w: a multiplicity or a method is for the gs decoder, not for sets", grs.ErrParameter)
	}
	planner, err := plan.New(lane.Of(code.Field()).Spec(), code.N(), code.K(), s.maxWork, false)
	if err := cmp.Or(err, s.check(Search), s.threads.Check()); err != nil {
		return nil, err
	}
	return &SetCoverer{
		code:     code,
		settings: s,
		planner:  searchplan.For(planner),
		searches: instance.NewSearchCode(codec.Of(code)),
		lister:   instance.NewLister(codec.Of(code)),
		auto:     sync.OnceValues(func() (*Coverer, error) { return New(code, Auto, func(o *settings) { *o = s }) }),
	}, nil
}

// Cover takes n sets, each a flat list of symbols in any order. A set may be empty, and a symbol that occurs twice
// counts once. The result has 0 punctures. The work depends on the sets, so a word may be refused with [grs.ErrLimit],
// as is one of more than 2^24 symbols.
func (c *SetCoverer) Cover(ctx context.Context, allowed [][]uint64) (Result, error) {
	if c.code == nil {
		return Result{}, limit.Unmade("coverer")
	}
	word, err := sets.NewWord(c.searches.Field.Spec(), c.code.N(), allowed)
	if err != nil {
		return Result{}, err
	}
	codeword, err := c.nearest(ctx, word)
	if err != nil {
		return Result{}, err
	}
	message, err := c.code.AppendMessage(ctx, nil, codeword)
	if err != nil {
		return Result{}, err
	}
	return Result{Codeword: codeword, Message: message, Distance: word.Distance(codeword)}, nil
}

// nearest runs up to three methods: auto if most sets have one symbol, an exact list within the radius that is cheap,
// and the search.
func (c *SetCoverer) nearest(ctx context.Context, word *sets.Word) ([]uint64, error) {
	planned, refusal := c.planner.Sets(c.searches.Field.Spec(), word, c.settings.effort)
	ctx = c.settings.threads.ForWord(ctx, planned.Work)
	exact := planned.Exhaustive || planned.Open <= c.code.K()

	var byAuto []uint64
	if !exact && planned.Symbols < 2*planned.Open {
		var err error
		byAuto, err = c.coverOneWord(ctx, word)
		if err != nil || byAuto != nil && planned.Symbols == planned.Open {
			return byAuto, err
		}
	}
	if refusal != nil {
		return nil, refusal
	}

	if !exact {
		listed, err := c.listNearest(ctx, word, listShare*c.planner.Operations(planned.Work))
		if err != nil || listed != nil {
			return listed, err
		}
	}

	found, err := c.searches.CoverSets(ctx, word, planned, c.settings.seed)
	if err == nil && byAuto != nil && word.Distance(byAuto) <= word.Distance(found) {
		return byAuto, nil
	}
	return found, err
}

// listNearest returns a nearest codeword, if one is within the radius that so many operations can list.
func (c *SetCoverer) listNearest(ctx context.Context, word *sets.Word, operations float64) ([]uint64, error) {
	cheap, ok := sets.NewPlanner(c.searches.Field.Spec(), c.code.K(), word).Widest(operations)
	if !ok {
		return nil, nil
	}
	list, err := c.lister.List(ctx, word, cheap)
	if len(list) == 0 {
		return nil, err
	}
	return list[0].Codeword, nil
}

// coverOneWord has auto cover the first symbols of the sets, with those erased that are empty or full. It returns nil
// where auto would pass the limits.
func (c *SetCoverer) coverOneWord(ctx context.Context, word *sets.Word) ([]uint64, error) {
	symbols := make([]uint64, word.N()*word.Limbs)
	var erased []int
	for position := range word.N() {
		if size := word.Size(position); size == 0 || uint64(size) == c.planner.Order() {
			erased = append(erased, position)
		} else {
			copy(symbols[position*word.Limbs:], word.Symbol(position, 0))
		}
	}
	var r Result
	auto, err := c.auto()
	if err == nil {
		err = auto.CoverWith(ctx, &r, symbols, Constraints{Erased: erased})
	}
	if errors.Is(err, grs.ErrLimit) {
		return nil, nil
	}
	return r.Codeword, err
}
