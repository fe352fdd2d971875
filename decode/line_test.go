package decode_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func ExampleLine() {
	field, _ := gf.New(101)
	code, _ := grs.New(field, 6, 2)
	line, _ := decode.NewLine(code, decode.WithRadius(2))
	u, v := []uint64{1, 2, 3, 0, 0, 0}, []uint64{0, 0, 1, 4, 5, 6}
	exceptions, counts, _ := line.Exceptions(context.Background(), u, v)
	fmt.Printf("%+v\n", counts)
	for _, e := range exceptions {
		fmt.Println(e.Z, e.Codeword, e.Distance)
	}
	// Output:
	// {Joint:0 Scalars:2 Exceptions:2}
	// [1] [1 2 3 4 5 6] 1
	// [52] [52 3 55 6 58 9] 2
}

// A line in the prime field is solved there. Times x it is not, and has the same scalars.
func TestALineInThePrimeField(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, field := range []*gf.Field{testkit.Field(251*251, gf.Auto), testkit.Must(gf.NewNamed("goldilocks^2"))} {
		code := testkit.Must(grs.New(field, 8, 2, grs.WithSystematic()))
		line, limbs := testkit.Must(decode.NewLine(code, decode.WithRadius(5))), field.Limbs()
		u, v, x := make([]uint64, 8*limbs), make([]uint64, 8*limbs), make([]uint64, limbs)
		x[0] = field.Characteristic()
		for i := range 8 {
			u[i*limbs], v[i*limbs] = random.Uint64N(x[0]), random.Uint64N(x[0])
		}
		timesX := func(word []uint64) []uint64 { return testkit.At(field, make([]uint64, len(word)), word, x) }
		inside, counts, err := line.Exceptions(t.Context(), u, v)
		outside, _, _ := line.Exceptions(t.Context(), timesX(u), timesX(v))
		same := func(a, b decode.Exception) bool {
			return slices.Equal(a.Z, b.Z) && slices.Equal(timesX(a.Codeword), b.Codeword) && a.Distance == b.Distance
		}
		if err != nil || counts.Exceptions < 40 || !slices.EqualFunc(inside, outside, same) {
			t.Errorf("%v: %d exceptions in the prime field, and %d outside it; %v",
				code, len(inside), len(outside), err)
		}
		if counted := testkit.Must(line.Count(t.Context(), timesX(u), timesX(v))); counted != counts {
			t.Errorf("%v: the counts are %+v, and the list has %+v", code, counted, counts)
		}
	}
}

// Only the prime field is small enough to try every z.
func TestOnlyThePrimeFieldMayFit(t *testing.T) {
	c := testkit.New(251*251, 60, 20, gf.Auto)
	line := testkit.Must(decode.NewLine(c.Code, decode.WithRadius(25), decode.WithMaxWork(1e9)))
	u, v := make([]uint64, 60), slices.Repeat([]uint64{7, 1, 250}, 20)
	if counts, err := line.Count(t.Context(), u, v); err != nil || counts.Exceptions != 1 {
		t.Errorf("%+v, %v", counts, err)
	}
	v[0] = 251
	if _, err := line.Count(t.Context(), u, v); !errors.Is(err, grs.ErrLimit) {
		t.Errorf("outside the prime field, the error is %v", err)
	}
}

// In the dual basis, z is a symbol like any other.
func TestALineOfACodeWithItsOwnSymbols(t *testing.T) {
	code := testkit.Must(grs.NewNamed("ccsds", 0, 0, 0))
	random := rand.New(rand.NewPCG(1, 1))
	planted := testkit.Plant(code, random, random.Perm(code.N())[:16])
	v := testkit.Symbols(code.Field(), random, code.N())
	u := testkit.At(code.Field(), planted.Word, v, []uint64{1})
	list, _, err := testkit.Must(decode.NewLine(code)).Exceptions(t.Context(), u, v)
	want := []decode.Exception{{
		Z: []uint64{0x7b}, Match: decode.Match{Codeword: planted.Codeword, Message: planted.Message, Distance: 16},
	}}
	if !reflect.DeepEqual(list, want) {
		t.Errorf("%v, %v", list, err)
	}
}

func TestBadLines(t *testing.T) {
	c := testkit.New(101, 6, 2, gf.Auto)
	for i, option := range []decode.Option{
		decode.WithRadius(4), decode.WithRadius(-1), decode.WithRadius(5), decode.WithJoint(2),
		decode.WithNearestOnly(), decode.WithKoetterOnly(), decode.WithThreads(0), decode.WithMultiplicity(0),
		decode.WithLocked(0),
	} {
		if _, err := decode.NewLine(c.Code, option); !errors.Is(err, grs.ErrParameter) {
			t.Errorf("option %d: %v", i, err)
		}
	}
	if _, err := decode.NewLine(testkit.New(101, 6, 6, gf.Auto).Code); !errors.Is(err, grs.ErrParameter) {
		t.Errorf("k = n: %v", err)
	}
	line := testkit.Must(decode.NewLine(c.Code))
	for want, v := range map[string][]uint64{
		"v has 5 symbols": {1, 2, 3, 4, 5}, "v: ": {1, 2, 3, 4, 5, 101}, "no erasures": {1, 2, 3, 4, 5, decode.Erased},
	} {
		if _, err := line.Count(t.Context(), c.Codeword(), v); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v", v, err)
		}
	}
	stop, visits := errors.New("stop"), 0
	_, err := line.Each(t.Context(), []uint64{1, 2, 0, 0, 0, 0}, []uint64{3, 4, 0, 0, 0, 0},
		func(decode.Exception, int, decode.LineCounts) error { visits++; return stop })
	if err != stop || visits != 1 {
		t.Errorf("%d visits, %v", visits, err)
	}
}

func TestALineSaysWhatWouldFit(t *testing.T) {
	for _, size := range [][3]int{{64, 16, 40}, {40, 10, 29}, {65536, 32768, 16384}} {
		code := testkit.New(testkit.BabyBear, size[0], size[1], gf.Auto).Code
		_, err := decode.NewLine(code, decode.WithRadius(size[2]))
		advice := regexp.MustCompile(`radius (\d+) would fit`).FindStringSubmatch(fmt.Sprint(err))
		if !errors.Is(err, grs.ErrLimit) || advice == nil {
			t.Fatalf("%v: %v", size, err)
		}
		if _, err := decode.NewLine(code, decode.WithRadius(testkit.Must(strconv.Atoi(advice[1])))); err != nil {
			t.Errorf("%v: %v", size, err)
		}
	}
	code := testkit.New(testkit.BabyBear, 32, 8, gf.Auto).Code
	_, listing := decode.NewLine(code, decode.WithRadius(23))
	_, counting := decode.NewLine(code, decode.WithRadius(23), decode.WithoutEntries())
	if !errors.Is(listing, grs.ErrLimit) || counting != nil {
		t.Errorf("C(32,9) exceptions: %v to list them, and %v to count them", listing, counting)
	}
}
