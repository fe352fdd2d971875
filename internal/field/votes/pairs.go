package votes

import (
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file speeds up the twin of crossings.go in the smallest fields. There the slope s_j and the offset s_j·α_j of a
// voter's line are the two bytes of one number. So one subtraction and one look-up give the point where two lines
// cross.

// A pairTable holds offset/slope at 2^8·slope + offset, or q modulo 2^8 where the slope is 0.
// In a prime field both may be up to 2p, so that differences need no reduction.
type pairTable [1 << 16]uint8

// newPairTable returns nil for a field that is too large.
func newPairTable[E symbol.Narrow](f *lane.Field[E]) *pairTable {
	span := 2 * f.Q
	if f.P == 2 {
		span = f.Q
	}
	if span > 1<<8 || f.P != 2 && f.M > 1 {
		return nil
	}
	t := new(pairTable)
	for slope := range span {
		inverse := f.Inv(f.Element(slope))
		for offset := range span {
			t[slope<<8|offset] = uint8(f.Mul(f.Element(offset), inverse))
			if inverse == 0 {
				t[slope<<8|offset] = uint8(f.Q)
			}
		}
	}
	return t
}

// mayBePopular reports false if at no point do at least so many lines cross a candidate's. It counts the parallel lines
// as if they crossed at one more point, so true proves nothing. A count fits a byte, as there are fewer than 2^8 lines.
func (c *crossings[E]) mayBePopular(f *lane.Field[E], t *pairTable, candidate, least int) bool {
	var counts [1 << 8]uint8
	var most uint8
	lines, own := c.lines[candidate&^(kernel.CandidateGroup-1):], c.lines[candidate]
	if f.P == 2 {
		for _, line := range lines {
			x := t[line^own]
			counts[x]++
			most = max(most, counts[x])
		}
	} else {
		shift := uint16(f.P<<8|f.P) - own
		for _, line := range lines {
			x := t[line+shift]
			counts[x]++
			most = max(most, counts[x])
		}
	}
	return int(most) >= least
}
