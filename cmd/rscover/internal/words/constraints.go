package words

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
)

// This file reads the constraints that come with a single word. Packages cover and decode check them.

// takeConstraints reads a word's constraints from the fields beside "word".
func (r *row) takeConstraints(record object) error {
	lists := map[string]*[]int{"order": &r.Own.Order, "locked": &r.Own.Locked, "erasures": &r.Own.Erased}
	for _, key := range slices.Sorted(maps.Keys(record)) {
		list, known := lists[key]
		switch {
		case key == "word":
		case !known:
			r.Notes.once("field", r.line, `skipped the field %s, and any more like it; `+
				`cover knows "word", "order", "locked" and "erasures"`, []byte(key))
		case !r.Constraints && !(r.Locks && key == "locked"):
			return fmt.Errorf("the field %q is for cover; null in a word is an erasure", key)
		case !parsePositions(record[key], list):
			return fmt.Errorf("%q must be a list of positions, such as [3, 0, 5], and it is %s", key,
				quote(record[key]))
		}
	}
	return nil
}

// parsePositions reads a JSON list of positions as a word's symbols are read. It takes null for an empty list.
func parsePositions(text []byte, list *[]int) bool {
	if bare := bytes.Join(bytes.Fields(text), nil); string(bare) == "null" || string(bare) == "[]" {
		return true
	}
	r := row{Format: &Format{Alphabet: Alphabet{most: []uint64{math.MaxInt32}}}, Batch: &Batch{text: text}}
	if text[0] != '[' || r.parse() != nil || len(r.text) > 0 {
		return false
	}
	for _, position := range r.cells {
		*list = append(*list, int(position))
	}
	return true
}

// In a block that is [Binary.Constrained], the mask has these bits. The order follows, in 4 bytes for each position.
const (
	erasedBit = 1 << iota
	lockedBit

	positionBytes = 4
)

// takeMask reads what follows a block's symbols. A negative position ends the order.
func (b *Batch) takeMask(mask, order []byte) {
	for i, bits := range mask {
		if bits&erasedBit != 0 {
			b.Erased = append(b.Erased, i)
		}
		if bits&lockedBit != 0 {
			b.Own.Locked = append(b.Own.Locked, i)
		}
	}
	for ; len(order) > 0 && int8(order[positionBytes-1]) >= 0; order = order[positionBytes:] {
		b.Own.Order = append(b.Own.Order, int(binary.LittleEndian.Uint32(order)))
	}
}
