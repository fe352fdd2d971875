//go:build linux

package benchmarks

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

// These benchmarks time the whole command, from its start to its last byte of output.

// binary builds the command once, beside the benchmarks' other output.
var binary = sync.OnceValue(func() string {
	root := filepath.Dir(filepath.Dir(sourceFile()))
	path := filepath.Join(root, "bin", "rscover")
	if out, err := exec.Command("go", "-C", root, "build", "-o", path, "./cmd/rscover").CombinedOutput(); err != nil {
		panic(fmt.Sprint(err, string(out)))
	}
	return path
})

func sourceFile() string {
	_, file, _, _ := runtime.Caller(0)
	return file
}

var peakMemory = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)

// A lineCounter reports when it has seen enough lines.
type lineCounter struct {
	left int
	done chan struct{}
}

func (l *lineCounter) Write(p []byte) (int, error) {
	waiting := l.left > 0
	l.left -= bytes.Count(p, []byte("\n"))
	if waiting && l.left <= 0 {
		close(l.done)
	}
	return len(p), nil
}

// run gives the command count lines, and returns its peak memory in MiB. That is read while the child
// waits for more input, because the figure that a parent gets at the end includes the parent's.
func run(args []string, text []byte, count int) float64 {
	child, answers := exec.Command(binary(), args...), &lineCounter{left: count, done: make(chan struct{})}
	child.Stdout, child.Stderr = answers, os.Stderr
	stdin := testkit.Must(child.StdinPipe())
	check(child.Start())
	ended := make(chan error, 1)
	go func() { ended <- child.Wait() }()
	testkit.Must(stdin.Write(text))
	select {
	case <-answers.done:
	case err := <-ended:
		panic(fmt.Sprint("the command ended early: ", err))
	}
	status := testkit.Must(os.ReadFile(fmt.Sprintf("/proc/%d/status", child.Process.Pid)))
	stdin.Close() // it is closed already if the child has failed, which Wait reports
	check(<-ended)
	return testkit.Must(strconv.ParseFloat(string(peakMemory.FindSubmatch(status)[1]), 64)) / 1024
}

// command pipes count words through rscover, and reports the time for one and the peak memory.
func command(b *testing.B, c testkit.Case, word func() []uint64, count int, arguments string) {
	var lines []string
	for range min(count, 512) {
		lines = append(lines, strings.Trim(fmt.Sprint(word()), "[]")+"\n")
	}
	var text []byte
	for i := range count {
		text = append(text, lines[i%len(lines)]...)
	}
	args := strings.Fields(fmt.Sprintf("%s -q %d -n %d -k %d --format jsonl",
		arguments, c.Field().Order(), c.N(), c.K()))
	binary()
	var peak float64
	for b.Loop() {
		peak = run(args, text, count)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count), "ns/op")
	b.ReportMetric(peak, "peak-MiB")
}

// decodeFile decodes codewords with as many errors as the radius: count of them, or
// if that is 0 about half a second's worth.
func decodeFile(b *testing.B, cell cell, count, threads int) {
	c := testkit.New(cell.q, cell.n, cell.k, gf.Auto)
	if count == 0 {
		d, word := testkit.Must(decode.New(c.Code, decode.WithRadius(cell.radius))), c.Noisy(cell.radius)
		for start := time.Now(); time.Since(start) < time.Second/8; count += 4 {
			testkit.Must(d.Decode(b.Context(), word))
		}
	}
	command(b, c, func() []uint64 {
		return c.Noisy(cell.radius)
	}, count, fmt.Sprintf("decode --radius %d --threads %d", cell.radius, threads))
}

func BenchmarkThreads(b *testing.B) {
	for _, test := range []struct {
		cell
		count int
	}{
		{cell{7, 6, 3, 1}, 1e6}, {cell{11, 10, 5, 3}, 3e5}, {cell{256, 255, 223, 16}, 1e5},
		{cell{256, 255, 64, 121}, 1000},
	} {
		for threads := 1; threads <= 2; threads++ {
			b.Run(fmt.Sprintf("%v/impl=threads%d", test.cell, threads), func(b *testing.B) {
				decodeFile(b, test.cell, test.count, threads)
			})
		}
	}
}

// BenchmarkField holds the code fixed, at [16,4] and at [256,64], while q grows.
func BenchmarkField(b *testing.B) {
	for _, q := range []uint64{
		16, 127, 256, 257, 32749, 59049, 1 << 16, 65537, 1<<31 - 1, 1<<32 - 5, 1 << 32, 1<<61 - 1, 1<<64 - 59,
	} {
		for _, c := range []cell{{q, 16, 4, 8}, {q, 256, 64, 121}} {
			if uint64(c.n) <= q {
				b.Run(c.String(), func(b *testing.B) { decodeFile(b, c, 0, 1) })
			}
		}
	}
}

func BenchmarkMultiplicity(b *testing.B) {
	for _, s := range []int64{1, 2, 4, 8, 16} {
		c := cell{256, 255, 64, testkit.Must(decode.MultiplicityRadius(255, 64, s))}
		b.Run(fmt.Sprint("s=", s), func(b *testing.B) { decodeFile(b, c, 0, 1) })
	}
}

// BenchmarkLength takes rate 1/2 over GF(2^16); and the list decoder at rate 1/4, with multiplicity 2.
func BenchmarkLength(b *testing.B) {
	for _, n := range []int{255, 1023, 4096, 16383, 65535} {
		c, count := testkit.New(1<<16, n, (n+1)/2, gf.Auto), int(max(1, 2e9/float64(n)/float64(n+1000)))
		random := func(length int) func() []uint64 { return func() []uint64 { return c.Plain.Random(c.Rand, length) } }
		b.Run(fmt.Sprintf("n=%d/impl=encode", n), func(b *testing.B) {
			command(b, c, random(c.K()), count, "encode --threads 1")
		})
		b.Run(fmt.Sprintf("n=%d/impl=decode", n), func(b *testing.B) {
			decodeFile(b, cell{1 << 16, n, c.K(), (n - c.K()) / 2}, count, 1)
		})
		b.Run(fmt.Sprintf("n=%d/impl=bw", n), func(b *testing.B) {
			command(b, c, random(n), count, "cover --decoder bw --threads 1")
		})
		list := cell{1 << 16, n, (n + 1) / 4, testkit.Must(decode.MultiplicityRadius(n, (n+1)/4, 2))}
		b.Run(fmt.Sprintf("n=%d/impl=list", n), func(b *testing.B) { decodeFile(b, list, 1+count/8, 1) })
	}
}

// BenchmarkVolume shows that time grows with the number of words, and memory does not.
func BenchmarkVolume(b *testing.B) {
	for _, count := range []int{30_000, 300_000} {
		b.Run(fmt.Sprint("words=", count), func(b *testing.B) { decodeFile(b, cell{256, 255, 223, 16}, count, 1) })
	}
}

// BenchmarkLongest is one unique decode over BabyBear, set-up, reading and printing included.
func BenchmarkLongest(b *testing.B) {
	field := testkit.Field(testkit.BabyBear, gf.Auto)
	for _, n := range []int{1 << 17, 1 << 20} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			c := onSubgroup(field, n, n/2)
			command(b, c, func() []uint64 { return c.Noisy(n / 4) }, 1, "decode --points subgroup --threads 1")
		})
	}
}
