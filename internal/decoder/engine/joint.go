package engine

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file takes interleaved words apart, and puts their answers together. The errors' positions come from locate.go.

type jointCode[E lane.Symbol] struct {
	plain   *code[E]
	codec   *codec.Code[E]
	N, K    int
	depth   int
	nearest bool
	joints  sync.Pool
}

func (c *code[E]) Joint(depth int, nearest bool) Code {
	joint := &jointCode[E]{plain: c, codec: c.codec, N: c.N, K: c.K, depth: depth, nearest: nearest}
	joint.joints.New = func() any {
		entries := list[E]{n: depth * c.N, k: depth * c.K}
		return &jointJob[E]{code: joint, codec: c.codec, list: entries, seen: map[string]bool{}}
	}
	return joint
}

func (c *jointCode[E]) Compile(p *plan.Plan) Program { return c.plain.Compile(p) }

func (c *jointCode[E]) Joint(depth int, nearest bool) Code { return c.plain.Joint(depth, nearest) }

func (*jointCode[E]) Derive(Derivation) Code { panic("engine: joint words are not covered") }

// A jointJob lends its words to a plain job, one at a time.
type jointJob[E lane.Symbol] struct {
	code   *jointCode[E]
	codec  *codec.Code[E]
	single *job[E]

	received []E   // symbols, interleaved
	values   []E   // a row for each word
	erased   []int // positions
	basis    []int // words whose syndromes span those of all

	// Scratch for locate.go.
	planner  *plan.JointPlanner
	locators koetter.Locators[E]
	rows     []koetter.Locator[E]
	roots    []int
	spent    float64
	known    knownErrors[E]

	wrong []byte          // a flag for each position
	seen  map[string]bool // those of the entries so far
	list  list[E]
}

func (c *jointCode[E]) Start(ctx context.Context, word []uint64, goal Goal, erased ...int) (Job, error) {
	if err := c.codec.Field.Spec.CheckLength("word", word, "n times the depth", c.depth*c.N); err != nil {
		return nil, err
	}
	j := c.joints.Get().(*jointJob[E])
	j.erased = j.erased[:0]
	for _, position := range erased {
		for i := range c.depth {
			j.erased = append(j.erased, position*c.depth+i)
		}
	}
	if goal == Count {
		goal = Each
	}
	single, err := c.plain.open(ctx, word, goal, j.erased)
	if err != nil {
		return nil, err
	}
	j.single, j.received, j.erased = single, single.word, j.erased[:0]
	for _, i := range single.erased {
		j.erased = append(j.erased, i/c.depth)
	}
	j.erased = slices.Compact(j.erased)
	j.separate()
	return j, nil
}

// separate gives each word a row of its own.
func (j *jointJob[E]) separate() {
	c := j.code
	j.values = j.single.work.Take((c.depth + 1) * scratch.Stride[E](c.N))
	for index := range c.depth {
		word := j.word(index)
		for i := range word {
			word[i] = j.received[i*c.depth+index]
		}
		c.codec.ToValues(word, 0)
	}
}

func (j *jointJob[E]) word(index int) []E {
	return j.values[index*scratch.Stride[E](j.code.N):][:j.code.N]
}

// lend gives the plain job one of the words, with some positions erased. It takes memory from the Work.
func (j *jointJob[E]) lend(index int, erased []int) *job[E] {
	s := j.single
	s.list.clear()
	s.word = s.work.Copy(j.word(index))
	s.erased = append(s.erased[:0], erased...)
	for _, i := range erased {
		s.word[i] = symbol.Zero[E]()
	}
	return s
}

// fill adds the codeword that agrees with all words outside some positions, if there is one and it is new.
func (j *jointJob[E]) fill(positions []int) {
	c, s := j.code, j.single
	defer s.work.Release(s.work.Mark())
	codeword, message := s.work.Take(j.list.n), s.work.Take(j.list.k)
	for index := range c.depth {
		mark := s.work.Mark()
		j.lend(index, positions).correct(s.word, 0, positions)
		if len(s.list.entries) == 0 || s.stopped() {
			return
		}
		interleave(codeword[index:], s.list.codewords, c.depth)
		interleave(message[index:], s.list.messages, c.depth)
		s.work.Release(mark)
	}
	distance := j.compare(codeword)
	switch most := max(1, c.plain.maxMatches/c.depth); {
	case !j.isNew():
	case len(j.list.entries) == most:
		s.refusal = tooLong(most)
	default:
		j.known.add(c.N, func(position int) bool { return j.wrong[position] != 0 })
		j.list.add(message, distance)
		j.list.codewords = append(j.list.codewords, codeword...)
	}
}

func interleave[E lane.Symbol](dst, word []E, depth int) {
	for i, x := range word {
		dst[i*depth] = x
	}
}

// compare flags and counts the positions at which a codeword differs from the word, erasures left out.
func (j *jointJob[E]) compare(codeword []E) (distance int) {
	depth, erased := j.code.depth, j.erased
	j.wrong = append(j.wrong[:0], make([]byte, j.code.N)...)
	for i := range j.wrong {
		if len(erased) > 0 && erased[0] == i {
			erased = erased[1:]
		} else if !slices.Equal(codeword[i*depth:][:depth], j.received[i*depth:][:depth]) {
			j.wrong[i] = 1
			distance++
		}
	}
	return distance
}

// isNew reports whether no entry has the flagged positions, which fix a codeword. Only a search meets one twice.
func (j *jointJob[E]) isNew() bool {
	if j.spent == 0 {
		return true
	}
	known := j.seen[string(j.wrong)]
	j.seen[string(j.wrong)] = true
	return !known
}

func (j *jointJob[E]) Run(p Program) int {
	j.RunPunctured(p.(*program[E]).plan)
	return j.code.N
}

func (*jointJob[E]) Puncture(Derivation, int) int { panic("engine: joint words are not covered") }

// AppendCounts goes by the entries, which the search needs in any case.
func (j *jointJob[E]) AppendCounts(dst []uint64, radius int) []uint64 {
	first := len(dst)
	dst = append(dst, make([]uint64, radius+1)...)
	for _, e := range j.list.entries {
		dst[first+e.distance]++
	}
	return dst
}

func (j *jointJob[E]) Erasures() int { return len(j.erased) }

func (j *jointJob[E]) Finish() (int, error) {
	if err := cmp.Or(j.single.ctx.Err(), j.single.refusal); err != nil {
		return 0, err
	}
	j.list.sort()
	if j.code.nearest && len(j.list.entries) > 0 {
		least := j.list.entries[0].distance
		j.list.entries = slices.DeleteFunc(j.list.entries, func(e entry) bool { return e.distance > least })
	}
	return len(j.list.entries), nil
}

func (j *jointJob[E]) AppendCodeword(dst []uint64, i int) []uint64 {
	return j.codec.Field.Widen(dst, j.list.kept(j.list.entries[i]))
}

func (j *jointJob[E]) AppendMessage(dst []uint64, i int) []uint64 {
	return j.codec.Field.Widen(dst, j.list.message(j.list.entries[i]))
}

func (j *jointJob[E]) Distance(i int) int { return j.list.entries[i].distance }

func (j *jointJob[E]) Close() {
	j.single.Close()
	j.single = nil
	j.list.clear()
	clear(j.seen)
	j.known.clear()
	j.code.joints.Put(j)
}
