package words

import (
	"bytes"
	"errors"
	"slices"
)

// This file finds where a word starts and ends, if its symbols are digits. Brackets may then stand round a symbol, a
// word or a list of words, and the first run of cells shows which. With two digits to a symbol:
//
//	text                           first run           the word's brackets
//	1 2 3 4   or   [1 2] [3 4]     at depth 0 or 1     none needed: the word ends with its line
//	[[1 2] [3 4]]                  a symbol            depth 1: it ends with the line on which they close
//	[[[1 2] [3 4]], [[5 6] [7 8]]] a symbol            depth 2: it ends where they close
//	[[1 2 3 4], [5 6 7 8]]         longer, so a word   depth 2
//	[[null, [3 4]], …]             ends at a [         depth 2

// digitNesting follows the brackets of such words.
type digitNesting struct {
	perSymbol int // digits; 0 where symbols are not digits
	firstRun  int // its cells so far
	wordDepth int // 0 until the first run has ended
}

// follow takes a token before the nesting passes it, and reports whether a word ends with it.
func (n *nesting) follow(t token) (ends bool) {
	depth := n.depth
	if n.wordDepth == 0 {
		switch {
		case t.kind == cell && depth <= 1:
			n.wordDepth = 1
		case t.kind == cell:
			n.firstRun++
		case t.kind == closing && n.firstRun > 0 && n.firstRun <= n.perSymbol:
			n.wordDepth = depth - 1
		case t.kind == closing && n.open || t.kind == opening && n.firstRun > 0:
			n.wordDepth = depth
		}
	}
	lineEnds := t.kind == newline && depth == 0
	if n.wordDepth <= 1 {
		ends = lineEnds
	} else {
		ends = t.kind == closing && depth == n.wordDepth
	}
	if lineEnds || n.wordDepth > 1 && t.kind == closing && depth == 1 {
		n.firstRun, n.wordDepth = 0, 0
	}
	return ends
}

// takeDigitWord moves the text of the next word to the batch's fields. It stops short at a JSON object.
func (r *row) takeDigitWord() error {
	if r.indexed && r.depth == 0 {
		r.text = withoutIndex(r.text)
	}
	start := field{text: r.text, line: r.line, hex: r.Hex}
	openings := slices.Repeat([]field{start}, r.depth+1) // by depth: the text from the last bracket that led there
	hasCells, hasContents := false, false
	for len(r.text) > 0 {
		if !hasCells && isObject(r.text) {
			return nil
		}
		here, wordDepth := field{text: r.text, line: r.line, hex: r.Hex}, r.wordDepth
		var t token
		t, r.text = cutToken(r.text)
		if t.kind == cell && r.depth < wordDepth && wordDepth > 1 {
			if err := r.checkBetweenWords(t); err != nil {
				return r.fail(1, err)
			}
			continue
		}
		closesList := t.kind == closing && r.depth > 0 && !hasCells && !r.open
		hasCells = hasCells || t.kind == cell
		hasContents = hasContents || hasContent(t) && !closesList && t.kind != opening
		depth := r.depth
		ends := r.follow(t)
		r.pass(t)
		switch {
		case t.kind == opening:
			openings = append(openings[:r.depth], here)
		case t.kind == newline:
			r.line++
		}
		if ends && t.kind == closing {
			start = openings[depth]
		}
		if ends {
			break
		}
	}
	if hasContents {
		start.text = bytes.TrimSuffix(start.text[:len(start.text)-len(r.text)], []byte("\n"))
		r.fields = append(r.fields[:0], start)
	}
	return nil
}

// checkBetweenWords refuses a cell in a list of words, unless it is what NumPy prints after an array.
func (r *row) checkBetweenWords(t token) error {
	switch {
	case keyword().Match(t.text):
		return nil
	case slices.Contains(ellipses, string(t.text)):
		return errEllipsis
	}
	return errors.New("a cell stands between the words of a list, outside their brackets")
}

// withoutIndex takes the first cell of a line off a text, and the separator after it.
func withoutIndex(text []byte) []byte {
	if len(bytes.TrimSpace(restOfLine(text))) == 0 {
		return text
	}
	t, rest := cutToken(bytes.TrimLeft(text, " "))
	switch {
	case t.kind != cell:
		return text
	case len(rest) > 0 && bytes.ContainsAny(rest[:1], ",;\t"):
		return rest[1:]
	}
	return rest
}
