package cover

import (
	"fmt"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/support/parallel"
	"github.com/rscover/rscover/internal/support/variant"
)

// A Kind is a way to cover.
type Kind string

// The kinds. GS and MAP give a tie to the smaller message.
const (
	// Auto finds the nearest codeword that a fixed amount of counted work can: by
	// MAP as far as that is cheap, and then by a local search. It works on every code and is
	// never farther than BW. Its answers may improve between releases.
	Auto Kind = "auto"
	// BW is Algorithm 1 with unique decoding.
	BW Kind = "bw"
	// GS is Algorithm 1 with list decoding at the Johnson radius, or at the radius
	// of [WithMultiplicity].
	GS Kind = "gs"
	// Baseline is Algorithm 2.
	Baseline Kind = "baseline"
	// MAP finds a nearest codeword, as [decode.Nearest] does, with no punctures.
	MAP Kind = "map"
	// Search is BW, and then a local search. More effort with the same seed never
	// gives a farther codeword. The punctures are BW's.
	Search Kind = "search"
)

// DefaultEffort is the default number of steps of [Search], and the effort of [Auto].
const DefaultEffort = searchplan.DefaultEffort

type settings struct {
	multiplicity, effort *int64
	seed                 uint64
	maxWork              *float64
	koetterOnly          bool
	threads              parallel.Threads
	constraints          *Constraints // a pointer, so that a Coverer can be compared
}

// shared returns the constraints of all words.
func (s *settings) shared() Constraints {
	if s.constraints == nil {
		return Constraints{}
	}
	return *s.constraints
}

// An Option changes a default of [New].
type Option func(*settings)

// WithMultiplicity makes [GS] decode each prefix at the radius that multiplicity s reaches.
func WithMultiplicity(s int64) Option { return func(o *settings) { o.multiplicity = &s } }

// WithKoetterOnly makes [GS] use one Kötter interpolation, even where splitting
// is cheaper. The answers are the same.
func WithKoetterOnly() Option { return func(o *settings) { o.koetterOnly = true } }

// WithEffort sets the number of steps of [Search], of a [SoftDecoder] or of a [Quantizer], which
// may be 0. For [Auto] it scales the work, in proportion to [DefaultEffort].
func WithEffort(steps int64) Option { return func(o *settings) { o.effort = &steps } }

// WithSeed picks the walk of [Search], [Auto] and a [SoftDecoder]; the others have none. The default is 0.
func WithSeed(seed uint64) Option { return func(o *settings) { o.seed = seed } }

// WithMaxWork replaces [decode.DefaultMaxWork], by a limit from 1 to 10^18.
func WithMaxWork(operations float64) Option { return func(o *settings) { o.maxWork = &operations } }

// WithThreads lets so many goroutines share the work on one word, where that is long enough to pay. The answers are
// the same for every count. Without it a call for one word runs on its caller's goroutine alone, and a call
// for many, such as [Coverer.CoverAll], on all cores.
func WithThreads(threads int) Option { return func(o *settings) { o.threads = parallel.Use(threads) } }

// takeNumber takes the number after a kind's colon, in place of an option's.
func (s *settings) takeNumber(kind Kind) error {
	number, err := variant.Number(kind)
	switch base := variant.Base(kind); {
	case number == nil:
		return err
	case base == GS:
		s.multiplicity = number
	case base == Search || base == Auto:
		s.effort = number
	default:
		return fmt.Errorf("%w: only gs, search and auto take a number, and %s does not", grs.ErrParameter, base)
	}
	return nil
}

func (s settings) check(kind Kind) error {
	switch {
	case kind != GS && (s.multiplicity != nil || s.koetterOnly):
		return fmt.Errorf("%w: a multiplicity or a method is for the gs decoder, not for %s", grs.ErrParameter, kind)
	case kind != Search && kind != Auto && s.effort != nil:
		return fmt.Errorf("%w: an effort is for the search and auto decoders, not for %s", grs.ErrParameter, kind)
	case s.effort != nil && *s.effort < 0:
		return fmt.Errorf("%w: the effort must not be negative, and is %d", grs.ErrParameter, *s.effort)
	case s.multiplicity != nil:
		return plan.CheckMultiplicity(*s.multiplicity)
	}
	return nil
}

func valueOr(p *int64, fallback int64) int64 {
	if p == nil {
		return fallback
	}
	return *p
}
