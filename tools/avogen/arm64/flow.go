package arm64

import (
	"maps"
	"slices"
)

// This file holds the liveness analysis, which finds the registers that may still be read at each instruction, and the
// renaming of registers.

// A registerSet holds its members as keys.
type registerSet map[register]bool

// A basicBlock runs from its first instruction to its last, or not at all.
type basicBlock struct {
	code    []*instruction
	next    []*basicBlock
	liveIn  registerSet // the registers that may be read before they are next written
	liveOut registerSet
}

// blocks cuts the code into basic blocks, which share its memory.
func (f *function) blocks() (blocks []*basicBlock) {
	start := 0
	for end := 1; end <= len(f.code); end++ {
		last := f.code[end-1].role
		if end == len(f.code) || last == branching || last == jumping || f.code[end].role == labelling {
			blocks = append(blocks, &basicBlock{code: f.code[start:end:end]})
			start = end
		}
	}
	return blocks
}

// flow returns the blocks with their successors and their live registers.
func (f *function) flow() []*basicBlock {
	blocks, labelled := f.blocks(), map[string]*basicBlock{}
	for _, b := range blocks {
		if b.code[0].role == labelling {
			labelled[b.code[0].target] = b
		}
	}
	for index, b := range blocks {
		last := b.code[len(b.code)-1]
		if last.role != jumping {
			b.next = append(b.next, blocks[index+1])
		}
		if last.role != labelling && last.target != "" {
			b.next = append(b.next, labelled[last.target])
		}
	}
	for changed := true; changed; {
		changed = false
		for _, b := range slices.Backward(blocks) {
			b.liveOut = registerSet{}
			for _, next := range b.next {
				maps.Copy(b.liveOut, next.liveIn)
			}
			liveIn := b.walkBack(func(*instruction, registerSet) {})
			changed = changed || len(liveIn) != len(b.liveIn)
			b.liveIn = liveIn
		}
	}
	return blocks
}

// walkBack visits the instructions from the last to the first, each with the registers that are live after it. It
// returns those that are live before the first.
func (b *basicBlock) walkBack(visit func(i *instruction, live registerSet)) registerSet {
	live := maps.Clone(b.liveOut)
	for _, i := range slices.Backward(b.code) {
		visit(i, live)
		for _, r := range i.writes {
			delete(live, r)
		}
		for _, r := range i.inputs() {
			live[r] = true
		}
	}
	return live
}

// A merger is a union–find structure on registers. It maps each register that has been joined to another to that one.
type merger map[register]register

func (m merger) find(r register) register {
	for {
		next, ok := m[r]
		if !ok {
			return r
		}
		r = next
	}
}

// join makes other a name of r.
func (m merger) join(r, other register) {
	if r, other = m.find(r), m.find(other); r != other {
		m[other] = r
	}
}

func (m merger) apply(code ...*instruction) {
	for _, i := range code {
		i.writes, i.reads = renamed(i.writes, m.find), renamed(i.reads, m.find)
	}
}

func renamed(registers []register, name func(register) register) (names []register) {
	for _, r := range registers {
		names = append(names, name(r))
	}
	return names
}

// splitWebs gives each value a virtual register of its own, where x86's two-address code used one for many in turn. Two
// writes keep the same register only if some read may see either.
func (f *function) splitWebs() {
	blocks, joined := f.flow(), merger{}
	onEntry := map[*basicBlock]map[register]register{}
	for _, b := range blocks {
		onEntry[b] = map[register]register{}
		for _, r := range slices.Sorted(maps.Keys(b.liveIn)) {
			onEntry[b][r] = f.newRegister(f.banks[r])
		}
	}
	for _, b := range blocks {
		names := maps.Clone(onEntry[b])
		current := func(r register) register { return names[r] }
		for _, i := range b.code {
			i.reads = renamed(i.reads, current)
			if len(i.writes) > 0 && !i.Accumulates {
				names[i.writes[0]] = f.newRegister(f.banks[i.writes[0]])
			}
			i.writes = renamed(i.writes, current)
		}
		for _, next := range b.next {
			for _, r := range slices.Sorted(maps.Keys(next.liveIn)) {
				joined.join(onEntry[next][r], names[r])
			}
		}
	}
	joined.apply(f.code...)
}
