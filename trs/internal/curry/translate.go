package curry

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/external"
)

// A translator lifts every local function, lambda and case to an operation. A
// function is translated when something first needs it.
type translator struct {
	prelude      *module
	modules      map[string]*module
	types        map[trs.Symbol][]string
	constructors map[trs.Symbol]*binding
	// invented has the bindings that the translation refers to by made-up names.
	invented   map[string]*binding
	operations map[string]*operation
	notation   *trs.CurryNotation
	count      int
}

// An operation is a function with its rules, once they are made.
type operation struct {
	*binding
	// helper is set if its rules are not the program's own.
	helper, done bool
	made         []*trs.Rule
	err          error
}

// A refusal is the panic for a feature that is not supported. It is an error only
// for a goal that can reach it.
type refusal struct{ *trs.Diagnostic }

func refuse(n *node) { panic(refusal{n.place.Errorf("%s are not supported", n.name)}) }

type scope struct {
	module *module
	names  map[string]*binding
	outer  *scope
	// owner is the name of the function around.
	owner string
}

func (s *scope) inner() *scope { return &scope{s.module, map[string]*binding{}, s, s.owner} }

// A frame has the terms of the local values, in one rule.
type frame map[*binding]*trs.Term

func (b *binding) arity() int {
	if b.siblings != nil {
		return b.symbol.Arity()
	} else if b.function {
		return len(b.rules[0].patterns)
	}
	return 0
}

func (t *translator) find(s *scope, name string) *binding {
	for at := s; at != nil; at = at.outer {
		if b := at.names[name]; b != nil {
			return b
		}
	}
	if name[0] == '(' && t.invented[name] == nil {
		b := &binding{symbol: trs.Tuple(slices.Repeat([]*trs.Term{trs.Nil}, len(name)-1)...).Symbol()}
		if b.siblings, t.invented[name] = &[]*binding{b}, b; name == "()" {
			b.symbol = trs.NewSymbol(name, 0, trs.Constructor)
		}
	}
	if b := t.invented[name]; b != nil {
		return b
	}
	if qualifier, base := split(name); s.module.imports[qualifier] != nil {
		return s.module.imports[qualifier].names[base]
	}
	if name == "Success" && s.module.names[name] == nil {
		return t.prelude.names["True"]
	}
	return s.module.names[name]
}

var unsupported = map[string]string{
	"I/O actions":      "print putStr putStrLn putChar getLine getChar readFile writeFile appendFile return mapM_ mapM sequence_ mapIO_ done doSolve >> >>=",
	"floats":           "/ sqrt pi fromInt i2f truncate round exp log sin cos",
	"search operators": "allValues someValue findall findfirst try",
}

func (t *translator) lookup(s *scope, n *node) *binding {
	if b := t.find(s, n.name); b != nil {
		return b
	}
	for feature, names := range unsupported {
		if slices.Contains(strings.Fields(names), n.name) {
			panic(refusal{n.place.Errorf("%s are not supported (%s)", feature, n.name)})
		}
	}
	if s.module.missing != "" {
		panic(refusal{n.place.Errorf("%s is not defined, and the module %s is not available", n.name, s.module.missing)})
	}
	panic(refusal{n.place.Errorf("%s is not defined%s", n.name, trs.DidYouMean(n.name, slices.Sorted(maps.Keys(s.module.names))))})
}

// unique returns a name for a symbol that no other has, and that is no builtin's.
func (t *translator) unique(shown string) string {
	name := shown
	_, isExternal := external.Named(name, 2, true)
	_, isReserved := trs.Reserved(name)
	for n, taken := 2, isExternal || isReserved || name == "true" || name == "false"; taken || t.notation.Shown[name] != ""; n++ {
		name, taken = shown+"#"+strconv.Itoa(n), false
	}
	t.notation.Shown[name] = shown
	return name
}

// uses returns the local bindings that a declaration names.
func (t *translator) uses(b *binding) (used []*binding) {
	(&node{rules: b.rules}).free(map[string]int{}, func(name string) {
		for s := b.scope; s != nil; s = s.outer {
			if other := s.names[name]; other != nil {
				used = append(used, other)
				return
			}
		}
	})
	return used
}

// reach returns the local bindings that b leads to, going on through some of them.
func (t *translator) reach(b *binding, through func(*binding) bool) (found []*binding) {
	seen := map[*binding]bool{}
	for todo := t.uses(b); len(todo) > 0; todo = todo[1:] {
		if next := todo[0]; !seen[next] {
			if seen[next], found = true, append(found, next); through(next) {
				todo = append(todo, t.uses(next)...)
			}
		}
	}
	return found
}

// declare gives a function its operation, whose first arguments are the local
// values that it needs.
func (t *translator) declare(b *binding, helper bool) trs.Symbol {
	if b.symbol == (trs.Symbol{}) {
		isFunction, name := func(other *binding) bool { return other.function }, b.name
		if b.scope != nil {
			b.captured = slices.DeleteFunc(t.reach(b, isFunction), isFunction)
			name = b.scope.owner + "_" + strings.Split(name, "#")[0]
		}
		b.symbol = trs.NewSymbol(t.unique(name), len(b.captured)+b.arity(), trs.Operation)
		if b.scope != nil && b.symbol.Name() != name {
			t.notation.Shown[b.symbol.Name()] = strings.ReplaceAll(b.symbol.Name(), "#", "")
		}
		helper = helper || b.module == t.prelude && (t.isPrimitive(b) || strings.HasPrefix(name, "prim"))
		t.operations[b.symbol.Name()] = &operation{binding: b, helper: helper}
	}
	return b.symbol
}

// catch turns a failure or a refusal into an error.
func catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case failure:
		*err = r.Diagnostic
	case refusal:
		*err = r.Diagnostic
	default:
		panic(r)
	}
}

func (t *translator) translate(op *operation) {
	defer catch(&op.err)
	op.done = true
	for _, r := range op.rules {
		s, f := &scope{op.module, map[string]*binding{}, op.scope, strings.Map(wordly, op.name)}, frame{}
		if op.scope != nil {
			s.owner = op.scope.owner
		}
		var args []*trs.Term
		for _, b := range op.captured {
			f[b] = variable(b.name)
			args = append(args, f[b])
		}
		r = t.plain(s, r)
		for _, p := range r.patterns {
			args = append(args, t.left(s, f, p))
		}
		made := &trs.Rule{Left: trs.New(op.symbol, args...), Right: t.term(s, f, r.body)}
		for ; made.Right.Is(trs.Guard) && made.Right.Arg(1).IsCall(); made.Right = made.Right.Arg(2) {
			made.Conditions = append(made.Conditions, made.Right.Arg(1))
		}
		op.made = append(op.made, made)
	}
}

func wordly(r rune) rune {
	if trs.IsNameRune(r) {
		return r
	}
	return 'o'
}

func variable(name string) *trs.Term { return trs.NewVar(strings.Split(name, "#")[0]) }

// left translates a linear pattern of constructors, and binds its variables.
func (t *translator) left(s *scope, f frame, p *node) (term *trs.Term) {
	switch head, patterns := p.spine(); {
	case p.kind == anyNode:
		return trs.NewVar("_")
	case p.kind == valueNode:
		return p.value
	case p.kind == aliasNode:
		term = t.left(s, f, p.args[0])
	case p.isVariable():
		term = variable(p.name)
	default:
		c, args := t.pattern(s, head), []*trs.Term{}
		if len(patterns) != c.arity() {
			panic(failure{p.place.Errorf("%s takes %d arguments, and has %d here", head.name, c.arity(), len(patterns))})
		}
		for _, a := range patterns {
			args = append(args, t.left(s, f, a))
		}
		return trs.New(c.symbol, args...)
	}
	b := &binding{declaration: &declaration{name: p.name}}
	s.names[p.name], f[b] = b, term
	return term
}

// enter returns the scope of some declarations. A value that refers to itself
// becomes a function, since a term cannot have a cycle.
func (t *translator) enter(s *scope, declarations []*declaration) *scope {
	s = s.inner()
	var all []*binding
	for _, d := range t.simple(declarations) {
		b := &binding{declaration: d, module: s.module, scope: s, function: len(d.rules) > 1 || d.rules != nil && len(d.rules[0].patterns) > 0}
		s.names[d.name], all = b, append(all, b)
	}
	for _, b := range all {
		b.function = b.function || slices.Contains(t.reach(b, func(other *binding) bool { return other.scope == s }), b)
	}
	return s
}

// value returns the one term of a local value, so that its uses are shared.
func (t *translator) value(f frame, b *binding) *trs.Term {
	if f[b] == nil && b.rules == nil {
		f[b] = variable(b.name)
	} else if f[b] == nil {
		f[b] = t.term(b.scope, f, b.rules[0].body)
	}
	return f[b]
}

func (t *translator) term(s *scope, f frame, e *node) *trs.Term {
	switch e.kind {
	case valueNode:
		return e.value
	case anyNode:
		return trs.NewVar("_")
	case aliasNode:
		panic(failure{e.place.Errorf("an as-pattern cannot stand in an expression")})
	case refusedNode:
		refuse(e)
	case letNode:
		return t.term(t.enter(s, e.declarations), f, e.args[0])
	case guardsNode:
		if c := e.args[0]; len(e.args) == 2 && c.name != "otherwise" {
			return trs.New(trs.Guard, t.term(s, f, c), t.term(s, f, e.args[1]))
		}
		return t.term(s, f, orElse(e, func() *node { return e.call("failed") }))
	case caseNode:
		var rows []row
		for _, r := range e.rules {
			rows = append(rows, row{patterns: r.patterns, body: r.body})
		}
		x := t.fresh(e)
		return t.term(s, f, t.match(s, []*node{x}, rows).under(define(x.name, e.args[0])))
	}
	return t.application(s, f, e)
}

func (t *translator) application(s *scope, f frame, e *node) *trs.Term {
	head, operands := e.spine()
	if head.kind == nameNode && len(operands) > 0 && t.find(s, head.name) == t.prelude.names["set0"] {
		// Its operand is what is encapsulated, so it must not be evaluated first.
		head, operands = head.call("primSet"), append([]*node{head.function(rule{[]*node{head.wildcard()}, operands[0]})}, operands[1:]...)
	}
	var b *binding
	var args []*trs.Term
	for _, a := range operands {
		args = append(args, t.term(s, f, a))
	}
	var result *trs.Term
	switch head.kind {
	case nameNode:
		b = t.lookup(s, head)
	case rulesNode:
		b = &binding{declaration: &declaration{name: map[bool]string{true: "lambda", false: "case"}[args == nil], rules: head.rules}, module: s.module, scope: s, function: true}
	}
	switch {
	case b == nil:
		result = t.term(s, f, head)
	case !b.function && b.siblings == nil:
		result = t.value(f, b)
	case len(args) >= b.arity() && t.primitive(b, args) != nil:
		result, args = t.primitive(b, args), args[b.arity():]
	default:
		if b.function {
			t.declare(b, head.kind == rulesNode && args != nil || strings.Contains(b.name, "#") && b.arity() > 0)
		}
		var all []*trs.Term
		for _, c := range b.captured {
			all = append(all, t.value(f, c))
		}
		n, sym := min(len(args), b.arity()), b.symbol
		if all, args = append(all, args[:n]...), args[n:]; n < b.arity() {
			sym = trs.NewSymbol(sym.Name(), len(all), trs.Constructor)
		}
		result = trs.New(sym, all...)
	}
	for _, a := range args {
		result = trs.New(external.Apply, result, a)
	}
	return result
}

var connectives = map[string]trs.Symbol{"=:=": trs.Equals, "&": trs.And, "&>": trs.Guard, "primInspect": external.Inspect, "primValues": external.Values, "primLike": external.Ranked}

func (t *translator) isPrimitive(b *binding) bool {
	if b.module != t.prelude || b.scope != nil || !b.function {
		return false
	}
	_, isExternal := external.Named(b.name, 2, true)
	_, isConnective := connectives[b.name]
	return isExternal || isConnective || b.name == "ensureNotFree"
}

// primitive returns the builtin that a full call of a function of the prelude is, if
// there is one. A comparison is the builtin where an operand is sure to be a number.
func (t *translator) primitive(b *binding, args []*trs.Term) *trs.Term {
	if !t.isPrimitive(b) {
		return nil
	}
	if b.name == "ensureNotFree" {
		if external.IsComparison(args[0].Symbol()) {
			return args[0]
		}
		return trs.New(external.Inspect, args[0], trs.Zero)
	}
	sym, ok := connectives[b.name]
	if !ok {
		sym, _ = external.Named(b.name, 2, true)
	}
	if external.IsComparison(sym) && !slices.ContainsFunc(args[:2], isNumber) {
		return nil
	}
	return trs.New(sym, args[:2]...)
}

func isNumber(t *trs.Term) bool {
	sym := t.Symbol()
	return external.Integer(t) != nil || external.Is(sym) && !external.IsComparison(sym) && sym != external.Apply && sym.Name()[0] != '$'
}
