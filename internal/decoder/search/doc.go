// Package search looks for a near or a cheap codeword, by methods that are not exact and stop after so many steps.
//
// On a long code Algorithm 1 gains only a position or two on a random word, though much nearer codewords exist. All
// searches here but one rest on the same idea. Fix the symbols at k−1 positions, the pins. The codewords through them
// form a pencil c + λ·d, and one pass over the other positions finds the best of those q codewords. A step goes to the
// next pencil by one or two row operations. A search keeps a record, which is the best codeword so far.
//
// A search's steps depend only on its input and its seed. So every machine and every number of threads gives the same
// answer, and more steps never give a worse one. Package searchplan turns an effort into steps.
//
// # Walks
//
// A walk covers a plain word y. It pins y's own symbols, and exchanges one pin for a random free position in each step.
// A free position j votes for the codeword that agrees with y there, by the divided difference r_j = y[pins, j]. To
// exchange pin i for position m takes O(n−k) operations:
//
//	r_j += (r_j − r_m)·(α_m − α_i)/(α_j − α_m).
//
//	walk.go       the plain walk, which is the search decoder's. Its answers may never change
//	exchange.go   keeps k pins, and tries to drop each of them in every step
//	windows.go    seeks the error locator instead, which suits high rates
//	legs.go       shares one walk among threads
//
// The auto decoder takes whichever is likeliest to gain. search.go has the entry points, and steps.go the draws.
//
// # Costs
//
// Each symbol has a cost at each position, and the codeword of the least total cost is wanted. Three searches share the
// steps. All stop once Taipale and Pursley's bound proves a codeword the cheapest.
//
//	softwalk.go   for costs that single out one symbol: the exchange walk on the cheapest symbols
//	chase.go      for the same at rates above 1/2: unique decoding, with the least sure symbols erased or changed
//	patterns.go   for smooth costs and small codes: the symbols of the k−1 surest positions, in order of cost
//
// Read costs.go and soft.go first. The quantizer of package cover uses the patterns alone.
//
// # Sets
//
// Each position allows a set of symbols, and the codeword that hits the most sets is wanted. sets.go pins small sets,
// and odometer.go counts through the choices of their symbols.
//
// The searches with costs or sets do their arithmetic through package pencil, so they are plain code. code.go has what
// they need of a code, and pieces.go shares them among threads.
package search
