package console

import (
	"io"
	"time"

	"github.com/schollz/progressbar/v3"
)

// A Progress is a bar with the time left. It shows only on a terminal.
type Progress struct {
	terminal io.Writer
	unit     string
	bar      *progressbar.ProgressBar
	before   int64 // words done before this process began, which say nothing of its speed
}

// NewProgress returns a bar that is not yet drawn. It counts in a unit, such as words.
func (c *Console) NewProgress(unit string) *Progress {
	if c.terminal {
		return &Progress{terminal: c, unit: unit}
	}
	return &Progress{}
}

// Update moves the bar. Errors in drawing it are ignored: they must not end a run.
func (p *Progress) Update(done, total int64) {
	if p.terminal == nil || p.bar == nil && done == total {
		return
	}
	if p.bar == nil {
		p.before = done
		p.bar = progressbar.NewOptions64(total-done,
			progressbar.OptionSetWriter(p.terminal), progressbar.OptionSetDescription(p.unit),
			progressbar.OptionShowCount(),
			progressbar.OptionSetPredictTime(true), progressbar.OptionThrottle(100*time.Millisecond),
			progressbar.OptionClearOnFinish())
	}
	_ = p.bar.Set64(done - p.before)
}

// Clear removes the bar.
func (p *Progress) Clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
	p.bar = nil
}
