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

// This file takes interleaved words apart, and puts their answers together. Once the wrong positions are known, from
// locate.go, each word is completed alone, by decoding it with those positions erased.
//
//	received  | a_0 b_0 | a_1 b_1 | a_2 b_2 | …     depth 2: one position is a symbol of each word
//	values    | a_0 a_1 a_2 …                       word 0, without its multipliers
//	          | b_0 b_1 b_2 …                       word 1

type jointCode[E lane.Symbol] struct {
	plain   *code[E]
	codec   *codec.Code[E]
	N, K    int
	depth   int
	nearest bool
	joints  sync.Pool
}

func newJointCode[E lane.Symbol](c *code[E], depth int, nearest bool) *jointCode[E] {
	joint := &jointCode[E]{plain: c, codec: c.codec, N: c.N, K: c.K, depth: depth, nearest: nearest}
	joint.joints.New = func() any {
		return &jointJob[E]{code: joint, codec: c.codec, list: list[E]{n: depth * c.N, k: depth * c.K}}
	}
	return joint
}

func (c *jointCode[E]) Compile(p *plan.Plan) Program { return c.plain.Compile(p) }

// maxEntries is the longest list within the memory limit.
func (c *jointCode[E]) maxEntries() int { return max(1, c.plain.maxMatches/c.depth) }

// A jointJob is the work on some interleaved words. It lends them to a plain job, one at a time.
type jointJob[E lane.Symbol] struct {
	code   *jointCode[E]
	codec  *codec.Code[E]
	single *job[E] // the plain job, which also holds the memory, the context and the refusal

	received []E   // symbols, interleaved
	values   []E   // a row for each word
	erased   []int // positions, rising
	basis    []int // words whose syndromes span those of all

	// Scratch for locate.go and roots.go.
	planner  *plan.JointPlanner
	locators koetter.Locators[E]
	rows     []koetter.Locator[E]
	spent    float64 // the counted work at the current radius
	roots    []int
	passed   []int // rising: the positions that the search for roots has ruled out, on the way to its current node
	known    knownErrors[E]
	wrong    []bool // by position, from compare

	counting bool // the goal is Count, so the list stays empty
	counts   histogram
	list     list[E]
}

func (c *jointCode[E]) Start(ctx context.Context, word []uint64, goal Goal, erased ...int) (Job, error) {
	if err := c.codec.Field.Spec.CheckLength("word", word, c.lengthName(), c.depth*c.N); err != nil {
		return nil, err
	}
	j := c.joints.Get().(*jointJob[E])
	j.erased = j.erased[:0]
	for _, position := range erased {
		for i := range c.depth {
			j.erased = append(j.erased, position*c.depth+i)
		}
	}
	single, err := c.plain.open(ctx, word, Each, j.erased) // its lists are only followed up, an entry at a time
	if err != nil {
		return nil, err
	}
	j.single, j.received, j.erased, j.counting = single, single.word, j.erased[:0], goal == Count
	for _, i := range single.erased {
		j.erased = append(j.erased, i/c.depth)
	}
	j.erased = slices.Compact(j.erased)
	j.separate()
	return j, nil
}

func (c *jointCode[E]) lengthName() string {
	if c.depth == 1 {
		return "n"
	}
	return "n times the depth"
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

// complete returns the codeword that agrees with all words outside some positions, and its message, in the Work's
// memory. It returns nil if there is none.
func (j *jointJob[E]) complete(positions []int) (codeword, message []E) {
	s, depth := j.single, j.code.depth
	codeword, message = s.work.Take(j.list.n), s.work.Take(j.list.k)
	for index := range depth {
		mark := s.work.Mark()
		j.lend(index, positions).correct(s.word, 0, positions)
		if len(s.list.entries) == 0 || s.stopped() {
			return nil, nil
		}
		interleave(codeword, s.list.codewords, index, depth)
		interleave(message, s.list.messages, index, depth)
		s.work.Release(mark)
	}
	return codeword, message
}

// interleave puts a word into its place among so many in dst.
func interleave[E lane.Symbol](dst, word []E, index, depth int) {
	for i, x := range word {
		dst[i*depth+index] = x
	}
}

// compare marks as wrong the positions that are erased, or at which a codeword differs from the words. It returns the
// codeword's distance, in which the erased ones do not count.
func (j *jointJob[E]) compare(codeword []E) (distance int) {
	depth := j.code.depth
	j.wrong = append(j.wrong[:0], make([]bool, j.code.N)...)
	for _, i := range j.erased {
		j.wrong[i] = true
	}
	for i, erased := range j.wrong {
		if !erased && !slices.Equal(codeword[i*depth:][:depth], j.received[i*depth:][:depth]) {
			j.wrong[i] = true
			distance++
		}
	}
	return distance
}

// add lists or counts a codeword.
func (j *jointJob[E]) add(codeword, message []E, distance int) {
	switch most := j.code.maxEntries(); {
	case j.counting:
		j.counts.add(distance, 1)
	case len(j.list.entries) == most:
		j.single.refusal = tooLong(most)
	default:
		j.list.add(message, distance)
		j.list.codewords = append(j.list.codewords, codeword...)
	}
}

// isEmpty reports whether no codeword has been added.
func (j *jointJob[E]) isEmpty() bool { return len(j.list.entries) == 0 && len(j.counts) == 0 }

func (j *jointJob[E]) Run(p Program) int {
	j.RunPunctured(p.source())
	return j.code.N
}

func (j *jointJob[E]) Erasures() int { return len(j.erased) }

func (j *jointJob[E]) Finish() (int, error) {
	if err := cmp.Or(j.single.ctx.Err(), j.single.refusal); err != nil {
		return 0, err
	}
	j.list.sort()
	if j.code.nearest { // the last radius may have been wider than the least distance
		j.counts.keepNearest()
		j.list.keepNearest()
	}
	return len(j.list.entries), nil
}

func (j *jointJob[E]) AppendCounts(dst []uint64, radius int) []uint64 {
	return j.counts.appendTo(dst, radius)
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
	j.recycle()
}

// recycle gives j back to its pool, but not its plain job.
func (j *jointJob[E]) recycle() {
	j.single, j.counts, j.passed = nil, j.counts[:0], j.passed[:0]
	j.list.clear()
	j.known.clear()
	j.code.joints.Put(j)
}
