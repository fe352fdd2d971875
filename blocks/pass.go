package blocks

import (
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/sheet"
	"github.com/rscover/rscover/internal/support/parallel"
)

// A pass goes over shards in memory, a slice across them at a time, on several threads. It allocates nothing.
type pass struct {
	set    *ShardSet
	shards [][]byte // a copy of the list
	absent []int
	length int

	job     job
	done    <-chan struct{}
	threads int
	started atomic.Int32
	failed  atomic.Bool
	helpers sync.WaitGroup
	help    func() // kept, since a closure for each goroutine would be allocated
}

// A job takes a range of bytes, and reports whether all went well.
type job func(p *pass, own *slicer, from, to int) bool

// A slicer is the scratch of one thread.
type slicer struct {
	sheet sheet.Sheet
	rows  [][]byte
}

func (s *ShardSet) newPass() *pass {
	p := &pass{set: s}
	p.help = func() {
		p.work()
		p.helpers.Done()
	}
	return p
}

func (s *ShardSet) openPass(shards [][]byte) *pass {
	p := s.passes.Get().(*pass)
	p.shards = append(p.shards[:0], shards...)
	return p
}

func (p *pass) close() {
	clear(p.shards)
	p.set.passes.Put(p)
}

// measure finds the empty shards, and the one length of the others.
func (p *pass) measure() error {
	p.absent, p.length = p.absent[:0], 0
	for i, shard := range p.shards {
		switch {
		case len(shard) == 0:
			p.absent = append(p.absent, i)
		case p.length == 0:
			p.length = len(shard)
		case len(shard) != p.length:
			return fmt.Errorf("%w: shard %d has %d bytes, and the first has %d", grs.ErrLength, i, len(shard), p.length)
		}
	}
	return p.set.checkLength(int64(p.length))
}

func (p *pass) checkEnough() error { return p.set.checkPresent(len(p.shards) - len(p.absent)) }

func (s *ShardSet) checkPresent(count int) error {
	if count < s.code.K() {
		return fmt.Errorf("%w: only %d of the %d shards are present, and it takes k = %d",
			decode.ErrErasures, count, s.code.N(), s.code.K())
	}
	return nil
}

func (p *pass) run(done <-chan struct{}, job job) bool {
	p.job, p.done = job, done
	p.threads = min(p.set.threads, 1+p.length/(4*pieceBytes/len(p.shards)+1), 1+p.length/p.set.step)
	p.started.Store(0)
	p.failed.Store(false)
	p.helpers.Add(p.threads - 1)
	for range p.threads - 1 {
		go p.help()
	}
	p.work()
	p.helpers.Wait()
	return !p.failed.Load()
}

// work takes one thread's share, in stretches between which it looks for a reason to stop.
func (p *pass) work() {
	own := p.set.slicers.Get().(*slicer)
	defer p.set.slicers.Put(own)
	step, stretch := p.set.step, p.set.step
	if p.set.sheets.InPlace() {
		stretch *= 64
	}
	first, last := parallel.Share((p.length+step-1)/step, int(p.started.Add(1))-1, p.threads)
	for from, end := first*step, min(last*step, p.length); from < end && !p.failed.Load(); from += stretch {
		if p.cancelled() || !p.job(p, own, from, min(from+stretch, end)) {
			p.failed.Store(true)
		}
	}
	clear(own.rows)
}

func (p *pass) cancelled() bool {
	select {
	case <-p.done:
		return true
	default:
		return false
	}
}

// across returns a range of each shard.
func (p *pass) across(own *slicer, from, to int) [][]byte {
	if to-from == p.length {
		return p.shards
	}
	own.rows = own.rows[:0]
	for _, shard := range p.shards {
		own.rows = append(own.rows, shard[from:to])
	}
	return own.rows
}

func (p *pass) encode(own *slicer, from, to int) bool {
	rows, k := p.across(own, from, to), p.set.code.K()
	if checks := len(rows) - k; p.set.code.LowFirst() {
		return own.sheet.Encode(rows[:checks], rows[checks:])
	}
	return own.sheet.Encode(rows[k:], rows[:k])
}

func (p *pass) rebuild(own *slicer, from, to int) bool {
	return own.sheet.Rebuild(p.done, p.across(own, from, to), p.absent, false)
}

// The jobs that compare go a step at a time, so that their sums stay in the cache.

func (p *pass) verify(own *slicer, from, to int) bool {
	for ; from < to; from += p.set.step {
		rows := p.across(own, from, min(from+p.set.step, to))
		if !own.sheet.Check(rows) || own.sheet.Next(0)*p.set.size != len(rows[0]) {
			return false
		}
	}
	return true
}

func (p *pass) rebuildAndCheck(own *slicer, from, to int) bool {
	for ; from < to; from += p.set.step {
		if !own.sheet.Rebuild(p.done, p.across(own, from, min(from+p.set.step, to)), p.absent, true) {
			return false
		}
	}
	return true
}
