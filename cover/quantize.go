package cover

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/support/circle"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/parallel"
)

// A Quantized is a codeword of a character–polynomial code, and how well it stands for a vector.
type Quantized struct {
	Codeword []uint64 // c_i stands for exp(2πi·c_i/q)
	Message  []uint64 // f_1 to f_k. It lacks the constant term of a [grs.Code]'s, and [Quantizer.Vector] undoes it
	Gain     float64  // |Σ h_i·exp(−2πi·c_i/q)|² / (n‖h‖²), from 0 to 1
}

// A Quantizer finds a codeword of high gain for a vector h in C^n. Its codebook is c_i = f(i), for
// i = 1..n and f = f_1·x + … + f_k·x^k over a prime field. It
// is safe for concurrent use. Only [NewQuantizer] makes one.
//
// An effort of q^k steps covers the code, and gives the best codeword. More effort never gives a lower
// gain. Answers depend only on the vector and the effort, on every machine, and may improve between releases.
type Quantizer struct {
	// A constant term turns a codeword and leaves its gain. So the search runs in the code that has one,
	// where only the phases within one q-th of a turn are left to try. At each, the gain is a sum of costs.
	code   *grs.Code
	soft   *SoftDecoder
	k      int
	roots  []complex128 // exp(−2πi·c/q)
	phases []complex128 // nil if every codeword is tried
}

const (
	// quantizeCycles sets the default effort.
	quantizeCycles = 1.3e7
	// phasesInATurn is about the number that are tried. A codeword between two is underrated by 0.1% at most.
	phasesInATurn = 64
)

// NewQuantizer plans a quantizer, for 1 ≤ k ≤ n ≤ q and n·q up to 2^24. Of the options, [WithEffort],
// [WithThreads] and [WithMaxWork] apply. The default effort takes about a hundredth of a second.
func NewQuantizer(field *gf.Field, n, k int, options ...Option) (*Quantizer, error) {
	code, err := grs.New(field, n, k)
	if err == nil && k < n {
		code, err = grs.New(field, n, k+1)
	}
	switch {
	case err != nil:
		return nil, err
	case field.Degree() > 1:
		return nil, fmt.Errorf("%w: quantizing needs a prime q, and %d is a power of %d",
			grs.ErrParameter, field.BigOrder(), field.Characteristic())
	}
	soft, effort, err := newSoftDecoder(code, options, quantizeCycles, false)
	if err != nil {
		return nil, err
	}
	z := &Quantizer{code: code, soft: soft, k: k}
	for c := range soft.q {
		z.roots = append(z.roots, circle.Point(-c, soft.q))
	}
	if planner := soft.searches; !planner.Covers(effort) {
		count := (phasesInATurn + soft.q - 1) / soft.q
		for i := range count {
			z.phases = append(z.phases, circle.Point(i, count*soft.q))
		}
		soft.soft.Plan = planner.Soft(effort/int64(count), false)
	}
	return z, nil
}

// A trial is one vector, and its best codeword so far.
type trial struct {
	*Quantizer
	terms []complex128 // h_i·exp(−2πi·c/q), by i and c
	best  []uint64
	power float64 // |Σ|² of best
}

func (t *trial) offer(codeword []uint64) {
	var sum complex128
	for i, c := range codeword {
		sum += t.terms[i*len(t.roots)+int(c)]
	}
	if power := circle.Norm(sum); power > t.power {
		t.best, t.power = append(t.best[:0], codeword...), power
	}
}

// Quantize takes a vector of n finite entries that is not zero.
func (z *Quantizer) Quantize(ctx context.Context, h []complex128) (Quantized, error) {
	if z.code == nil {
		return Quantized{}, limit.Unmade("quantizer")
	}
	h, err := z.normalise(h)
	if err != nil {
		return Quantized{}, err
	}
	t, energy := &trial{Quantizer: z, power: -1, terms: make([]complex128, 0, len(h)*len(z.roots))}, 0.0
	for _, entry := range h {
		energy += circle.Norm(entry)
		for _, root := range z.roots {
			t.terms = append(t.terms, circle.Times(entry, root))
		}
	}
	search := t.searchPhases
	if z.phases == nil {
		search = t.enumerate
	}
	if err := search(ctx); err != nil {
		return Quantized{}, err
	}
	f, err := z.code.AppendMessage(ctx, nil, t.best)
	if err != nil {
		return Quantized{}, err
	}
	for i, c := range t.best {
		t.best[i] = z.code.Field().Sub(c, f[0])
	}
	message := append(f[1:], 0)[:z.k]
	return Quantized{Codeword: t.best, Message: message, Gain: min(1, t.power/energy/float64(len(h)))}, nil
}

// Vector is the way back from a message of Quantize, f_1 to f_k. Entry i is exp(2πi·c_i/q), where c is its codeword.
// It stands for the direction of a vector, which has lost its length and its phase.
func (z *Quantizer) Vector(message []uint64) ([]complex128, error) {
	if z.code == nil {
		return nil, limit.Unmade("quantizer")
	}
	field := lane.Of(z.code.Field()).Spec()
	if err := cmp.Or(field.CheckLength("message", message, "k", z.k), field.Check(message)); err != nil {
		return nil, err
	}
	vector := make([]complex128, z.code.N())
	for i, x := range z.code.Points() {
		var c uint64
		for _, coefficient := range slices.Backward(message) {
			c = (c + coefficient) * x % field.Q
		}
		vector[i] = z.roots[(field.Q-c)%field.Q]
	}
	return vector, nil
}

// normalise checks a vector, and scales it by a power of two, so that no square overflows or vanishes.
func (z *Quantizer) normalise(h []complex128) ([]complex128, error) {
	if len(h) != z.code.N() {
		return nil, fmt.Errorf("%w: the vector has %d entries, and n is %d", grs.ErrLength, len(h), z.code.N())
	}
	largest := 0.0
	for i, entry := range h {
		if cmplx.IsNaN(entry) || cmplx.IsInf(entry) {
			return nil, fmt.Errorf("%w: position %d holds %v; entries must be finite", ErrValue, i, entry)
		}
		largest = max(largest, math.Abs(real(entry)), math.Abs(imag(entry)))
	}
	if largest == 0 {
		return nil, fmt.Errorf("%w: the vector is zero, so it has no direction", ErrValue)
	}
	_, exponent := math.Frexp(largest)
	scaled := make([]complex128, len(h))
	for i, entry := range h {
		scaled[i] = complex(math.Ldexp(real(entry), -exponent), math.Ldexp(imag(entry), -exponent))
	}
	return scaled, nil
}

// searchPhases gives the symbol c at position i the cost −Re(h_i·exp(−2πi·c/q)·phase), for each phase in turn.
func (t *trial) searchPhases(ctx context.Context) error {
	d := t.soft
	ctx = d.threads.ForWord(ctx, d.soft.Plan.Work)
	costs := d.emptyTable()
	defer d.tables.Put(costs)
	costs.Improved = t.offer
	for _, phase := range t.phases {
		costs.Table = costs.Table[:0]
		for _, term := range t.terms {
			costs.Table = append(costs.Table, -real(circle.Times(term, phase)))
		}
		if _, err := d.soft.Search(ctx, costs); err != nil {
			return err
		}
	}
	return nil
}

// enumerate tries all messages. A message is a number, whose digits in base q are its coefficients from f_1 on. The
// threads share ranges of those numbers, and a tie goes to the first.
func (t *trial) enumerate(ctx context.Context) error {
	const termWork = 8 // the multiply-adds that the kernels do while one term is added here
	const leastTerms, mostRanges = parallel.Grain / termWork, 1 << 12
	q, points, messages := t.code.Field().Order(), t.code.Points(), uint64(1)
	var powers [][]uint64 // the codewords of x, x², …
	for power := slices.Repeat([]uint64{1}, len(points)); len(powers) < t.code.K()-1; messages *= q {
		power = slices.Clone(power)
		for i, x := range points {
			power[i] = power[i] * x % q
		}
		powers = append(powers, power)
	}

	length := 1 + max(leastTerms/uint64(len(points)), messages/mostRanges)
	ranges := slices.Repeat([]trial{*t}, int((messages+length-1)/length))
	ctx = t.soft.threads.ForWord(ctx, termWork*float64(messages)*float64(len(points)))
	parallel.TeamOf(ctx).Divide(len(ranges), func(w *parallel.Worker) {
		for ctx.Err() == nil && w.Next() {
			first := uint64(w.Task) * length
			ranges[w.Task].count(ctx, powers, first, min(length, messages-first))
		}
	})
	for _, found := range ranges {
		if found.power > t.power {
			*t = found
		}
	}
	return ctx.Err()
}

// count offers the codewords of so many messages, from the given one on. Raising a digit adds a power of x to the
// codeword, and q of those additions undo each other.
func (t *trial) count(ctx context.Context, powers [][]uint64, first, messages uint64) {
	const pollEvery = 256
	q := t.code.Field().Order()
	codeword, digits := make([]uint64, t.code.N()), make([]uint64, len(powers))
	for d, power := range powers {
		digits[d], first = first%q, first/q
		for i := range codeword {
			codeword[i] = (codeword[i] + digits[d]*power[i]) % q
		}
	}
	for ; messages > 0 && (messages%pollEvery != 0 || ctx.Err() == nil); messages-- {
		t.offer(codeword)
		for d := range digits {
			for i, term := range powers[d] {
				sum := codeword[i] + term
				codeword[i] = min(sum, sum-q)
			}
			if digits[d]++; digits[d] < q {
				break
			}
			digits[d] = 0
		}
	}
}
