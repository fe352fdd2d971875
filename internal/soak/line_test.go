package soak

import (
	"context"
	"fmt"
	"slices"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

// line plants an exception on a random line, or at or next to a joint codeword, one of whose errors it mends.
func (r round) line(ctx context.Context) error {
	if r.K() == r.N() {
		return nil
	}
	radius := min(r.N()-r.K()-1, []int{r.radius(r.N()), r.IntN(r.N() - r.K())}[r.IntN(2)])
	order := r.Perm(r.N())
	wrong := order[:1+[]int{radius, r.IntN(radius + 1)}[r.IntN(2)]]
	// Where the planted codeword agrees, v agrees with a codeword of its own in k positions, but not in the first.
	inV := [][]int{wrong, order[:r.N()-r.K()]}[r.IntN(2)]
	l := testkit.PlantLine(r.Code, r.Rand, testkit.Plant(r.Code, r.Rand, inV).Word, wrong[1:])
	line, err := decode.NewLine(r.Code, decode.WithRadius(radius), decode.WithMaxWork(mostWork),
		decode.WithThreads(1+r.IntN(3)))
	if err != nil {
		return err
	}
	list, counts, err := line.Exceptions(ctx, l.U, l.V)
	if err != nil {
		return err
	}
	found := slices.ContainsFunc(list, func(e decode.Exception) bool {
		return slices.Equal(e.Z, l.Z) && slices.Equal(e.Codeword, l.Codeword) && e.Distance == len(wrong)-1
	})
	if found && r.N() <= 10 && lane.Of(r.Field()).Spec().Huge == nil {
		plain := reference.CodeOf(r.Field(), r.Code)
		same := func(a decode.Exception, b reference.Exception) bool {
			return a.Z[0] == b.Z && slices.Equal(a.Codeword, b.Codeword)
		}
		found = slices.EqualFunc(list, plain.Exceptions(l.U, l.V, radius), same) &&
			counts.Joint == uint64(len(plain.JointList([][]uint64{l.U, l.V}, nil, radius)))
	}
	if !found {
		return fmt.Errorf("a line at radius %d, with %d errors: a wrong list, with %+v", radius, len(wrong)-1, counts)
	}
	return nil
}
