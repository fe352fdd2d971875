package interp

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// flatPoints is points of either kind, with each X and then its Y in one flat list.
type flatPoints struct {
	coordinates    []uint64
	limbs          int
	multiplicities []int
	keys           string // the bytes of the coordinates
}

func (p problem) newPoints(count int) flatPoints {
	limbs := p.field.Limbs()
	return flatPoints{coordinates: make([]uint64, 2*limbs*count), limbs: limbs, multiplicities: make([]int, count)}
}

func (p problem) flatten(points []Point) flatPoints {
	flat := p.newPoints(len(points))
	for i, point := range points {
		x, y := flat.at(i)
		x[0], y[0], flat.multiplicities[i] = point.X, point.Y, point.Multiplicity
	}
	return flat.withKeys()
}

func (p problem) flattenBig(points []BigPoint) (flatPoints, error) {
	flat := p.newPoints(len(points))
	fits := func(v *big.Int) bool { return v != nil && v.Sign() >= 0 && v.BitLen() <= 64*flat.limbs }
	for i, point := range points {
		if !fits(point.X) || !fits(point.Y) {
			return flat, fmt.Errorf("%w: point %d is not in the field", gf.ErrSymbol, i+1)
		}
		x, y := flat.at(i)
		symbol.AppendLimbs(x[:0], point.X, flat.limbs)
		symbol.AppendLimbs(y[:0], point.Y, flat.limbs)
		flat.multiplicities[i] = point.Multiplicity
	}
	return flat.withKeys(), nil
}

func (f flatPoints) withKeys() flatPoints {
	f.keys = string(scratch.View[uint8](f.coordinates))
	return f
}

func (f flatPoints) at(i int) (x, y []uint64) {
	both := f.coordinates[2*i*f.limbs:]
	return both[:f.limbs], both[f.limbs:][:f.limbs]
}

// key is the same for equal points, and for no others.
func (f flatPoints) key(i int) string { return f.keys[16*f.limbs*i:][:16*f.limbs] }

// byMultiplicity lists the points that ask for anything, the highest multiplicity first.
func (f flatPoints) byMultiplicity() []koetter.LimbPoint {
	points := make([]koetter.LimbPoint, 0, len(f.multiplicities))
	for i, multiplicity := range f.multiplicities {
		if x, y := f.at(i); multiplicity > 0 {
			points = append(points, koetter.LimbPoint{X: x, Y: y, Multiplicity: multiplicity})
		}
	}
	slices.SortFunc(points, func(a, b koetter.LimbPoint) int { return cmp.Compare(b.Multiplicity, a.Multiplicity) })
	return points
}

func (f flatPoints) describe(i int) string {
	x, y := f.at(i)
	return fmt.Sprintf("(%d, %d)", symbol.Big(x), symbol.Big(y))
}
