package arm64

import (
	"slices"
	"strings"
)

// This file joins two loads of neighbouring memory into one instruction, and two such stores.

// pairReach is the most instructions that a load or a store may pass to join its neighbour, as its register is live all
// that way.
const pairReach = 24

// pairs maps the start of a single load's or store's text to the text of the pair. There the base is register {2}.
var pairs = map[string]string{
	"FMOVQ {offset}(R{1})":       "FLDPQ {offset}(R{2}), (F{0}, F{1})",
	"FMOVQ F{0}, {offset}(R{1})": "FSTPQ (F{0}, F{1}), {offset}(R{2})",
	"MOVD {offset}(R{1})":        "LDP {offset}(R{2}), (R{0}, R{1})",
	"MOVD R{0}, {offset}(R{1})":  "STP (R{0}, R{1}), {offset}(R{2})",
}

func (f *function) pairAccesses() {
	for _, b := range f.blocks() {
		for index, first := range b.code {
			if first != nil && first.pairText() != "" {
				pair(b.code[index:min(index+pairReach, len(b.code))])
			}
		}
	}
	f.code = slices.DeleteFunc(f.code, func(i *instruction) bool { return i == nil })
}

// pairText returns the text of the instruction joined with its neighbour, or "" if its offset does not allow that.
func (i *instruction) pairText() string {
	const mostSteps = 62 // of a pair's offset, in its registers' size
	for start, text := range pairs {
		if strings.HasPrefix(i.Text, start) && i.place.offset%i.place.size == 0 &&
			max(i.place.offset, -i.place.offset) <= mostSteps*i.place.size {
			return text
		}
	}
	return ""
}

func (i *instruction) base() register { return i.reads[len(i.reads)-1] }

func (i *instruction) touches(r register) bool {
	return slices.Contains(i.writes, r) || slices.Contains(i.reads, r)
}

// pair looks in code for an access to the memory just after that of code[0], and joins the two. One of their places
// becomes nil. A second load moves up to the first, and may pass no store. A first store moves down to the second, and
// may pass no load.
func pair(code []*instruction) {
	first := code[0]
	for index, second := range code {
		if index == 0 || second == nil {
			continue
		}
		if second.Text == first.Text && second.base() == first.base() &&
			second.place.offset == first.place.offset+first.place.size {
			join(code[:index+1])
			return
		}
		if blocksPairing(first, second) {
			return
		}
	}
}

// blocksPairing reports whether an instruction between the two accesses forbids that move.
func blocksPairing(first, between *instruction) bool {
	switch {
	case slices.Contains(between.writes, first.base()), slices.Contains(first.writes, first.base()):
		return true
	case first.role == loading:
		return between.role == storing
	}
	// No kernel stores to one place through two bases in a row, so stores may pass each other.
	return between.role == loading || slices.Contains(between.writes, first.reads[0])
}

// join makes one instruction of the first and the last.
func join(code []*instruction) {
	last := len(code) - 1
	first, second := code[0], code[last]
	joined := &instruction{Form: Form{Text: first.pairText()}, role: first.role, place: first.place}
	if first.role == storing {
		joined.reads = []register{first.reads[0], second.reads[0], first.base()}
		code[0], code[last] = nil, joined
		return
	}
	if slices.ContainsFunc(code[:last], func(i *instruction) bool { return i != nil && i.touches(second.writes[0]) }) {
		return
	}
	joined.writes, joined.reads = []register{first.writes[0], second.writes[0]}, first.reads
	code[0], code[last] = joined, nil
}
