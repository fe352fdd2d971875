package decode

import (
	"cmp"
	"context"
	"fmt"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/plan"
)

// A Nearest finds a nearest codeword, by list decoding at widening radii. Only
// [NewNearest] makes one.
//
// It refuses a word whose nearest codeword lies past the limits. Where that is so
// for a typical word, it tries only the cheap radii, and refuses quickly; but a limit from
// [WithMaxWork] is spent in full.
type Nearest struct {
	plan    *plan.Plan
	engine  engine.Code
	program engine.Program
}

// NewNearest plans the radii. Of the options, only [WithMaxWork] and [WithThreads] apply.
func NewNearest(code *grs.Code, options ...Option) (*Nearest, error) {
	s, planner, err := configure(code, options)
	if err != nil {
		return nil, err
	}
	if s.radii > 0 || s.koetterOnly || s.listing.Joint() {
		return nil, fmt.Errorf("%w: nearest-codeword decoding takes one word, and chooses its own radii and methods",
			grs.ErrParameter)
	}
	if len(s.listing.Locked) > 0 {
		return nil, fmt.Errorf("%w: for the nearest codewords with locked positions, use New and WithNearestOnly",
			grs.ErrParameter)
	}
	p, err := planner.Nearest()
	if err != nil {
		return nil, err
	}
	e := s.newEngine(code)
	return &Nearest{plan: p, engine: e, program: e.Compile(p)}, nil
}

// Decode returns a nearest codeword to a word without erasures; ties go to the smaller message.
func (d *Nearest) Decode(ctx context.Context, word []uint64) (m Match, err error) {
	if d.engine == nil {
		return m, errUnmade
	}
	job, err := d.engine.Start(ctx, word, engine.Best)
	if err != nil {
		return m, err
	}
	defer job.Close()
	job.Run(d.program)
	if count, err := job.Finish(); count == 0 {
		return m, cmp.Or(err, d.plan.Beyond)
	}
	m.fill(job, 0)
	return m, nil
}
