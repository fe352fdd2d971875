// Package plan chooses how to decode, before any word is seen, and enforces the limits on work and memory.
//
// # The problem
//
// Every exact task comes down to problems (n, k, t): find all polynomials of degree below k that agree with at least
// t of the first n values of a word. The radius is n−t. Below, s is a multiplicity and ℓ a degree in y. No method is
// the best at every size:
//
//	method      applies when            how
//	Vote        k = 1                   counts equal values
//	Unique      2t ≥ n+k                interpolation with s = ℓ = 1
//	Koetter     t² > (k−1)·n            Guruswami and Sudan's decoder, by Kötter's interpolation
//	Halving     as those two            the same in quasi-linear time, for long codes
//	Squaring    as Koetter, s ≥ 2       multiplies the polynomials of a basis of half the multiplicity
//	Derivative  a little past Koetter   interpolation with a third variable, which stands for f′
//	Sieve       C(n, t) is small        tests every set of n−t errors against the syndromes
//	Ballot      a little past Unique    guesses errors, and lets the positions vote for an error locator
//	Wu          as Koetter              Wu's rational interpolation for the locator, which suits high rates
//	Split       k > 1                   decides whether the last position agrees, which leaves two problems
//	Ties        t = k                   finds only the least message among the C(n, k) solutions
//	Joint       interleaved words       solves the key equations of all words for one locator
//
// With W the least work of a problem, and a leaf any of the methods above Split, the planner solves
//
//	W(n, k, t) = min( the cheapest leaf,  split(n) + W(n−1, k, t) + W(n−1, k−1, t−1) )
//
// by dynamic programming. Every method is exact, so the choice changes the time and never the answer.
//
// # The data
//
// A [Node] is a problem with its method. A split's node has two children, and different paths meet in one node:
//
//	               (n, k, t)
//	        Ignore /       \ Agree
//	    (n−1, k, t)         (n−1, k−1, t−1)
//	    /         \         /             \
//	(n−2, k, t)  (n−2, k−1, t−1)  (n−2, k−2, t−2)
//
// A [Plan] is a row of such graphs, its steps. The engine runs them in turn, until one has a solution. For a list
// they are a cheap first try and the whole problem. For a nearest codeword they are widening radii, and for a cover
// they are ever shorter prefixes. One interpolation that tests many prefixes on its way is a sweep.
//
// # Work
//
// Work is counted, and never timed, so every machine and back end makes the same plans and the same refusals. The
// unit is one multiply-add in a vector kernel. What runs outside the kernels is charged by the fitted numbers in
// costs.go, and `make costs` holds those to the clock. Counts are whole numbers in a float64. They cannot overflow, and
// below 2^53 they are exact, whichever instructions a compiler fuses.
//
// # The files, in order
//
//   - plan.go has the types, and method.go the list of methods and the traits that they state.
//   - costs.go is the fitted table. model.go, transforms.go, counts.go and memory.go count what methods share.
//   - Each method has a file of its name; Koetter's is sudan.go, and Split's is tree.go, with the programme above.
//   - list.go, nearest.go, cover.go and joint.go plan the tasks. derivativesweeps.go serves cover.go.
//   - line.go and linemethods.go plan for package line, whose problems split likewise but have methods of their own.
//   - radius.go has the radii in integers, refusal.go the refusals, and explain.go a plan's description.
//
// The searches, which are not exact, are planned in package searchplan.
package plan
