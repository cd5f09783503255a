package transform

import (
	"fmt"
	"slices"

	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/definitional"
	"github.com/narrowlab/narrowlab/trs/deftree"
)

// ToDefinition translates a constructor-based system, with its goals, to a
// definition for the FL calculus. An expression e becomes the query \- e = V,
// whose last variable is the value.
//
// Each constructor gets a circular clause. Each branch of a definitional tree
// becomes a function with one shallow pattern, so no two clauses overlap, and
// the specialised rule evaluates just the argument that is needed. An or node,
// or a leaf with several rules, becomes a choice (C1, C2).
//
// The basic calculus evaluates no argument. With explicit set, each function
// does so itself, by (X -> U) -> ….
func ToDefinition(sys *trs.System, explicit bool) (*trs.System, error) {
	t := &translator{names: newNamer(sys), explicit: explicit}
	result := &trs.System{Name: sys.Name}
	result.Definitional = true
	constructors := slices.Clone(sys.Signature())
	for _, g := range sys.Goals {
		query := t.conditions(g.Literals)
		if g.IsExpression() {
			query = trs.New(trs.Equals, t.expression(g.Literals[0]), trs.NewVar("Value"))
		}
		result.Goals = append(result.Goals, trs.NewGoal(trs.New(definitional.Proves, query)))
		for u := range query.Nodes(nil) {
			constructors = append(constructors, u.Symbol())
		}
	}
	linear := Linearise(sys)
	for _, op := range linear.Operations() {
		tree, err := deftree.Generate(linear.RulesOf(op), deftree.GTPrime, false)
		if err != nil {
			return nil, err
		}
		pattern := deftree.Pattern(op)
		t.define(pattern, tree, pattern)
	}
	if t.usesTrue {
		constructors = append(constructors, trs.True.Symbol())
	}
	seen := map[trs.Symbol]bool{}
	for _, c := range constructors {
		if c.Kind() == trs.Constructor && !seen[c] {
			object := deftree.Pattern(c)
			seen[c], result.Rules = true, append(result.Rules, &trs.Rule{Left: object, Right: object})
		}
	}
	result.Rules = append(result.Rules, t.clauses...)
	return result, t.err
}

type translator struct {
	names    *namer
	explicit bool
	clauses  []*trs.Rule
	usesTrue bool
	err      error
}

// define adds the clauses of the function at the root of head, for a node of a
// tree and its pattern. The arguments of head are the pattern's variables.
func (t *translator) define(head *trs.Term, node *deftree.Tree, pattern *trs.Term) {
	if node.Kind != deftree.Branch {
		t.clause(head, node, pattern)
		return
	}
	x := pattern.At(node.Position)
	if t.explicit {
		evaluated := trs.Subst{{Var: x, Value: trs.NewVar("U")}}
		inner := t.helper(pattern)
		body := trs.New(definitional.Arrow, trs.New(definitional.Arrow, x, evaluated[0].Value), evaluated.Apply(inner))
		t.clauses, head = append(t.clauses, &trs.Rule{Left: head, Right: body}), inner
	}
	for i, c := range node.Cases {
		theta := trs.Subst{{Var: x, Value: deftree.Pattern(c)}}
		t.clause(theta.Apply(head), node.Children[i], theta.Apply(pattern))
	}
}

func (t *translator) helper(pattern *trs.Term) *trs.Term {
	vars := trs.Vars(pattern)
	return trs.New(t.names.fresh(pattern.Symbol(), len(vars)), vars...)
}

// clause adds the one clause with this head.
func (t *translator) clause(head *trs.Term, node *deftree.Tree, pattern *trs.Term) {
	clause := &trs.Rule{Left: head}
	t.clauses = append(t.clauses, clause)
	if len(node.Rules) == 1 {
		r := node.Rules[0]
		body := t.expression(r.Right)
		if len(r.Conditions) > 0 {
			body = trs.New(definitional.Arrow, t.conditions(r.Conditions), body)
		}
		// The clause keeps the names that the rule gave its variables.
		back, _ := trs.Match(pattern, r.Left)
		*clause = trs.Rule{Left: back.Apply(head), Right: body, Number: r.Number}
		return
	}
	alternatives := []*deftree.Tree{node}
	if node.Kind != deftree.Branch {
		alternatives = slices.Clone(node.Children)
	}
	for _, r := range node.Rules {
		alternatives = append(alternatives, &deftree.Tree{Rules: []*trs.Rule{r}})
	}
	var calls []*trs.Term
	for _, alternative := range alternatives {
		calls = append(calls, t.helper(pattern))
		t.define(calls[len(calls)-1], alternative, pattern)
	}
	clause.Right = commas(calls)
}

func commas(conditions []*trs.Term) *trs.Term {
	all := conditions[len(conditions)-1]
	for _, c := range slices.Backward(conditions[:len(conditions)-1]) {
		all = trs.New(definitional.Comma, c, all)
	}
	return all
}

// conditions returns the predicate condition that holds when the literals do.
func (t *translator) conditions(literals []*trs.Term) *trs.Term {
	conditions := make([]*trs.Term, len(literals))
	for i, literal := range literals {
		e := trs.Equation(literal)
		t.usesTrue = t.usesTrue || e != literal
		conditions[i] = t.equation(t.expression(e.Arg(1)), t.expression(e.Arg(2)))
	}
	return commas(conditions)
}

// equation is the calculus's own F -> C where that is strict equality: when C is
// a ground value, and the refined axioms look inside it.
func (t *translator) equation(a, b *trs.Term) *trs.Term {
	if b.IsValue() && b.IsGround() && !t.explicit {
		return trs.New(definitional.Arrow, a, b)
	}
	return trs.New(trs.Equals, a, b)
}

// expression returns a functional condition with the values of e.
func (t *translator) expression(e *trs.Term) *trs.Term {
	return e.Transform(nil, func(u *trs.Term) *trs.Term {
		if u.Symbol().Kind() != trs.Builtin {
			return nil
		}
		t.usesTrue = true
		switch u.Symbol() {
		case trs.Equals:
			return trs.New(definitional.Arrow, t.equation(u.Arg(1), u.Arg(2)), trs.True)
		case trs.And, trs.Guard:
			return trs.New(definitional.Arrow, t.equation(u.Arg(1), trs.True), u.Arg(2))
		}
		t.err = fmt.Errorf("no clause can define the built-in %v", u.Symbol())
		return nil
	})
}
