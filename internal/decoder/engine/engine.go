package engine

import (
	"context"
	"errors"
	"math"

	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/support/parallel"
)

// Erased, in every limb, stands for a missing symbol where the field does not hold it.
const Erased = math.MaxUint64

// ErrErasures marks a word whose erasures leave no answer.
var ErrErasures = errors.New("too many erasures")

// A Runner runs plans on words. It is safe for concurrent use.
type Runner interface {
	// Compile binds a plan to this runner's code.
	Compile(p *plan.Plan) Program
	// Start checks a word and takes it in. A goal that lists allows erasures: those that the word
	// marks, and some more positions, in rising order. The Job must be closed.
	Start(ctx context.Context, word []uint64, goal Goal, erased ...int) (Job, error)
}

// A Code is the runner for the plain words of one code. It makes the runners for the other kinds of word.
type Code interface {
	Runner
	// SetThreads gives a word threads of its own, for the case that its context has no team. It must be called first.
	SetThreads(threads parallel.Threads)
	// Derive returns the runner for a code that is made from this one. Its Jobs take this code's words, and
	// give this code's codewords. Their goal must be a single codeword. It keeps the Derivation's slices.
	Derive(d Derivation) Runner
	// Listing returns the runner for one kind of list. Its goal must be a list. It keeps the slice of locked positions.
	Listing(l Listing) Runner
}

// A Derivation is a code that is shortened at some positions of another, and has some of the rest, in any order.
// It is never shortened at all k.
type Derivation struct {
	Locked []int // rising: where a codeword must agree with the word
	Kept   []int // the positions of the derived code
	Erased []int // rising: those of the others that do not count in the distance
}

// A Listing says what a word is, and which of the codewords within the radius belong to its list.
//
// Its plans are those of [plan.Planner.Joint] if it is [Listing.Joint], and of [plan.Planner.List] otherwise. With l
// locked positions they are for the [n−l, k−l] code. With k, any plan will do, as only its radius is read.
type Listing struct {
	Depth   int   // the interleaved words, whose errors share positions
	Nearest bool  // only the codewords at the least distance
	Locked  []int // rising, and k at most: only the codewords that agree with the word there
}

// Joint reports whether the list comes from the search for error locators, which is the one that can widen a radius.
func (l Listing) Joint() bool { return l.Depth > 1 || l.Nearest }

// A Goal says which of the codewords found a Job keeps.
type Goal int

// The goals.
const (
	Best  Goal = iota // the nearest to the whole word, with ties to the smaller message
	All               // all; the word may have erasures
	Any               // as Best, but a tie may go either way
	Each              // as All, for a caller that holds one codeword at a time
	Count             // none; they are counted by distance, and the word may have erasures
)

func (g Goal) lists() bool { return g == All || g == Each || g == Count }

// A Program is a compiled plan, for the Jobs of the Runner that compiled it.
type Program interface{ source() *plan.Plan }

// A Job is the work on one word, and the codewords found so far.
type Job interface {
	// Run runs a program on a word without erasures. It returns the length of the
	// prefix on which it first found a codeword, or 0.
	Run(p Program) int
	// Erasures counts the word's erased positions.
	Erasures() int
	// RunPunctured runs a plan for the code that is left without those positions.
	RunPunctured(p *plan.Plan)

	// Finish sorts the codewords, by distance and then by message, and counts them.
	// After an error there are none.
	Finish() (int, error)
	// AppendCodeword, AppendMessage and Distance describe the i-th codeword.
	AppendCodeword(dst []uint64, i int) []uint64
	AppendMessage(dst []uint64, i int) []uint64
	Distance(i int) int
	// AppendCounts appends the number of codewords at each distance up to a radius, if the goal is Count.
	AppendCounts(dst []uint64, radius int) []uint64
	// Close gives the Job's memory back.
	Close()
}

// A CoverJob is what every Job is whose goal is a single codeword.
type CoverJob interface {
	Job
	// Puncture is Run for Algorithm 1 with unique decoding in a derived code, from a prefix of it on. It builds
	// no table, and so suits a derivation that serves a single word. The Job's own erasures must be its Erased.
	Puncture(d Derivation, longest int) int
	// Team returns the threads that may help with this word, or nil.
	Team() *parallel.Team
	// First is [parallel.Team.First] on those. Each task has a job of its own on the same word, without a codeword.
	// This job gains the codewords that the first successful task has found there, and no others.
	First(count int, try func(fork Job, task int) bool) int
}
