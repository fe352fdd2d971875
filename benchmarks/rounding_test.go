//go:build peers

package benchmarks

import (
	"slices"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

// Primes from 2^15 to 90,000 find their quotients in floating point. The fields are built in each mode too.
func TestProductsDoNotDependOnTheRoundingMode(t *testing.T) {
	inEveryRoundingMode(func(mode string) {
		for _, backend := range testkit.Backends() {
			for _, p := range []uint64{32771, 65521, 65537, 75209, 89989} {
				field := testkit.Must(gf.New(p, gf.WithBackend(backend)))
				symbols := []uint64{
					0, 1, 2, 3, 5, 255, p / 3, p / 2, p/2 + 1, p - 257, p - 7, p - 5, p - 4, p - 3, p - 2, p - 1,
				}
				for c := range p {
					scaled, multiplied := testkit.Must(field.NewVector(symbols)), testkit.Must(field.NewVector(symbols))
					scaled.Scale(c)
					check(multiplied.Mul(testkit.Must(field.NewVector(slices.Repeat([]uint64{c}, len(symbols))))))
					for i, got := range multiplied.AppendSymbols(scaled.AppendSymbols(nil)) {
						if x := symbols[i%len(symbols)]; got != c*x%p {
							t.Fatalf("rounding %s on %s: %d·%d mod %d is not %d", mode, backend, c, x, p, got)
						}
					}
				}
			}
		}
	})
}
