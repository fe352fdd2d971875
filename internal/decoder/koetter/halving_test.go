package koetter_test

import (
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/testkit"
)

// A wrong polynomial through the word, or a wrong term in a product, must not pass the checks.
func TestHalvingChecksItself(t *testing.T) {
	c := testkit.New(testkit.BabyBear, 300, 40, gf.Auto)
	f := lane.NewField[uint32](lane.Of(c.Field()).Spec(), backend.Go)
	w, points := &lane.Work[uint32]{Field: f}, poly.NewEvaluator(f.Pack(c.Points()))
	y, through := f.Pack(c.Plain.Random(c.Rand, c.N())), w.Take(c.N())
	points.Interpolate(w, through, y)
	for _, shape := range []koetter.Shape{{S: 1, Ell: 1}, {S: 2, Ell: 5}} {
		var h koetter.Halving[uint32]
		mark := w.Mark()
		h.Solve(w, points.Vanishing(w), through, c.K(), shape.S, shape.Ell)
		if !h.IsLow(w) || !h.Vanishes(w, points.Points[7], y[7]) || h.Vanishes(w, points.Points[7], y[8]) {
			t.Errorf("%+v: a sound basis fails, or passes through a point that is not the word's", shape)
		}
		// The results lie in the Work's memory, once that has stopped growing.
		w.Release(mark)
		h.Solve(w, points.Vanishing(w), through, c.K(), shape.S, shape.Ell)
		end := w.Mark()
		w.Release(mark)
		all := w.Take(end - mark - 32)
		for i := range all {
			all[i] = f.Element(uint64(i*i + 1))
		}
		if h.IsLow(w) {
			t.Errorf("%+v: an overwritten basis passes", shape)
		}
	}
}
