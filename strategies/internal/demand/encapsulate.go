package demand

import (
	"slices"

	"github.com/narrowlab/narrowlab/strategies"
	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/external"
)

// Encapsulates reports whether the state can evaluate [external.Values]. Without
// sharing, the choices of an argument would move into the set.
func (s *state) Encapsulates() bool { return s.Choice == strategies.CallTime && !s.parallel }

// values searches the tree of a function's call depth first, by this strategy, as
// one step that has all the steps of that search.
func (w *walk) values(t, call *trs.Term, p trs.Position, e *env) (suspended bool) {
	inner := *w.run
	inner.Goal = trs.NewGoal(trs.New(external.Apply, e.subst().Apply(call.Arg(1)), trs.Nil))
	var found []*trs.Term
	var uses []strategies.Use
	pending := []strategies.Step{{Next: func() strategies.State { return inner.root() }}}
	for len(pending) > 0 && (found == nil || call.Arg(2).Is(trs.Zero.Symbol())) {
		step := pending[len(pending)-1]
		for _, u := range step.Uses {
			if u.Counts() {
				uses = append(uses, strategies.Use{Position: p, Rule: u.Rule})
			}
		}
		x := step.Next().Expand(w.meter)
		if x.Suspended {
			return true
		} else if x.Value != nil {
			found = append(found, x.Value)
		}
		slices.Reverse(x.Steps)
		pending = append(pending[:len(pending)-1], x.Steps...)
	}
	w.infer("set function", t, trs.List(found, trs.Nil), p, e)
	w.moves[len(w.moves)-1].within = uses
	return false
}
