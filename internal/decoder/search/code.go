package search

import (
	"sync"

	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/pencil"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/votes"
	"github.com/rscover/rscover/internal/support/lazy"
)

// A Code is what the searches with costs or sets need of one code. It is safe for concurrent use.
type Code struct {
	Field   *lane.AnyField
	N, K    int
	Pencils pencil.Code

	// Only the search by cost uses these.
	Engine   engine.Runner
	Searcher Searcher

	costRows, hitRows lazy.Value[*votes.Layout]
	patternSearches   sync.Pool
	setRunners        sync.Pool
}

func (c *Code) costLayout() *votes.Layout { return c.layout(&c.costRows, votes.CostShape) }
func (c *Code) hitLayout() *votes.Layout  { return c.layout(&c.hitRows, votes.HitShape) }

func (c *Code) layout(kept *lazy.Value[*votes.Layout], shape func(p, q, rows int) votes.Shape) *votes.Layout {
	return kept.Get(nil, func() *votes.Layout {
		field := c.Field.Spec()
		return votes.NewLayout(shape(int(field.P), int(field.Q), c.N), c.Field.Backend())
	})
}

// appendPositions appends 0 to n−1.
func appendPositions(dst []uint32, n int) []uint32 {
	for position := range n {
		dst = append(dst, uint32(position))
	}
	return dst
}
