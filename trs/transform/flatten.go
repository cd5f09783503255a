package transform

import (
	"slices"

	"github.com/narrowlab/narrowlab/trs"
)

// Flatten replaces each nested call by a new variable Z, and adds the condition
// that the call equals Z (Hanus 1994, §3.1). The conditions are in the order of
// leftmost innermost evaluation.
func Flatten(sys *trs.System) *trs.System { return flattened.Of(sys) }

var flattened = trs.NewAnalysis(func(sys *trs.System) *trs.System {
	rules := make([]*trs.Rule, len(sys.Rules))
	for i, r := range sys.Rules {
		right, calls := FlattenTerm(r.Right)
		rules[i] = &trs.Rule{Left: r.Left, Right: right, Conditions: append(FlattenLiterals(r.Conditions), calls...), Number: r.Number}
	}
	result := sys.WithRules(rules)
	result.Goals = nil
	for _, g := range sys.Goals {
		literals := g.Literals
		if g.IsExpression() {
			literals = []*trs.Term{trs.New(trs.Equals, literals[0], trs.NewVar("Value"))}
		}
		result.Goals = append(result.Goals, trs.NewGoal(FlattenLiterals(literals)...))
	}
	return result
})

// FlattenTerm returns t with a new variable for each call, and the equations
// that give the variables their values. A shared call gets one.
func FlattenTerm(t *trs.Term) (value *trs.Term, equations []*trs.Term) {
	value = t.Transform(func(u *trs.Term) *trs.Term {
		if u.IsValue() {
			return u
		}
		return nil
	}, func(u *trs.Term) *trs.Term {
		if !u.IsCall() {
			return nil
		}
		z := trs.NewVar("Z")
		equations = append(equations, trs.New(trs.Equals, u, z))
		return z
	})
	return value, equations
}

// FlattenLiterals flattens a goal or a condition. A call stays where it is a
// predicate, or the left side of an equation.
func FlattenLiterals(literals []*trs.Term) []*trs.Term {
	var flat []*trs.Term
	for _, literal := range literals {
		e := trs.Equation(literal)
		sides, equations := FlattenTerm(trs.Tuple(e.Args()...))
		i := slices.IndexFunc(equations, func(c *trs.Term) bool { return c.Arg(2) == sides.Arg(1) })
		// The left side keeps its place, unless the right one shares it.
		if i < 0 || trs.Tuple(slices.Concat(equations[i+1:], sides.Args()[1:])...).Contains(sides.Arg(1)) {
			flat = append(append(flat, equations...), trs.New(trs.Equals, sides.Args()...))
			continue
		}
		if equations[i] = equations[i].WithArg(2, sides.Arg(2)); e != literal && !equations[i].Arg(1).Is(trs.Equals) {
			equations[i] = equations[i].Arg(1)
		}
		flat = append(flat, equations...)
	}
	return flat
}
