// Package flat is the arithmetic of polynomials on flat lists of symbols, as callers of the public package poly
// write them: a []uint64 with the field's number of limbs for each coefficient.
//
// It holds no algorithm. Each method of a [Ring] copies its arguments into the field's lane, calls package
// internal/poly or roots, and appends the result to the caller's slice. As all arguments are copied
// first, that slice may share memory with them. The memory in between is a stack that the Ring keeps.
//
// It makes one choice. For points that are used once and a short polynomial, it takes the direct methods,
// which build no tables; otherwise it builds a poly.Evaluator. [Points] keeps one between calls.
package flat
