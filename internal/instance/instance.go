package instance

import (
	"math/big"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/line"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/decoder/search"
	"github.com/rscover/rscover/internal/decoder/sheet"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly/flat"
	"github.com/rscover/rscover/internal/poly/roots"
)

// Algorithms is the generic code in the lane of one field. Its methods return interfaces that name no lane.
type Algorithms interface {
	// These are package codec's functions of the same names.
	Powers(first, ratio *big.Int, n int) []uint64
	Shorten(d *codec.Definition, deleted []uint64)
	DefineCyclic(d *codec.Definition, c codec.Cyclic) (order int)

	NewInterpolator() koetter.Interpolator
	NewSolver() roots.Solver
	NewRing() flat.Ring

	newCodec(d *codec.Definition) codec.AnyCode
	newEngine(c codec.AnyCode) engine.Code
	newSheets(c codec.AnyCode) sheet.Code
	newLineSolver(c codec.AnyCode, p *plan.LinePlan) line.Solver
}

// Of returns the algorithms of a field. If it were inlined, each caller would compile them all again.
//
//go:noinline
func Of(field *lane.AnyField) Algorithms {
	return lane.Visit(field, struct{}{}, over, over, over, over, over, over, over, over)
}

// Codec returns the codec of a code, which is built once and shared by all its users.
func Codec(code *codec.Shared) codec.AnyCode { return code.Codec(newCodec) }

func newCodec(d *codec.Definition) codec.AnyCode { return Of(d.Field).newCodec(d) }

// NewEngine returns an engine for a code.
func NewEngine(code *codec.Shared) engine.Code { return Of(code.Field).newEngine(Codec(code)) }

// NewLineSolver returns one for a code and a plan.
func NewLineSolver(code *codec.Shared, p *plan.LinePlan) line.Solver {
	return Of(code.Field).newLineSolver(Codec(code), p)
}

// NewSheets returns what encodes, checks and mends many words of a code at once.
func NewSheets(code *codec.Shared) sheet.Code { return Of(code.Field).newSheets(Codec(code)) }

// NewSearcher returns a searcher for one code over a field.
//
//go:noinline
func NewSearcher(field *lane.AnyField) search.Searcher {
	return lane.Visit(field, struct{}{}, tabled, tabled, tabled, tabled, plain, plain, plain, plain)
}

func tabled[E symbol.Narrow](*lane.Field[E], struct{}) search.Searcher { return search.NewTabled[E]() }
func plain[E lane.Symbol](*lane.Field[E], struct{}) search.Searcher    { return search.NewPlain[E]() }

type algorithms[E lane.Symbol] struct{ f *lane.Field[E] }

func over[E lane.Symbol](f *lane.Field[E], _ struct{}) Algorithms { return algorithms[E]{f} }

func (a algorithms[E]) Powers(first, ratio *big.Int, n int) []uint64 {
	return codec.Powers(a.f, first, ratio, n)
}

func (a algorithms[E]) Shorten(d *codec.Definition, deleted []uint64) { codec.Shorten(a.f, d, deleted) }

func (a algorithms[E]) DefineCyclic(d *codec.Definition, c codec.Cyclic) int {
	return codec.DefineCyclic(a.f, d, c)
}

func (a algorithms[E]) NewInterpolator() koetter.Interpolator      { return koetter.NewInterpolator(a.f) }
func (a algorithms[E]) NewSolver() roots.Solver                    { return roots.NewSolver(a.f) }
func (a algorithms[E]) NewRing() flat.Ring                         { return flat.NewRing(a.f) }
func (a algorithms[E]) newCodec(d *codec.Definition) codec.AnyCode { return codec.New(a.f, d) }
func (a algorithms[E]) newEngine(c codec.AnyCode) engine.Code      { return engine.New(a.f, c) }
func (a algorithms[E]) newSheets(c codec.AnyCode) sheet.Code       { return sheet.New(a.f, c) }

func (a algorithms[E]) newLineSolver(c codec.AnyCode, p *plan.LinePlan) line.Solver {
	return line.New(a.f, c, p)
}
