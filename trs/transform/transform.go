// Package transform maps systems to equivalent ones of a smaller class.
//
// A rule that stands for one of the program's keeps that rule's number. The
// helper rules that a transformation adds have none, so their uses are not
// counted as steps.
package transform

import (
	"slices"
	"strconv"

	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/deftree"
)

// Deconditionalise moves each condition into the right-hand side: l -> r :- c
// becomes l -> (c => r) (Antoy 2005, §4.2; Hanus 1997, §7.2).
func Deconditionalise(sys *trs.System) *trs.System { return deconditionalised.Of(sys) }

var deconditionalised = trs.NewAnalysis(func(sys *trs.System) *trs.System {
	if !slices.ContainsFunc(sys.Rules, func(r *trs.Rule) bool { return len(r.Conditions) > 0 }) {
		return sys
	}
	rules := slices.Clone(sys.Rules)
	for i, r := range rules {
		if len(r.Conditions) > 0 {
			rules[i] = &trs.Rule{Left: r.Left, Right: trs.New(trs.Guard, trs.Conjunction(r.Conditions), r.Right), Number: r.Number}
		}
	}
	return sys.WithRules(rules)
})

// Sequentialise turns the overlap of left-hand sides into a choice between
// right-hand sides (Antoy 2005, §3.4). An operation f that has no definitional
// tree becomes f(X…) -> f1(X…) | … | fk(X…), where fi has the rule i of f.
// It fails unless every left-hand side is a linear pattern.
func Sequentialise(sys *trs.System) (*trs.System, error) {
	names := newNamer(sys)
	var rules []*trs.Rule
	trees := map[trs.Symbol]*trs.TreeOutline{}
	for _, op := range sys.Operations() {
		own := sys.RulesOf(op)
		tree, err := deftree.Generate(own, deftree.GTPrime, false)
		if err != nil {
			return nil, err
		}
		if tree.Find(func(n *deftree.Tree) bool { return n.Kind == deftree.Or }) == nil {
			rules, trees[op] = append(rules, own...), sys.Trees[op]
			continue
		}
		var single []*trs.Rule
		for _, r := range own {
			fi, call := names.fresh(op, op.Arity()), deftree.Pattern(op)
			rules = append(rules, &trs.Rule{Left: call, Right: trs.New(fi, call.Args()...)})
			single = append(single, withLeft(r, trs.New(fi, r.Left.Args()...)))
		}
		rules = append(rules, single...)
	}
	result := sys.WithRules(rules)
	result.Trees = trees
	return result, nil
}

func withLeft(r *trs.Rule, left *trs.Term) *trs.Rule {
	changed := *r
	changed.Left = left
	return &changed
}

// A namer makes operations whose names the system does not use.
type namer struct {
	sys   *trs.System
	count map[string]int
	made  map[string]bool
}

func newNamer(sys *trs.System) *namer { return &namer{sys, map[string]int{}, map[string]bool{}} }

// fresh returns a new operation that is named after op.
func (n *namer) fresh(op trs.Symbol, arity int) trs.Symbol {
	for {
		n.count[op.Name()]++
		name := op.Name() + strconv.Itoa(n.count[op.Name()])
		if last := op.Name()[max(0, len(op.Name())-1):]; trs.IsNumeral(last) {
			name = op.Name() + "_" + name[len(op.Name()):]
		}
		if len(n.sys.Lookup(name)) == 0 && !n.made[name] {
			n.made[name] = true
			return trs.NewSymbol(name, arity, trs.Operation)
		}
	}
}

// Linearise gives each repeated variable of a left-hand side a new name, and
// the rule a condition that the two are equal (Antoy 2005, §4.1).
func Linearise(sys *trs.System) *trs.System {
	rules := slices.Clone(sys.Rules)
	for i, r := range rules {
		if r.Left.RepeatedVar() == nil {
			continue
		}
		var equations []*trs.Term
		seen := map[*trs.Term]bool{}
		var unshare func(*trs.Term) *trs.Term
		unshare = func(t *trs.Term) *trs.Term {
			switch {
			case t.IsGround():
				return t
			case t.IsVar() && !seen[t]:
				seen[t] = true
				return t
			case t.IsVar():
				equations = append(equations, trs.New(trs.Equals, t, t.Renamed()))
				return equations[len(equations)-1].Arg(2)
			}
			args := slices.Clone(t.Args())
			for k, a := range args {
				args[k] = unshare(a)
			}
			return trs.New(t.Symbol(), args...)
		}
		rules[i] = withLeft(r, unshare(r.Left))
		rules[i].Conditions = append(equations, r.Conditions...)
	}
	return sys.WithRules(rules)
}
