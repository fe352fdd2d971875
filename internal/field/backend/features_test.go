package backend

import "testing"

func TestGODEBUG(t *testing.T) {
	for settings, want := range map[string]bool{
		"":                          false,
		"cpu.avx2=off":              true,
		"gctrace=1,cpu.avx2=off":    true,
		"cpu.all=off":               true,
		"cpu.all=off,cpu.avx2=on":   false,
		"cpu.avx2=off,cpu.avx2=yes": true,
		"cpu.avx=off":               false,
		"cpu.avx2":                  false,
	} {
		if got := switchedOff(settings, "avx2"); got != want {
			t.Errorf("%q: off is %v", settings, got)
		}
	}
}
