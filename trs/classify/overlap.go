package classify

import (
	"fmt"
	"iter"

	"github.com/narrowlab/narrowlab/trs"
)

// An overlap is a critical peak: a term that the outer rule rewrites at its
// root, and the inner rule at the root or below.
type overlap struct {
	outer, inner           *trs.Rule
	atRoot                 bool
	peak, byOuter, byInner *trs.Term
	conditions             []*trs.Term
}

func (o overlap) trivial() bool { return trs.Equal(o.byOuter, o.byInner) }

func (o overlap) describe(p *trs.Printer) string {
	if o.outer == o.inner {
		return fmt.Sprintf("rule %d overlaps itself on %s", o.outer.Number, p.Term(o.peak))
	}
	return fmt.Sprintf("rules %d and %d overlap on %s", o.outer.Number, o.inner.Number, p.Term(o.peak))
}

func (o overlap) refute(sys *trs.System) Verdict {
	p := printer(sys)
	return no("%s, with the results %s and %s", o.describe(p), p.Term(o.byOuter), p.Term(o.byInner))
}

var leftSides = trs.NewAnalysis(func(sys *trs.System) *trs.Index {
	index := new(trs.Index)
	for i, r := range sys.Rules {
		index.Add(r.Left, i)
	}
	return index
})

func overlaps(sys *trs.System) iter.Seq[overlap] {
	return func(yield func(overlap) bool) {
		for i, outer := range sys.Rules {
			for p, call := range outer.Left.CallPositions() {
				atRoot := p.Depth() == 0
				for _, j := range leftSides.Of(sys).Unifiable(call) {
					if atRoot && j <= i {
						continue
					}
					inner := sys.Rules[j].Variant()
					sigma, ok := trs.Unify(call, inner.Left)
					if ok && !yield(overlap{
						outer: outer, inner: sys.Rules[j], atRoot: atRoot,
						peak:       sigma.Apply(outer.Left),
						byOuter:    sigma.Apply(outer.Right),
						byInner:    sigma.Apply(outer.Left.ReplaceAt(p, inner.Right)),
						conditions: append(sigma.ApplyAll(outer.Conditions), sigma.ApplyAll(inner.Conditions)...),
					}) {
						return
					}
				}
			}
		}
	}
}

// matching returns the rules whose left-hand side matches t.
func matching(sys *trs.System, t *trs.Term) []*trs.Rule {
	var rules []*trs.Rule
	for _, i := range leftSides.Of(sys).Generalisations(t) {
		if trs.Subsumes(sys.Rules[i].Left, t) {
			rules = append(rules, sys.Rules[i])
		}
	}
	return rules
}

func orthogonal(sys *trs.System) Verdict {
	if v, failed := firstFailure(sys, LeftLinear); failed {
		return v
	}
	for o := range overlaps(sys) {
		return no("%s", o.describe(printer(sys)))
	}
	return yes
}

func weaklyOrthogonal(sys *trs.System) Verdict {
	if v, failed := firstFailure(sys, LeftLinear); failed {
		return v
	}
	for o := range overlaps(sys) {
		if !o.trivial() {
			return o.refute(sys)
		}
	}
	return yes
}

// nonambiguous is the strong condition of Hanus 1994, §2.3.
func nonambiguous(sys *trs.System) Verdict {
	for o := range overlaps(sys) {
		if o.atRoot {
			return no("%s", o.describe(printer(sys)))
		}
	}
	return yes
}

// weaklyNonambiguous is BABEL's condition (Hanus 1994, §2.4). Whether two
// conditions exclude each other is undecidable, so it can be unknown.
func weaklyNonambiguous(sys *trs.System) Verdict {
	verdict := yes
	for o := range overlaps(sys) {
		switch {
		case !o.atRoot || o.trivial() || contradictory(o.conditions):
		case len(o.conditions) == 0:
			return o.refute(sys)
		default:
			verdict = unknown
		}
	}
	return verdict
}

// contradictory reports whether the conditions ask one term for two values.
func contradictory(conditions []*trs.Term) bool {
	var sides [][2]*trs.Term
	for _, c := range conditions {
		e := trs.Equation(c)
		if e.Is(trs.Apart) || e.Is(trs.Converts) {
			continue
		}
		if trs.Clash(e.Arg(1), e.Arg(2)) {
			return true
		}
		sides = append(sides, [2]*trs.Term{e.Arg(1), e.Arg(2)}, [2]*trs.Term{e.Arg(2), e.Arg(1)})
	}
	for i, a := range sides {
		for _, b := range sides[:i] {
			if trs.Equal(a[0], b[0]) && trs.Clash(a[1], b[1]) {
				return true
			}
		}
	}
	return false
}
