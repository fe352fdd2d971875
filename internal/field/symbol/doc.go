// Package symbol has the types that hold an element of a field, which are called lanes, and what generic code can do
// with one without knowing the field.
//
// Callers of the library pass a word as one flat []uint64, with Limbs numbers for each symbol, the least significant
// first. Inside, a symbol lies in the narrowest lane that holds it, so that a vector register takes as many as it can:
//
//	uint8, uint16, uint32, uint64      [Narrow]: p < 2^64, GF(2^m) for m ≤ 32, and odd p^m ≤ 2^16
//	arrays of 2, 4, 6 or 9 uint64s     [Huge]: all other fields
//
// In every lane a symbol is an unsigned integer, whose unused high bits are 0. So 0 and 1 are the field's own, == is
// equality in the field, and symbols compare as the callers' integers do. In an odd prime power past 2^16 the lane
// holds the digits side by side, and so is not the caller's integer: make elements there with the methods of
// lane.Field.
//
// Go has no operator that works on both integers and arrays. So the functions here test the size of the lane, which is
// a constant in each instance, and the compiler keeps only the branch that applies.
//
// symbol.go has the lanes, limbs.go the flat words, and byteformat.go the conversion of flat words to bytes.
package symbol
