package poly

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/support/lazy"
)

// pieceBytes bounds the memory of the points of one piece. Their tree takes about a dozen times as much.
const pieceBytes = 10 << 20

// pieces is the structure of points whose subproduct tree would pass the limit on memory. It evaluates at a piece of
// the points at a time, on a tree that it does not keep. That is slower by about a half.
type pieces[E lane.Symbol] struct {
	of    *Evaluator[E]
	size  int
	whole lazy.Value[*tree[E]] // built only for interpolation, which cannot go by pieces
}

func findPieces[E lane.Symbol](_ *lane.Work[E], e *Evaluator[E]) structure[E] {
	size := 1 << (bits.Len(uint(pieceBytes/scratch.Size[E]())) - 1)
	if len(e.Points) <= 2*size {
		return nil
	}
	return &pieces[E]{of: e, size: size}
}

// cost takes 2,048 multiply-adds for each point, which is about what the trees need at such sizes.
func (s *pieces[E]) cost() int64 { return 2048 * int64(len(s.of.Points)) }

func (s *pieces[E]) vanishing(w *lane.Work[E], dst []E) { FromRoots(w, dst, s.of.Points) }

func (s *pieces[E]) evaluate(w *lane.Work[E], dst, p []E) {
	for from := 0; from < len(dst) && !w.Cancelled(); from += s.size {
		mark, points := w.Mark(), s.of.Points[from:min(from+s.size, len(dst))]
		piece := newTree(w, NewEvaluator(points))
		piece.evaluate(w, dst[from:][:len(points)], s.reduce(w, p, piece.root(w).product))
		w.Release(mark)
	}
}

// reduce returns p modulo g, in w's memory. It takes p from the top in short blocks, so that no product is long.
func (s *pieces[E]) reduce(w *lane.Work[E], p, g []E) []E {
	rest := w.Copy(p)
	for len(rest) >= len(g) && !w.Cancelled() {
		mark, low := w.Mark(), max(0, len(rest)-len(g)+1-s.size)
		Divide(w, rest[low:], g)
		rest = rest[:low+len(g)-1]
		w.Release(mark)
	}
	return rest[:min(len(rest), len(g)-1)]
}

func (s *pieces[E]) interpolate(w *lane.Work[E], dst, values []E) {
	s.whole.Get(w.Done, func() *tree[E] { return newTree(w, s.of) }).interpolate(w, dst, values)
}
