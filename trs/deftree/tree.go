// Package deftree builds definitional trees (Hanus 1997, §3 and §6).
//
// A tree does not store its patterns, which would take quadratic space. It
// numbers the variables of the pattern instead: the arguments of the call are
// the slots 0 to n-1, and taking a case of a branch appends the arguments of
// that case's constructor. [Tree.Patterns] restores the patterns for display.
package deftree

import (
	"iter"

	"github.com/narrowlab/narrowlab/trs"
)

// Kind tells the four kinds of node apart.
type Kind uint8

// The kinds of node.
const (
	Rule Kind = iota
	Branch
	Or
	And
)

func (k Kind) String() string { return [...]string{"rule", "branch", "or", "and"}[k] }

// A Tree is a node of a definitional tree. It must not be changed.
type Tree struct {
	Kind Kind
	// Rules are those of a leaf. Several have the same left-hand side, as in
	// the overlapping inductively sequential systems of Antoy 2005, §3.3.
	Rules []*trs.Rule
	// Slot is the variable that a branch inspects, and Position is its place in
	// the pattern: the inductive position.
	Slot     int
	Position trs.Position
	Rigid    bool
	// Children are the subtrees, and Cases the constructors that lead to those
	// of a branch.
	Children []*Tree
	Cases    []trs.Symbol

	byCase map[trs.Symbol]*Tree // for a branch with many cases
}

// Case returns the subtree of a branch for a constructor, or nil.
func (t *Tree) Case(c trs.Symbol) *Tree {
	if t.byCase != nil {
		return t.byCase[c]
	}
	for i, sym := range t.Cases {
		if sym == c {
			return t.Children[i]
		}
	}
	return nil
}

func (t *Tree) addCase(c trs.Symbol, child *Tree) {
	const many = 8
	t.Cases, t.Children = append(t.Cases, c), append(t.Children, child)
	if len(t.Cases) == many {
		t.byCase = map[trs.Symbol]*Tree{}
		for i, sym := range t.Cases {
			t.byCase[sym] = t.Children[i]
		}
	}
	if t.byCase != nil {
		t.byCase[c] = child
	}
}

// Nodes yields the nodes of t, parents first.
func (t *Tree) Nodes() iter.Seq[*Tree] {
	return func(yield func(*Tree) bool) {
		for stack := []*Tree{t}; len(stack) > 0; {
			n := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if !yield(n) {
				return
			}
			for i := len(n.Children) - 1; i >= 0; i-- {
				stack = append(stack, n.Children[i])
			}
		}
	}
}

// FirstRule returns the leftmost rule of t.
func (t *Tree) FirstRule() *trs.Rule {
	for t.Kind != Rule {
		t = t.Children[0]
	}
	return t.Rules[0]
}

// Find returns the first node that accept takes, or nil.
func (t *Tree) Find(accept func(*Tree) bool) *Tree {
	for n := range t.Nodes() {
		if accept(n) {
			return n
		}
	}
	return nil
}

// Patterns returns the pattern of each child of t, given that of t itself.
func (t *Tree) Patterns(pattern *trs.Term) []*trs.Term {
	patterns := make([]*trs.Term, len(t.Children))
	for i := range patterns {
		if patterns[i] = pattern; t.Kind == Branch {
			patterns[i] = pattern.ReplaceAt(t.Position, Pattern(t.Cases[i]))
		}
	}
	return patterns
}

// Pattern returns sym(X1, …, Xn), with new variables.
func Pattern(sym trs.Symbol) *trs.Term { return trs.NewVar("X1").Shaped(sym) }
