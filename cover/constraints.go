package cover

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/rscover/rscover/internal/decoder/engine"
)

// Constraints say which positions a cover may change, and which it gives up first. Positions count from 0.
//
// The cover is that of a derived code: punctured at the erased positions, shortened at the locked ones, and with the
// rest in the order of puncturing. Its message, and the choice among ties, are those of the whole code.
type Constraints struct {
	// Order has the positions to puncture first. The rest follow from the last. Locked and erased ones are passed over.
	Order []int
	// Locked positions keep their symbols. There may be k at most, and then one codeword is left.
	Locked []int
	// Erased positions may hold anything, and count in neither the punctures nor the distance. At least k must be left.
	Erased []int
}

// ErrConstraints marks [Constraints] that have a position twice or out of range, or that leave no codeword.
var ErrConstraints = errors.New("bad constraints")

// WithConstraints applies to every word of a [Coverer]. [Coverer.CoverWith] takes those of a single word.
func WithConstraints(c Constraints) Option {
	c = c.clone()
	return func(o *settings) { o.constraints = &c }
}

func (c Constraints) clone() Constraints {
	return Constraints{Order: slices.Clone(c.Order), Locked: slices.Clone(c.Locked), Erased: slices.Clone(c.Erased)}
}

func (c Constraints) none() bool { return len(c.Order)+len(c.Locked)+len(c.Erased) == 0 }

func (c Constraints) equal(other Constraints) bool {
	return slices.Equal(c.Order, other.Order) && slices.Equal(c.Locked, other.Locked) &&
		slices.Equal(c.Erased, other.Erased)
}

// What constraints say of a position. A list for all words and one for a single word may both name it.
const (
	ordered = 1 << iota
	lockedForAll
	lockedForOne
	erasedForAll
	erasedForOne

	locked = lockedForAll | lockedForOne
	erased = erasedForAll | erasedForOne
)

// An arrangement works out the derived code, and reuses its memory.
type arrangement struct {
	engine.Derivation
	marks []uint8 // by position
}

// arrange joins the constraints of all words with those of one, whose order replaces theirs.
func (a *arrangement) arrange(n, k int, shared, own Constraints) error {
	a.marks = append(a.marks[:0], make([]uint8, n)...)
	order := own.Order
	if len(order) == 0 {
		order = shared.Order
	}
	err := cmp.Or(
		a.mark(order, ordered, "in the order"),
		a.mark(shared.Locked, lockedForAll, "locked"), a.mark(own.Locked, lockedForOne, "locked"),
		a.mark(shared.Erased, erasedForAll, "erased"), a.mark(own.Erased, erasedForOne, "erased"),
	)
	if err == nil {
		err = a.part(order)
	}
	switch {
	case err != nil:
		return err
	case len(a.Locked) > k:
		return fmt.Errorf("%w: %d positions are locked, and k is %d", ErrConstraints, len(a.Locked), k)
	case n-len(a.Erased) < k:
		return fmt.Errorf("%w: %d positions are erased, which leaves fewer than k = %d", ErrConstraints,
			len(a.Erased), k)
	case len(a.Locked) == k: // the last of them is then a code of length 1
		a.Locked, a.Kept = a.Locked[:k-1], append(a.Kept[:0], a.Locked[k-1])
	}
	return nil
}

func (a *arrangement) mark(positions []int, bit uint8, role string) error {
	for _, position := range positions {
		switch {
		case position < 0 || position >= len(a.marks):
			return fmt.Errorf("%w: position %d is %s, and positions count from 0 to %d",
				ErrConstraints, position, role, len(a.marks)-1)
		case a.marks[position]&bit != 0:
			return fmt.Errorf("%w: position %d is %s twice", ErrConstraints, position, role)
		}
		a.marks[position] |= bit
	}
	return nil
}

// part sorts the positions by their marks. Puncturing starts from the end of those that are kept.
func (a *arrangement) part(order []int) error {
	a.Locked, a.Kept, a.Erased = a.Locked[:0], a.Kept[:0], a.Erased[:0]
	for position, marks := range a.marks {
		switch isLocked, isErased := marks&locked != 0, marks&erased != 0; {
		case isLocked && isErased:
			return fmt.Errorf("%w: position %d is both locked and erased", ErrConstraints, position)
		case isLocked:
			a.Locked = append(a.Locked, position)
		case isErased:
			a.Erased = append(a.Erased, position)
		case marks == 0:
			a.Kept = append(a.Kept, position)
		}
	}
	for _, position := range slices.Backward(order) {
		if a.marks[position] == ordered {
			a.Kept = append(a.Kept, position)
		}
	}
	return nil
}

// detached returns a copy that the engine may keep.
func (a *arrangement) detached() engine.Derivation {
	return engine.Derivation{Locked: slices.Clone(a.Locked), Kept: slices.Clone(a.Kept), Erased: slices.Clone(a.Erased)}
}
