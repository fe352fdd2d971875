// Package mend decides how the words of a sheet are mended. It is the one owner of that policy, for streams of blocks
// and for shards alike. Package sheet has the arithmetic, and package blocks reads and writes the bytes.
//
// The invariant: a word is changed only into the codeword that the contract gives it, whichever way finds that. So the
// order in which the ways are tried changes the time, and never the answer.
//
// # Words
//
// A [Mender] takes a sheet whose words come in groups, such as the words of one interleaved block. Errors on a real
// medium come in bursts, so neighbouring words often fail in the same positions. It tries these ways, cheapest first,
// each on the words that are still no codewords:
//
//  1. If the words may share their errors, look for positions that explain all of them at once.
//  2. Take the erased positions for the only wrong ones.
//  3. Decode one word alone. Then try its wrong positions, with those of the words before it, on all the others.
//  4. After a few such words, decode all the rest at once, within half the distance. Go on with 3 for what is left.
//
// Ways 3 and 4 change a word only into a codeword within half the distance, or into the one that its own decoder
// names. Both are its one nearest codeword.
//
// # Shards
//
// A [Repairer] judges shards a stripe at a time: up to [StripeWords] words in which the same e shards are absent. Let
// the syndromes that the absent shards leave have the rank ρ.
//
//   - If t other shards explain all syndromes, and 2t + e ≤ n−k+ρ−1, the stripe is mended in those.
//   - Otherwise, if each word has a codeword within (n−k−e)/2, it is mended word by word.
//   - Otherwise it is hopeless, and stays as it is.
//
// # Files
//
// Read mend.go for ways 1 and 2, single.go for ways 3 and 4, and stripe.go for shards.
package mend
