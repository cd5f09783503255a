package classical

import (
	"fmt"
	"slices"

	"github.com/narrowlab/narrowlab/strategies"
	"github.com/narrowlab/narrowlab/trs"
)

// An expansion collects the steps of a state.
type expansion struct {
	*state
	strategies.Expansion
	meter *strategies.Meter
}

// builtinRules define the builtins where they stand inside a term.
var builtinRules, builtinNames = func() (map[trs.Symbol][]*trs.Rule, map[trs.Symbol]string) {
	x := trs.NewVar("X")
	return map[trs.Symbol][]*trs.Rule{
		trs.Equals: {{Left: trs.New(trs.Equals, x, x), Right: trs.True}},
		trs.And:    {{Left: trs.New(trs.And, trs.True, x), Right: x}},
		trs.Guard:  {{Left: trs.New(trs.Guard, trs.True, x), Right: x}},
	}, map[trs.Symbol]string{trs.Equals: "equality", trs.And: "conjunction", trs.Guard: "guard"}
}()

// rules returns those that can apply to a call.
func (x *expansion) rules(call *trs.Term) []*trs.Rule {
	switch {
	case call.Symbol().Kind() != trs.Builtin:
		return x.System.RulesOf(call.Symbol())
	case call.Is(trs.Equals) && x.Equality == strategies.Strict && !call.IsPattern():
		return nil
	}
	return builtinRules[call.Symbol()]
}

// narrow adds the steps at the position p of the literal i, one for each rule
// that unifies there, and reports whether there is one. The word says what kind
// of position the strategy took p for.
func (x *expansion) narrow(i int, p trs.Position, call *trs.Term, kind string) bool {
	x.meter.Check()
	if p.Depth() == 0 && x.isEquation(i) {
		return false
	}
	before, s := len(x.Steps), x.state
	for _, r := range x.rules(call) {
		variant, sigma, ok := x.meter.UnifyRule(call, r)
		if !ok {
			continue
		}
		use := strategies.Use{Position: s.position(i, p), Rule: r, Inference: builtinNames[call.Symbol()]}
		x.add(use, sigma.Restrict(call), func() string {
			return fmt.Sprintf("%v is %s position, and the call there unifies with %s.", use.Position, kind, s.System.Printer().Rule(r))
		}, func() *state {
			literals := s.replace(i, p, variant.Right, variant.Conditions)
			if l := &literals[len(variant.Conditions)+i]; s.leftToRight {
				l.skeleton = withoutLeftOf(l.skeleton, p)
			}
			return s.under(sigma, literals)
		})
	}
	return len(x.Steps) > before
}

func (x *expansion) add(use strategies.Use, sigma trs.Subst, why func() string, next func() *state) {
	step := strategies.Step{Uses: []strategies.Use{use}, Subst: sigma, Next: func() strategies.State { return next() }}
	if x.meter.Explain {
		step.Why = []string{why()}
	}
	x.Steps = append(x.Steps, step)
}

// reflect adds the step that removes the first equation, if its sides unify.
// Under strict equality they must be values.
func (x *expansion) reflect() {
	s, e := x.state, x.literals[0].term
	if !x.isEquation(0) || x.Equality == strategies.Strict && !e.IsPattern() {
		return
	}
	sigma, ok := x.meter.Unify(e.Arg(1), e.Arg(2))
	if !ok {
		if e.IsPattern() {
			x.Failure = strategies.Mismatch(e.Arg(1), e.Arg(2))
		}
		return
	}
	x.add(strategies.Use{Position: s.position(0, trs.Position{}), Inference: "reflection"}, sigma,
		func() string { return "The sides of the first equation unify." },
		func() *state { return s.under(sigma, slices.Clone(s.literals[1:])) })
}

// withoutLeftOf makes holes of the parts of a skeleton that are strictly left of p.
func withoutLeftOf(skeleton *trs.Term, p trs.Position) *trs.Term {
	path := p.Indices()
	spine := make([]*trs.Term, len(path))
	for k, i := range path {
		spine[k], skeleton = skeleton, skeleton.Arg(i)
	}
	for k, parent := range slices.Backward(spine) {
		args := slices.Concat(slices.Repeat([]*trs.Term{hole}, path[k]-1), []*trs.Term{skeleton}, parent.Args()[path[k]:])
		skeleton = trs.New(parent.Symbol(), args...)
	}
	return skeleton
}
