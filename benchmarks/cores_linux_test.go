package benchmarks

import (
	"context"
	"fmt"
	"reflect"
	"runtime"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/parallel"
	"github.com/rscover/rscover/internal/testkit"
)

// A hardWord plans a task and answers it for one word, as a run of the command does.
type hardWord func(ctx context.Context, code *grs.Code, word []uint64) any

func covering(kind cover.Kind) hardWord {
	return func(ctx context.Context, code *grs.Code, word []uint64) any {
		return testkit.Must(testkit.Must(cover.New(code, kind)).Cover(ctx, word))
	}
}

func counting(radius int) hardWord {
	return func(ctx context.Context, code *grs.Code, word []uint64) any {
		decoder := testkit.Must(decode.New(code, decode.WithRadius(radius), decode.WithoutEntries()))
		return testkit.Must(decoder.Count(ctx, word))
	}
}

func listing(radius int) hardWord {
	return func(ctx context.Context, code *grs.Code, word []uint64) any {
		return testkit.Must(testkit.Must(decode.New(code, decode.WithRadius(radius))).Decode(ctx, word))
	}
}

func cpuTime(clock int32) time.Duration {
	var now unix.Timespec
	check(unix.ClockGettime(clock, &now))
	return time.Duration(now.Nano())
}

// BenchmarkOneWord shows how well one hard random word divides among threads, with its planning and its tables. It
// goes by CPU time alone, so it needs neither many cores nor an idle machine.
//
//	cpu-s       the CPU time on one thread
//	two/one     the CPU time on two threads, over that
//	tasks       into which the word is cut for 64 threads
//	serial-%    the span of those: the longest chain that cannot be shared, as a part of their total time
//	gain-on-64  the time on one thread, over Brent's bound for 64. It leaves out waking threads, and shared caches
func BenchmarkOneWord(b *testing.B) {
	for _, cell := range []struct {
		name string
		q    uint64
		n, k int
		run  hardWord
	}{
		{"auto:5e6", 256, 255, 223, covering("auto:5e6")},
		{"auto:5e6", 257, 256, 64, covering("auto:5e6")},
		{"gs", 257, 256, 128, covering(cover.GS)},
		{"map", 47, 46, 20, covering(cover.MAP)},
		{"list:19", 256, 255, 223, listing(19)},
		{"list:132", 257, 256, 64, listing(132)},
		{"count:25", testkit.BabyBear, 44, 12, counting(25)},
	} {
		b.Run(fmt.Sprintf("job=%s/q=%d/n=%d/k=%d", cell.name, cell.q, cell.n, cell.k), func(b *testing.B) {
			for b.Loop() {
				measureDivision(b, func(ctx context.Context) any {
					c := testkit.New(cell.q, cell.n, cell.k, gf.Auto)
					return cell.run(ctx, c.Code, c.Plain.Random(c.Rand, cell.n))
				})
			}
		})
	}
}

func measureDivision(b *testing.B, run func(context.Context) any) {
	const manyCores = 64
	timed := func(ctx context.Context, clock int32) (answer any, seconds float64) {
		runtime.GC()
		start := cpuTime(clock)
		answer = run(ctx)
		return answer, (cpuTime(clock) - start).Seconds()
	}
	want, one := timed(b.Context(), unix.CLOCK_PROCESS_CPUTIME_ID)
	shared, two := timed(parallel.Use(2).ForWord(b.Context(), 1e12), unix.CLOCK_PROCESS_CPUTIME_ID)

	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	ctx, meter := parallel.WithMeter(b.Context(), manyCores,
		func() time.Duration { return cpuTime(unix.CLOCK_THREAD_CPUTIME_ID) })
	metered, total := timed(ctx, unix.CLOCK_THREAD_CPUTIME_ID)
	if !reflect.DeepEqual(shared, want) || !reflect.DeepEqual(metered, want) {
		b.Fatal("the answer depends on the threads")
	}
	span := total - meter.Shared.Seconds()
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(one, "cpu-s")
	b.ReportMetric(two/one, "two/one")
	b.ReportMetric(float64(meter.Tasks), "tasks")
	b.ReportMetric(100*span/total, "serial-%")
	b.ReportMetric(one/(span+(total-span)/manyCores), "gain-on-64")
}
