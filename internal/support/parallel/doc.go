// Package parallel spreads work over threads: many words by [Map], and the work on one word by [Team.Divide].
//
// A [Team] is a number of threads, and a count of those that are busy. It travels in a context. Whoever
// runs words counts a thread as busy while it holds one. Long work on a word is cut into numbered tasks. The
// word's own goroutine takes them in rising order, and for each idle thread a helper joins it:
//
//	thread 0   word A: tasks 0  2  4  6 | word C …
//	thread 1   word B | A's 1  3  5 | word D …
//
// So threads go to whole words while there are enough of those, and to tasks otherwise. A helper leaves
// between two tasks if a new word needs its thread. A task may divide its own work again.
//
// Which thread runs which task is a matter of timing, and no answer may depend on it. So results are
// merged by a rule that ignores the order of arrival: a sum, a sorted list, or the best with ties to the
// lower task. And where the cut into tasks could change an answer, it must not follow the number of threads.
//
// Read team.go first. first.go and tree.go cut two common kinds of work: a row of attempts, and a tree search.
// threads.go is the option of the public packages, parallel.go spreads whole words, and meter.go measures how well
// a word divides.
package parallel
