package arm64

import (
	"fmt"
	"slices"
	"strings"
)

// This file holds the passes that remove the waste of a plain translation. x86 can take a constant or a sum of
// registers as a memory operand, and on Arm each such use becomes a load or an addition of its own.

// isRepeatable reports whether an instruction does nothing but write one register, which it does not read.
func (i *instruction) isRepeatable() bool {
	return (i.role == computing || i.role == copying || i.role == loading) && !i.Accumulates
}

// key returns a text that is the same for two instructions that differ only in the register that they write.
func (i *instruction) key() string { return fmt.Sprint(i.Text, i.reads, i.place) }

// dropUnused removes the instructions whose result nothing reads.
func (f *function) dropUnused() {
	for before := 0; before != len(f.code); {
		before = len(f.code)
		read := registerSet{}
		for _, i := range f.code {
			for _, r := range i.inputs() {
				read[r] = true
			}
		}
		f.code = slices.DeleteFunc(f.code, func(i *instruction) bool { return i.isRepeatable() && !read[i.writes[0]] })
	}
}

func (f *function) countWrites() map[register]int {
	counts := map[register]int{}
	for _, i := range f.code {
		for _, r := range i.writes {
			counts[r]++
		}
	}
	return counts
}

// hoistConstants finds the values that are the same throughout a call: immediates, fixed arguments, loads from memory
// that never changes, and what is computed from those alone. Each one in these banks is computed once, at the start.
func (f *function) hoistConstants(banks []bank) {
	var start, rest []*instruction
	writes, joined := f.countWrites(), merger{}
	known := map[string]register{}
	makers := map[register]*instruction{} // the instruction that computes each constant, hoisted or not
	readOnly := registerSet{}             // pointers to memory that does not change

	// hoist returns the register that has a constant's value from the start on.
	var hoist func(r register) register
	hoist = func(r register) register {
		i := *makers[r]
		i.reads = renamed(i.reads, hoist)
		if i.role == copying {
			return i.reads[0]
		}
		if _, ok := known[i.key()]; !ok {
			i.writes = []register{f.newRegister(f.banks[r])}
			known[i.key()] = i.writes[0]
			start = append(start, &i)
		}
		return known[i.key()]
	}
	for _, i := range f.code {
		isConstant := i.isRepeatable() && writes[i.writes[0]] == 1 &&
			!slices.ContainsFunc(i.reads, func(r register) bool { return makers[r] == nil })
		if isConstant && (i.role != loading || f.loadsConstant(i, readOnly)) {
			r := i.writes[0]
			makers[r], readOnly[r] = i, f.pointsToConstants(i, readOnly)
			if slices.Contains(banks, f.banks[r]) {
				joined.join(hoist(r), r)
				continue
			}
		}
		rest = append(rest, i)
	}
	f.code = append(start, rest...)
	joined.apply(f.code...)
	f.dropUnused()
}

func (f *function) loadsConstant(i *instruction, readOnly registerSet) bool {
	_, isFixed := f.fixed[i.place.argument]
	return isFixed || len(i.reads) == 1 && readOnly[i.reads[0]]
}

func (f *function) pointsToConstants(i *instruction, readOnly registerSet) bool {
	if i.role == loading {
		return f.fixed[i.place.argument]
	}
	return strings.Contains(i.Text, "(SB)") || len(i.reads) == 1 && readOnly[i.reads[0]]
}

// shareRepeats drops an instruction that repeats an earlier computation in its basic block. It also lets the readers of
// a copy read its source, which often leaves the copy unused.
func (f *function) shareRepeats() {
	writes, joined := f.countWrites(), merger{}
	var code []*instruction
	for _, b := range f.blocks() {
		known := map[string]*instruction{}
		copies := map[register]register{} // from each copy to its source, while that still has the value
		for _, i := range b.code {
			joined.apply(i)
			i.reads = renamed(i.reads, merger(copies).find)
			isValue := i.role == computing && !i.Accumulates && writes[i.writes[0]] == 1
			if earlier := known[i.key()]; isValue && earlier != nil {
				joined.join(earlier.writes[0], i.writes[0])
				continue
			}
			code = append(code, i)
			for _, r := range i.writes {
				forget(r, known, copies)
			}
			if isValue {
				known[i.key()] = i
			} else if i.role == copying && writes[i.writes[0]] == 1 {
				copies[i.writes[0]] = i.reads[0]
			}
		}
	}
	f.code = code
	joined.apply(f.code...)
	f.dropUnused()
}

// forget drops the known computations and the copies that depend on r, which has just changed.
func forget(r register, known map[string]*instruction, copies map[register]register) {
	for key, i := range known {
		if slices.Contains(i.reads, r) {
			delete(known, key)
		}
	}
	for to, from := range copies {
		if from == r {
			delete(copies, to)
		}
	}
}
