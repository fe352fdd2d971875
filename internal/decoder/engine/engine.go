// Package engine runs plans on words. It is where []uint64 becomes lanes: its
// interfaces hide the lane type, and one generic source stands behind them.
//
// Each method of the planner is a solver, in a file of its own. Tables are built at
// first use and then shared, and all scratch belongs to a pooled Job, so a warm Job
// allocates nothing.
package engine

import (
	"context"
	"math"

	"github.com/rscover/rscover/internal/decoder/plan"
)

// Erased, in every limb, stands for a missing symbol where the field does not hold it.
const Erased = math.MaxUint64

// A Code computes in one code. It is safe for concurrent use.
type Code interface {
	// Compile binds a plan to this code.
	Compile(p *plan.Plan) Program
	// Start checks a word and takes it in. A goal that lists allows erasures: those that the word
	// marks, and some more positions, in rising order. The Job must be closed.
	Start(ctx context.Context, word []uint64, goal Goal, erased ...int) (Job, error)
	// Derive returns the engine for a code that is made from this one. Its Jobs take this code's words, and
	// give this code's codewords. Their goal must be a single codeword. It keeps the Derivation's slices.
	Derive(d Derivation) Code
	// Joint returns the engine for so many interleaved words whose errors share positions. It runs
	// the plans of [plan.Planner.Joint], and its goal must be a list. That may be cut to its nearest entries.
	Joint(depth int, nearest bool) Code
}

// A Derivation is a code that is shortened at some positions of another, and has some of the rest, in any order.
// It is never shortened at all k.
type Derivation struct {
	Locked []int // where a codeword must agree with the word
	Kept   []int // the positions of the derived code
	Erased []int // rising: those of the others that do not count in the distance
}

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

// A Program is a compiled plan, for the Jobs of the Code that compiled it.
type Program interface{ program() }

// A Job is the work on one word, and the codewords found so far.
type Job interface {
	// Run runs a program on a word without erasures. It returns the length of the
	// prefix on which it first found a codeword, or 0.
	Run(p Program) int
	// Puncture is Run for Algorithm 1 with unique decoding in a derived code, from a prefix of it on. It builds
	// no table, and so suits a derivation that serves a single word. The Job's own erasures must be its Erased.
	Puncture(d Derivation, longest int) int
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
	// AppendCounts appends the number of codewords at each distance up to a radius.
	AppendCounts(dst []uint64, radius int) []uint64
	// Close gives the Job's memory back.
	Close()
}
