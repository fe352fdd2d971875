package instance

import (
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/pencil"
	"github.com/rscover/rscover/internal/decoder/search"
	"github.com/rscover/rscover/internal/decoder/sets"
	"github.com/rscover/rscover/internal/field/lane"
)

// NewSearchCode returns what the search with sets needs of a code. A search by cost must add an engine and a searcher.
func NewSearchCode(code *codec.Shared) *search.Code {
	return &search.Code{Field: code.Field, N: code.N(), K: code.K, Pencils: newPencils(code)}
}

// NewLister returns the lister of a code's words with sets.
func NewLister(code *codec.Shared) *sets.Lister {
	algorithms := Of(code.Field)
	return &sets.Lister{
		Definition:      &code.Definition,
		Codec:           Codec(code),
		Pencils:         newPencils(code),
		NewInterpolator: algorithms.NewInterpolator,
		NewSolver:       algorithms.NewSolver,
	}
}

//go:noinline
func newPencils(code *codec.Shared) pencil.Code {
	return lane.Visit(code.Field, Codec(code), pencils, pencils, pencils, pencils, pencils, pencils, pencils, pencils)
}

func pencils[E lane.Symbol](_ *lane.Field[E], c codec.AnyCode) pencil.Code { return pencil.New[E](c) }
