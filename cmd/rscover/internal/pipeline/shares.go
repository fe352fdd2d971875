package pipeline

import (
	"fmt"
	"io"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/grs"
)

// Shares is the task of decode --shares. Its input is one word, and gives the code's points too.
type Shares struct {
	*Words
	length int // that -n gave, or 0
}

func (s *Shares) check(p *Pipeline) error {
	if p.Family.At == nil {
		return flags.Usage("--shares gives the points, so it does not go with --points, --cyclic or --code")
	}
	s.length, p.N = p.N, 0
	return s.Words.check(p)
}

func (s *Shares) begin(in io.Reader) (*words.Reader, int, error) {
	p := s.pipeline
	s.format.Notes = p.notes()
	shares, err := words.ReadShares(in, s.format)
	if err != nil {
		return nil, 0, err
	}
	n := len(shares.Points) / s.format.Limbs()
	switch {
	case n < p.K:
		return nil, 0, fmt.Errorf("there are %d distinct shares, and it takes k = %d", n, p.K)
	case s.length != 0 && n != s.length:
		return nil, 0, fmt.Errorf("there are %d distinct shares, and n is %d", n, s.length)
	case s.Depth > 1 && s.Depth != shares.Depth:
		return nil, 0, fmt.Errorf("a share has %d symbols, and --interleave is %d", shares.Depth, s.Depth)
	case n == p.K:
		p.Console.Note(fmt.Sprintf("there are only k = %d shares, so a false one cannot show", n))
	}
	s.Depth, s.Joint, s.oneRow = shares.Depth, true, true
	p.Family.Code = func(_, k int) (*grs.Code, error) { return p.Family.At(shares.Points, k) }
	return shares.Reader(&s.format), n, nil
}
