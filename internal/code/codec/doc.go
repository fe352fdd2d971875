// Package codec holds a code's tables in lanes, and goes between messages and codewords. It knows no decoder.
//
// # The code
//
// A generalised Reed–Solomon code has n distinct points α_i and non-zero multipliers v_i. Its codewords are
//
//	c_i = v_i·f(α_i)
//
// for the polynomials f of degree below k. We call c_i a symbol, and f(α_i) a value. All algorithms work on values, so
// a word has its multipliers divided out when it comes in, and put back when it goes out:
//
//	[]uint64 ──Narrow──▶ symbols ──ToValues──▶ values ──Interpolate──▶ f
//	[]uint64 ◀──Widen─── symbols ◀─ToSymbols── values ◀──Evaluate───── f
//
// CCSDS writes its symbols in the dual basis. That change of basis, the alphabet, is part of the same two steps.
//
// A [Message] is the coefficients of f, or in a systematic code the first or the last k symbols. A systematic code
// needs no f: a [poly.Frame] extends the values at k points to the others.
//
// # The data
//
//	Shared              what a grs.Code holds, behind a Handle
//	 ├ Definition       the field, k, and the points and multipliers as []uint64
//	 └ Code[E]          built at first use, and shared by package grs and every decoder of the code
//	    └ Geometry[E]   the tables of the points alone: an evaluator, and a frame for each k that is asked for
//
// Read codec.go for the definition, then code.go for the tables and the encoder. derive.go computes the points and
// multipliers of cyclic and shortened codes.
package codec
