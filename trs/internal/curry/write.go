package curry

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/external"
)

var notInName = regexp.MustCompile(`[^\pL\pN_']`)

// Write returns a constructor-based system as Curry, with all its constructors in
// one type.
func Write(sys *trs.System) (string, error) {
	notation, taken, constructors := trs.DefaultNotation(), map[string]bool{"main": true, "True": true, "False": true}, []string{}
	notation.Curry = trs.NewCurryNotation()
	var terms []*trs.Term
	for _, r := range sys.Rules {
		if terms = append(terms, r.Terms()...); !r.Left.IsPattern() {
			return "", fmt.Errorf("rule %d is not constructor-based", r.Number)
		}
	}
	for _, g := range sys.Goals {
		terms = append(terms, g.Literals...)
	}
	for u := range trs.Tuple(terms...).Nodes(nil) {
		sym := u.Symbol()
		if u.IsVar() || sym.Kind() == trs.Builtin || slices.Contains(sys.Operations(), sym) && notation.Curry.Shown[sym.Name()] != "" {
			continue
		}
		if others := sys.Lookup(sym.Name()); len(others) > 1 && sym.Name() != "(,)" {
			return "", fmt.Errorf("it cannot express %v beside %v", others[0], others[1])
		}
		if notation.Curry.Shown[sym.Name()] != "" || sym.Name() == "(,)" || sym.Name() == "[]" || sys.Integers && external.Integer(u) != nil {
			continue
		}
		name := []rune(notInName.ReplaceAllString(sym.Name(), ""))
		if len(name) == 0 || unicode.ToUpper(name[0]) == unicode.ToLower(name[0]) {
			name = append([]rune(map[bool]string{true: "op", false: "c"}[u.IsCall()]), name...)
		}
		if name[0] = unicode.ToUpper(name[0]); u.IsCall() {
			name[0] = unicode.ToLower(name[0])
		}
		for taken[string(name)] || slices.Contains(keywords, string(name)) {
			name = append(name, '\'')
		}
		if notation.Curry.Shown[sym.Name()], taken[string(name)], notation.Own[string(name)] = string(name), true, true; !u.IsCall() {
			constructors = append(constructors, string(name)+strings.Repeat(" Term", sym.Arity()))
		}
	}
	var b strings.Builder
	if len(constructors) > 0 {
		fmt.Fprintf(&b, "data Term = %s\n", strings.Join(constructors, " | "))
	}
	for _, op := range sys.Operations() {
		b.WriteByte('\n')
		for _, r := range sys.RulesOf(op) {
			b.WriteString(trs.NewPrinter(notation).Rule(r) + "\n")
		}
	}
	for i, g := range sys.Goals {
		fmt.Fprintf(&b, "\nmain%s = %s\n", strings.Repeat("'", i), trs.NewPrinter(notation).Goal(g))
	}
	return b.String(), nil
}
