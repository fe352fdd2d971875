package console

import (
	"io"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
)

// A Progress is a bar with the time left. It shows only on a terminal.
type Progress struct {
	terminal io.Writer
	unit     string
	screen   *mpb.Progress
	bar      *mpb.Bar
	before   int64 // words done before this process began, which say nothing of its speed
}

// NewProgress returns a bar that is not yet drawn. It counts in a unit, such as words.
func (c *Console) NewProgress(unit string) *Progress {
	if c.terminal {
		return &Progress{terminal: c, unit: unit}
	}
	return &Progress{}
}

// progressColumns fits the narrowest usual terminal.
const progressColumns = 76

// Update moves the bar.
func (p *Progress) Update(done, total int64) {
	if p.terminal == nil || p.bar == nil && done == total {
		return
	}
	if p.bar == nil {
		p.before = done
		p.screen = mpb.New(mpb.WithOutput(p.terminal), mpb.WithAutoRefresh(), mpb.WithWidth(progressColumns))
		p.bar = p.screen.AddBar(total-done,
			mpb.BarRemoveOnComplete(),
			mpb.PrependDecorators(decor.CountersNoUnit("%d/%d "+p.unit)),
			mpb.AppendDecorators(decor.AverageETA(decor.ET_STYLE_GO), decor.Name(" left")))
	}
	p.bar.SetCurrent(done - p.before)
}

// Clear removes the bar.
func (p *Progress) Clear() {
	if p.bar != nil {
		p.bar.Abort(true)
		p.screen.Wait()
	}
	p.bar = nil
}
