package searchplan

import (
	"math"

	"github.com/rscover/rscover/internal/field/votes"
)

// This file plans the walk through windows. A window is a set of k+2e+1 positions, in which one vote among error
// locators finds every codeword with e+1 errors. Let r = n−k, and let the gain of a codeword be r less its distance.
// A window gives a gain of g if e+1 errors in it and g−e agreements outside it fall together.
// That has a chance of about C(k+2e+1, e+1)·C(r−2e−1, g−e)/q^g.

// WindowSize returns the size of the window that is likeliest to give a codeword at a distance past the unique radius.
func WindowSize(n, k, distance int) int {
	size, _ := bestWindow(n, k, n-k-distance)
	return size
}

// bestWindow also returns its chance, over that of the smallest window.
func bestWindow(n, k, gain int) (size int, advantage float64) {
	size, advantage = k+1, 1
	for e := 0; e < gain && size+2 <= n; e++ {
		erased, lucky := float64(n-size), float64(gain-e)
		inside := float64(size+2) * float64(size+1) / (float64(e+2) * float64(k+e+1))
		growth := inside * lucky * (erased - lucky) / (erased * (erased - 1))
		if growth <= 1 {
			break
		}
		size, advantage = size+2, advantage*growth
	}
	return size, advantage
}

// windowStep is the work to exchange one position of a window: two of Kötter's steps on two rows, and a vote.
func (p Planner) windowStep() float64 {
	const stepCycles = 250 // beside two inversions
	return p.Overhead(stepCycles+2*p.Inverse) + float64(p.N)*(2*(2+p.Product)+p.EachVote())
}

// autoWindows returns the steps that the default effort buys, or 0 if another walk's are likelier to gain.
func (p Planner) autoWindows() float64 {
	// A step of the exchange walk tries as much as the smallest window does, in about a third of the time.
	const overExchange = 3
	checks := p.N - p.K
	gain := min(p.likelyVotes()-1, (checks-1)/2)
	if p.K == 1 || gain < 1 {
		return 0
	}
	_, advantage := bestWindow(p.N, p.K, gain)
	if advantage < overExchange && p.autoExchange(1).Steps > 0 {
		return 0
	}
	// A step of the plain walk has a chance of about C(r+1, g+1)/q^g.
	overPlain := advantage * float64(p.K+1) * float64(gain+1) * float64(checks-gain)
	overPlain = overPlain / float64(checks+1) / float64(checks)
	steps := math.Floor(p.WorkIn(p.windowCycles()) / p.windowStep())
	if steps*overPlain <= p.WorkIn(autoSearchCycles)/p.walkStep() {
		return 0
	}
	return steps
}

// windowCycles is the time for the walk. In a large field one more agreement takes some q/n times the steps, so
// little is lost by stopping early.
func (p Planner) windowCycles() float64 {
	const usual, inLargeField = 5e6, 2.4e6
	if p.Order() > votes.MaxTabledRatios {
		return inLargeField
	}
	return usual
}
