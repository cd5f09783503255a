package curry

import (
	"slices"
	"strconv"

	"github.com/narrowlab/narrowlab/trs"
)

// fresh returns a variable that no program can name.
func (t *translator) fresh(at *node) *node {
	t.count++
	return at.named("x#" + strconv.Itoa(t.count))
}

// simple replaces each declaration of a pattern by one of its value, and a
// selection from that for each variable.
func (t *translator) simple(declarations []*declaration) (all []*declaration) {
	for _, d := range declarations {
		if d.pattern == nil {
			all = append(all, d)
			continue
		}
		whole := t.fresh(d.pattern)
		all = append(all, define(whole.name, d.rules[0].body))
		for _, name := range variables(d.pattern) {
			all = append(all, define(name, whole.function(rule{[]*node{d.pattern}, whole.named(name)}).applied(whole)))
		}
	}
	return all
}

// guarded puts conditions before the guards of a body, inside its declarations.
func guarded(body *node, condition *node) *node {
	if body.kind == letNode {
		return guarded(body.args[0], condition).under(body.declarations...)
	}
	return &node{kind: guardsNode, place: body.place, args: []*node{condition, body}}
}

// plain returns a rule with linear patterns of constructors. A repeated variable
// becomes an equation, and a functional pattern a match on the function's inverse
// (Hanus 2013, §5.2), which binds variables without evaluating them.
func (t *translator) plain(s *scope, r rule) rule {
	seen, body := map[string]bool{}, r.body
	rebuild := func(p *node, part func(*node) *node) *node {
		q := *p
		q.args = slices.Clone(p.args)
		for i, a := range p.args {
			if p.kind == aliasNode || i > 0 && p.kind == applyNode {
				q.args[i] = part(a)
			}
		}
		return &q
	}
	var linear, constructors func(*node) *node
	linear = func(p *node) *node {
		if !p.isVariable() {
			return rebuild(p, linear)
		}
		if seen[p.name] {
			x := t.fresh(p)
			body = &node{kind: guardsNode, place: p.place, args: []*node{p.call("=:=", p, x), body}}
			return x
		}
		seen[p.name] = true
		return p
	}
	constructors = func(p *node) *node {
		head, args := p.spine()
		if args == nil || !head.isVariable() {
			return rebuild(p, constructors)
		}
		x, inverse := t.fresh(p), t.fresh(p)
		t.invented[inverse.name] = t.inverse(t.lookup(s, head), head, len(args))
		body = p.function(rule{[]*node{boxed(p, args)}, body}).applied(inverse.applied(x))
		return x
	}
	patterns := slices.Clone(r.patterns)
	for i, p := range patterns {
		patterns[i] = linear(p)
	}
	for i, p := range slices.Backward(patterns) {
		patterns[i] = constructors(p)
	}
	return rule{patterns, body}
}

// boxed is a tuple that is a constructor even with one part.
func boxed(at *node, parts []*node) *node {
	return at.tuple(append(slices.Clip(parts), at.named("()"))...)
}

// isPattern reports whether a right-hand side can be matched against as it stands.
func (t *translator) isPattern(s *scope, e *node, locals []string) bool {
	head, args := e.spine()
	if head.kind == nameNode && !slices.Contains(locals, head.name) {
		if b := t.find(s, head.name); b == nil || len(args) != b.arity() || head.isVariable() && (args == nil || t.isPrimitive(b)) {
			return false
		}
	} else if args != nil || head.kind != nameNode && head.kind != valueNode && head.kind != anyNode {
		return false
	}
	return !slices.ContainsFunc(args, func(a *node) bool { return !t.isPattern(s, a, locals) })
}

// inverse returns the function from a value to the arguments for which b gives it:
// b's rules turned round. A rule that cannot be turned is solved by strict equality.
func (t *translator) inverse(b *binding, at *node, arity int) *binding {
	if b.inverse != nil {
		return b.inverse
	}
	if b.scope != nil || !b.function || b.arity() != arity {
		panic(refusal{at.place.Errorf("functional patterns with local or partly applied functions are not supported")})
	}
	d, s := &declaration{name: "inverse of " + b.name, place: b.place}, &scope{module: b.module}
	for _, r := range b.rules {
		locals, pattern, body := variables(r.patterns...), r.body, boxed(at, r.patterns)
		if !t.isPattern(s, pattern, locals) || t.isPrimitive(b) {
			pattern = t.fresh(at)
			body = guarded(body, at.call("=:=", r.body, pattern))
		}
		var free []*declaration
		for _, name := range locals {
			if !slices.Contains(variables(pattern), name) {
				free = append(free, &declaration{name: name, place: at.place})
			}
		}
		d.rules = append(d.rules, rule{[]*node{pattern}, body.under(free...)})
	}
	b.inverse = &binding{declaration: d, module: b.module, function: true}
	return b.inverse
}

// A row is an alternative of a case, with the variables that it has bound so far.
type row struct {
	patterns []*node
	aliases  []*declaration
	body     *node
}

// orElse makes the guards of a body fall through to the next alternative.
func orElse(body *node, next func() *node) *node {
	switch body.kind {
	case letNode:
		return orElse(body.args[0], next).under(body.declarations...)
	case guardsNode:
		var result *node
		for i := len(body.args) - 2; i >= 0; i -= 2 {
			if c := body.args[i]; c.kind == nameNode && (c.name == "otherwise" || c.name == "True") {
				result = body.args[i+1]
			} else if result == nil {
				result = c.choose(body.args[i+1], next())
			} else {
				result = c.choose(body.args[i+1], result)
			}
		}
		return result
	}
	return body
}

func falls(body *node) bool {
	return body.kind == guardsNode || body.kind == letNode && falls(body.args[0])
}

// expanded writes a string as the list that it is, so that it can be matched.
func expanded(p *node) *node {
	switch {
	case p.kind == valueNode && p.value.Is(trs.Cons):
		return p.named(":").applied(&node{kind: valueNode, place: p.place, value: p.value.Arg(1)}, &node{kind: valueNode, place: p.place, value: p.value.Arg(2)})
	case p.kind == valueNode && p.value.Is(trs.Nil.Symbol()):
		return p.named("[]")
	}
	return p
}

// match translates first-match rows on some variables to rigid tests of one
// constructor each. It returns nil if there is no row.
func (t *translator) match(s *scope, subjects []*node, rows []row) *node {
	if len(rows) == 0 {
		return nil
	}
	for i := range rows {
		r := &rows[i]
		r.patterns = slices.Clone(r.patterns)
		for k, p := range r.patterns {
			for p.kind == aliasNode || p.isVariable() {
				r.aliases, p = append(slices.Clip(r.aliases), define(p.name, subjects[k])), append(slices.Clip(p.args), p.wildcard())[0]
			}
			r.patterns[k] = expanded(p)
		}
	}
	total := func(subjects []*node, rows []row, at *node) *node {
		if e := t.match(s, subjects, rows); e != nil {
			return e
		}
		return at.call("failed")
	}
	first := rows[0]
	k := slices.IndexFunc(first.patterns, func(p *node) bool { return p.kind != anyNode })
	if k < 0 && falls(first.body) {
		// The next rows must not see this one's names, and no strategy may run them early.
		next, unit := t.fresh(first.body), first.body.named("()")
		rest := &declaration{name: next.name, place: next.place, rules: []rule{{[]*node{unit.wildcard()}, total(subjects, rows[1:], next)}}}
		return orElse(first.body, func() *node { return next.applied(unit) }).under(first.aliases...).under(rest)
	} else if k < 0 {
		return first.body.under(first.aliases...)
	}
	// narrowed keeps the rows that allow a root, with its arguments in place of the column.
	narrowed := func(arity int, allows func(head *node) bool) (kept []row) {
		for _, r := range rows {
			head, args := r.patterns[k].spine()
			if head.kind == anyNode {
				args = slices.Repeat([]*node{head}, arity)
			} else if !allows(head) {
				continue
			}
			if len(args) != arity {
				panic(failure{head.place.Errorf("this pattern needs %d arguments", arity)})
			}
			kept = append(kept, row{slices.Concat(r.patterns[:k], args, r.patterns[k+1:]), r.aliases, r.body})
		}
		return kept
	}
	with := func(fields ...*node) []*node { return slices.Concat(subjects[:k], fields, subjects[k+1:]) }
	head, _ := first.patterns[k].spine()
	if head.kind == valueNode {
		same := func(p *node) bool { return p.kind == valueNode && p.value.Is(head.value.Symbol()) }
		others := slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return same(r.patterns[k]) })
		return head.call("==", subjects[k], head).choose(total(with(), narrowed(0, same), head), total(subjects, others, head))
	}
	t.pattern(s, head)
	var rules []rule
	for _, c := range *t.lookup(s, head).siblings {
		fields, name := make([]*node, c.arity()), t.fresh(head)
		for i := range fields {
			fields[i] = t.fresh(head)
		}
		name.name = "C" + name.name
		t.invented[name.name] = c
		if body := t.match(s, with(fields...), narrowed(c.arity(), func(p *node) bool { return t.pattern(s, p).symbol == c.symbol })); body != nil {
			rules = append(rules, rule{[]*node{name.applied(fields...)}, body})
		}
	}
	return head.function(rules...).applied(head.call("ensureNotFree", subjects[k]))
}

// pattern returns the constructor at the head of a pattern.
func (t *translator) pattern(s *scope, head *node) *binding {
	if head.kind == refusedNode {
		refuse(head)
	}
	if head.kind != nameNode || head.isVariable() {
		panic(failure{head.place.Errorf("this is no pattern here")})
	}
	return t.lookup(s, head)
}
