package trs

import "slices"

// An Index finds, among many terms, the few that may match or unify with a
// given one. It is a discrimination tree over the first symbols of each term,
// with all variables alike, so the caller must still test what it returns.
// The zero Index is empty.
type Index struct {
	nodes []indexNode
	wide  map[indexEdge]int32 // the children that are not their parent's first
	terms map[int32][]int
}

type indexNode struct {
	sym            Symbol
	child, sibling int32
}

type indexEdge struct {
	parent int32
	sym    Symbol
}

// indexedSymbols bounds a key, and with it the cost of a heavily shared term.
const indexedSymbols = 8192

// A suffix is the subterms that a preorder walk has yet to visit.
type suffix struct {
	t    *Term
	rest *suffix
}

func (s *suffix) enter() *suffix {
	rest := s.rest
	for _, a := range slices.Backward(s.t.args) {
		rest = &suffix{a, rest}
	}
	return rest
}

func (x *Index) child(parent int32, sym Symbol) int32 {
	first := x.nodes[parent].child
	if first == 0 || x.nodes[first].sym == sym {
		return first
	}
	if x.nodes[first].sibling == 0 {
		return 0
	}
	return x.wide[indexEdge{parent, sym}]
}

// Add files t under the number id.
func (x *Index) Add(t *Term, id int) {
	if x.nodes == nil {
		x.nodes, x.wide, x.terms = make([]indexNode, 1), map[indexEdge]int32{}, map[int32][]int{}
	}
	at := int32(0)
	for todo, n := (&suffix{t: t}), 0; todo != nil && n < indexedSymbols; todo, n = todo.enter(), n+1 {
		sym := todo.t.sym
		if todo.t.IsVar() {
			sym = anonymous
		}
		next := x.child(at, sym)
		if next == 0 {
			next = int32(len(x.nodes))
			x.nodes = append(x.nodes, indexNode{sym: sym})
			if first := x.nodes[at].child; first == 0 {
				x.nodes[at].child = next
			} else {
				x.nodes[next].sibling, x.nodes[first].sibling = x.nodes[first].sibling, next
				x.wide[indexEdge{at, sym}] = next
			}
		}
		at = next
	}
	x.terms[at] = append(x.terms[at], id)
}

// Generalisations returns, in order, the numbers of the terms that may subsume t.
func (x *Index) Generalisations(t *Term) []int { return x.find(t, false) }

// Unifiable returns, in order, the numbers of the terms that may unify with t.
func (x *Index) Unifiable(t *Term) []int { return x.find(t, true) }

func (x *Index) find(t *Term, unify bool) []int {
	if x.nodes == nil {
		return nil
	}
	type state struct {
		at   int32
		skip int // whole terms of the tree to pass, for a variable of t
		todo *suffix
	}
	var found []int
	for stack := []state{{todo: &suffix{t: t}}}; len(stack) > 0; {
		s := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch {
		case x.nodes[s.at].child == 0:
			found = append(found, x.terms[s.at]...)
		case s.skip > 0:
			for c := x.nodes[s.at].child; c != 0; c = x.nodes[c].sibling {
				stack = append(stack, state{c, s.skip - 1 + x.nodes[c].sym.Arity(), s.todo})
			}
		case unify && s.todo.t.IsVar():
			stack = append(stack, state{s.at, 1, s.todo.rest})
		default:
			if c := x.child(s.at, anonymous); c != 0 {
				stack = append(stack, state{c, 0, s.todo.rest})
			}
			if c := x.child(s.at, s.todo.t.sym); c != 0 && !s.todo.t.IsVar() {
				stack = append(stack, state{c, 0, s.todo.enter()})
			}
		}
	}
	slices.Sort(found)
	return found
}
