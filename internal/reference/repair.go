package reference

import "slices"

// MendStripe returns the codewords of a stripe's words, or nil if it is hopeless. It first looks for one set of wrong
// shards that explains all words, and then decodes each word alone.
func (c Code) MendStripe(words [][]uint64, erased []int) [][]uint64 {
	spare := len(c.Points) - c.K - len(erased)
	if spare < 0 {
		return nil
	}
	for _, m := range c.JointList(words, erased, spare) {
		codewords, errors := make([][]uint64, len(words)), make([][]uint64, len(words))
		for i, x := range m.Codeword {
			position, index := i/len(words), i%len(words)
			codewords[index] = append(codewords[index], x)
			if !slices.Contains(erased, position) {
				errors[index] = append(errors[index], c.Sub(x, words[index][position]))
			}
		}
		if 2*m.Distance <= spare+c.Rank(errors)-1 {
			return codewords
		}
	}
	var codewords [][]uint64
	for _, word := range words {
		list := c.JointList([][]uint64{word}, erased, spare/2)
		if len(list) == 0 {
			return nil
		}
		codewords = append(codewords, list[0].Codeword)
	}
	return codewords
}

// Rank returns the rank of a matrix, and overwrites its rows.
func (f Field) Rank(rows [][]uint64) (rank int) {
	for i, row := range rows {
		pivot := slices.IndexFunc(row, func(x uint64) bool { return x != 0 })
		if pivot < 0 {
			continue
		}
		rank++
		for _, later := range rows[i+1:] {
			factor := f.Mul(later[pivot], f.Inv(row[pivot]))
			for j, x := range row {
				later[j] = f.Sub(later[j], f.Mul(factor, x))
			}
		}
	}
	return rank
}
