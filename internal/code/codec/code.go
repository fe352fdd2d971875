package codec

import (
	"context"
	"slices"
	"sync"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/support/lazy"
)

// A Geometry is a list of points, and the tables that depend on nothing else.
type Geometry[E lane.Symbol] struct {
	Evaluator *poly.Evaluator[E]
	frames    []lazy.Value[*poly.Frame[E]] // at k: the frame whose head is the first k points
}

// NewGeometry keeps the points, which come from package scratch. It has frames for every dimension up to k, as each
// split of a problem lowers that by one.
func NewGeometry[E lane.Symbol](points []E, k int) Geometry[E] {
	return Geometry[E]{Evaluator: poly.NewEvaluator(points), frames: make([]lazy.Value[*poly.Frame[E]], k+1)}
}

// Frame returns the frame whose head is the first k points.
func (g *Geometry[E]) Frame(w *lane.Work[E], k int) *poly.Frame[E] {
	return g.frames[k].Get(w.Done, func() *poly.Frame[E] { return poly.NewFrame(w, g.Evaluator, k) })
}

// A Code is a definition in one lane. It is safe for concurrent use, and builds its tables when they are first needed.
type Code[E lane.Symbol] struct {
	Field     *lane.Field[E]
	Geometry  Geometry[E]
	Evaluator *poly.Evaluator[E] // the Geometry's
	Points    []E                // likewise
	N, K      int
	Message   Message
	// Symbols takes an element to what stands for it in a word, and Elements takes it back. Without an alphabet both
	// are nil.
	Symbols, Elements *lane.ByteMap[E]

	multipliers, divisors []E                        // the v_i and the 1/v_i; nil if all are 1
	lastFirst             lazy.Value[*poly.Frame[E]] // the frame whose head is the last k points
	works                 sync.Pool                  // of *lane.Work, for the methods that take []uint64
}

// New returns the Code of a definition whose field is f.
func New[E lane.Symbol](f *lane.Field[E], d *Definition) AnyCode {
	c := NewPlain(f, f.Pack(d.Points), d.K)
	c.Message = d.Message
	if !d.plain() {
		c.multipliers, c.divisors = f.Pack(d.Multipliers), scratch.Make[E](c.N)
		f.Invert(c.divisors, c.multipliers)
	}
	if d.Alphabet != nil {
		c.Symbols = lane.NewByteMap(f, *d.Alphabet)
		c.Elements = c.Symbols.Inverse()
	}
	return c
}

// NewPlain returns the code without multipliers whose messages are coefficients. The points come from package scratch.
func NewPlain[E lane.Symbol](f *lane.Field[E], points []E, k int) *Code[E] {
	c := &Code[E]{Field: f, Geometry: NewGeometry(points, k), Points: points, N: len(points), K: k}
	c.Evaluator = c.Geometry.Evaluator
	c.works.New = func() any { return &lane.Work[E]{Field: f} }
	return c
}

// Frame returns the frame whose head is the first k points.
func (c *Code[E]) Frame(w *lane.Work[E], k int) *poly.Frame[E] { return c.Geometry.Frame(w, k) }

// Evaluate sets dst to the values of p at the points from a position on.
func (c *Code[E]) Evaluate(w *lane.Work[E], dst []E, from int, p []E) {
	c.Evaluator.Evaluate(w, dst, from, p)
}

// ToValues turns symbols into values in place, by dividing by the multipliers. The word starts at the position first,
// and must have room for padding.
func (c *Code[E]) ToValues(word []E, first int) {
	c.Elements.Apply(word)
	c.scale(word, c.divisors, first)
}

// ToSymbols undoes ToValues.
func (c *Code[E]) ToSymbols(values []E, first int) {
	c.scale(values, c.multipliers, first)
	c.Symbols.Apply(values)
}

func (c *Code[E]) scale(word, factors []E, first int) {
	if factors != nil {
		word = c.Field.Padded(word)
		c.Field.Product(word, word, factors[first:][:len(word)])
	}
}

// Multiplier returns v_i for a position i.
func (c *Code[E]) Multiplier(position int) E {
	if c.multipliers == nil {
		return symbol.Of[E](1)
	}
	return c.multipliers[position]
}

// MessageAt returns the position of a systematic code's message.
func (c *Code[E]) MessageAt() int {
	if c.Message == LastSymbols {
		return c.N - c.K
	}
	return 0
}

// MessageOf picks the message from a codeword's symbols and its polynomial, which only [Coefficients] needs.
func (c *Code[E]) MessageOf(codeword, f []E) []E {
	if c.Message == Coefficients {
		return f
	}
	return codeword[c.MessageAt():][:c.K]
}

// open narrows symbols into a Work, which must be closed unless there is an error.
func (c *Code[E]) open(ctx context.Context, symbols []uint64) (*lane.Work[E], []E, error) {
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	w := c.works.Get().(*lane.Work[E])
	w.Done = ctx.Done()
	narrowed := w.Take(len(symbols) / w.Spec.Limbs())
	if !w.Narrow(narrowed, symbols) {
		c.close(w)
		return nil, nil, c.Field.Spec.Check(symbols)
	}
	return w, narrowed, nil
}

func (c *Code[E]) close(w *lane.Work[E]) {
	w.Release(0)
	w.Done = nil
	c.works.Put(w)
}

// AppendCodeword appends a message's codeword to dst.
func (c *Code[E]) AppendCodeword(ctx context.Context, dst, message []uint64) ([]uint64, error) {
	if err := c.Field.Spec.CheckLength("message", message, "k", c.K); err != nil {
		return dst, err
	}
	w, narrowed, err := c.open(ctx, message)
	if err != nil {
		return dst, err
	}
	defer c.close(w)
	codeword := c.Encode(w, narrowed)
	if err := ctx.Err(); err != nil {
		return dst, err
	}
	return w.Widen(dst, codeword), nil
}

// Encode returns a message's codeword in w's memory, and may overwrite the message.
func (c *Code[E]) Encode(w *lane.Work[E], message []E) []E {
	codeword := w.Take(c.N)
	c.evaluateMessage(w, codeword, message)
	c.ToSymbols(codeword, 0)
	return codeword
}

// evaluateMessage sets values to those of a message's polynomial, and may overwrite the message.
func (c *Code[E]) evaluateMessage(w *lane.Work[E], values, message []E) {
	if c.Message == Coefficients {
		c.Evaluate(w, values, 0, message)
		return
	}
	c.ToValues(message, c.MessageAt())
	if c.Message == FirstSymbols {
		copy(values, message)
		c.Frame(w, c.K).Extend(w, values[c.K:], message)
		return
	}
	frame := c.lastFirst.Get(w.Done, func() *poly.Frame[E] {
		turned := slices.Concat(c.Points[c.MessageAt():], c.Points[:c.MessageAt()])
		return poly.NewFrame(w, poly.NewEvaluator(scratch.Clone(turned)), c.K)
	})
	frame.Extend(w, values[:c.MessageAt()], message)
	copy(values[c.MessageAt():], message)
}

// AppendMessage undoes AppendCodeword, or returns [ErrNotCodeword].
func (c *Code[E]) AppendMessage(ctx context.Context, dst, codeword []uint64) ([]uint64, error) {
	if err := c.Field.Spec.CheckLength("word", codeword, "n", c.N); err != nil {
		return dst, err
	}
	w, values, err := c.open(ctx, codeword)
	if err != nil {
		return dst, err
	}
	defer c.close(w)
	c.ToValues(values, 0)
	frame, tail, f := c.Frame(w, c.K), w.Take(c.N-c.K), w.Take(c.K)
	if c.Message == Coefficients {
		frame.Interpolate(w, f, values)
		c.Evaluate(w, tail, c.K, f)
	} else {
		frame.Extend(w, tail, values)
	}
	switch {
	case ctx.Err() != nil:
		return dst, ctx.Err()
	case !slices.Equal(tail, values[c.K:]):
		return dst, ErrNotCodeword
	case c.Message == Coefficients:
		return w.Widen(dst, f), nil
	}
	return append(dst, codeword[c.MessageAt()*w.Spec.Limbs():][:c.K*w.Spec.Limbs()]...), nil
}
