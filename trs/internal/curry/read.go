package curry

import (
	_ "embed"
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/internal/flp"
	"github.com/narrowlab/narrowlab/trs/internal/source"
)

//go:embed Prelude.curry
var prelude string

// Read translates a module. The system has each of its functions that reaches
// nothing unsupported, and each goal has a system of just what it can reach.
func Read(f *source.File) *trs.System {
	t := &translator{
		modules: map[string]*module{}, types: map[trs.Symbol][]string{}, constructors: map[trs.Symbol]*binding{}, invented: map[string]*binding{},
		operations: map[string]*operation{}, notation: trs.NewCurryNotation(),
	}
	library := source.New("Prelude.curry", prelude)
	t.load(library, "Prelude")
	f.Adopt(library)
	m := t.load(f, "")
	if len(m.own) == 0 && len(m.imports) == 1 && f.Errors() == 0 {
		f.Errorf(0, "the file is empty: it has no declaration")
	}
	if f.Errors() > 0 {
		return new(trs.System)
	}
	for name, fix := range m.fixities {
		t.notation.Fix(name, fix.level, fix.side)
	}
	var roots []*trs.Term
	for _, b := range m.own {
		if b.function {
			roots = append(roots, trs.Pattern(t.declare(b, false)))
		}
	}
	warned := map[error]bool{}
	sys, _ := t.system(f.Text, slices.DeleteFunc(roots, func(root *trs.Term) bool {
		_, err := t.reachable(root)
		if d, ok := errors.AsType[*trs.Diagnostic](err); ok && !warned[err] && d.File == f.Name && !strings.Contains(d.Message, "not supported") {
			warned[err] = true
			f.Warnf(d.Offset, "%s", d.Message)
		}
		return err != nil
	})...)
	var lock sync.Mutex
	sys.ReadGoal = func(text string) (trs.Goal, error) {
		lock.Lock()
		defer lock.Unlock()
		return t.goal(m, f.Text, text)
	}
	if main := m.names["main"]; main != nil {
		if goal, err := sys.ReadGoal("main"); err == nil {
			sys.Goals = []trs.Goal{goal}
		}
	}
	for _, at := range pragma.FindAllStringSubmatchIndex(f.Text, -1) {
		text := f.Text[at[4]:at[5]]
		if f.Text[at[2]:at[3]] == "?-" {
			goal, err := sys.ReadGoal(text)
			if d, ok := errors.AsType[*trs.Diagnostic](err); ok {
				f.Errorf(at[4], "in this goal: %s", d.Message)
			}
			sys.Goals = append(sys.Goals, goal)
			continue
		}
		directive := source.New(f.Name, strings.Repeat("\n", strings.Count(f.Text[:at[0]], "\n"))+":- "+text+".")
		sys.Notes = append(sys.Notes, flp.Read(directive).Notes...)
		f.Adopt(directive)
	}
	return sys
}

// pragma finds the comments that give a goal, or a directive that describes the program.
var pragma = regexp.MustCompile(`(?s)\{-# (\?-|:-) (.*?) #-\}`)

// reachable returns the operations that terms can call, in the order in which it
// finds them. A partial application has the name of its operation.
func (t *translator) reachable(terms ...*trs.Term) (found []*operation, err error) {
	seen := map[*operation]bool{}
	for terms = slices.Clone(terms); len(terms) > 0; terms = terms[1:] {
		for u := range terms[0].Nodes(nil) {
			op := t.operations[u.Symbol().Name()]
			if op == nil || seen[op] || u.IsVar() {
				continue
			}
			if seen[op], found = true, append(found, op); !op.done {
				t.translate(op)
			}
			if op.err != nil {
				return nil, op.err
			}
			for _, r := range op.made {
				terms = append(terms, r.Terms()...)
			}
		}
	}
	return found, nil
}

func (t *translator) system(text string, roots ...*trs.Term) (*trs.System, error) {
	operations, err := t.reachable(roots...)
	sys, steps := new(trs.System), 0
	sys.Source, sys.Extension, sys.Integers, sys.Notation, sys.Types = text, ".curry", true, trs.DefaultNotation(), map[trs.Symbol][]string{}
	sys.Notation.Curry = t.notation.Clone()
	for _, op := range operations {
		for _, made := range op.made {
			r := *made
			if !op.helper {
				steps++
				r.Number = steps
			}
			sys.Rules, roots = append(sys.Rules, &r), append(roots, r.Terms()...)
		}
	}
	// The order of a type's constructors is the one in which they compare.
	for u := range trs.Tuple(roots...).Nodes(nil) {
		c := t.constructors[u.Symbol()]
		if c == nil && len(t.notation.Shown[u.Symbol().Name()]) > 0 && !u.IsVar() {
			for sym, b := range t.constructors {
				if sym.Name() == u.Symbol().Name() {
					c = b
				}
			}
		}
		if c != nil && sys.Types[c.symbol] == nil {
			for _, sibling := range *c.siblings {
				sys.Types[sibling.symbol], sys.Symbols = t.types[sibling.symbol], append(sys.Symbols, sibling.symbol)
			}
		}
	}
	return sys, err
}

// goal reads an expression, perhaps with local declarations.
func (t *translator) goal(m *module, program, text string) (goal trs.Goal, err error) {
	defer catch(&err)
	f := source.New("goal", text)
	p := &parser{file: f, tokens: lex(f), fixities: m.fixities}
	if err := f.Err(); err != nil {
		return goal, err
	}
	e := p.expression()
	if p.skips("where") {
		e = e.under(p.declarations()...)
	}
	if p.peek().kind != end {
		p.fail("the end of the goal")
	}
	s, terms := &scope{module: m, owner: "goal"}, frame{}
	for ; e.kind == letNode; e = e.args[0] {
		s = t.enter(s, e.declarations)
		for _, d := range e.declarations {
			if d.rules == nil {
				goal.Vars = append(goal.Vars, t.value(terms, s.names[d.name]))
			}
		}
	}
	goal.Literals = []*trs.Term{t.term(s, terms, e)}
	goal.Program, err = t.system(program, goal.Literals[0])
	return goal, err
}
