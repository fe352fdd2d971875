package grs_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func TestSubgroupAndCoset(t *testing.T) {
	field := testkit.Field(13, gf.Auto)
	if got := testkit.Must(grs.Subgroup(field, 4)); !slices.Equal(got, []uint64{1, 8, 12, 5}) {
		t.Errorf("the subgroup is %v", got)
	}
	if got := testkit.Must(grs.Coset(field, 4)); !slices.Equal(got, []uint64{2, 3, 11, 10}) {
		t.Errorf("the coset is %v", got)
	}
	_, err := grs.Subgroup(testkit.Field(testkit.BabyBear, gf.Auto), 1000)
	if !errors.Is(err, grs.ErrParameter) || !strings.HasSuffix(err.Error(), "640, 768, 960, 1024, 1280, 1536") {
		t.Errorf("a length that does not divide q−1: %v", err)
	}
	for _, n := range []int{0, -1, 13} {
		if _, err := grs.Coset(field, n); !errors.Is(err, grs.ErrParameter) {
			t.Errorf("n = %d: %v", n, err)
		}
	}
}
