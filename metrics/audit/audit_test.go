package audit_test

import (
	"testing"

	"github.com/narrowlab/narrowlab/metrics"
	"github.com/narrowlab/narrowlab/metrics/audit"
	"github.com/narrowlab/narrowlab/strategies"
	_ "github.com/narrowlab/narrowlab/strategies/standard"
	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/formats"
)

// noOccursCheck solves X = t by binding X, whatever t is.
type noOccursCheck struct{ goal *trs.Term }

func (s noOccursCheck) Goal() *trs.Term { return s.goal }

func (s noOccursCheck) Expand(*strategies.Meter) strategies.Expansion {
	if !s.goal.Is(trs.Equals) {
		return strategies.Expansion{Value: s.goal}
	}
	sigma := trs.Subst{{Var: s.goal.Arg(1), Value: trs.Subst(nil).Instantiate(s.goal.Arg(2))}}
	return strategies.Expansion{Steps: []strategies.Step{{Subst: sigma, Next: func() strategies.State { return noOccursCheck{trs.True} }}}}
}

func TestBrokenStrategiesAreCaught(t *testing.T) {
	ins, _ := strategies.Lookup("ins")
	for _, c := range []struct {
		name, program string
		refuted       audit.Property
		start         func(strategies.Problem) (strategies.State, error)
	}{
		{"no occurs check", "p(s(0)). ?- X = s(X).", audit.Soundness, func(p strategies.Problem) (strategies.State, error) {
			return noOccursCheck{p.Goal.Literals[0]}, nil
		}},
		{"a dropped rule", "s(M) + N -> s(M + N). 0 + N -> N. ?- X + Y = s(0).", audit.Completeness, func(p strategies.Problem) (strategies.State, error) {
			p.System = p.System.WithRules(p.System.Rules[1:])
			return ins.Start(p)
		}},
		{"lost sharing", "coin -> a | b. twice(X) -> p(X, X). ?- twice(coin).", audit.Soundness, func(p strategies.Problem) (strategies.State, error) {
			p.Choice = strategies.NeedTime
			return ins.Start(p)
		}},
	} {
		sys, err := formats.Parse(c.program)
		if err != nil {
			t.Fatal(err)
		}
		broken := ins
		broken.Start = c.start
		for want, s := range map[audit.Outcome]strategies.Strategy{audit.Holds: ins, audit.Refuted: broken} {
			a, err := audit.New(t.Context(), metrics.Job{Strategy: s, Problem: strategies.Problem{System: sys, Goal: sys.Goals[0]}})
			if err != nil {
				t.Fatal(err)
			}
			if v, _ := a.Check(t.Context(), c.refuted, 3); v.Outcome != want || (v.Witness == "") != (want == audit.Holds) {
				t.Errorf("%s: got %+v, want %s", c.name, v, want)
			}
		}
	}
}
