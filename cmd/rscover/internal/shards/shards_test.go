package shards

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func TestZfecHeaders(t *testing.T) {
	// These are from files that zfec wrote.
	for text, want := range map[string][4]int{"0378": {4, 2, 1, 3}, "076b": {8, 4, 1, 3}, "131250": {20, 3, 1, 5}} {
		z := zfecSet{n: want[0], k: want[1], padding: want[2]}
		got, position, ok := parseZfec(z.header(want[3]))
		if hex.EncodeToString(z.header(want[3])) != text || got != z || position != want[3] || !ok {
			t.Errorf("%s: wrote %x, and read %v at %d", text, z.header(want[3]), got, position)
		}
	}
}

// A trial is the files of a [5,2] code, each with a header.
type trial struct {
	*testing.T
	set   *blocks.ShardSet
	paths []string
	whole [][]byte
	out   string
}

func newTrial(t *testing.T, header func(position int) []byte) trial {
	set := testkit.Must(blocks.NewShardSet(testkit.Must(grs.NewNamed("zfec", 0, 5, 2))))
	c := trial{T: t, set: set, out: filepath.Join(t.TempDir(), "new", "out")}
	c.whole = slices.Collect(slices.Chunk([]byte("some datamore data"+strings.Repeat(" ", 27)), 9))
	testkit.Must(0, set.Encode(c.whole))
	folder := t.TempDir()
	for i := range c.whole {
		c.whole[i] = append(header(i), c.whole[i]...)
		c.paths = append(c.paths, filepath.Join(folder, fmt.Sprint("part", i)))
		c.put(i, c.whole[i])
	}
	return c
}

func (c trial) put(position int, data []byte) {
	testkit.Must(0, os.WriteFile(c.paths[position], data, 0o600))
}

func (c trial) expect(position int, want []byte) {
	path := filepath.Join(c.out, filepath.Base(c.paths[position]))
	if got, err := os.ReadFile(path); !bytes.Equal(got, want) {
		c.Fatalf("shard %d is %x, want %x; %v", position, got, want, err)
	}
	if mode := testkit.Must(os.Stat(path)).Mode(); runtime.GOOS != "windows" && mode != 0o600 {
		c.Errorf("shard %d has the mode %v", position, mode)
	}
}

func TestZfecHeadersAreCheckedAndRebuilt(t *testing.T) {
	c := newTrial(t, zfecSet{n: 5, k: 2, padding: 1}.header)
	testkit.Must(0, os.Remove(c.paths[0]))
	c.put(3, append([]byte{0xff}, c.whole[3][1:]...))
	findings := testkit.Must(Repair(t.Context(), c.set, c.paths, Headers{ZfecK: 2}, c.out))
	c.expect(0, c.whole[0])
	c.expect(3, c.whole[3])
	if findings.written != 2 || findings.Shards[3].State != blocks.Damaged {
		t.Errorf("got %v", findings.Report)
	}
	c.paths[1], c.paths[2] = c.paths[2], c.paths[1]
	if _, err := Repair(t.Context(), c.set, c.paths, Headers{ZfecK: 2}, ""); !errors.Is(err, grs.ErrParameter) {
		t.Errorf("files out of order: %v", err)
	}
}

func TestSharesWithoutHeadersStayAsTheyAre(t *testing.T) {
	c := newTrial(t, func(int) []byte { return nil })
	c.put(1, []byte("some loss"))
	testkit.Must(Repair(t.Context(), c.set, c.paths, Headers{ZfecK: 2}, c.out))
	c.expect(1, c.whole[1])
}

func TestOtherHeadersAreKept(t *testing.T) {
	c := newTrial(t, func(position int) []byte { return fmt.Append(nil, "no.", position) })
	testkit.Must(0, os.Remove(c.paths[0]))
	c.put(2, []byte("no.2some loss"))
	findings := testkit.Must(Repair(t.Context(), c.set, c.paths, Headers{Size: 4}, c.out))
	c.expect(0, append(make([]byte, 4), c.whole[0][4:]...))
	c.expect(2, c.whole[2])
	if notes := fmt.Sprint(findings.Notes()); !strings.Contains(notes, "part0 gets zeros for 4 bytes") {
		t.Errorf("the notes are %s", notes)
	}
}

func TestNamesMustDifferWhereCaseDoesNot(t *testing.T) {
	files := []file{{path: "a/Part", name: "Part"}, {path: "b/part", name: "part"}}
	for _, ignored := range []bool{false, true} {
		if err := checkCase(files, func() bool { return ignored }); (err != nil) != ignored {
			t.Errorf("case is ignored: %v, and the error is %v", ignored, err)
		}
	}
}

func TestADeviceWithoutASizeIsRefused(t *testing.T) {
	if err := new(file).open(os.DevNull); !errors.Is(err, grs.ErrParameter) && runtime.GOOS != "windows" {
		t.Errorf("got %v", err)
	}
}
