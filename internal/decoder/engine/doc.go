// Package engine runs the plans of package plan on words.
//
// # The problem
//
// A word y has a value at each of n points α_i, once its multipliers are divided out. Every task comes down to one
// problem, (n, k, t): find all polynomials f of degree below k with f(α_i) = y_i at t or more of the first n points.
// Those f are its solutions, and n−t is its radius. A plan is a list of such problems, its steps, and its answer is
// that of the first step that has a solution. A list has one or two steps, a nearest codeword has widening radii, and
// the paper's Algorithm 1 has ever shorter prefixes.
//
// The planner gives each problem a method, and the engine has a solver for each method, in a file of its own:
//
//	vote.go           k = 1: the values that occur t times
//	unique.go         within half the distance, by Welch and Berlekamp's key equation
//	interpolation.go  find a Q(x, y) that vanishes at the points, and then its roots y = f(x). Q is Guruswami and
//	                  Sudan's (sudan.go), or has a third variable for f′ (derivative.go, curves.go)
//	halving.go        the same Q in quasi-linear time
//	squaring.go       the same Q from a basis of half the multiplicity
//	sieve.go          try every set of n−t positions as the errors
//	ballot.go, wu.go  find the error locator, which is a·A + b·B for two known polynomials A and B (locators.go)
//	split.go          two smaller problems: f agrees with the last position, or does without it
//	ties.go           t = k: the least message among the codewords through any k positions
//
// # The data
//
//	Code       one code: its tables, and a pool of jobs         shared and immutable
//	 ├ Program  a plan, with a solver for each node             shared; each step is compiled at first use
//	 └ Job      one word, scratch memory, the codewords found   one goroutine
//
// The exported interfaces take and give []uint64, and hide the lane. One generic source stands behind them. A solver
// hands each solution to the job, exactly once. The job undoes the splits above that solver, computes the codeword and
// its distance, and keeps what its [Goal] asks for. A job that has been used before allocates nothing.
//
// Four kinds of word are reduced to that plain case:
//
//	erasures.go          erased positions are left out
//	derived.go           a cover with constraints runs in a shortened and reordered code (see puncture.go too)
//	joint.go, locate.go  interleaved words share their error positions (roots.go); also the nearest entries only
//	locked.go            a list with locked positions is one of those above, in a shortened code
//
// # Threads
//
// Long work on one word is cut into tasks for the idle threads of a [parallel.Team]. Each task runs in a fork: a second
// job on the same word, whose codewords are merged into the first. Lists are sorted and counts are added, so the
// order of merging does not show (fork.go).
//
// Read engine.go, job.go and list.go first, then program.go and steps.go, and then any solver. split.go is the
// shortest that shows it all.
package engine
