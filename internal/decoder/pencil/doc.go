// Package pencil moves through the pencils of a code, for the searches with costs or sets. It is their only
// arithmetic: they see flat lists of symbols, and so are compiled once for all lanes.
//
// Fix the symbols at k−1 positions, the pins. If c is one codeword through them, and d is the codeword of the monic
// polynomial that vanishes on them, then all codewords through them are c + λ·d, for λ in the field. These q
// codewords are a pencil. At a free position j, the codeword λ has the symbol y exactly if
//
//	o_j + λ = y·w_j,  with the weight w_j = 1/d_j and the offset o_j = c_j·w_j.
//
// The weights depend on the pins, and not on their symbols. So a search multiplies all symbols that matter at j by
// w_j once, and then tries pencil after pencil, each of which is only a vector of offsets. It either looks up o_j + λ
// for all λ in a row of package votes, or lets each symbol y vote for λ = y·w_j − o_j.
//
// With the multipliers v, the weights are the barycentric ones, at the pins too:
//
//	1/w_j = v_j · Π (α_j − α_p)  over the pins p ≠ j.
//
// That makes both moves one pass over the positions. To add δ to the offset of the pin p adds δ/(α_j − α_p) to each
// free offset. To exchange the pin i for the free position m multiplies w_j and o_j by (α_j − α_i)/(α_j − α_m), with 1
// in place of a difference that is 0.
//
// All vectors are kept by slot. The pins have the first slots, and a caller's order says which position has which:
//
//	slot     0 … k−2 | k−1 … n−1
//	         pins    | free positions
//
// A search changes several pins, and takes changes back. So there is a stack of offsets. Level 0 has the symbols that
// were pinned, and each further level differs from the one below in one pin.
//
// pencil.go has the interfaces, moves.go finds the weights and the offsets, and scores.go reads codewords off them.
package pencil
