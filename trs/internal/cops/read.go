// Package cops reads and writes the text format of COPS and of the old TPDB.
package cops

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/internal/declared"
	"github.com/narrowlab/narrowlab/trs/internal/source"
)

var arrows = []string{"-><-", "->=", "->"}

var refused = map[string]string{
	"THEORY": source.Theories, "EQUATIONS": source.Theories, "REPLACEMENT-MAP": source.Replacements,
	"CONTEXTSENSITIVE": source.Replacements, "FUN": source.HigherOrder, "PROBLEM": "infeasibility problems", "CONDITION": "infeasibility problems",
}

var relations = map[string]trs.Symbol{"ORIENTED": trs.Reaches, "JOIN": trs.Joins, "SEMI-EQUATIONAL": trs.Converts}

type reader struct {
	*declared.Scanner
	b        *declared.Builder
	vars     map[string]bool
	relation trs.Symbol
	// sorted is set by a many-sorted signature, with which all else is a variable.
	sorted bool
	// inCondition makes == a sign. Elsewhere the old format lets it be a name.
	inCondition bool
}

func (r *reader) scan(offset int) declared.Token {
	rest := strings.TrimLeftFunc(r.File.Text[offset:], unicode.IsSpace)
	sign := func(s string) string {
		for _, arrow := range arrows {
			if strings.HasPrefix(s, arrow) {
				return arrow
			}
		}
		if r.inCondition && strings.HasPrefix(s, "==") && !strings.HasPrefix(s, "==(") {
			return "=="
		}
		if s != "" && strings.ContainsRune("(),|", rune(s[0])) {
			return s[:1]
		}
		return ""
	}
	t := declared.Token{Text: sign(rest), At: len(r.File.Text) - len(rest)}
	if t.Text == "" {
		t.Text = rest
		for i, c := range rest {
			if unicode.IsSpace(c) || sign(rest[i:]) != "" {
				t.Text = rest[:i]
				break
			}
		}
	}
	return t
}

func isName(text string) bool {
	return text != "" && !strings.ContainsRune("(),|", rune(text[0])) && !slices.Contains(arrows, text)
}

// Read parses a system. Errors are left in f.
func Read(f *source.File) *trs.System {
	r := &reader{b: declared.New(f), vars: map[string]bool{}}
	r.Scanner = &declared.Scanner{File: f, Scan: r.scan, IsName: isName, Make: r.make}
	// The variables may be declared after the rules that use them.
	var rules []int
	for r.Seek(0); r.Token.Text != "" && f.Errors() == 0; {
		open := r.Token.At
		if !r.Accept("(") {
			r.Expected("a section, such as (VAR …) or (RULES …)")
			break
		}
		end := r.closing(open)
		if section := r.Next(); section.Text == "RULES" {
			rules = append(rules, r.Token.At)
		} else {
			r.section(section)
		}
		if end < 0 && len(rules) == 0 {
			f.Errorf(open, "unbalanced bracket: this ( is never closed")
		}
		if r.Seek(end + 1); end < 0 {
			break
		}
	}
	if len(rules) == 0 && f.Errors() == 0 {
		f.Errorf(0, "the file is empty: it has no (RULES …)")
	}
	if f.Errors() == 0 {
		for _, at := range rules {
			r.rules(at)
		}
	}
	return r.b.System()
}

// closing returns the offset of the bracket that closes a section, or -1. A
// comment that stands last may have brackets that do not balance.
func (r *reader) closing(open int) int {
	text, depth := r.File.Text, 0
	for i := open; i < len(text); i++ {
		switch text[i] {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				if rest := strings.TrimSpace(text[i+1:]); r.Token.Text != "COMMENT" || rest == "" || rest[0] == '(' {
					return i
				}
				depth++
			}
		}
	}
	if r.Token.Text == "COMMENT" && !strings.Contains(text[open:], "(RULES") {
		return len(text) - 1
	}
	return -1
}

// section reads one that is not of rules. One with an unknown name is a comment.
func (r *reader) section(name declared.Token) {
	switch word := r.Token; {
	case refused[name.Text] != "":
		r.Unsupported(name.At, refused[name.Text], name.Text)
	case name.Text == "STRATEGY" && (word.Text == "INNERMOST" || word.Text == "OUTERMOST"):
		r.Warnf(word.At, "the file asks for %s rewriting; here the command chooses the strategy, and check is about full rewriting", strings.ToLower(word.Text))
	case name.Text == "STRATEGY" && word.Text != "FULL":
		r.Unsupported(word.At, source.Replacements, word.Text)
	case name.Text == "CONDITIONTYPE":
		var ok bool
		if r.relation, ok = relations[word.Text]; !ok {
			r.Expected("ORIENTED, JOIN or SEMI-EQUATIONAL")
		}
	case name.Text == "VAR":
		for isName(r.Token.Text) {
			if x := r.Next(); x.Text == ":" {
				r.Unsupported(x.At, source.HigherOrder, "a variable with a type")
			} else {
				r.vars[x.Text] = true
			}
		}
	case name.Text == "SIG":
		for r.Accept("(") {
			r.declaration()
		}
	}
}

// declaration reads (f 2), or (f Nat Nat -> Nat).
func (r *reader) declaration() {
	name := r.Next()
	var words []string
	for isName(r.Token.Text) {
		words = append(words, r.Next().Text)
	}
	if r.Accept("->") {
		r.sorted = true
		r.b.Declare(name.At, name.Text, len(words), append(words, r.Next().Text))
	} else if arity, err := strconv.ParseUint(strings.Join(words, " "), 10, 16); err == nil {
		r.b.Declare(name.At, name.Text, int(arity), nil)
	} else {
		r.Errorf(name.At, "expected an arity or sorts after %s", name.Text)
	}
	if !r.Accept(")") {
		r.Expected(")")
	}
}

func (r *reader) make(name declared.Token, args []*trs.Term) *trs.Term {
	if r.vars[name.Text] || r.sorted && !r.b.Has(name.Text) && len(args) == 0 {
		if len(args) > 0 {
			r.Errorf(name.At, "%s is declared as a variable, so it takes no arguments", name.Text)
		}
		return r.b.Var(name.Text)
	}
	if !r.b.Has(name.Text) && !r.sorted {
		r.b.Declare(name.At, name.Text, len(args), nil)
	}
	return r.b.Apply(name.At, name.Text, args)
}

func (r *reader) rules(at int) {
	for r.Seek(at); !r.Accept(")") && !r.Hopeless(); {
		if r.Token.Text == "" {
			r.Errorf(at, "unbalanced bracket: (RULES is never closed")
			return
		}
		if start := r.Token.At; !r.rule() {
			if r.SkipLine(start); r.Token.Text == "" {
				return
			}
		}
		r.Accept(",")
	}
}

func (r *reader) rule() bool {
	at, left := r.Token.At, r.Term()
	switch {
	case left == nil:
		return false
	case r.Token.Text == "->=":
		r.Unsupported(r.Token.At, source.Relative, "->=")
		return false
	case !r.Accept("->"):
		r.Expected("->")
		return false
	}
	right := r.Term()
	if right == nil {
		return false
	}
	var conditions []*trs.Term
	r.inCondition = true
	defer func() { r.inCondition = false }()
	for more := r.Accept("|"); more; more = r.Accept(",") {
		c := r.condition()
		if c == nil {
			return false
		}
		conditions = append(conditions, c)
	}
	r.b.Rule(at, left, right, conditions)
	return true
}

func (r *reader) condition() *trs.Term {
	left := r.Term()
	if left == nil {
		return nil
	}
	relation := map[string]trs.Symbol{"==": r.relation, "->": trs.Reaches, "-><-": trs.Joins}[r.Token.Text]
	if r.Token.Text == "==" && !relation.IsRelation() {
		r.Errorf(r.Token.At, "== has no meaning without a (CONDITIONTYPE …)")
		return nil
	} else if !relation.IsRelation() {
		r.Expected("== or ->")
		return nil
	}
	r.Next()
	if right := r.Term(); right != nil {
		return trs.New(relation, left, right)
	}
	return nil
}
