// Package wordwise encodes, decodes or covers a block of interleaved words, a word at a time. Package blocks and the
// command share it, so that both cut a block alike. It is their general path: it takes any block, and says why one
// fails. Whole blocks that can be mended take the faster path of package sheet.
//
// A block of depth D holds D words symbol by symbol: symbol i of the block is position i/D of word i mod D. The last
// block of a stream may be short. Its words are then of shortened codes, and the first few may be one symbol longer
// than the others. Here D = 3, and 11 symbols are two words of length 4 and one of length 3:
//
//	block:   a₀ b₀ c₀  a₁ b₁ c₁  a₂ b₂ c₂  a₃ b₃
//	words:   a₀ a₁ a₂ a₃     b₀ b₁ b₂ b₃     c₀ c₁ c₂
//
// Each word keeps all its n−k checks and at least one symbol of data. A block that is too short for D such words holds
// fewer. Words whose errors share their positions are decoded jointly, as far as they have one length.
//
// Read wordwise.go for the [Shape] of a block, and cutter.go for how a [Cutter] cuts it. pick.go chooses the one
// codeword that stands for a word, and gather.go interleaves those again.
package wordwise
