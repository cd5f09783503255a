package flat

import "github.com/narrowlab/narrowlab/trs"

// A heap maps variables to expressions whose arguments have no call. A variable
// that it lacks is a logic variable. It is a persistent digital search tree.
type heap struct {
	trs.Binding
	below [2]*heap
}

func (h *heap) at(x *trs.Term) *trs.Term {
	for key := x.Number(); h != nil; h, key = h.below[key&1], key>>1 {
		if h.Var == x {
			return h.Value
		}
	}
	return nil
}

// with returns Γ[x ↦ e].
func (h *heap) with(x, e *trs.Term) *heap { return h.insert(trs.Binding{Var: x, Value: e}, x.Number()) }

func (h *heap) insert(b trs.Binding, key int64) *heap {
	if h == nil {
		return &heap{Binding: b}
	}
	node := *h
	if h.Var == b.Var {
		node.Binding = b
	} else {
		node.below[key&1] = h.below[key&1].insert(b, key>>1)
	}
	return &node
}

// let names each call below the root of e, and returns the body: the rule Let
// on the normalised form of e.
func (h *heap) let(e *trs.Term) (*heap, *trs.Term) {
	if e.IsValue() {
		return h, e
	}
	named := trs.Tuple(e.Args()...).Transform(nil, func(t *trs.Term) *trs.Term {
		if !t.IsCall() {
			return nil
		}
		x := trs.NewVar("H")
		h = h.with(x, t)
		return x
	})
	return h, trs.New(e.Symbol(), named.Args()...)
}

// lookup follows variables as far as they are evaluated, by the rule VarCons. It
// reports whether it ends at a variable that still stands for a call.
func (h *heap) lookup(t *trs.Term) (end *trs.Term, unevaluated bool) {
	for t.IsVar() {
		e := h.at(t)
		if e == nil || e.IsCall() {
			return t, e != nil
		}
		t = e
	}
	return t, false
}

// read returns the terms with all that the heap says of their variables.
func (h *heap) read(terms ...*trs.Term) []*trs.Term {
	var reached trs.Subst
	seen := map[*trs.Term]bool{}
	for todo := trs.Vars(terms...); len(todo) > 0; todo = todo[1:] {
		if e := h.at(todo[0]); e != nil && !seen[todo[0]] {
			seen[todo[0]], reached = true, append(reached, trs.Binding{Var: todo[0], Value: e})
			todo = append(todo, trs.Vars(e)...)
		}
	}
	resolved, _ := reached.Resolve(terms...)
	return resolved
}
