// Package curry reads Curry (Hanus 2013; the Curry report) and translates it to
// a rewrite system. It evaluates nothing, and checks no types.
package curry

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/internal/source"
)

type tokenKind uint8

const (
	end tokenKind = iota
	word
	operator
	reserved
	literal
	float
)

type token struct {
	kind       tokenKind
	text       string
	at, column int
	// first is set for the first token of a line.
	first bool
	value *trs.Term
}

var (
	keywords = strings.Fields("case class data default deriving do else external fcase free if import in infix infixl infixr instance let module newtype of then type where _ " +
		`.. :: = \ | <- -> @ ~ =>`)
	lexeme = regexp.MustCompile(`\A(?:(\p{Lu}[\pL\pN_']*\.)*(?:[\pL_][\pL\pN_']*|[-+*/\\^<>=~:?@#&$!.%|]+)` +
		`|0[xX][[:xdigit:]]+|0[oO][0-7]+|0[bB][01]+|\d+(\.\d+)?([eE][-+]?\d+)?|'(?:[^'\\\n]|\\.[^'\n]*)'|"(?:[^"\\\n]|\\\s+\\|\\.)*"|[][(){},;` + "`])")
	qualifier = regexp.MustCompile(`\A(\p{Lu}[\pL\pN_']*\.)+(.)`)
	escape    = regexp.MustCompile(`\\(\d+|x[[:xdigit:]]+|\s+\\|.)`)
	spellings = strings.NewReplacer("→", "->", "←", "<-", "−", "-", "∷", "::", "≤", "<=", "≥", ">=")
)

// split returns the module that a name is qualified by, and the rest.
func split(name string) (module, base string) {
	if m := qualifier.FindStringSubmatchIndex(name); m != nil {
		return name[:m[4]-1], name[m[4]:]
	}
	return "", name
}

func isConstructor(name string) bool {
	_, base := split(name)
	r, _ := utf8.DecodeRuneInString(base)
	return unicode.IsUpper(r) || r == ':' || r == '[' || r == '('
}

// A failure is the panic by which the reading of a declaration ends.
type failure struct{ *trs.Diagnostic }

func lex(f *source.File) (tokens []token) {
	text, column, first := f.Text, 1, true
	for at := 0; at < len(text) && !f.Hopeless(); {
		rest := text[at:]
		r, n := utf8.DecodeRuneInString(rest)
		if !unicode.IsSpace(r) {
			t := token{text: lexeme.FindString(rest), at: at, column: column, first: first}
			switch respelt := spellings.Replace(rest[:n]); {
			case strings.HasPrefix(rest, "{-"):
				n = comment(f, at)
			case strings.HasPrefix(t.text, "--") && strings.Trim(t.text, "-|") == "":
				line, _, _ := strings.Cut(rest, "\n")
				n = len(line)
			case t.text == "" && respelt == rest[:n]:
				f.Errorf(at, "%s", map[bool]string{true: "this quotation is not closed", false: "unexpected character " + strconv.QuoteRune(r)}[r == '"' || r == '\''])
			default:
				if t.text == "" {
					t.text = respelt
				} else {
					n = len(t.text)
				}
				tokens, first = append(tokens, classify(t)), false
			}
		}
		for _, c := range rest[:n] {
			if column++; c == '\n' {
				column, first = 1, true
			} else if c == '\t' {
				column += (8 - (column-1)%8) % 8
			}
		}
		at += n
	}
	return append(tokens, token{at: len(strings.TrimRight(text, " \n"))})
}

var commentMarks = map[string]int{"{-": 1, "-}": -1}

// comment returns the length of a nested comment.
func comment(f *source.File, at int) int {
	for i, depth := at, 0; i+1 < len(f.Text); i++ {
		if change := commentMarks[f.Text[i:i+2]]; change != 0 {
			if depth, i = depth+change, i+1; depth == 0 {
				return i + 1 - at
			}
		}
	}
	f.Errorf(at, "this comment is not closed")
	return len(f.Text) - at
}

func classify(t token) token {
	_, base := split(t.text)
	switch r, _ := utf8.DecodeRuneInString(base); {
	case slices.Contains(keywords, t.text) || strings.ContainsRune("()[]{},;`", r):
		t.kind = reserved
	case r == '"' || r == '\'':
		var characters []*trs.Term
		for _, c := range escape.ReplaceAllStringFunc(t.text[1:len(t.text)-1], unescape) {
			characters = append(characters, trs.Character(c))
		}
		if t.kind, t.value = literal, trs.List(characters, trs.Nil); r == '\'' && len(characters) > 0 {
			t.value = characters[0]
		}
	case '0' <= r && r <= '9':
		n, ok := new(big.Int).SetString(t.text, map[bool]int{true: 10, false: 0}[trs.IsNumeral(t.text)])
		if t.kind = float; ok {
			t.kind, t.value = literal, trs.Constant(n.String())
		}
	case r == '_' || unicode.IsLetter(r):
		t.kind = word
	default:
		t.kind = operator
	}
	return t
}

func unescape(e string) string {
	if code, err := strconv.ParseInt(strings.TrimPrefix(e[1:], "x"), map[bool]int{true: 16, false: 10}[e[1] == 'x'], 32); err == nil {
		return string(rune(code))
	}
	if r, _, _, err := strconv.UnquoteChar(e, 0); err == nil {
		return string(r)
	}
	if e == `\&` || unicode.IsSpace(rune(e[1])) {
		return ""
	}
	return e[1:]
}
