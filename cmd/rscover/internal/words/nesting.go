package words

import "bytes"

// This file follows the brackets. A run is the cells in one innermost pair of them, or on one line
// without any. In a file of words each run is a row; among real numbers it may be only a position.

// A dialect says what the cells of an input are.
type dialect uint8

const (
	ofSymbols dialect = iota
	ofCosts
	ofVectors
)

// nesting is the state of the brackets.
type nesting struct {
	dialect dialect
	depth   int
	open    bool // the last bracket opened, so a run goes on past the end of a line
	closed  int  // brackets, since then
	leading bool // that run is the first in the brackets around it, or has none

	// Of that run, as far as scan has seen it.
	scanned   int // cells
	imaginary bool
}

func (n *nesting) enter() {
	*n = nesting{dialect: n.dialect, depth: n.depth + 1, open: true, leading: n.open || n.depth == 0}
}

func (n *nesting) leave() {
	n.depth = max(0, n.depth-1)
	n.open = false
	n.closed++
}

// cut takes the first token from a text that is not empty.
func (n *nesting) cut(text []byte) (t token, rest []byte) {
	if n.dialect == ofVectors {
		return cutComplex(text)
	}
	return cutToken(text)
}

// scan follows the brackets through a line, and reports whether a row ends with it.
func (n *nesting) scan(line []byte) (boundary bool) {
	if n.depth == 0 && (!bytes.ContainsAny(line, brackets) || isObject(line)) {
		return true
	}
	semicolonLast := false
	for len(line) > 0 {
		var t token
		t, line = n.cut(line)
		switch {
		case t.isBlank():
			continue
		case t.kind == opening:
			n.enter()
		case t.kind == closing:
			n.leave()
		case t.kind == cell && n.open && n.dialect == ofVectors:
			n.scanned++
			n.imaginary = n.imaginary || isImaginary(t.text)
		}
		semicolonLast = t.isSemicolon()
	}
	if n.open {
		return semicolonLast && n.dialect != ofCosts
	}
	isPosition := n.dialect == ofCosts || n.scanned == 2 && !n.imaginary
	return n.depth == 0 || n.closed > 1 || !isPosition
}
