package trs

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A CurryNotation prints terms as Curry does.
type CurryNotation struct {
	// Shown gives the name to print for that of a symbol.
	Shown map[string]string
	infix map[string]Operator
}

// NewCurryNotation returns one that knows the builtins.
func NewCurryNotation() *CurryNotation {
	c := &CurryNotation{Shown: map[string]string{"true": "True", "false": "False", "[|]": ":", "=": "=:=", "=>": "&>", "$inspect": "primInspect", "$values": "primValues", "$ranked": "primLike"}, infix: map[string]Operator{}}
	for level, names := range map[int]string{0: "& &>", 4: "=:= == /= < > <= >=", 5: ":", 6: "+ -", 7: "*"} {
		for name := range strings.FieldsSeq(names) {
			c.Fix(name, level, "rrrrxrll"[level])
		}
	}
	return c
}

// Fix declares an operator's level, from 0 to 9, and its side: l, r or x for none.
func (c *CurryNotation) Fix(name string, level int, side byte) {
	c.infix[name] = NewOperator(750-50*level, map[byte]string{'l': "yfx", 'r': "xfy"}[side])
}

// Clone returns a copy that later changes do not reach.
func (c *CurryNotation) Clone() *CurryNotation {
	return &CurryNotation{maps.Clone(c.Shown), maps.Clone(c.infix)}
}

// Character returns the constant for a character, whose name is its quotation.
func Character(r rune) *Term { return Constant(strconv.QuoteRune(r)) }

// Rune returns the character that t is, if it is one.
func (t *Term) Rune() (rune, bool) {
	name := t.sym.Name()
	if len(t.args) > 0 || t.IsVar() || len(name) < 3 || name[0] != '\'' {
		return 0, false
	}
	r, _, _, err := strconv.UnquoteChar(name[1:], '\'')
	return r, err == nil
}

// applicationPriority binds tighter than every operator.
const applicationPriority = 100

// curry is expand for Curry's notation, on a term that is no variable.
func (w *writer) curry(of piece) {
	t, c := of.t, w.notation.Curry
	name := cmp.Or(c.Shown[t.sym.Name()], t.sym.Name())
	symbolic := name != "" && (IsOperatorRune(rune(name[0])) || strings.ContainsRune(".|%", rune(name[0]))) && !IsNumeral(name)
	switch {
	case t.Is(Cons) && !of.open && w.curryList(of):
	case t.sym.Name() == "apply" && t.sym.Kind() == Builtin:
		w.bracket(of.priority < applicationPriority)
		w.pushArg(" ", of, 2, 0)
		w.pushArg("", of, 1, applicationPriority)
	case t.sym.Name() == "$inspect" && t.Arg(2).Is(Zero.sym):
		w.bracket(of.priority < applicationPriority)
		w.pushArg("ensureNotFree ", of, 1, 0)
	case name == tupleName && len(t.args) > 1:
		w.bracket(true)
		for i := len(t.args); i > 0; i-- {
			w.pushArg(","[:min(1, i-1)], of, i, ArgumentPriority)
		}
	case symbolic && len(t.args) == 2:
		op, declared := c.infix[name]
		if !declared {
			op = NewOperator(300, "yfx")
		}
		w.bracket(op.Priority > of.priority)
		w.pushArg(" "+name+" ", of, 2, op.Right).open = t.Is(Cons)
		w.pushArg("", of, 1, op.Left)
	default:
		if symbolic {
			name = "(" + name + ")"
		}
		w.bracket(len(t.args) > 0 && of.priority < applicationPriority || strings.HasPrefix(name, "-") && of.priority < 450)
		w.WriteString(name)
		for i := len(t.args); i > 0; i-- {
			w.pushArg(" ", of, i, 0)
		}
	}
}

// curryList writes a list that ends in [] in brackets, or as a string.
func (w *writer) curryList(of piece) bool {
	var text []rune
	characters, t := of.marks == nil, of.t
	for ; t.Is(Cons) && (t == of.t || w.lets[t] == ""); t = t.args[1] {
		r, ok := t.args[0].Rune()
		text, characters = append(text, r), characters && ok
	}
	switch {
	case !t.Is(Nil.sym):
		return false
	case characters:
		w.WriteString(strconv.Quote(string(text)))
	default:
		w.push("]")
		w.pushElement("[", of)
	}
	return true
}

func curryVariable(name string) string {
	runes := []rune(capitalise(name))
	if runes[0] = unicode.ToLower(runes[0]); slices.Contains(strings.Fields("if in of do let case data else free then type where"), string(runes)) {
		return string(runes) + "'"
	}
	return string(runes)
}

// declared declares the variables that have a name as free.
func (p *Printer) declared(vars []*Term) string {
	var names []string
	for _, x := range vars {
		if name := p.name(x); name != "_" {
			names = append(names, name)
		}
	}
	if names == nil {
		return ""
	}
	return " where " + strings.Join(names, ", ") + " free"
}

// curryRule names the calls that conditions and result share, by one let round both.
func (p *Printer) curryRule(r *Rule) string {
	left, body := p.Term(r.Left), r.Right
	if len(r.Conditions) > 0 {
		body = New(Guard, Conjunction(r.Conditions), body)
	}
	if len(r.Conditions) > 0 && len(p.sharedNodes(body, true)) == 0 {
		return left + " | " + p.Term(body.Arg(1)) + " = " + p.Term(r.Right) + p.declared(r.ExtraVars(body))
	}
	return left + " = " + p.Shared(body) + p.declared(r.ExtraVars(body))
}
