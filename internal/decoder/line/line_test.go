package line_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/line"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

// An answer is a list in a form that can be compared and printed.
type answer struct {
	Joint, Scalars uint64
	Entries        []string
}

func entry(z []uint64, distance int, message []uint64) string {
	return fmt.Sprint(z, distance, message)
}

func solve(ctx context.Context, solver line.Solver, u, v []uint64) (answer, error) {
	list, err := solver.Solve(ctx, u, v, true)
	if err != nil {
		return answer{}, err
	}
	a := answer{Joint: list.Joint, Scalars: list.Scalars}
	for i := range int(list.Exceptions) {
		a.Entries = append(a.Entries, entry(list.Entry(i)))
	}
	return a, nil
}

func enumerate(c reference.Code, u, v []uint64, radius int) answer {
	a, scalars := answer{Joint: uint64(len(c.JointList([][]uint64{u, v}, nil, radius)))}, map[uint64]bool{}
	for _, e := range c.Exceptions(u, v, radius) {
		a.Entries, scalars[e.Z] = append(a.Entries, entry([]uint64{e.Z}, e.Distance, e.Message)), true
	}
	a.Scalars = uint64(len(scalars))
	return a
}

func plannerOf(code *grs.Code) plan.Planner {
	return testkit.Must(plan.New(lane.Of(code.Field()).Spec(), code.N(), code.K(), nil, false))
}

func solverOf(code *grs.Code, p *plan.LinePlan) line.Solver {
	return instance.NewLineSolver(codec.Of(code), p)
}

// forced returns, by name, the planner's own choice, and each method alone and below some splits.
func forced(code *grs.Code, radius int) map[string]line.Solver {
	planner := plannerOf(code)
	solvers := map[string]line.Solver{"the planner": solverOf(code, testkit.Must(planner.Line(radius)))}
	for method := range plan.LineSplit {
		if method == plan.LineScalars && code.Field().Order() > 64 {
			continue
		}
		for _, splits := range []int{0, 2} {
			solvers[fmt.Sprint(method, " after ", splits)] = solverOf(code, planner.LineBy(method, radius, splits))
		}
	}
	for quorum := range min(4, code.N()-radius-code.K()+1) {
		if p := planner.LineBy(plan.LineVotes, radius, 0); quorum != 1 {
			p.Root.Quorum = quorum
			solvers[fmt.Sprint("a quorum of ", quorum)] = solverOf(code, p)
		}
	}
	return solvers
}

type fataler interface {
	Fatalf(format string, args ...any)
	Context() context.Context
}

func holdToEnumeration(t fataler, c testkit.Case, radius int, solvers map[string]line.Solver, u, v []uint64) {
	want := enumerate(c.Plain, u, v, radius)
	for name, solver := range solvers {
		if got, err := solve(t.Context(), solver, u, v); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("%v, radius %d, by %s: %v + z·%v gives\n%v, %v; want\n%v",
				c.Code, radius, name, u, v, got, err, want)
		}
		list, err := solver.Solve(t.Context(), u, v, false)
		if err != nil || list.Joint != want.Joint || list.Scalars != want.Scalars ||
			list.Exceptions != uint64(len(want.Entries)) {
			t.Fatalf("%v, radius %d, by %s: %v + z·%v has the counts %+v, %v", c.Code, radius, name, u, v, list, err)
		}
	}
}

func TestEnumerationMatchesALoopOverZ(t *testing.T) {
	for _, size := range [][4]int{{7, 6, 2, 2}, {8, 7, 2, 3}, {5, 5, 1, 3}, {9, 6, 3, 2}} {
		c, radius := testkit.New(uint64(size[0]), size[1], size[2], gf.Go), size[3]
		for name, l := range c.Lines(radius) {
			got, want := c.Plain.Exceptions(l[0], l[1], radius), c.Plain.ExceptionsByLoop(l[0], l[1], radius)
			if !reflect.DeepEqual(got, want) {
				t.Errorf("%v, %s: %v, want %v", c.Code, name, got, want)
			}
		}
	}
}

func TestEveryMethodMatchesEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 8)
		if c.K() == c.N() {
			return
		}
		radius := c.Rand.IntN(c.N() - c.K())
		lines := c.Lines(radius)
		l := lines[rapid.SampledFrom(slices.Sorted(maps.Keys(lines))).Draw(t, "line")]
		holdToEnumeration(t, c, radius, forced(c.Code, radius), l[0], l[1])
	})
}

func onSubgroup(q uint64, n, k int, backend gf.Backend) testkit.Case {
	field := testkit.Field(q, backend)
	return testkit.Of(testkit.Must(grs.New(field, n, k, grs.WithPoints(testkit.Must(grs.Subgroup(field, n))))), 1)
}

// Lines with structure make the determinant zero, and GF(13) and GF(17) run out of scalars.
func TestEveryMethodOnStructuredLines(t *testing.T) {
	sizes := [][4]int{{13, 12, 2, 6}, {testkit.BabyBear, 12, 3, 6}, {17, 16, 2, 10}, {97, 12, 1, 8}, {257, 16, 3, 8}}
	if testing.Short() {
		sizes = sizes[:2]
	}
	for _, size := range sizes {
		c, radius := onSubgroup(uint64(size[0]), size[1], size[2], testkit.Backends()[0]), size[3]
		solvers := forced(c.Code, radius)
		for name, l := range c.Lines(radius) {
			t.Run(fmt.Sprint(c.Code, " ", name), func(t *testing.T) {
				holdToEnumeration(t, c, radius, solvers, l[0], l[1])
			})
		}
	}
}

// These are too long to enumerate. The votes fill several sheets, and the determinant takes a multiplicity of 2.
func TestMethodsAgreeOnLongerCodes(t *testing.T) {
	for i, backend := range testkit.Backends() {
		if i > 0 && testing.Short() {
			break
		}
		c, radius := onSubgroup(testkit.BabyBear, 24, 5, backend), 12
		planner := plannerOf(c.Code)
		votes := solverOf(c.Code, planner.LineBy(plan.LineVotes, radius, 0))
		determinant := solverOf(c.Code, planner.LineBy(plan.LineDeterminant, radius, 0))
		for name, l := range c.Lines(radius) {
			got, err := solve(t.Context(), determinant, l[0], l[1])
			if want := testkit.Must(solve(t.Context(), votes, l[0], l[1])); !reflect.DeepEqual(got, want) {
				t.Errorf("%s on %s: the determinant gives %v, %v; and the votes %v", name, backend, got, err, want)
			}
		}
	}
}

// On a long code nothing else is within the limits, so these lines are answered only if their structure is understood.
func TestStructuredLinesOfALongCodeAreNotRefused(t *testing.T) {
	c, radius := onSubgroup(testkit.BabyBear, 128, 32, testkit.Backends()[0]), 52
	solver := solverOf(c.Code, testkit.Must(plannerOf(c.Code).Line(radius)))
	want := map[string][2]int{ // joint codewords, and exceptions
		"planted": {0, 1}, "through a codeword": {0, 1}, "close to a codeword": {0, 1}, "v a codeword": {1, 0},
		"two codewords": {1, 0}, "within a joint codeword": {1, radius - 1}, "at a joint codeword": {1, radius},
		"next to a joint codeword": {0, radius + 1}, "x^(n−1) + z·x^(n−2)": {0, 0}, "two joint codewords": {0, 0},
	}
	for name, l := range c.Lines(radius) {
		got, err := solve(t.Context(), solver, l[0], l[1])
		if counts, known := want[name]; err != nil || known && counts != [2]int{int(got.Joint), len(got.Entries)} {
			t.Errorf("%s: %d joint codewords and %d exceptions, %v", name, got.Joint, len(got.Entries), err)
		}
	}
}

// On many of these lines, every word lies on a curve that is no codeword. Then the locator must split, or another
// determinant must take over.
func TestPowersOfXByDeterminants(t *testing.T) {
	lines := 30
	if testing.Short() {
		lines = 3
	}
	for _, size := range [][3]int{{32, 16, 7}, {32, 16, 8}, {32, 24, 4}, {32, 8, 13}} {
		c, radius := onSubgroup(257, size[0], size[1], testkit.Backends()[0]), size[2]
		planner := plannerOf(c.Code)
		determinant := solverOf(c.Code, planner.LineBy(plan.LineDeterminant, radius, 0))
		everyZ := solverOf(c.Code, planner.LineBy(plan.LineScalars, radius, 0))
		for range lines {
			a, b := c.K()+c.Rand.IntN(c.N()-c.K()), c.K()+c.Rand.IntN(c.N()-c.K())
			got, err := solve(t.Context(), determinant, c.Power(a), c.Power(b))
			if want := testkit.Must(solve(t.Context(), everyZ, c.Power(a), c.Power(b))); !reflect.DeepEqual(got, want) {
				t.Errorf("%v, x^%d + z·x^%d: %v, %v; want %v", size, a, b, got, err, want)
			}
		}
	}
}

func TestPowersOfXOnLongCodesAreNotRefused(t *testing.T) {
	for _, size := range [][5]int{ // n, k, the radius, and the exponents
		{64, 32, 15, 34, 49}, {64, 32, 16, 40, 52}, {96, 24, 40, 44, 68}, {96, 24, 40, 36, 56},
	} {
		c := onSubgroup(testkit.BabyBear, size[0], size[1], testkit.Backends()[0])
		solver := solverOf(c.Code, testkit.Must(plannerOf(c.Code).Line(size[2])))
		if _, err := solve(t.Context(), solver, c.Power(size[3]), c.Power(size[4])); err != nil {
			t.Errorf("%v: %v", size, err)
		}
	}
}

// A task is a size at which the planner may pick a method.
type task struct{ n, k, radius int }

// tasks rise in cost. A method that none of them reaches needs one more.
var tasks = []task{{60, 20, 13}, {12, 3, 7}, {20, 4, 12}, {48, 6, 25}, {28, 16, 6}, {120, 24, 62}}

// A fault can hide behind an empty list. So each method must find planted exceptions in each kind of field, where the
// planner picks it: on a random line, and on one with a joint codeword.
func TestEveryMethodMeetsEveryKindOfField(t *testing.T) {
	for _, sample := range testkit.Samples() {
		t.Run(sample.Name, func(t *testing.T) {
			t.Parallel()
			backends := testkit.Backends()
			if testing.Short() || sample.Order.BitLen() > 128 {
				backends = backends[:1]
			}
			left := []plan.LineMethod{plan.LineVotes, plan.LineDeterminant, plan.LineKeyEquation}
			if sample.Order.BitLen() <= 8 {
				left = append(left, plan.LineScalars)
			}
			for _, c := range tasks {
				p := testkit.Must(plannerOf(testkit.Must(grs.New(sample.On(backends[0]), c.n, c.k))).Line(c.radius))
				if !slices.Contains(left, p.Root.Method) && p.Root.Shape != plan.Rational { // which takes the locator
					continue
				}
				left = slices.DeleteFunc(left, func(m plan.LineMethod) bool { return m == p.Root.Method })
				for _, backend := range backends {
					c.findPlanted(t, sample.On(backend), p)
				}
			}
			if len(left) > 0 {
				t.Errorf("the planner never picks %v", left)
			}
		})
	}
}

func (c task) findPlanted(t *testing.T, field *gf.Field, p *plan.LinePlan) {
	code, random := testkit.Must(grs.New(field, c.n, c.k)), rand.New(rand.NewPCG(1, 2))
	solver, wrong := solverOf(code, p), random.Perm(c.n)[:c.radius]
	p.Shortcuts = false
	// In the second line, z mends one of the errors of a joint codeword.
	for joint, v := range [][]uint64{testkit.Symbols(field, random, c.n), testkit.Plant(code, random, wrong).Word} {
		l := testkit.PlantLine(code, random, v, wrong[joint:])
		got, err := solve(t.Context(), solver, l.U, l.V)
		if got.Joint < uint64(joint) || !slices.Contains(got.Entries, entry(l.Z, c.radius-joint, l.Message)) {
			t.Errorf("%+v by %v on %s: the planted exception is not among %d, with %d joint codewords; %v",
				c, p.Root.Method, field.Backend(), len(got.Entries), got.Joint, err)
		}
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	for method, size := range map[plan.LineMethod][4]int{
		plan.LineVotes: {testkit.BabyBear, 32, 8, 20}, plan.LineDeterminant: {testkit.BabyBear, 256, 128, 64},
		plan.LineScalars: {3329, 32, 4, 19},
	} {
		c, radius := onSubgroup(uint64(size[0]), size[1], size[2], testkit.Backends()[0]), size[3]
		solver := solverOf(c.Code, plannerOf(c.Code).LineBy(method, radius, 1))
		l := c.Lines(radius)["next to a joint codeword"]
		got, err := testkit.SameOnAllThreads(t, 20, func(ctx context.Context) (answer, error) {
			return solve(ctx, solver, l[0], l[1])
		})
		if len(got.Entries) < radius {
			t.Errorf("%v: %d exceptions, %v", method, len(got.Entries), err)
		}
	}
}

func TestCancellation(t *testing.T) {
	for _, each := range []struct {
		method          plan.LineMethod
		q, n, k, radius int
		line            string
	}{
		{plan.LineVotes, 257, 16, 3, 7, "at a joint codeword"},
		{plan.LineScalars, 257, 16, 3, 7, "at a joint codeword"},
		{plan.LineKeyEquation, 257, 256, 64, 60, "at a joint codeword"},
		{plan.LineDeterminant, 65537, 64, 16, 28, "at a joint codeword"}, // with the multiplicity 2
		{plan.LineDeterminant, 65537, 256, 176, 40, "planted"},           // by the locator
	} {
		c := onSubgroup(uint64(each.q), each.n, each.k, testkit.Backends()[0])
		l := c.Lines(each.radius)[each.line]
		testkit.CancelAtEveryStage(t, func() func(context.Context) (answer, error) {
			solver := solverOf(c.Code, plannerOf(c.Code).LineBy(each.method, each.radius, 0))
			return func(ctx context.Context) (answer, error) { return solve(ctx, solver, l[0], l[1]) }
		})
	}
}

// Nearly every set of pins passes the filter on this line, which the plan could not know.
func TestWorkThatDependsOnTheLineIsLimited(t *testing.T) {
	c, radius := onSubgroup(testkit.BabyBear, 24, 5, testkit.Backends()[0]), 15
	p, lines := testkit.Must(plannerOf(c.Code).Line(radius)), c.Lines(radius)
	p.SpareWork = p.Work()
	solver := solverOf(c.Code, p)
	if _, err := solve(t.Context(), solver, lines["planted"][0], lines["planted"][1]); err != nil {
		t.Error(err)
	}
	l := lines["close to a codeword"]
	if _, err := solve(t.Context(), solver, l[0], l[1]); !errors.Is(err, grs.ErrLimit) {
		t.Errorf("the error is %v", err)
	}
}
