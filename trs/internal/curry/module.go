package curry

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/internal/source"
)

// A module is a file's declarations, and all that it can name.
type module struct {
	name     string
	own      []*binding
	names    map[string]*binding
	fixities map[string]fixity
	imports  map[string]*module
	// missing is an import that is not there, to which unknown names are put down.
	missing string
}

// A binding is what a name stands for: a constructor, a function, or a local value.
type binding struct {
	*declaration
	module *module
	// scope has the local names that the declaration sees.
	scope *scope
	// symbol is a constructor's, or a function's once it is translated.
	symbol trs.Symbol
	// siblings are the constructors of the same type, if it is one.
	siblings *[]*binding
	function bool
	captured []*binding
	// inverse is the function that matches a call of this one as a pattern.
	inverse *binding
}

// attempt runs a reader, and reports the failure that ends it.
func attempt(f *source.File, read func()) {
	defer func() {
		r := recover()
		if e, ok := r.(failure); ok {
			f.Errorf(e.Offset, "%s", e.Message)
		} else if r != nil {
			panic(r)
		}
	}()
	read()
}

// libraries are the modules whose operations the prelude has.
var libraries = strings.Fields("Prelude Data.List List Data.Maybe Maybe Data.Char Char Data.Either Either Integer " +
	"SetFunctions Control.SetFunctions Control.Search.SetFunctions")

func (t *translator) load(f *source.File, name string) *module {
	m := &module{name: name, names: map[string]*binding{}, fixities: map[string]fixity{":": {5, 'r'}}, imports: map[string]*module{}}
	if t.prelude == nil {
		t.prelude = m
	}
	t.modules[name], m.imports["Prelude"] = nil, t.prelude
	m.include(t.prelude)
	p := &parser{file: f, tokens: lex(f), fixities: m.fixities}
	var functions []*declaration
	fixed := false
	attempt(f, func() {
		if p.skips("module") {
			m.imports[p.take().text] = m
			p.skip("where")
			p.expect("where")
		}
		p.block(func() {
			attempt(f, func() {
				if !fixed && !p.sees("import") {
					fixed = true
					p.readFixities()
				}
				if functions = t.topLevel(p, m, functions); p.peek().kind != end && !p.sees(";", "}") {
					p.fail("the end of the declaration")
				}
			})
			for p.column > 0 && p.peek().kind != end && !p.sees(";") {
				p.take()
			}
		})
		if p.peek().kind != end {
			p.fail("a declaration in the column of the others")
		}
	})
	for _, d := range t.simple(functions) {
		if d.rules == nil {
			f.Errorf(d.place.Offset, "a free variable must be declared locally")
		}
		m.add(&binding{declaration: d, function: true})
	}
	t.modules[name] = m
	return m
}

func (m *module) add(b *binding) {
	b.module, m.names[b.name], m.own = m, b, append(m.own, b)
}

func (m *module) include(other *module) {
	for _, b := range other.own {
		m.names[b.name] = b
	}
	maps.Copy(m.fixities, other.fixities)
}

// readFixities looks ahead for them: an operator may be used before it is declared.
func (p *parser) readFixities() {
	for i, t := range p.tokens {
		if t.kind != reserved || !strings.HasPrefix(t.text, "infix") {
			continue
		}
		f := fixity{9, t.text[len(t.text)-1]}
		for _, u := range p.tokens[i+1:] {
			if u.first || u.text == ";" {
				break
			} else if level, err := strconv.Atoi(u.text); err == nil {
				f.level = min(level, 9)
			} else if u.kind == word || u.kind == operator {
				p.fixities[u.text] = f
			}
		}
	}
}

func (t *translator) topLevel(p *parser, m *module, functions []*declaration) []*declaration {
	switch {
	case p.skips("import"):
		t.readImport(p, m)
	case p.skips("data"), p.skips("newtype"):
		functions = append(functions, t.readData(p, m)...)
	case p.skips("type"), p.skips("default"):
		p.skip(";")
	case p.sees("class", "instance"):
		refused := p.refused("class and instance declarations")
		if p.skip("where"); !p.skips("where") {
			break
		}
		p.block(func() {
			method := p.tokens[p.next]
			for from := p.next; p.peek().kind != end && !p.sees("=", "|", "::", ";", "}"); p.take() {
				if u := p.peek(); u.kind == operator && !isConstructor(u.text) || p.next > from && p.tokens[p.next-1].text == "," && u.kind == word {
					method = u
				}
			}
			p.skip(";")
			functions = append(functions, &declaration{name: method.text, place: refused.place, rules: []rule{{body: refused}}})
		})
	default:
		return p.declaration(functions)
	}
	return functions
}

func (t *translator) readImport(p *parser, m *module) {
	qualified, at := p.skips("qualified"), p.here().place
	name := p.take().text
	other, seen := t.modules[name]
	if slices.Contains(libraries, name) {
		other = t.prelude
	} else if seen && other == nil {
		panic(failure{at.Errorf("the import of %s makes a cycle", name)})
	} else if f, err := p.file.Beside(name + ".curry"); !seen && err == nil {
		other = t.load(f, name)
		p.file.Adopt(f)
	}
	alias := name
	if p.skips("as") {
		alias = p.take().text
	}
	hiding, from := p.skips("hiding"), p.next
	if p.skip(";"); other == nil {
		m.missing = name
		return
	}
	maps.Copy(m.fixities, other.fixities)
	listed := func(name string) bool {
		return slices.ContainsFunc(p.tokens[from:p.next], func(u token) bool { return u.text == name })
	}
	for _, b := range other.own {
		if !qualified && other != t.prelude && (from == p.next || b.siblings != nil || listed(b.name) != hiding) {
			m.names[b.name] = b
		}
	}
	m.imports[alias] = other
}

// readData declares constructors. It returns the fields of records, to be refused.
func (t *translator) readData(p *parser, m *module) (fields []*declaration) {
	sort, siblings := p.take().text, new([]*binding)
	for p.skip("=", ";"); p.skips("=") || p.skips("|"); {
		b := &binding{declaration: &declaration{place: p.here().place}, siblings: siblings}
		var sorts []string
		var parts []token
		for p.peek().kind != end && !p.sees("|", "deriving", ";", "}") {
			u := p.take()
			switch {
			case u.text == "{":
				for p.peek().kind == word {
					fields, parts = append(fields, define(p.peek().text, p.refused("records"))), append(parts, u)
					p.skip(",")
					p.skips(",")
				}
				p.expect("}")
			case u.text == "(" || u.text == "[":
				if p.skip(); u.text == "[" && p.tokens[p.next-1].text == "[" && parts == nil {
					u.text = "[]"
				}
				p.take()
				parts = append(parts, u)
			case u.kind == operator && isConstructor(u.text), u.text == "`":
				if b.name = u.text; u.text == "`" {
					b.name = p.take().text
					p.expect("`")
				}
			case u.text != "!":
				parts = append(parts, u)
			}
		}
		switch {
		case b.name != "":
			sorts = []string{"", ""}
		case parts == nil || !isConstructor(parts[0].text) || parts[0].text == "(":
			panic(failure{b.place.Errorf("expected a constructor")})
		default:
			b.name, sorts = parts[0].text, make([]string, len(parts)-1)
			for i, u := range parts[1:] {
				if u.text == sort {
					sorts[i] = sort
				}
			}
		}
		t.constructor(m, b, append(sorts, sort))
	}
	p.skip(";")
	return fields
}

// builtIn are the constructors that every system has under names of its own.
var builtIn = map[string]trs.Symbol{"True": trs.True.Symbol(), "False": trs.False.Symbol(), "[]": trs.Nil.Symbol(), ":": trs.Cons}

func (t *translator) constructor(m *module, b *binding, sorts []string) {
	var known bool
	if b.symbol, known = builtIn[b.name]; !known {
		b.symbol = trs.NewSymbol(t.unique(b.name), len(sorts)-1, trs.Constructor)
	}
	if *b.siblings = append(*b.siblings, b); t.types[b.symbol] == nil {
		t.types[b.symbol], t.constructors[b.symbol] = sorts, b
	}
	m.add(b)
}
