package output

import (
	"encoding/binary"
	"strconv"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
)

// This file lays out the counts that stand in place of a list.

// CountColumns is the header of their CSV.
const CountColumns = "radius,count,by_distance"

func (l Line) total(counts []uint64) Line {
	var sum uint64
	for _, count := range counts {
		sum += count
	}
	return strconv.AppendUint(l, sum, 10)
}

func (textLayout) Counts(l Line, byDistance []uint64) Line {
	l = l.text("radius ").number(len(byDistance) - 1).text(", count ").total(byDistance)
	return l.text(", by distance ").spaced(byDistance).text("\n")
}

func (csvLayout) Counts(l Line, byDistance []uint64) Line {
	return l.number(len(byDistance) - 1).text(",").total(byDistance).text(",").spaced(byDistance).text("\n")
}

func (jsonLayout) Counts(l Line, byDistance []uint64) Line {
	l = l.text(`{"radius":`).number(len(byDistance) - 1).text(`,"count":`).total(byDistance)
	return append(words.AppendText(l.text(`,"by_distance":[`), byDistance, ','), "]}\n"...)
}

func (wireLayout) Counts(l Line, byDistance []uint64) Line {
	l = binary.LittleEndian.AppendUint32(l, uint32(len(byDistance)))
	return words.Binary{Size: 8}.Append(l, byDistance...)
}
