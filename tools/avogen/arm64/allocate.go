package arm64

import (
	"maps"
	"slices"
)

// This file allocates registers, by greedy colouring of the interference graph. Nothing is spilled: a kernel fits, or
// is not written.

// usable reports whether a kernel may take a register. Go reserves R18 for the platform, R27 for the assembler, R28 for
// the goroutine, R29 for the frame pointer, and R30 for the return address.
func (b bank) usable(number int) bool {
	if b == vectors {
		return number < 32
	}
	return number < 27 && number != 18
}

// conflicts is the interference graph. It holds, for each register, those that are live with another value when it is
// written, or the other way round.
type conflicts map[register]registerSet

func (c conflicts) add(a, b register) {
	for _, pair := range [][2]register{{a, b}, {b, a}} {
		if c[pair[0]] == nil {
			c[pair[0]] = registerSet{}
		}
		c[pair[0]][pair[1]] = true
	}
}

func (f *function) conflicts() conflicts {
	c := conflicts{}
	for _, b := range f.flow() {
		b.walkBack(func(i *instruction, live registerSet) {
			for _, written := range i.writes {
				for _, r := range slices.AppendSeq(slices.Clone(i.writes), maps.Keys(live)) {
					isSource := i.role == copying && r == i.reads[0]
					if r != written && !isSource && f.banks[r] == f.banks[written] {
						c.add(written, r)
					}
				}
			}
		})
	}
	return c
}

// coalesce gives both sides of a copy one register where they do not conflict, so that the copy is not printed.
func (f *function) coalesce() {
	c, joined := f.conflicts(), merger{}
	for _, i := range f.code {
		if i.role != copying {
			continue
		}
		to, from := joined.find(i.writes[0]), joined.find(i.reads[0])
		if to != from && !c[to][from] {
			joined.join(from, to)
			for other := range c[to] {
				c.add(from, other)
			}
		}
	}
	joined.apply(f.code...)
}

// allocate returns the real register for each virtual one, or false if they do not suffice. In the order of their first
// writes, each takes the lowest number that none of its neighbours has.
func (f *function) allocate() (numbers []int, ok bool) {
	const unassigned = -1
	f.coalesce()
	c := f.conflicts()
	numbers = slices.Repeat([]int{unassigned}, len(f.banks))
	for _, i := range f.code {
		for _, r := range i.writes {
			if numbers[r] != unassigned {
				continue
			}
			taken := map[int]bool{}
			for other := range c[r] {
				taken[numbers[other]] = true
			}
			for number := range 32 {
				if !taken[number] && f.banks[r].usable(number) {
					numbers[r] = number
					break
				}
			}
			if numbers[r] == unassigned {
				return nil, false
			}
		}
	}
	return numbers, true
}
