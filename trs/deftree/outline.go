package deftree

import (
	"fmt"
	"slices"

	"github.com/narrowlab/narrowlab/trs"
)

// FromOutline returns the tree that an outline describes, for the rules of one
// operation. It fails unless that is a definitional tree with all those rules.
func FromOutline(o *trs.TreeOutline, rules []*trs.Rule) (*Tree, error) {
	if err := checkPatterns(rules); err != nil {
		return nil, err
	}
	b := builder{rules, make([]bool, len(rules))}
	op := rules[0].Left.Symbol()
	t, err := b.build(o, Pattern(op), columnsBelow(trs.Position{}, 0, op.Arity()))
	if missing := slices.Index(b.used, false); err == nil && missing >= 0 {
		return nil, fmt.Errorf("it lacks rule(%d)", missing+1)
	}
	return t, err
}

type builder struct {
	rules []*trs.Rule
	used  []bool
}

func (b builder) firstRule(o *trs.TreeOutline) (*trs.Rule, error) {
	for o.Kind != "rule" {
		o = o.Children[0]
	}
	if o.Rule < 1 || o.Rule > len(b.rules) {
		return nil, fmt.Errorf("there is no rule(%d): the operation has %d", o.Rule, len(b.rules))
	}
	return b.rules[o.Rule-1], nil
}

func (b builder) build(o *trs.TreeOutline, pattern *trs.Term, slots []column) (*Tree, error) {
	switch o.Kind {
	case "rule":
		r, err := b.firstRule(o)
		if err != nil {
			return nil, err
		}
		if !trs.Variants(r.Left, pattern) {
			return nil, fmt.Errorf("rule(%d) has the left-hand side %v, but its leaf has the pattern %v", o.Rule, r.Left, pattern)
		}
		b.used[o.Rule-1] = true
		return &Tree{Rules: []*trs.Rule{r}}, nil
	case "branch":
		return b.branch(o, pattern, slots)
	}
	t := &Tree{Kind: Or}
	if o.Kind == "and" {
		t.Kind = And
	}
	for _, c := range o.Children {
		child, err := b.build(c, pattern, slots)
		if err != nil {
			return nil, err
		}
		t.Children = append(t.Children, child)
	}
	return t, nil
}

func (b builder) branch(o *trs.TreeOutline, pattern *trs.Term, slots []column) (*Tree, error) {
	if at := pattern.At(o.Position); at == nil || !at.IsVar() {
		return nil, fmt.Errorf("the pattern %v has no variable at position %v", pattern, o.Position)
	}
	slot := slices.IndexFunc(slots, func(c column) bool { return c.position.Equal(o.Position) })
	t := &Tree{Kind: Branch, Slot: slot, Position: o.Position, Rigid: o.Rigid}
	for _, c := range o.Children {
		r, err := b.firstRule(c)
		if err != nil {
			return nil, err
		}
		at := r.Left.At(o.Position)
		if at == nil || at.IsVar() {
			return nil, fmt.Errorf("%v has no constructor at position %v", r.Left, o.Position)
		}
		sym := at.Symbol()
		if t.Case(sym) != nil {
			return nil, fmt.Errorf("the branch at position %v has two cases for %v", o.Position, sym)
		}
		below := slices.Concat(slots, columnsBelow(o.Position, len(slots), sym.Arity()))
		child, err := b.build(c, pattern.ReplaceAt(o.Position, Pattern(sym)), below)
		if err != nil {
			return nil, err
		}
		t.addCase(sym, child)
	}
	return t, nil
}

// Outline returns the outline of t, given the rules of its operation. A leaf
// with several rules becomes an or node.
func (t *Tree) Outline(rules []*trs.Rule) *trs.TreeOutline {
	o := &trs.TreeOutline{Kind: t.Kind.String(), Position: t.Position, Rigid: t.Rigid}
	for _, r := range t.Rules {
		o.Kind, o.Children = "or", append(o.Children, &trs.TreeOutline{Kind: "rule", Rule: slices.Index(rules, r) + 1})
	}
	if len(t.Rules) == 1 {
		return o.Children[0]
	}
	for _, child := range t.Children {
		o.Children = append(o.Children, child.Outline(rules))
	}
	return o
}
