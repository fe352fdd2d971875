//go:build linux

package benchmarks

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

// BenchmarkRepair sets the command beside md5sum, on a [14,10] set of files of which some are overwritten.
func BenchmarkRepair(b *testing.B) {
	const n, k, length = 14, 10, 16 << 20
	shards := slices.Collect(slices.Chunk(randomBytes(n*length), length))
	check(inOrder(256, n, k, gf.Auto).Encode(shards))
	for _, bad := range []int{0, n - k - 1} {
		files, out := writeShards(b.TempDir(), shards, bad), b.TempDir()
		repair := strings.Fields(fmt.Sprintf("repair --code klauspost -n %d -k %d --threads 1", n, k))
		b.Run(fmt.Sprintf("bad=%d/impl=rscover", bad), func(b *testing.B) {
			timeCPU(b, out, binary(), slices.Concat(repair, []string{"--out", out}, files))
			for i, file := range files[:bad] {
				if !bytes.Equal(testkit.Must(os.ReadFile(filepath.Join(out, filepath.Base(file)))), shards[i]) {
					b.Fatalf("shard %d is mended wrongly", i)
				}
			}
		})
		b.Run(fmt.Sprintf("bad=%d/impl=md5sum", bad), func(b *testing.B) { timeCPU(b, out, "md5sum", files) })
	}
}

// writeShards stores shards in a folder, the first few overwritten with random bytes.
func writeShards(folder string, shards [][]byte, bad int) (files []string) {
	length := len(shards[0])
	noise := randomBytes(bad * length)
	slices.Reverse(noise) // or it would be the data again
	for i, shard := range shards {
		if i < bad {
			shard = noise[i*length:][:length]
		}
		files = append(files, filepath.Join(folder, fmt.Sprint("shard", i)))
		check(os.WriteFile(files[i], shard, 0o600))
	}
	return files
}

// timeCPU reports the processor time of a program, which leaves out its waits for the disk.
// The folder for its output is removed before each run.
func timeCPU(b *testing.B, out, program string, args []string) {
	var total time.Duration
	for b.Loop() {
		check(os.RemoveAll(out))
		child := exec.Command(program, args...)
		if notes, err := child.CombinedOutput(); err != nil {
			b.Fatalf("%v: %s", err, notes)
		}
		total += child.ProcessState.UserTime() + child.ProcessState.SystemTime()
	}
	b.ReportMetric(float64(total.Nanoseconds())/float64(b.N), "ns/op")
}
