package plan

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/rscover/rscover/internal/support/limit"
)

// This file words the refusals. What one says would fit does fit.

// Admit returns a plan that has no cheaper alternative, or its refusal.
func (p Planner) Admit(plan *Plan, task string) (*Plan, error) {
	if !p.fits(plan) {
		return nil, p.refuseOutright(plan, task)
	}
	return plan, nil
}

// RefuseWork returns the refusal of a task whose work passes the limit. It says what would do instead, or, if that
// is empty, which limit would.
func (p Planner) RefuseWork(work float64, task, instead string) error {
	if instead == "" {
		return p.refuseOutright(&Plan{Work: work}, task)
	}
	return p.refuse(&Plan{Work: work}, task, instead)
}

// refuse says which limit a plan passes.
func (p Planner) refuse(plan *Plan, task, instead string) error {
	need := fmt.Sprintf("more than the limit of %.3g field operations a word", p.Operations(p.MaxWork))
	switch {
	case plan.Memory > limit.MaxMemory:
		need = "more than the limit of 1 GiB of memory"
	case math.IsInf(plan.Work, 1):
		need += ", or more than 1 GiB of memory"
	}
	return fmt.Errorf("%w: %s at [%d,%d] needs %s; %s", limit.ErrLimit, task, p.N, p.K, need, instead)
}

// A shortfall is the refusal of a task that has no cheaper alternative, and needs a higher limit on work.
type shortfall struct {
	error
	enough float64
}

func (s shortfall) Error() string {
	return fmt.Sprintf("%va work limit of %.2g would do", s.error, s.enough)
}
func (s shortfall) Unwrap() error { return s.error }

// refuseOutright is refuse for a plan that has no cheaper alternative. Only the limit on work can be moved.
func (p Planner) refuseOutright(plan *Plan, task string) error {
	const rounding = 1.1 // the limit is printed to two digits, and must not come out too low
	enough := rounding * p.Operations(plan.Work)
	if plan.Memory > limit.MaxMemory || enough > maxMaxWork {
		return p.refuse(plan, task, "use a shorter code or a smaller field")
	}
	return shortfall{error: p.refuse(plan, task, ""), enough: enough}
}

// LacksWork reports whether an error is a refusal that a higher limit on work would lift.
func LacksWork(err error) bool { return errors.As(err, new(shortfall)) }

// Confirm checks the advice in a refusal, which knows only one stage of a task. It raises the limit
// that is advised until the whole task fits, as far as fits can tell.
func Confirm(refusal error, fits func(maxWork float64) bool) error {
	s, ok := errors.AsType[shortfall](refusal)
	for ; ok && s.enough <= maxMaxWork; s.enough *= 2 {
		printed, _ := strconv.ParseFloat(fmt.Sprintf("%.2g", s.enough), 64)
		if fits(printed) {
			return s
		}
	}
	return refusal
}
