// Package loops is the arithmetic on slices of the narrow fields, in pure Go. It is the whole of their Go back end. On
// the other back ends it takes the slices that are shorter than a block, and is the twin that each kernel is tested
// against. Packages huge and extension have the same interfaces for the other fields.
//
// Each family of fields has its own way to multiply:
//
//	GF(2^m), m ≤ 8      a table of all products                                     tabled.go
//	GF(2^m), m ≤ 16     a·b = exp(log a + log b)                                    tabled.go
//	odd p^m ≤ 2^16      the same, and Zech's logarithms for sums                    tabled.go
//	GF(2^m), m ≤ 32     carry-less products, or tables for one constant             carryless.go
//	p < 2^32            Barrett's reduction; below 2^21, the fraction of v/p        prime.go
//	p < 2^64            Montgomery's reduction                                      prime.go
//
// loops.go has the interfaces. rows.go builds the sums of rows and the butterflies from those products, once for all
// families.
package loops
