// Package engine runs plans on words. It is where []uint64 becomes lanes: its
// interfaces hide the lane type, and one generic source stands behind them.
//
// Inside, a word has its multipliers divided out, so that a codeword is the
// values of a polynomial. Tables are built at first use and then shared, and all
// scratch belongs to a pooled Job, so a warm Job allocates nothing.
package engine

import (
	"context"
	"errors"
	"math"

	"github.com/rscover/rscover/internal/lane"
	"github.com/rscover/rscover/internal/plan"
)

// Erased stands for a missing symbol. No field holds it.
const Erased = math.MaxUint64

// ErrLength marks a word or a message of the wrong length.
var ErrLength = errors.New("wrong length")

// A Definition is a valid code, as package grs describes it.
type Definition interface {
	K() int
	Points() []uint64
	Multipliers() []uint64
	Systematic() bool
}

// A Code computes in one code. It is safe for concurrent use.
type Code interface {
	// Encode appends a message's codeword to dst.
	Encode(ctx context.Context, dst, message []uint64) ([]uint64, error)
	// Compile binds a plan to this code.
	Compile(p *plan.Plan) Program
	// Start checks a word and takes it in. The Job must be closed.
	Start(ctx context.Context, word []uint64, goal Goal) (Job, error)
}

// New returns the engine for a code over a field.
func New(field *lane.Set, d Definition) Code {
	return lane.Visit(field, d, define, define, define, define)
}

// A Goal says which of the codewords found a Job keeps.
type Goal int

// The goals.
const (
	Best Goal = iota // the nearest to the whole word, with ties to the smaller message
	All              // all; the word may have erasures
)

// A Program is a compiled plan, for the Jobs of the Code that compiled it.
type Program interface{ program() }

// A Job is the work on one word, and the codewords found so far.
type Job interface {
	// Run runs a program on a word without erasures. It returns the length of the
	// prefix on which it first found a codeword, or 0.
	Run(p Program) int
	// Erasures counts the word's erased positions.
	Erasures() int
	// RunPunctured runs a plan for the code that is left without those positions.
	RunPunctured(p *plan.Plan)
	// Search looks for a codeword nearer than the best so far, of which there is one.
	Search(seed uint64, effort int64)

	// Finish sorts the codewords, by distance and then by message, and counts them.
	// After an error there are none.
	Finish() (int, error)
	// AppendCodeword, AppendMessage and Distance describe the i-th codeword.
	AppendCodeword(dst []uint64, i int) []uint64
	AppendMessage(dst []uint64, i int) []uint64
	Distance(i int) int
	// Close gives the Job's memory back.
	Close()
}
