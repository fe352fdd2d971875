package words

import (
	"bytes"
	"slices"
	"unicode"
)

// This file takes the label off lines of shares that all repeat one, such as box-1-1494 or Part (x:1) = 49.
// A label is the text that all lines share before the point, between it and the symbols, and after those.

var (
	// pointStart is the end of a shared start that belongs to the point.
	pointStart = pattern(`(0[xX][0-9a-fA-F]*|[0-9]*)$`)
	// hexStart is the end of a label that may be the start of a hexadecimal point.
	hexStart   = pattern(`(^|\PL)[a-fA-F]+$`)
	wholePoint = pattern(`^(0[xX][0-9a-fA-F]+|[0-9]+)`)
	// between is punctuation, perhaps after words that end in a colon or an equals sign. So it holds no symbol.
	between = pattern(`^([^\pL0-9?]*[a-fA-F]*[g-zG-Z][^:=]*[:=])?[^\pL0-9?\[]*`)
	after   = pattern(`[^\pL0-9?\]]*$`)
)

// withoutLabels returns the same lines, with each share as "point: symbols". Lines without a digit may stand above.
func withoutLabels(text []byte, hex bool) (bare []byte, ok bool) {
	lines := bytes.Split(text, []byte("\n"))
	var places []int
	var rests [][]byte
	for i, line := range lines {
		line, _, _ = bytes.Cut(line, []byte(" # "))
		line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte(string(byteOrderMark))))
		title := len(rests) == 0 && !bytes.ContainsAny(line, "0123456789")
		if len(skipEmptyCells(line)) > 0 && line[0] != '#' && !title {
			places, rests = append(places, i), append(rests, line)
		}
	}
	if len(rests) < 2 {
		return nil, false
	}
	label := sharedStart(rests)
	label = label[:pointStart().FindIndex(label)[0]]
	if !bytes.ContainsFunc(label, unicode.IsLetter) || hex && hexStart().Match(label) {
		return nil, false
	}
	points := make([][]byte, len(rests))
	for i, line := range rests {
		points[i] = wholePoint().Find(line[len(label):])
		rests[i] = line[len(label)+len(points[i]):]
	}
	middle, end := between().Find(sharedStart(rests)), after().Find(rests[0])
	for i, rest := range rests {
		if points[i] == nil || len(middle) == 0 {
			return nil, false
		}
		lines[places[i]] = slices.Concat(points[i], []byte(": "), bytes.TrimSuffix(rest[len(middle):], end))
	}
	return bytes.Join(lines, []byte("\n")), true
}

func sharedStart(lines [][]byte) []byte {
	start := lines[0]
	for _, line := range lines[1:] {
		for !bytes.HasPrefix(line, start) {
			start = start[:min(len(start)-1, len(line))]
		}
	}
	return start
}
