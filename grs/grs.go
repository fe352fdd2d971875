// Package grs provides generalised Reed–Solomon codes.
//
// A code has n distinct points α and n non-zero multipliers v. Its codewords are
// c_i = v_i·f(α_i), for the polynomials f of degree below k. A message is f's k
// coefficients, lowest degree first; in a systematic code, which [NewCyclic]
// makes, it is the first k symbols of the codeword instead.
//
// A [Code] is immutable and safe to share. Positions count from 0 in arguments,
// and from 1 in the text of errors.
package grs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/engine"
	"github.com/rscover/rscover/internal/lane"
	"github.com/rscover/rscover/internal/plan"
)

// MaxLength is the length of the longest code.
const MaxLength = plan.MaxLength

// The errors of this package, and of those built on it, wrap one of these or one of package gf's.
var (
	ErrParameter   = plan.ErrParameter // a parameter is not valid
	ErrLimit       = plan.ErrLimit     // the task is valid, but past a limit on size, work or memory
	ErrLength      = engine.ErrLength  // a word or a message has the wrong length
	ErrNotCodeword = errors.New("not a codeword")
)

// A Code is an [n,k] code. Only this package's functions make one.
type Code struct {
	field               *gf.Field
	k                   int
	points, multipliers []uint64
	systematic          bool

	once   sync.Once // most punctured codes never encode
	engine engine.Code
	exact  engine.Program // decoding at radius 0
}

type settings struct{ points, multipliers []uint64 }

// An Option changes a default of [New].
type Option func(*settings)

// WithPoints gives the n points. The default is 1, 2, …, n, with 0 in place of q.
func WithPoints(points []uint64) Option {
	return func(s *settings) { s.points = append([]uint64{}, points...) }
}

// WithMultipliers gives the n multipliers. The default is all ones.
func WithMultipliers(multipliers []uint64) Option {
	return func(s *settings) { s.multipliers = append([]uint64{}, multipliers...) }
}

// New returns a code of length n and dimension k, where 1 ≤ k ≤ n ≤ q.
func New(field *gf.Field, n, k int, options ...Option) (*Code, error) {
	if err := checkSize(field, n, k); err != nil {
		return nil, err
	}
	s := settings{make([]uint64, n), slices.Repeat([]uint64{1}, n)}
	for i := range s.points {
		s.points[i] = uint64(i+1) % field.Order()
	}
	for _, option := range options {
		option(&s)
	}
	c := &Code{field: field, k: k, points: s.points, multipliers: s.multipliers}
	if err := errors.Join(c.checkList("points", c.points, n), c.checkList("multipliers", c.multipliers, n)); err != nil {
		return nil, err
	}
	if i := slices.Index(c.multipliers, 0); i >= 0 {
		return nil, fmt.Errorf("%w: multiplier %d is zero", ErrParameter, i+1)
	}
	first := make(map[uint64]int, n)
	for i, alpha := range c.points {
		if j, seen := first[alpha]; seen {
			return nil, fmt.Errorf("%w: points must be distinct, and points %d and %d are both %d", ErrParameter, j+1, i+1, alpha)
		}
		first[alpha] = i
	}
	return c, nil
}

func checkSize(field *gf.Field, n, k int) error {
	if field == nil {
		return fmt.Errorf("%w: the field is nil", ErrParameter)
	}
	if err := plan.CheckSize(n, k); err != nil {
		return err
	}
	if uint64(n) > field.Order() {
		return fmt.Errorf("%w: n = %d, and %v has only %d points", ErrParameter, n, field, field.Order())
	}
	return nil
}

func (c *Code) checkList(name string, list []uint64, n int) error {
	if len(list) != n {
		return fmt.Errorf("%w: there are %d %s, and n is %d", ErrParameter, len(list), name, n)
	}
	if err := (*lane.Set)(c.field).Spec().Check(list); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// Field returns the code's field.
func (c *Code) Field() *gf.Field { return c.field }

// N returns the length.
func (c *Code) N() int { return len(c.points) }

// K returns the dimension.
func (c *Code) K() int { return c.k }

// Points returns a copy of the points.
func (c *Code) Points() []uint64 { return slices.Clone(c.points) }

// Multipliers returns a copy of the multipliers.
func (c *Code) Multipliers() []uint64 { return slices.Clone(c.multipliers) }

// Systematic reports whether a message is the first k symbols of its codeword.
func (c *Code) Systematic() bool { return c.systematic }

// Equal reports whether two codes have the same definition, on the same Field value.
func (c *Code) Equal(other *Code) bool {
	return other != nil && c.field == other.field && c.k == other.k && c.systematic == other.systematic &&
		slices.Equal(c.points, other.points) && slices.Equal(c.multipliers, other.multipliers)
}

// String returns "[n,k] over GF(q)".
func (c *Code) String() string { return fmt.Sprintf("[%d,%d] over %v", c.N(), c.k, c.field) }

func (c *Code) prepared() engine.Code {
	c.once.Do(func() {
		c.engine = engine.New((*lane.Set)(c.field), c)
		c.exact = c.engine.Compile(&plan.Plan{Steps: []*plan.Node{plan.Exact(c.N(), c.k)}})
	})
	return c.engine
}

// Encode returns the codeword of a message.
func (c *Code) Encode(message []uint64) ([]uint64, error) {
	return c.AppendCodeword(context.Background(), nil, message)
}

// AppendCodeword is Encode into the caller's storage, with a context for long codes.
// After an error, dst is as it was.
func (c *Code) AppendCodeword(ctx context.Context, dst, message []uint64) ([]uint64, error) {
	return c.prepared().Encode(ctx, dst, message)
}

// Message returns the message of a codeword, or [ErrNotCodeword].
func (c *Code) Message(codeword []uint64) ([]uint64, error) {
	return c.AppendMessage(context.Background(), nil, codeword)
}

// AppendMessage is Message into the caller's storage, with a context for long codes.
// After an error, dst is as it was.
func (c *Code) AppendMessage(ctx context.Context, dst, codeword []uint64) ([]uint64, error) {
	job, err := c.prepared().Start(ctx, codeword, engine.Best)
	if err != nil {
		return dst, err
	}
	defer job.Close()
	job.Run(c.exact)
	if found, err := job.Finish(); found == 0 {
		return dst, cmp.Or(err, ErrNotCodeword)
	}
	return job.AppendMessage(dst, 0), nil
}

// Contains reports whether word is a codeword.
func (c *Code) Contains(word []uint64) bool {
	_, err := c.Message(word)
	return err == nil
}
