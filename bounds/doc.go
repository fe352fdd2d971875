// Package bounds says by counting what covering with an MDS code can achieve, after Riasat and Mahdavifar
// (arXiv 2502.01984). Every result depends only on q, n and k.
//
//   - [Code.Coverage] bounds the share of all words within each radius of a codeword, by the paper's Theorem 2 and
//     Corollary 1, in exact fractions. [Estimate] does so for larger codes, in floating point.
//   - [Code.SphereMean] and [RandomCodeMean] are two yardsticks for the average covering radius.
//   - [MeanPunctures] bounds the punctures of Algorithm 1 from below, which is the subject of Conjecture 1.
//
// Bounds on coverage are not clamped: a lower bound can be far below 0, and an upper one far above 1.
package bounds
