// Package escape keeps users' text text, in the languages that reports are written in.
package escape

import (
	"fmt"
	"html"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// XML escapes text for an element or an attribute, and replaces the characters
// that XML cannot hold.
func XML(s string) string {
	return html.EscapeString(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' || r == 0xfffe || r == 0xffff {
			return unicode.ReplacementChar
		}
		return r
	}, s))
}

var dot = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "&", "&amp;")

// DOT returns s as a quoted string. Graphviz reads entities even there.
func DOT(s string) string { return `"` + dot.Replace(s) + `"` }

var markdown = strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "]", `\]`,
	"<", "&lt;", ">", "&gt;", "&", "&amp;", "~", `\~`, "$", `\$`, "\n", " ")

// Markdown escapes text for a line or a table's cell.
func Markdown(s string) string { return markdown.Replace(s) }

var math = map[rune]string{
	'↦': `\mapsto`, '⊢': `\vdash`, '→': `\rightarrow`, '⇝': `\hookrightarrow`, '≥': `\geq`, '≤': `\leq`, '≠': `\neq`, '×': `\times`,
	'·': `\cdot`, '∧': `\wedge`, '∨': `\vee`, '⊥': `\bot`, '∞': `\infty`, '⇒': `\Rightarrow`, '⇐': `\Leftarrow`, '¬': `\neg`,
	'∈': `\in`, 'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'λ': `\lambda`, 'μ': `\mu`, 'π': `\pi`,
	'σ': `\sigma`, 'τ': `\tau`, 'φ': `\varphi`, 'ω': `\omega`,
}

var text = map[rune]string{
	'…': `\ldots{}`, '§': `\S{}`, '–': `--`, '—': `---`, 'ß': `\ss{}`, 'ø': `\o{}`, 'æ': `\ae{}`, '\n': " ",
	'#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`, '-': `-{}`, '[': `{[}`, ']': `{]}`, '*': `{*}`, '`': "{`}",
}

var accents = map[rune]string{0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x308: `"`, 0x30a: "r", 0x30c: "v", 0x327: "c"}

// LaTeX escapes text for a document with no package and any font encoding. A
// character that has no such form is written as its code point.
func LaTeX(s string) string {
	var b strings.Builder
	for _, r := range s {
		parts := []rune(norm.NFD.String(string(r)))
		switch {
		case text[r] != "":
			b.WriteString(text[r])
		case math[r] != "":
			b.WriteString(`\ensuremath{` + math[r] + `}`)
		case strings.ContainsRune(`\{}_^~<>|"`, r):
			fmt.Fprintf(&b, `\texttt{\char%d}`, r)
		case ' ' <= r && r <= '~':
			b.WriteRune(r)
		case len(parts) == 2 && parts[0] <= 'z' && unicode.IsLetter(parts[0]) && accents[parts[1]] != "":
			fmt.Fprintf(&b, `\%s{%c}`, accents[parts[1]], parts[0])
		default:
			fmt.Fprintf(&b, "{[}U+%04X{]}", r)
		}
	}
	return b.String()
}
