package demand

import (
	"slices"

	"github.com/narrowlab/narrowlab/trs"
)

// An env is what a walk has done on its way to a redex, the latest first: the
// bindings that it made and, if asked, the reasons for its turns. Looking
// variables up in it stands for applying σi to the whole term in Figure 1.
type env struct {
	trs.Binding
	reason  string
	earlier *env
}

func (e *env) bind(x, value *trs.Term) *env {
	return &env{Binding: trs.Binding{Var: x, Value: value}, earlier: e}
}

// resolve follows t while it is a bound variable.
func (e *env) resolve(t *trs.Term) *trs.Term {
	for at := e; at != nil && t.IsVar(); {
		if at.Var == t {
			t, at = at.Value, e
		} else {
			at = at.earlier
		}
	}
	return t
}

func (e *env) subst() trs.Subst {
	var bindings trs.Subst
	for ; e != nil; e = e.earlier {
		if e.Var != nil {
			bindings = append(bindings, e.Binding)
		}
	}
	if len(bindings) < 2 {
		return bindings
	}
	slices.Reverse(bindings)
	solved, _ := bindings.Solved()
	return solved
}

func (e *env) explanation() []string {
	var reasons []string
	for ; e != nil; e = e.earlier {
		if e.reason != "" {
			reasons = append(reasons, e.reason)
		}
	}
	slices.Reverse(reasons)
	return reasons
}

// match binds the variables of a linear pattern that t, under e, is known to
// be an instance of. It keeps the subterms of t as they are, so that what is
// shared stays so.
func (e *env) match(pattern, t *trs.Term) trs.Subst {
	var sigma trs.Subst
	var room [8][2]*trs.Term
	for stack := append(room[:0], [2]*trs.Term{pattern, t}); len(stack) > 0; {
		p, u := stack[len(stack)-1][0], stack[len(stack)-1][1]
		stack = stack[:len(stack)-1]
		if p.IsVar() {
			sigma = append(sigma, trs.Binding{Var: p, Value: u})
		} else if !p.IsGround() {
			for i, a := range e.resolve(u).Args() {
				stack = append(stack, [2]*trs.Term{p.Args()[i], a})
			}
		}
	}
	return sigma
}
