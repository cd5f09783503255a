package audit

import (
	"cmp"
	"slices"

	"github.com/narrowlab/narrowlab/strategies"
	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/classify"
	"github.com/narrowlab/narrowlab/trs/sorts"
)

// An oracle decides goals by evaluating them in every way there is. It never
// unifies, knows no definitional tree, and takes variables for constants.
//
// Under call-time choice it follows CRWL (Hanus 2013, §2.3): arguments are
// evaluated first, to partial values. Under need-time choice, and for
// unifiability, it rewrites at every position.
type oracle struct {
	sys *trs.System
	strategies.Options
	table *sorts.Table
	// determinate is set where call-time and need-time choice have the same values.
	determinate bool

	// cut is set when a bound kept the oracle from seeing everything. What it
	// found is then still true, but what it did not find may be true as well.
	cut     bool
	fuel    int
	guesses []*trs.Term // for extra variables, besides the small values
	partial map[callKey][]evaluation
	small   map[sorts.Sort][]*trs.Term
}

type callKey struct {
	hash  uint32
	depth int
}

type evaluation struct {
	call   *trs.Term
	values []*trs.Term
}

func newOracle(p strategies.Problem) *oracle {
	o := &oracle{sys: p.System, Options: p.Options, table: sorts.Infer(p.System, p.Goal), small: map[sorts.Sort][]*trs.Term{}}
	o.determinate = classify.Check(p.System, classify.ConstructorBased).Holds == classify.Yes &&
		classify.Check(p.System, classify.WeaklyOrthogonal).Holds == classify.Yes &&
		classify.Check(p.System, classify.NoExtraVariablesOnTheRight).Holds == classify.Yes
	return o
}

// A termSet holds different terms, in the order in which they came.
type termSet struct {
	all    []*trs.Term
	byHash map[uint32][]*trs.Term
}

func (s *termSet) has(t *trs.Term) bool {
	return slices.ContainsFunc(s.byHash[t.Hash()], func(u *trs.Term) bool { return trs.Equal(t, u) })
}

func (s *termSet) add(terms ...*trs.Term) {
	for _, t := range terms {
		if s.has(t) {
			continue
		}
		if s.byHash == nil {
			s.byHash = map[uint32][]*trs.Term{}
		}
		s.all, s.byHash[t.Hash()] = append(s.all, t), append(s.byHash[t.Hash()], t)
	}
}

func (o *oracle) spend(n int) bool {
	if o.fuel -= n; o.fuel < 0 {
		o.cut = true
	}
	return o.fuel >= 0
}

// values returns the values of a goal: true, if it is a conjunction that holds.
// It stops early once it has the wanted one, if that is not nil. It reports
// whether these are surely all.
func (o *oracle) values(g trs.Goal, wanted *trs.Term, rewriting bool) (found termSet, all bool) {
	o.guesses = nil
	for u := range trs.Tuple(append(slices.Clone(g.Literals), cmp.Or(wanted, trs.True))...).Nodes(nil) {
		if u.IsValue() && len(o.guesses) < 40 {
			o.guesses = append(o.guesses, u)
		}
	}
	expression := g.Literals[0]
	if !g.IsExpression() {
		expression = trs.New(trs.Guard, trs.Conjunction(g.Literals), trs.True)
	}
	done := func() bool { return wanted != nil && found.has(wanted) || !g.IsExpression() && found.has(trs.True) }
	for depth := 6; depth <= 6<<8; depth *= 4 {
		o.cut, o.fuel, o.partial = false, 200_000, map[callKey][]evaluation{}
		for _, v := range o.evaluate(expression, depth) {
			if total(v) {
				found.add(v)
			}
		}
		if done() {
			return found, !g.IsExpression()
		}
		if !o.cut || o.fuel < 0 {
			break
		}
	}
	if !rewriting {
		return found, !o.cut
	}
	o.cut, o.fuel = false, 40_000
	if !g.IsExpression() {
		if o.joinAll(g.Literals, 0) {
			found.add(trs.True)
			return found, true
		}
		return found, !o.cut
	}
	for _, t := range o.reducts(expression, 0).all {
		if t.IsValue() {
			found.add(t)
		}
	}
	return found, !o.cut
}

// instances returns the ways in which a rule applies to a call: its right-hand
// side and its conditions, with a guess for each extra variable.
func (o *oracle) instances(r *trs.Rule, call *trs.Term) [][]*trs.Term {
	sigma, ok := trs.Match(r.Left, call)
	if !ok {
		return nil
	}
	all := []trs.Subst{sigma}
	for _, x := range r.ExtraVars(r.Terms()...) {
		var candidates termSet
		constructors, _ := o.table.Domain(x, r.Terms()...)
		for _, c := range constructors {
			candidates.add(o.smallValues(c)...)
		}
		for u := range trs.Tuple(append(slices.Clone(o.guesses), call)...).Nodes(nil) {
			if u.IsVar() || u.IsValue() && total(u) && slices.Contains(constructors, u.Symbol()) {
				candidates.add(u)
			}
		}
		o.cut = o.cut || len(constructors) == 0 || slices.ContainsFunc(constructors, func(c trs.Symbol) bool { return c.Arity() > 0 })
		var extended []trs.Subst
		for _, s := range all {
			for _, v := range candidates.all {
				if o.spend(1) {
					extended = append(extended, append(slices.Clip(s), trs.Binding{Var: x, Value: v}))
				}
			}
		}
		all = extended
	}
	instances := make([][]*trs.Term, len(all))
	for i, s := range all {
		instances[i] = s.ApplyAll(r.Terms()[1:])
	}
	return instances
}

func (o *oracle) smallValues(c trs.Symbol) []*trs.Term {
	sort := o.table.Result(c)
	if o.small[sort] == nil {
		e := newEnumerator(o.table, 40)
		for size := 1; size <= 5; size++ {
			o.small[sort] = append(o.small[sort], e.values(o.table.Constructors(sort), size)...)
		}
	}
	return o.small[sort]
}
