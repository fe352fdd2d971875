package koetter

import (
	"math"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
)

// This file decides by counts whether an interpolation is taken in stages, and how large those are. Larger stages have
// dearer tableaux, and smaller ones pass more often over the points that wait.

// A staging is the sizes of the stages. Its zero value is a single stage.
type staging struct {
	points int // in a stage
	strip  int // waiting points that are updated at once: whole vectors
	terms  int // the most that an entry of one matrix may have
}

// stageCosts counts the products of an interpolation in stages, for each constraint and each row. With p points in a
// stage, they are own·p + passing/p + series.
type stageCosts struct {
	own     float64 // a stage's tableau, and the replay that gives its matrix
	passing float64 // the products of jets and series, at the points that wait
	series  float64 // the expansion of the matrix about those points
}

func newStageCosts(s galois.Spec, shape Shape, points int) stageCosts {
	// On average, half of the points wait.
	perPoint, waiting := float64(shape.PerPoint()), float64(points)/2
	return stageCosts{
		own:     2 * perPoint,
		passing: productCost(s) * waiting * float64(shape.Rows()) * shape.pairs() / perPoint,
		series:  waiting * float64(shape.S),
	}
}

// productCost is the measured time of a product of two vectors, lane by lane, over that of a product by a constant.
func productCost(s galois.Spec) float64 {
	switch kind := s.Kind(); {
	case kind == kernel.Prime16:
		return 4
	case kind.LaneBytes() <= 2:
		return 16
	}
	return 1.5
}

// bestPoints returns the p of the least cost, at which own·p = passing/p.
func (c stageCosts) bestPoints() float64 { return math.Ceil(math.Sqrt(c.passing / c.own)) }

// StagedShare returns the time of an elimination on so many points, over that of
// a single tableau. It is below 1 exactly where the elimination is taken in stages.
func StagedShare(s galois.Spec, shape Shape, points int) float64 {
	// The margin is measured. A single tableau skips many zeros, and has fewer calls.
	const margin, fewestPoints = 1.55, 64
	if shape.S == 1 || points < fewestPoints {
		return 1
	}
	c := newStageCosts(s, shape, points)
	staged := float64(2*c.own*c.bestPoints()) + c.series // the conversion keeps a compiler from fusing them
	return min(1, margin*staged/(float64(points)*float64(shape.PerPoint())/2))
}

func newStaging[E lane.Symbol](f *lane.Field[E], shape Shape, points int) staging {
	if StagedShare(f.Spec, shape, points) == 1 {
		return staging{}
	}
	return stagingOf(f, shape, int(newStageCosts(f.Spec, shape, points).bestPoints()), points)
}

// stagingOf returns the staging that has so many points in a stage, out of a total.
func stagingOf[E lane.Symbol](f *lane.Field[E], shape Shape, points, total int) staging {
	// An updater's powers for one strip should stay in the nearest cache. And an update starts at the strip that has
	// the current stage, and wastes work on that strip's earlier points, so a strip should be a small part of all.
	const cachedBytes, fewestStrips, leastStrip = 32 << 10, 8, 8
	usualTerms := points*shape.PerPoint()/shape.Rows() + 1
	unit := f.Pad(leastStrip)
	strip := min(total/fewestStrips, cachedBytes/scratch.Size[E]()/(usualTerms*shape.S))
	return staging{points: points, strip: max(unit, strip/unit*unit), terms: 3*usualTerms + 4}
}
