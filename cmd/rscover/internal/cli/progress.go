package cli

import (
	"io"
	"time"

	"github.com/schollz/progressbar/v3"
)

// A progress is a bar with the time left. It shows only on a terminal.
type progress struct {
	terminal io.Writer
	bar      *progressbar.ProgressBar
	before   int64 // words done before this process began, which say nothing of its speed
}

func (a *app) newProgress() *progress {
	if a.stderr.terminal {
		return &progress{terminal: a.stderr}
	}
	return &progress{}
}

// Errors in drawing the bar are ignored: they must not end a run.
func (p *progress) update(done, total int64) {
	if p.terminal == nil || p.bar == nil && done == total {
		return
	}
	if p.bar == nil {
		p.before = done
		p.bar = progressbar.NewOptions64(total-done,
			progressbar.OptionSetWriter(p.terminal), progressbar.OptionSetDescription("words"), progressbar.OptionShowCount(),
			progressbar.OptionSetPredictTime(true), progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
	}
	_ = p.bar.Set64(done - p.before)
}

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
	p.bar = nil
}
