package pipeline

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
)

// maxNamedRuns is the runs of hopeless blocks that get a note each.
const maxNamedRuns = 20

// A blockCount follows the decoding of a raw file.
type blockCount struct {
	clean, mended, lost atomic.Int64

	mu          sync.Mutex
	runs        int   // of hopeless blocks, so far
	first, last int64 // the latest of those
	cause       error // of its first block
	unnamed     int64 // blocks in the runs past maxNamedRuns
}

// lose takes the hopeless blocks in order. It names a run of them once that has ended.
func (c *blockCount) lose(p *Pipeline, block int64, cause error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.runs == 0 || block != c.last+1 {
		c.endRun(p)
		c.runs++
		c.first, c.cause = block, cause
	}
	c.last = block
}

func (c *blockCount) endRun(p *Pipeline) {
	note := p.Console.NotesOn(p.name)
	switch {
	case c.runs == 0:
	case c.runs > maxNamedRuns:
		c.unnamed += c.last - c.first + 1
	case c.first == c.last:
		note(fmt.Sprintf("block %d: %v; it is passed on as it is", c.first, c.cause))
	default:
		note(fmt.Sprintf("blocks %d to %d are hopeless, and are passed on as they are; the first: %v", c.first, c.last, c.cause))
	}
}

// summarise names what is left to name, and counts the blocks of a run that did not fail.
func (c *blockCount) summarise(p *Pipeline, failure error) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.endRun(p)
	if c.unnamed > 0 {
		p.Console.Note(fmt.Sprintf("%s: %d more blocks are hopeless, up to block %d", p.name, c.unnamed, c.last))
	}
	clean, mended, lost := c.clean.Load(), c.mended.Load(), c.lost.Load()
	summary := fmt.Sprintf("%d blocks: %d clean, %d mended, %d lost", clean+mended+lost, clean, mended, lost)
	switch {
	case failure != nil:
		return failure
	case lost > 0:
		return errors.New(summary)
	}
	p.Console.Note(summary)
	return nil
}
