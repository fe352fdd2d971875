// Package searchplan plans the searches, which are not exact. It turns a user's effort into steps of a search, and
// refuses an effort that passes the limit on work.
//
// An exact method may change without changing an answer, but a search's answer depends on how many steps it takes,
// and of which walk. So this package counts by constants of its own, which are frozen: refitting the costs of package
// plan cannot move them. A change that moves the answers of the auto decoder needs a new [AutoVersion], and those of
// the search decoder may never move.
//
// A search fixes a few positions at the word's values, which are called pins. The codewords through k−1 pins differ
// in one scalar, and every other position votes for one of them. A walk exchanges one pin in each step. With
// r = n−k, a given codeword through the pins gets v votes from a random word with a chance of about C(r+1, v)/q^v.
// The choices among the walks compare such chances for equal work. Package search has the walks themselves.
//
// Read walk.go first, for the plain walk. exchange.go and windows.go shape the two other walks, auto.go chooses among
// the three, and soft.go plans a search by cost. frozen.go is the table of costs.
package searchplan

import "github.com/rscover/rscover/internal/decoder/plan"

// DefaultEffort is the steps of the search decoder, and stands for the usual budget of the auto decoder.
const DefaultEffort = 10000

// A Planner plans the searches in one code. Work is in the multiply-adds of package plan.
type Planner struct {
	plan.Planner // with the frozen costs
}

// For returns the planner for the code and the limits of an exact one.
func For(exact plan.Planner) Planner { return Planner{exact.CountingBy(&frozen)} }
