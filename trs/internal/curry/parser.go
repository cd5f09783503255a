package curry

import (
	"slices"
	"strings"

	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/internal/source"
)

type fixity struct {
	level int
	// side is l, r or x.
	side byte
}

// A parser reads expressions and local declarations. Layout needs no tokens of its
// own: an item of a block ends before a line that begins at or left of its column.
type parser struct {
	file     *source.File
	tokens   []token
	fixities map[string]fixity
	// next is the index of the next token, and item that of the item's first.
	next, item, column, depth int
}

func (p *parser) peek() token {
	if t := p.tokens[p.next]; p.next == p.item || !t.first || t.column > p.column {
		return t
	}
	return token{at: p.tokens[p.next-1].at + len(p.tokens[p.next-1].text)}
}

func (p *parser) sees(texts ...string) bool { return slices.Contains(texts, p.peek().text) }

func (p *parser) take() token {
	t := p.peek()
	if t.kind != end {
		p.next++
	}
	return t
}

func (p *parser) skips(text string) bool { return p.sees(text) && p.take().kind != end }

func (p *parser) fail(wanted string) {
	t, found := p.peek(), "the end of the declaration"
	if t.kind != end {
		found = t.text
	}
	panic(failure{p.file.At(min(t.at, len(p.file.Text))).Errorf("expected %s, but found %s", wanted, found)})
}

func (p *parser) expect(text string) {
	if !p.skips(text) {
		p.fail(text)
	}
}

func (p *parser) here() *node { return &node{place: p.file.At(min(p.peek().at, len(p.file.Text)))} }

func (p *parser) refused(feature string) *node {
	return &node{kind: refusedNode, name: feature, place: p.here().place}
}

// block reads items that are laid out, or in braces.
func (p *parser) block(item func()) {
	column, outer := p.column, p.item
	defer func() { p.column, p.item = column, outer }()
	if p.skips("{") {
		for p.column = 0; !p.skips("}"); {
			if !p.skips(";") {
				if item(); !p.sees(";", "}") || p.peek().kind == end {
					p.fail("; or }")
				}
			}
		}
		return
	}
	if p.peek().kind == end {
		return
	}
	for p.column = p.peek().column; ; {
		if p.item = p.next; p.peek().kind == end || p.sees("where", "in", "then", "else", "of", ")", "]", ",") {
			return
		}
		from := p.next
		if item(); p.next == from && !p.sees(";") {
			return
		}
		if t := p.tokens[p.next]; !p.skips(";") && (!t.first || t.column != p.column) {
			return
		}
	}
}

// skip passes tokens, with what they bracket, up to one of the stops.
func (p *parser) skip(stops ...string) {
	for depth := 0; p.peek().kind != end && (depth > 0 || !p.sees(stops...) && !p.sees(")", "]", "}")); p.take() {
		if p.sees("(", "[", "{") {
			depth++
		} else if p.sees(")", "]", "}") {
			depth--
		}
	}
}

func (p *parser) skipType() { p.skip(",", ";", "=", "|", "where", "in", "then", "else", "of", "..") }

func (p *parser) declarations() (all []*declaration) {
	p.block(func() { all = p.declaration(all) })
	return all
}

// declaration reads one, and adds it to those of its block.
func (p *parser) declaration(all []*declaration) []*declaration {
	if p.sees("infix", "infixl", "infixr") {
		p.skip(";")
		return all
	}
	d, from := &declaration{place: p.here().place}, p.next
	left := p.operand()
	if p.sees(",", "::", "free", "external") {
		names := []*node{left}
		for p.skips(",") {
			names = append(names, p.atom())
		}
		if p.skips("::") {
			p.skip(";", "=", "in", "free")
		}
		for _, n := range names {
			if p.sees("free") {
				all = append(all, &declaration{name: n.name, place: n.place})
			} else if p.sees("external") {
				all = append(all, define(n.name, p.refused("external operations")))
			}
		}
		if !p.sees("=") {
			_ = p.skips("free") || p.skips("external")
			return all
		}
	}
	// An operator that is no constructor is the one being defined, whatever it binds.
	for name, ok := p.operator(); ok; name, ok = p.operator() {
		if right := p.infix(map[bool]int{true: 10, false: 0}[isConstructor(name.name)]); isConstructor(name.name) {
			left = name.applied(left, right)
			if p.sees("=", "|") {
				p.next = from
				left = p.infix(0)
			}
		} else {
			left = &node{kind: applyNode, place: left.place, args: []*node{name, left, right}}
		}
	}
	head, patterns := left.spine()
	r := rule{patterns, p.rightSide("=")}
	if !head.isVariable() {
		d.pattern, r.patterns = left, nil
	} else if i := slices.IndexFunc(all, func(e *declaration) bool { return e.name == head.name && e.rules != nil }); i >= 0 {
		if len(all[i].rules[0].patterns) != len(patterns) {
			panic(failure{d.place.Errorf("the rules of %s have different numbers of arguments", head.name)})
		}
		all[i].rules = append(all[i].rules, r)
		return all
	} else {
		d.name = head.name
	}
	d.rules = []rule{r}
	return append(all, d)
}

func (p *parser) rightSide(arrow string) *node {
	body := p.here()
	for body.kind = guardsNode; p.skips("|"); {
		condition := p.expression()
		p.expect(arrow)
		body.args = append(body.args, condition, p.expression())
	}
	if body.args == nil {
		p.expect(arrow)
		body = p.expression()
	}
	if p.skips("where") {
		return body.under(p.declarations()...)
	}
	return body
}

func (p *parser) expression() *node {
	e := p.infix(0)
	if p.skips("::") {
		p.skipType()
	}
	return e
}

func (p *parser) operator() (*node, bool) {
	n := p.here()
	switch {
	case p.peek().kind == operator:
		n.name = p.take().text
	case p.skips("`"):
		n.name = p.take().text
		p.expect("`")
	}
	return n, n.name != ""
}

// infix reads operators of at least a level. It stops before one that a bracket follows.
func (p *parser) infix(least int) *node {
	const deepest = 100_000
	if p.depth++; p.depth > deepest {
		panic(failure{p.here().place.Errorf("the nesting is deeper than the limit of 100,000")})
	}
	defer func(depth int) { p.depth = depth }(p.depth - 1)
	left := p.here()
	if !p.skips("-") {
		left = p.operand()
	} else if e := p.infix(7); e.kind == valueNode && trs.IsNumeral(e.value.Symbol().Name()) && e.value.Symbol().Name()[0] > '0' {
		left.kind, left.value = valueNode, trs.Constant("-"+e.value.Symbol().Name())
	} else {
		left = left.call("negate", e)
	}
	for {
		before := p.next
		op, ok := p.operator()
		_, base := split(op.name)
		f, declared := p.fixities[base]
		if !declared {
			f = fixity{9, 'l'}
		}
		if !ok || f.level < least || p.sees(")") {
			p.next = before
			return left
		}
		if p.depth++; f.side != 'r' {
			f.level++
		}
		left = op.applied(left, p.infix(f.level))
	}
}

func (p *parser) operand() *node {
	n := p.here()
	switch {
	case p.skips(`\`):
		var r rule
		for r.patterns = []*node{p.atom()}; !p.skips("->"); {
			r.patterns = append(r.patterns, p.atom())
		}
		r.body = p.expression()
		return n.function(r)
	case p.skips("let"):
		declarations := p.declarations()
		p.continued("in")
		return p.expression().under(declarations...)
	case p.skips("if"):
		condition := p.expression()
		p.continued("then")
		then := p.expression()
		p.continued("else")
		return condition.choose(then, p.expression())
	case p.sees("case", "fcase"):
		rigid, subject := p.take().text == "case", p.expression()
		var rules []rule
		p.expect("of")
		if p.block(func() { rules = append(rules, rule{[]*node{p.infix(0)}, p.rightSide("->")}) }); rules == nil {
			p.fail("an alternative")
		}
		if rigid {
			return subject.cases(rules...)
		}
		return n.function(rules...).applied(subject)
	case p.sees("do"):
		n = p.refused("I/O and do blocks")
		p.take()
		p.block(func() { p.skip(";") })
		return n
	}
	var args []*node
	for n = p.atom(); p.startsAtom(); {
		args = append(args, p.atom())
	}
	if p.sees(`\`) {
		args = append(args, p.operand())
	}
	return n.applied(args...)
}

// continued expects a keyword, which may begin a line in the block's own column.
func (p *parser) continued(keyword string) {
	if t := p.tokens[p.next]; t.text == keyword && t.column == p.column {
		p.item = p.next
	}
	p.expect(keyword)
}

func (p *parser) startsAtom() bool {
	kind := p.peek().kind
	return kind == word || kind == literal || kind == float || p.sees("(", "[", "_", "~")
}

func (p *parser) atom() *node {
	n := p.here()
	if !p.startsAtom() {
		p.fail("an expression")
	}
	switch t := p.take(); {
	case t.kind == float:
		n.kind, n.name = refusedNode, "floats"
	case t.kind == literal:
		n.kind, n.value = valueNode, t.value
	case t.text == "_":
		n.kind = anyNode
	case t.text == "~":
		n.kind, n.name = refusedNode, "lazy patterns"
		p.infix(10)
	case t.text == "(":
		n = p.parenthesised(n)
		p.expect(")")
	case t.text == "[":
		n = p.list(n)
		p.expect("]")
	case p.skips("@"):
		n.kind, n.name, n.args = aliasNode, t.text, []*node{p.atom()}
	default:
		n.name = t.text
	}
	if p.skips("{") {
		p.skip()
		p.expect("}")
		return &node{kind: refusedNode, name: "records", place: n.place}
	}
	return n
}

func tupleName(n int) string { return "(" + strings.Repeat(",", max(0, n-1)) + ")" }

func (p *parser) parenthesised(n *node) *node {
	if p.sees(")", ",") {
		for n.name = "("; p.skips(","); {
			n.name += ","
		}
		return n.named(n.name + ")")
	}
	if !p.sees("-") || p.tokens[p.next+1].text == ")" {
		if op, ok := p.operator(); ok && p.sees(")") {
			return op
		} else if ok {
			return n.call("flip", op, p.expression())
		}
	}
	parts := []*node{p.expression()}
	if op, ok := p.operator(); ok {
		return op.applied(parts[0])
	}
	for p.skips(",") {
		parts = append(parts, p.expression())
	}
	return n.tuple(parts...)
}

func (p *parser) list(n *node) *node {
	var parts []*node
	for !p.sees("]") && (parts == nil || p.skips(",")) {
		parts = append(parts, p.expression())
	}
	if len(parts) == 1 && p.skips("|") {
		return p.qualifiers(parts[0])
	}
	if len(parts) > 0 && len(parts) <= 2 && p.skips("..") {
		name := "enumFrom" + strings.Repeat("Then", len(parts)-1)
		if !p.sees("]") {
			name, parts = name+"To", append(parts, p.expression())
		}
		return n.call(name, parts...)
	}
	list := n.named("[]")
	for _, e := range slices.Backward(parts) {
		list = n.named(":").applied(e, list)
	}
	return list
}

// qualifiers reads those of a list comprehension, and translates it as the report does.
func (p *parser) qualifiers(element *node) *node {
	empty := element.named("[]")
	rest := func() *node {
		if p.skips(",") {
			return p.qualifiers(element)
		}
		return element.named(":").applied(element, empty)
	}
	if from := p.next; p.skips("let") {
		if declarations := p.declarations(); !p.sees("in") {
			return rest().under(declarations...)
		}
		p.next = from
	}
	e := p.expression()
	if !p.skips("<-") {
		return e.choose(rest(), empty)
	}
	list, x := p.expression(), e.named("element#")
	each := rule{[]*node{e}, rest()}
	if !e.isVariable() {
		each = rule{[]*node{x}, x.cases(each, rule{[]*node{e.wildcard()}, empty})}
	}
	return e.call("concatMap", e.function(each), list)
}
