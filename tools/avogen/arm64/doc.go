// Package arm64 lets avo, which knows only x86, write kernels for 64-bit Arm. It is a small compiler.
//
// A kernel's loops, addresses and scalar arithmetic are written once for all back ends, in avo's x86 instructions. Here
// those are a two-address language in which each instruction has one translation. Vector instructions are Arm's own,
// and travel through avo as a [Form]. Go's assembler lacks some of them, so those are written as WORDs, and a test
// holds each to a disassembler.
//
// [Compile] takes each kernel through these passes. Read the files in their order, after arm64.go, which has the types,
// and vector.go, which lists the vector instructions.
//
//	translate        translate.go, scalar.go   to Arm's three-address instructions, on virtual registers
//	splitWebs        flow.go                   a register of its own for each value, by liveness
//	dropUnused       tidy.go                   dead-code elimination
//	hoistConstants   tidy.go                   what is the same throughout a call moves to its start
//	shareRepeats     tidy.go                   common subexpressions and copy propagation, in each basic block
//	pairAccesses     pair.go                   two neighbouring loads or stores become one LDP or STP
//	allocate         allocate.go               copies are coalesced, and the interference graph is coloured
//
// For example, ADDQ 8(AX), BX becomes MOVD 8(R0), R2 and ADD R2, R1, R1. Nothing is ever spilled: if the registers run
// out, the kernel is compiled again with fewer constants hoisted, and at last it fails.
package arm64
