package output

import (
	"encoding/binary"
	"strconv"

	"github.com/rscover/rscover/decode"
)

// This file lays out the answer for a line of words.

// The CSV of its exceptions, and of its counts.
const (
	ExceptionColumns = "line,entry,radius,joint,scalars,z,codeword,message,distance"
	LineCountColumns = "radius,joint,scalars,count"
)

// LineCounts are what is said of a whole line.
type LineCounts struct {
	Radius int
	decode.LineCounts
}

// An ExceptionLayout has room for the answer for a line.
type ExceptionLayout interface {
	// Exceptions starts a list, which may be empty. Exception appends its entries in turn, and the last one ends it.
	Exceptions(l Line, c LineCounts) Line
	Exception(l Line, e *decode.Exception, index int, c LineCounts) Line
	// ExceptionCount stands in place of a list.
	ExceptionCount(l Line, c LineCounts) Line
}

func (l Line) count(n uint64) Line { return strconv.AppendUint(l, n, 10) }

func (t textLayout) Exceptions(l Line, c LineCounts) Line { return t.ExceptionCount(l.text("# "), c) }

func (t textLayout) Exception(l Line, e *decode.Exception, _ int, _ LineCounts) Line {
	l = t.symbols(t.symbols(l, e.Codeword).text(" # z "), e.Z).text(", distance ").number(e.Distance)
	return t.symbols(l.text(", message "), e.Message).text("\n")
}

func (textLayout) ExceptionCount(l Line, c LineCounts) Line {
	l = l.text("radius ").number(c.Radius).text(", joint ").count(c.Joint)
	return l.text(", scalars ").count(c.Scalars).text(", count ").count(c.Exceptions).text("\n")
}

func (csvLayout) lineCounts(l Line, c LineCounts) Line {
	return l.number(c.Radius).text(",").count(c.Joint).text(",").count(c.Scalars).text(",")
}

func (s csvLayout) Exceptions(l Line, c LineCounts) Line {
	if c.Exceptions > 0 {
		return l
	}
	return s.lineCounts(l.text("0,"), c).text(",,,\n")
}

func (s csvLayout) Exception(l Line, e *decode.Exception, index int, c LineCounts) Line {
	l = s.lineCounts(l.number(index+1).text(","), c)
	for _, symbols := range [...][]uint64{e.Z, e.Codeword, e.Message} {
		l = append(s.AppendDecimal(l, symbols, ' '), ',')
	}
	return l.number(e.Distance).text("\n")
}

func (s csvLayout) ExceptionCount(l Line, c LineCounts) Line {
	return s.lineCounts(l, c).count(c.Exceptions).text("\n")
}

func (jsonLayout) lineCounts(l Line, c LineCounts) Line {
	return l.text(`{"radius":`).number(c.Radius).text(`,"joint":`).count(c.Joint).text(`,"scalars":`).count(c.Scalars)
}

func (j jsonLayout) Exceptions(l Line, c LineCounts) Line {
	if c.Exceptions == 0 {
		return j.lineCounts(l, c).text(`,"list":[]}` + "\n")
	}
	return j.lineCounts(l, c).text(`,"list":[`)
}

func (j jsonLayout) Exception(l Line, e *decode.Exception, index int, c LineCounts) Line {
	l = j.AppendDecimal(l.text(`{"z":`), e.Z, ',')
	l = j.array(l.text(`,"codeword":`), e.Codeword)
	l = j.array(l.text(`,"message":`), e.Message).text(`,"distance":`).number(e.Distance)
	if j.rounded != nil && (j.inexact(e.Z) || j.inexact(e.Codeword) || j.inexact(e.Message)) {
		j.rounded()
	}
	if uint64(index)+1 < c.Exceptions {
		return l.text("},")
	}
	return l.text("}]}\n")
}

func (j jsonLayout) ExceptionCount(l Line, c LineCounts) Line {
	return j.lineCounts(l, c).text(`,"count":`).count(c.Exceptions).text("}\n")
}

// On the wire the counts are the joint codewords, the scalars and the exceptions, in 8 bytes each. They start a
// list too. An entry is z, the codeword, the message, and the distance in 4 bytes.

func (w wireLayout) Exceptions(l Line, c LineCounts) Line { return w.ExceptionCount(l, c) }

func (w wireLayout) Exception(l Line, e *decode.Exception, _ int, _ LineCounts) Line {
	for _, symbols := range [...][]uint64{e.Z, e.Codeword, e.Message} {
		l = w.Append(l, symbols...)
	}
	return binary.LittleEndian.AppendUint32(l, uint32(e.Distance))
}

func (wireLayout) ExceptionCount(l Line, c LineCounts) Line {
	for _, count := range [...]uint64{c.Joint, c.Scalars, c.Exceptions} {
		l = binary.LittleEndian.AppendUint64(l, count)
	}
	return l
}
