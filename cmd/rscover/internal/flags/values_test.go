package flags

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"
)

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]uint64{
		"256": 256, "010": 10, "0x11d": 285, "0X1e6": 0x1e6, "2^8": 256,
		"1e6": 1e6, "2.5e6": 25e5, "1e+06": 1e6, " 2^31-1 ": 1<<31 - 1, "2^64-2^32+1": 1<<64 - 1<<32 + 1,
	} {
		if got, err := parseNumber(text, 0, math.MaxUint64); got != want || err != nil {
			t.Errorf("%q: got %d, %v", text, got, err)
		}
	}
	for _, text := range []string{
		"", "-1", "2^64", "2^", "2^8^2", "1.5", "1.000", "1.25e1", "1.5^2", "1 2", "0x", "9^999", "1_000",
	} {
		if got, err := parseNumber(text, 0, math.MaxUint64); err == nil {
			t.Errorf("%q reads as %d", text, got)
		}
	}
}

func FuzzFlagValues(f *testing.F) {
	for _, seed := range []string{
		"7", "2^8", "1..9,12", "1..10^12", "9..1", "3/4", "0/0", "2^64-59", "0..2^64-1", "1e99", "NaN", "1,,2",
		"0x1f..0x20",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := parseNumber(text, 0, math.MaxUint64)
		want, ok := new(big.Int).SetString(text, 10)
		if ok && len(text) < 40 && (want.IsUint64() != (err == nil) || err == nil && want.Uint64() != n) {
			t.Errorf("%q reads as %d, %v", text, n, err)
		}
		if list, err := between(2, 1<<40).parseList(text); err == nil &&
			(len(list) > maxList || slices.Min(list) < 2 || slices.Max(list) > 1<<40) {
			t.Errorf("%q reads as a list of %d, outside the limits", text, len(list))
		}
		if index, count, err := ParseShard(text); err == nil && (index < 1 || index > count) {
			t.Errorf("%q reads as shard %d/%d", text, index, count)
		}
		work := Work{Limit: 1}
		_ = work.Set(text)
		if !(work.Limit >= 1 && work.Limit <= 1e18) {
			t.Errorf("%q sets the work limit to %v", text, work)
		}
	})
}

func TestALongValueIsCutWithAMark(t *testing.T) {
	_, err := parseNumber(strings.Repeat("9", 77), 0, 10)
	if want := strings.Repeat("9", 40) + "… is outside"; !strings.HasPrefix(fmt.Sprint(err), want) {
		t.Errorf("got %v", err)
	}
}
