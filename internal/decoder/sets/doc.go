// Package sets holds words that have a set of allowed symbols at each position, and lists the codewords near one.
// A codeword's distance is the number of sets that it misses. Package search covers such words.
//
// The listing is known as list recovery. Let the sets have N symbols in all, and let a codeword hit t = n−R of them.
// Each symbol y at position j is a point (α_j, y/v_j). As in Guruswami and Sudan's algorithm, a polynomial Q(x,y) of
// (1, k−1)-degree below s·t that has multiplicity s at all N points has each such codeword's polynomial as a y-root.
// For a large enough s it exists exactly if
//
//	t² > (k−1)·N.
//
// A radius past that bound is refused. Close to it s grows large, and for a small k another method is then cheaper,
// which is also the only one needed at k = 1. A codeword hits k−1 of any n−t+k−1 sets. So pin each choice of k−1
// symbols among the smallest sets, and let the other symbols vote in its pencil.
//
// Read word.go, then plan.go, which chooses between the two methods, and then list.go and vote.go, which run them.
package sets
