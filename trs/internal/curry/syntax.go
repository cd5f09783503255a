package curry

import (
	"slices"

	"github.com/narrowlab/narrowlab/trs"
)

type kind uint8

// The kinds of node. A pattern is an expression.
const (
	nameNode    kind = iota
	valueNode        // a literal
	applyNode        // args[0] applied to the rest
	anyNode          // _
	aliasNode        // name@args[0]
	rulesNode        // a function given by its rules: a lambda, or what fcase applies
	caseNode         // the first of the rules that matches args[0]
	letNode          // args[0] under the declarations
	guardsNode       // conditions and results in turn
	refusedNode      // the feature name, which is not supported
)

type node struct {
	kind         kind
	name         string
	place        trs.Place
	value        *trs.Term
	args         []*node
	rules        []rule
	declarations []*declaration
}

type rule struct {
	patterns []*node
	body     *node
}

// A declaration is a function's rules, a pattern with its one rule, or with
// neither a free variable.
type declaration struct {
	name    string
	place   trs.Place
	pattern *node
	rules   []rule
}

func (n *node) named(name string) *node { return &node{name: name, place: n.place} }

func (n *node) applied(args ...*node) *node {
	if len(args) == 0 {
		return n
	}
	if n.kind == applyNode {
		return n.args[0].applied(slices.Concat(n.args[1:], args)...)
	}
	return &node{kind: applyNode, place: n.place, args: append([]*node{n}, args...)}
}

// call applies an operation or constructor of the prelude, which nothing hides.
func (n *node) call(name string, args ...*node) *node {
	return n.named("Prelude." + name).applied(args...)
}

// spine returns the head of an application, and its arguments.
func (n *node) spine() (*node, []*node) {
	if n.kind == applyNode {
		return n.args[0], n.args[1:]
	}
	return n, nil
}

func (n *node) isVariable() bool { return n.kind == nameNode && !isConstructor(n.name) }

func (n *node) tuple(parts ...*node) *node {
	if len(parts) == 1 {
		return parts[0]
	}
	return n.named(tupleName(len(parts))).applied(parts...)
}

func (n *node) function(rules ...rule) *node {
	return &node{kind: rulesNode, place: n.place, rules: rules}
}

func (n *node) wildcard() *node { return &node{kind: anyNode, place: n.place} }

func (n *node) cases(rules ...rule) *node {
	return &node{kind: caseNode, place: n.place, args: []*node{n}, rules: rules}
}

func (n *node) choose(then, otherwise *node) *node {
	return n.cases(rule{[]*node{n.call("True")}, then}, rule{[]*node{n.call("False")}, otherwise})
}

func (n *node) under(declarations ...*declaration) *node {
	if len(declarations) == 0 {
		return n
	}
	return &node{kind: letNode, place: n.place, args: []*node{n}, declarations: declarations}
}

func define(name string, value *node) *declaration {
	return &declaration{name: name, place: value.place, rules: []rule{{body: value}}}
}

// variables lists those of patterns, with repeats. The head of a functional
// pattern is none.
func variables(patterns ...*node) (names []string) {
	for _, p := range patterns {
		if p.isVariable() || p.kind == aliasNode {
			names = append(names, p.name)
		}
		if _, args := p.spine(); p.kind == aliasNode {
			names = append(names, variables(p.args...)...)
		} else {
			names = append(names, variables(args...)...)
		}
	}
	return names
}

// free calls use on each name in n that nothing in n binds. The map counts the binders.
func (n *node) free(bound map[string]int, use func(string)) {
	within := func(names []string, visit func()) {
		for _, name := range names {
			bound[name]++
		}
		visit()
		for _, name := range names {
			bound[name]--
		}
	}
	if n.isVariable() && bound[n.name] == 0 {
		use(n.name)
	}
	var names []string
	rules := n.rules
	for _, d := range n.declarations {
		if names, rules = append(names, d.name), append(slices.Clip(rules), d.rules...); d.pattern != nil {
			names = append(names, variables(d.pattern)...)
		}
	}
	within(names, func() {
		for _, a := range n.args {
			a.free(bound, use)
		}
		for _, r := range rules {
			within(variables(r.patterns...), func() {
				for _, part := range append(slices.Clip(r.patterns), r.body) {
					part.free(bound, use)
				}
			})
		}
	})
}
