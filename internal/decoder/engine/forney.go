package engine

import (
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// This file goes from a row Ω·V + Λ·y of unique decoding to its codeword, by Forney's formula.
//
// The re-encoded word is 0 in the head and z·V in the tail, and the re-encoded codeword is −Ω·V/Λ. The errors are the
// difference of the two. At a root of Λ that takes l'Hôpital's rule:
//
//	in the head:  Ω·V′/Λ′        in the tail:  (z + Ω′/Λ′)·V
//
// Elsewhere the error is (Ω + Λ·z)·V/Λ in the tail, and 0 in the head. Ω + Λ·z is the row's discrepancy, so it is 0
// too, unless the interpolation has stopped early.

// codeword returns that of a row, in the job's memory. It returns nil if Λ lacks a root, or −Ω·V/Λ is no
// polynomial. discrepancies has the row's discrepancies on the tail, or is nil if all are 0.
func (u *unique[E]) codeword(j *job[E], y, z, omega, lambda, discrepancies []E) []E {
	w, k := &j.work, u.frame.K
	values := w.Take(len(y))
	u.frame.Evaluate(w, values, 0, lambda)
	j.positions = j.positions[:0]
	for i := range w.ZeroIndices(values) {
		j.positions = append(j.positions, uint32(i))
	}
	roots := len(j.positions)
	if roots != len(lambda)-1 {
		return nil
	}
	numerators, denominators := u.atRoots(j, len(y), omega, lambda)
	if w.Cancelled() {
		return nil
	}
	for i, discrepancy := range discrepancies {
		if symbol.IsZero(discrepancy) {
			continue
		}
		if symbol.IsZero(values[k+i]) {
			return nil
		}
		j.positions = append(j.positions, uint32(k+i))
		numerators, denominators = append(numerators, discrepancy), append(denominators, values[k+i])
	}
	codeword, inverses := append(values[:0], y...), w.Take(len(denominators))
	w.Invert(inverses, denominators)
	for rank, i := range j.positions {
		quotient := w.Mul(numerators[rank], inverses[rank])
		if rank < roots && int(i) >= k {
			quotient = w.Add(quotient, z[int(i)-k])
		}
		codeword[i] = w.Sub(codeword[i], w.Mul(quotient, u.frame.Scales[i]))
	}
	return codeword
}

// atRoots returns Ω or Ω′, and Λ′, at each of j.positions. Both lists have room for n symbols.
func (u *unique[E]) atRoots(j *job[E], n int, omega, lambda []E) (numerators, slopes []E) {
	w, k, roots := &j.work, u.frame.K, len(j.positions)
	numerators, slopes = w.Take(n), w.Take(n)
	omegaSlope, lambdaSlope := poly.Derivative(w, omega), poly.Derivative(w, lambda)
	if fewRoots(roots, n*scratch.Size[E]()) {
		for rank, i := range j.positions {
			numerator := omega
			if int(i) >= k {
				numerator = omegaSlope
			}
			alpha := u.frame.Points[i]
			numerators[rank], slopes[rank] = w.Horner(numerator, alpha), w.Horner(lambdaSlope, alpha)
		}
		return numerators[:roots], slopes[:roots]
	}
	u.frame.Evaluate(w, numerators[:k], 0, omega)
	u.frame.Evaluate(w, numerators[k:], k, omegaSlope)
	u.frame.Evaluate(w, slopes, 0, lambdaSlope)
	for rank, i := range j.positions {
		numerators[rank], slopes[rank] = numerators[i], slopes[i]
	}
	return numerators[:roots], slopes[:roots]
}

// fewRoots reports whether Horner's rule at each root beats the vector kernels on a whole word of so many bytes.
func fewRoots(roots, wordBytes int) bool {
	const (
		always       = 3   // roots that cost less than the calls of the kernels
		bytesPerRoot = 160 // that a kernel multiplies in the time of one scalar product
		most         = 16  // past which a long code may evaluate by transforms
	)
	return roots <= min(most, always+wordBytes/bytesPerRoot)
}
