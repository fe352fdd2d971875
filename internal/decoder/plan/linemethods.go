package plan

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/rscover/rscover/internal/decoder/koetter"
)

// This file counts the work of each method on a line. One that does not apply has infinite work.

// The fitted numbers that only lines have.
const (
	lineEntry            cycles = 300   // to test, store and sort one exception
	lineWord             cycles = 400   // to hand one word of the line to a decoder
	lineOneVote          cycles = 300   // for the votes of one set of pins, beside an inversion
	lineCall             cycles = 20    // for each call of a kernel, when the votes are in vectors
	lineRootPass         cycles = 30    // for each pass over a determinant, while its roots are sought
	lineKeyEquationStart cycles = 20000 // of set-up for the key equation

	lineKeyEquationDecodes ratio = 6       // the unique decodes that take as long as the rest of the key equation
	lineComparisons        ratio = 3       // the comparisons of two votes that take as long as a multiply-add
	lineOdds               ratio = 1 << 14 // two votes on a line with structure agree about once in so many times
)

// A LineMethod finds the exceptions and the joint codewords of a problem. Package line describes each.
type LineMethod int

// The methods.
const (
	LineVotes LineMethod = iota
	LineScalars
	LineDeterminant
	LineKeyEquation
	LineSplit
)

// String names a method, to follow the word "by".
func (m LineMethod) String() string {
	return [...]string{"votes", "every z", "a determinant", "the key equation", "splitting"}[m]
}

func (node *LineNode) describe() string {
	switch node.Method {
	case LineVotes:
		text := fmt.Sprintf("votes at %.3g sets of pins", pinSets(node.Radius(), node.K))
		if node.Quorum > 0 {
			text += ", in vectors"
		}
		return text
	case LineScalars:
		return "a list at every z"
	case LineDeterminant:
		return fmt.Sprintf("a determinant of degree about %.0f, with multiplicity %d and list size %d",
			node.minorDegree(), node.S, node.Ell)
	case LineKeyEquation:
		return "the key equation of both words"
	}
	var problems [LineSplit + 1]float64
	for _, level := range node.levels() {
		for n, paths := range level {
			problems[n.Method] += paths
		}
	}
	text := fmt.Sprintf("split into %.0f problems", problems[LineSplit]+1)
	for method := range LineSplit {
		if problems[method] > 0 {
			text += fmt.Sprintf(", %.0f by %v", problems[method], method)
		}
	}
	return text
}

func newLineNode(method LineMethod, stop Stop, k int) *LineNode {
	return &LineNode{Stop: stop, K: k, Method: method, Work: math.Inf(1)}
}

// lineLeaf returns the cheapest method that suits a part of a split.
func (p *Planner) lineLeaf(stop Stop, k int) *LineNode {
	leaf := cheaper(p.lineKeyEquation(stop, k), p.lineVotes(stop, k))
	// A determinant needs its samples at distinct z with generic leads. Twice as many scalars leave room to skip.
	if determinant := p.leastDeterminant(stop, k); 2*determinant.samples() <= float64(p.q) {
		return cheaper(leaf, determinant)
	}
	return leaf
}

func (p *Planner) lineSplit(ignore, agree *LineNode) *LineNode {
	node := newLineNode(LineSplit, Stop{N: ignore.N + 1, T: ignore.T}, ignore.K)
	node.Ignore, node.Agree, node.Work = ignore, agree, 2*p.split(p.N)+ignore.Work+agree.Work
	return node
}

// lineScalars counts q lists.
func (p *Planner) lineScalars(stop Stop, k int) *LineNode {
	node, words := newLineNode(LineScalars, stop, k), *p
	if p.q > math.MaxInt32 {
		return node
	}
	words.N, words.K, words.MaxWork = stop.N, k, math.Floor(p.MaxWork/float64(p.q))
	if list := words.fresh().list(stop.Radius()); words.fits(list) {
		node.Work = float64(p.q) * (list.Work + p.Overhead(lineWord))
		node.footprint.scratch = list.Memory
	}
	return node
}

// lineKeyEquation counts the key equations of two words, and the divisions by their solution. That has t−k+1
// coefficients, which must outnumber the 2·(n−t) equations.
func (p *Planner) lineKeyEquation(stop Stop, k int) *LineNode {
	node, words := newLineNode(LineKeyEquation, stop, k), *p
	if 2*stop.Radius() <= stop.T-k {
		words.N, words.K = stop.N, max(k, 2)
		unique := words.interpolating(min(UniqueRadius(stop.N, k), stop.N-words.K))
		node.Work = p.Overhead(lineKeyEquationStart) + lineKeyEquationDecodes*unique.Work
		node.footprint = unique.Method.footprint(&p.Model, &unique)
	}
	return node
}

// listSizes returns the least and the greatest degree in y that suit a determinant of the multiplicity s. The monomials
// of a degree up to s·t−2 must be as many as the constraints.
//
// That is not enough if n−k is even. Then every word lies on a curve y = N/Λ with deg Λ = (n−k)/2, which makes the
// determinant zero as a codeword does, unless ℓ·deg Λ > s·(n−t).
func listSizes(stop Stop, k, s int) (least, most int) {
	n, t := stop.N, stop.T
	if most = s * n; k > 1 {
		most = (s*t - 2) / (k - 1)
	}
	enough := func(ell int) bool { return surplus(n, k, t, int64(s), int64(ell)) > int64(ell) }
	least = max(s, sort.Search(most+1, enough))
	if (n-k)%2 == 0 {
		least = max(least, s*stop.Radius()/UniqueRadius(n, k)+1)
	}
	return least, most
}

// leastDeterminant takes the least multiplicity that reaches the radius, and then the least degree in y.
func (p *Planner) leastDeterminant(stop Stop, k int) *LineNode {
	best := newLineNode(LineDeterminant, stop, k)
	if stop.Radius() <= UniqueRadius(stop.N, k) {
		best = p.lineDeterminant(stop, k, Rational)
	}
	for s := 1; s <= maxLeafMultiplicity && stop.Radius() <= JohnsonRadius(stop.N, k); s++ {
		if least, most := listSizes(stop, k, s); least <= most {
			return cheaper(best, p.lineDeterminant(stop, k, koetter.Shape{S: s, Ell: least}))
		}
	}
	return best
}

// otherShapes returns those to try where a determinant has proved nothing, because some curve passes through too many
// points of every word. With s = ℓ = 1 the locator can deal with a curve y = N/Λ. A higher degree in y, and then a
// higher multiplicity, leave room for polynomials that are no multiples of the curve.
func otherShapes(failed *LineNode) []koetter.Shape {
	const higherMultiplicities, moreRows = 2, 4 // the latter for each unit of multiplicity
	shapes := []koetter.Shape{Rational}
	for s := failed.S; s <= failed.S+higherMultiplicities; s++ {
		if least, most := listSizes(failed.Stop, failed.K, s); least <= most {
			shapes = append(shapes, koetter.Shape{S: s, Ell: min(most, least+moreRows*s)})
		}
	}
	return slices.DeleteFunc(slices.Compact(shapes), func(shape koetter.Shape) bool { return shape == failed.Shape })
}

// gcd is the work of one, for polynomials of so many terms.
func (p *Planner) gcd(terms float64) float64 { return terms * (2*terms + p.Overhead(lineRootPass)) }

// gcdsForRoots returns how many gcds take as long as the roots of a polynomial: one for each squaring towards z^q.
func (p *Planner) gcdsForRoots() float64 { return float64(p.spec.BigOrder().BitLen() + 1) }

// locatorSplits is [LinePlan.Locator]. The pairs are those within degree−1 groups.
func (p *Planner) locatorSplits(n, degree int, terms float64) (work float64, byPairs bool) {
	pairs := math.Floor(float64(n) / float64(max(1, degree-1)) / 2) // for each position
	each := 2*float64(degree+1)*terms + min(pairs, p.gcdsForRoots())*p.gcd(terms)
	return float64(n) * each, pairs < p.gcdsForRoots()
}

// lineDeterminant counts the samples of a determinant, its roots, and one decode.
func (p *Planner) lineDeterminant(stop Stop, k int, shape koetter.Shape) *LineNode {
	node, n := newLineNode(LineDeterminant, stop, k), stop.N
	node.Shape, node.footprint = shape, p.tableauFootprint(&Node{Stop: stop, K: k, Shape: shape})
	samples, extraction := node.samples(), p.extraction(n, k, shape.S, shape.Ell)
	node.SampleWork = p.interpolation(n, k, shape.S, shape.Ell, 0) - float64(k)*float64(n-k)
	work := (samples+1)*node.SampleWork + p.gcdsForRoots()*p.gcd(samples) + extraction
	if shape == Rational {
		node.footprint.scratch += 2 * samples * (samples + p.gcdsForRoots()) * p.bytes // for Δ·Λ
	}
	if shape == Rational && 2*stop.Radius() == n-k { // then every line needs the locator
		splits, _ := p.locatorSplits(n, stop.Radius(), samples)
		work += samples*(extraction-p.roots(n, k, 1)) + splits
	}
	if node.footprint.fits() {
		node.Work = work
	}
	return node
}

// minorDegree is that of the determinant on a random line, where all rows of the basis end at about one degree.
func (node *LineNode) minorDegree() float64 {
	s, ell, weight := float64(node.S), float64(node.Ell), float64(node.K-1)
	sum, squares := ell*(ell+1)/2, ell*(ell+1)*(2*ell+1)/6 // of the degrees in y
	rowDegree := math.Ceil((constraints(node.N, 0, node.S) + weight*sum) / (ell + 1))
	return max(0, rowDegree*sum-weight*squares-float64(node.N)*((s*s*s-s)/6))
}

// samples is the number of scalars at which that is evaluated.
func (node *LineNode) samples() float64 { return node.minorDegree() + float64(node.Ell) + 2 }

// pinSets returns C(radius+k, k): the ways to choose k pins, while no more than radius positions are ignored.
func pinSets(radius, k int) float64 {
	const never = 1e30 // more than any limit on work allows
	if radius < 0 {
		return 0
	}
	sets := 1.0
	for i := 0; i < min(radius, k) && sets < never; i++ {
		sets = math.Round(sets * float64(radius+k-i) / float64(i+1))
	}
	return sets
}

// Share returns the part of a node's votes that lies below a problem with a smaller radius and k.
func (node *LineNode) Share(radius, k int) float64 {
	return pinSets(radius, k) / pinSets(node.Radius(), node.K)
}

// LineSheetBytes is the most bytes in a row of the votes' vectors. A few dozen rows should stay in the nearest caches.
const LineSheetBytes = 2048

// lineVotes counts the sets of pins one by one, and in vectors with each quorum that may be the best.
func (p *Planner) lineVotes(stop Stop, k int) *LineNode {
	const mostQuorum, mostVoters = 8, 1 << 12 // the pairs of voters grow like their square
	node, radius := newLineNode(LineVotes, stop, k), stop.Radius()
	vote := p.Overhead(lineOneVote+p.Inverse) + float64(stop.N)*p.EachVote()
	node.Work = pinSets(radius+1, k)*2*p.split(p.N) + pinSets(radius, k)*vote
	node.footprint.scratch = 3 * float64(k) * float64(p.N) * p.bytes
	sheets := footprint{scratch: 2 * float64(k+1) * float64(stop.N) * LineSheetBytes}
	for quorum := 2; quorum <= min(stop.T-k, mostQuorum) && k > 0 && radius < mostVoters && sheets.fits(); quorum++ {
		follow := float64(k)*2*p.split(p.N) + vote
		if work := p.filterVotes(radius, k, quorum, follow); work < node.Work {
			node.Work, node.Quorum, node.footprint = work, quorum, sheets
		}
	}
	if !node.footprint.fits() {
		node.Work = math.Inf(1)
	}
	return node
}

// filterVotes is the work of package line's filter, where follow is the work for each set of pins that passes. A set
// that ignores radius−i positions has quorum+i voters. With S = pinSets, the sums over all sets are
//
//	Σ 1 = S(radius, k),   Σ i = S(radius−1, k+1),   Σ C(i, 2) = S(radius−2, k+2).
//
// The divided differences are summed likewise, over the sets of fewer than k pins.
func (p *Planner) filterVotes(radius, k, quorum int, follow float64) float64 {
	sets, unused, c := pinSets(radius, k), pinSets(radius-1, k+1), float64(quorum)
	voters := c*sets + unused
	pairs := c*(c-1)/2*sets + c*unused + pinSets(radius-2, k+2)
	differences := c*pinSets(radius+1, k-1) + pinSets(radius+2, k-1) + sets
	// A voter takes two sums and four products, and each difference of u and of v a sum and a product by a constant.
	work := voters*(1+4*p.Product) + differences*3 + math.Floor(pairs/lineComparisons)

	// The first sheets have few lanes, whatever comes after them.
	lanes := min(LineSheetBytes/p.bytes/2, math.Ceil(sets/float64(radius+1)))
	calls := math.Floor((7*voters+pairs+4*differences)/lanes) + 2*float64(k)*float64(radius+1)*float64(radius+k)
	// Some pairs agree by chance, and then some quorums do. A line with structure has more of both than q suggests.
	odds, passing := min(float64(p.q), lineOdds), pairs
	for i := 1; i < quorum; i++ {
		passing = passing / odds * max(1, (voters/sets-float64(i))/float64(i+1))
	}
	scans := math.Floor(pairs * min(1, lanes/odds))
	return work + p.Overhead(calls*lineCall+scans) + math.Floor(min(sets, passing))*follow
}
