//go:build unix

package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"syscall"
	"time"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/testkit"
)

const (
	// hopeless is the ratio of a method's count to the planner's from which the method is not timed.
	hopeless = 8
	rounds   = 3
	// wordCount is the words that a method goes round, so that no branch predictor learns one.
	wordCount = 16
)

// A timing is one plan's least time for a word.
type timing struct {
	plan    *plan.Plan
	program engine.Program
	seconds float64
}

// method returns that of the plan's whole problem.
func (t *timing) method() plan.Method { return t.plan.Steps[len(t.plan.Steps)-1].Method }

// A survey is the timings of one cell.
type survey struct {
	cell   cell
	choice *timing   // the planner's
	all    []*timing // that, and each other method
}

// measure times the methods in turns, unless the cell is too costly.
func measure(c cell) (s survey, ok bool) {
	planner := testkit.Must(plan.New(lane.Of(c.code.Field()).Spec(), c.code.N(), c.code.K(), most, false))
	chosen, err := planner.List(c.radius)
	if err != nil {
		return s, false
	}
	decoder := instance.NewEngine(codec.Of(c.code))
	newTiming := func(p *plan.Plan) *timing {
		return &timing{plan: p, program: decoder.Compile(p), seconds: math.Inf(1)}
	}
	s = survey{cell: c, choice: newTiming(chosen)}
	s.all = append(s.all, s.choice)
	for _, method := range plan.Methods() {
		forced := planner.Allowing(hopeless*chosen.Operations()).ListBy(method, c.radius)
		if forced != nil && method != s.choice.method() {
			s.all = append(s.all, newTiming(forced))
		}
	}
	words := c.noisyWords()
	for _, t := range s.all {
		c.decode(decoder, t.program, words[0]) // this builds the tables
	}
	for range rounds {
		for _, t := range s.all {
			t.seconds = min(t.seconds, c.time(decoder, t.program, words))
		}
	}
	return s, true
}

// noisyWords returns codewords with as many errors as the radius.
func (c cell) noisyWords() (words [][]uint64) {
	random := rand.New(rand.NewPCG(1, 2))
	for range wordCount {
		words = append(words, testkit.Plant(c.code, random, random.Perm(c.code.N())[:c.radius]).Word)
	}
	return words
}

// time returns the CPU seconds for a word, in one round.
func (c cell) time(decoder engine.Code, program engine.Program, words [][]uint64) float64 {
	start, done := cpuTime(), 0
	for cpuTime()-start < *round {
		for range done + 1 { // the clock is read ever more seldom
			c.decode(decoder, program, words[done%len(words)])
			done++
		}
	}
	return (cpuTime() - start).Seconds() / float64(done)
}

func (c cell) decode(decoder engine.Code, program engine.Program, word []uint64) {
	job := testkit.Must(decoder.Start(context.Background(), word, engine.All))
	defer job.Close()
	job.Run(program)
	if count, err := job.Finish(); count == 0 {
		log.Fatalf("%v: the planted codeword is missing: %v", c, err)
	}
}

func cpuTime() time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		log.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func (s survey) fastest() *timing {
	return slices.MinFunc(s.all, func(a, b *timing) int { return cmp.Compare(a.seconds, b.seconds) })
}

// loss is the time of the planner's choice, over that of the fastest method.
func (s survey) loss() float64 { return s.choice.seconds / s.fastest().seconds }

func (s survey) print(table io.Writer) {
	for _, t := range s.all {
		operations, mark := t.plan.Operations(), ""
		if t == s.choice {
			mark = "chosen"
		}
		fmt.Fprintf(table, "%v\t%v\t%.3g\t%.4g µs\t%.3g\t%s\n",
			s.cell, t.method(), operations, 1e6*t.seconds, 1e9*t.seconds/operations, mark)
	}
}
