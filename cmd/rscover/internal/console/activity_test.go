package console

import (
	"context"
	"strings"
	"testing"
	"time"
)

func TestProgressShowsOnlyDuringLongWork(t *testing.T) {
	shown := func(busy int64, ticks int) string {
		var screen strings.Builder
		a, clock := &Activity{console: &Console{out: &screen, terminal: true}, size: 200}, make(chan time.Time)
		a.busy.Store(busy)
		a.read.Store(50)
		ctx, cancel := context.WithCancel(t.Context())
		go func() {
			for range ticks {
				clock <- time.Time{}
			}
			cancel()
		}()
		a.show(ctx, clock)
		return screen.String()
	}
	if got := shown(0, 20) + shown(1, 4); got != "" {
		t.Errorf("an idle or short run shows %q", got)
	}
	if got := shown(1, 8); !strings.Contains(got, "word 1, 2s, 25% of the file") || !strings.HasSuffix(got, " \r") {
		t.Errorf("a long run shows %q", got)
	}
}
