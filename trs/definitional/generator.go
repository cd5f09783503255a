package definitional

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/narrowlab/narrowlab/trs"
)

// chooseArguments is the default of §5.1 and §5.2: an argument is evaluated if
// some clause has a canonical object there. A directive overrides it.
func (d *Definition) chooseArguments() {
	for _, sym := range d.Operations() {
		chosen, declared := d.Evaluated[sym]
		for i := 1; i <= sym.Arity() && !declared; i++ {
			if slices.ContainsFunc(d.RulesOf(sym), func(c *trs.Rule) bool { return d.Canonical(c.Left.Arg(i)) }) {
				chosen = append(chosen, i)
			}
		}
		d.evaluated[sym] = chosen
	}
}

// Evaluates returns the arguments that the specialised rule of sym evaluates.
func (d *Definition) Evaluates(sym trs.Symbol) []int { return d.evaluated[sym] }

// findFunctions tells functions from predicates by the grammars of §4.1 and
// §4.2. A symbol is a function once one of its bodies can only be a functional
// condition; all that is left is predicates.
func (d *Definition) findFunctions() {
	for changed := true; changed; {
		changed = false
		for _, c := range d.Rules {
			if sym := c.Left.Symbol(); !d.functions[sym] && d.functional(c.Right) {
				d.functions[sym], changed = true, true
			}
		}
	}
}

func (d *Definition) functional(c *trs.Term) bool {
	switch c.Symbol() {
	case Comma, Semi:
		return d.functional(c.Arg(1)) || d.functional(c.Arg(2))
	case Arrow:
		// The arrow switches: a predicate stands left of it in a function, and a
		// function left of it in a predicate.
		return !d.functional(c.Arg(1)) || c.Arg(1).IsVar() && !d.Canonical(c.Arg(2))
	case Pi:
		return true
	}
	return c.IsVar() || d.Canonical(c) || d.functions[c.Symbol()]
}

// IsPredicate reports whether sym is defined, and neither a function nor canonical.
func (d *Definition) IsPredicate(sym trs.Symbol) bool {
	return !d.functions[sym] && d.RulesOf(sym) != nil
}

// LeftRule names the specialised rule for a symbol on the left of a sequent.
func LeftRule(sym trs.Symbol) string { return "D_" + sym.Name() + "⊢" }

// RightRule names the specialised rule for a symbol on the right.
func RightRule(sym trs.Symbol) string { return "⊢D_" + sym.Name() }

// Generated writes out the rules that the generator makes, as the paper sets them.
func (d *Definition) Generated() string {
	var b strings.Builder
	var canonical []string
	for _, sym := range d.Operations() {
		if d.canonical[sym] {
			canonical = append(canonical, sym.String())
			continue
		}
		p, before := d.Printer(), make([]*trs.Term, sym.Arity())
		for i := range before {
			before[i] = trs.NewVar("T" + strconv.Itoa(i+1))
		}
		after, premises := slices.Clone(before), []string{}
		for _, i := range d.Evaluates(sym) {
			after[i-1] = trs.NewVar("U" + strconv.Itoa(i))
			premises = append(premises, fmt.Sprintf("T%d ⊢ U%[1]d", i))
		}
		atom, evaluated := p.Term(trs.New(sym, before...)), p.Term(trs.New(sym, after...))
		kind, name, conclusion, last := "function", "("+LeftRule(sym)+")", atom+" ⊢ C", "D("+evaluated+") ⊢ C"
		if d.IsPredicate(sym) {
			kind, name, conclusion, last = "predicate", "("+RightRule(sym)+")  B ∈ D("+evaluated+")", "⊢ "+atom, "⊢ B"
		}
		above := strings.Join(append(premises, last), "    ")
		width := max(len([]rune(above)), len([]rune(conclusion)))
		centred := func(s string) string { return strings.Repeat(" ", 2+(width-len([]rune(s)))/2) + s }
		fmt.Fprintf(&b, "%s %v\n\n%s\n  %s %s\n%s\n\n", kind, sym, centred(above), strings.Repeat("─", width), name, centred(conclusion))
	}
	return b.String() + "canonical objects: " + strings.Join(canonical, ", ") + "\n"
}
