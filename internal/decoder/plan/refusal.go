package plan

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/rscover/rscover/internal/support/limit"
)

// This file words the refusals. What one says would fit does fit.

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
	if plan.Memory > limit.MaxMemory || 1.1*p.Operations(plan.Work) > maxMaxWork {
		return p.refuse(plan, task, "use a shorter code or a smaller field")
	}
	return shortfall{error: p.refuse(plan, task, ""), enough: 1.1 * p.Operations(plan.Work)}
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
