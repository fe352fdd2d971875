package search

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/rscover/rscover/internal/support/parallel"
)

// This file runs the searches with costs or sets as pieces. A piece depends only on the input, the seed and its own
// number, and the results are merged in the order of those numbers. So the threads cannot change an answer.

// A pieceRunner is one goroutine's scratch.
type pieceRunner interface {
	// run does one piece. It returns what merges the piece's result, and reports whether that makes the later pieces
	// needless. The merge may be called on another goroutine, and after the next run.
	run(piece int) (merge func() (done bool))
	close()
}

// runPieces shares the pieces among the context's team. Once a merge reports that all is done, it cancels the context
// that the runners have, and drops their results.
func runPieces(ctx context.Context, count int, open func(ctx context.Context) pieceRunner) {
	team := parallel.TeamOf(ctx)
	if team == nil || count == 1 {
		runner := open(ctx)
		defer runner.close()
		for piece := 0; piece < count && ctx.Err() == nil; piece++ {
			if runner.run(piece)() {
				return
			}
		}
		return
	}

	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	waiting, next := map[int]func() bool{}, 0
	team.Divide(count, func(w *parallel.Worker) {
		runner := open(ctx)
		defer runner.close()
		for ctx.Err() == nil && w.Next() {
			merge := runner.run(w.Task)
			w.Lock()
			for waiting[w.Task] = merge; waiting[next] != nil && ctx.Err() == nil; next++ {
				if waiting[next]() {
					cancel()
				}
				delete(waiting, next)
			}
			w.Unlock()
		}
	})
}

// maxPieces keeps their numbers within an int of 32 bits, for three searches together. So many would take years.
const maxPieces = math.MaxInt32 / 4

// countPieces returns the number of pieces of a length that so many steps make.
func countPieces(steps, length int64) int {
	return int(min(steps/length+min(1, steps%length), maxPieces))
}

// stepsOf returns the steps of one of those.
func stepsOf(piece int, steps, length int64) int64 { return min(length, steps-int64(piece)*length) }

// pieceDice returns the draws of one piece.
func pieceDice(seed uint64, piece int) dice {
	const golden = 0x9e3779b97f4a7c15 // which sets the generators' states far apart
	return dice{*rand.NewPCG(seed, uint64(piece)*golden)}
}
