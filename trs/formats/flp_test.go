package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/formats"
)

func listing(sys *trs.System) string {
	var parts []string
	for _, r := range sys.Rules {
		parts = append(parts, sys.Printer().Rule(r)+".")
	}
	for _, g := range sys.Goals {
		parts = append(parts, "?- "+sys.Printer().Goal(g)+".")
	}
	return strings.Join(parts, " ")
}

func read(t *testing.T, name, text string) *trs.System {
	t.Helper()
	sys, _, err := formats.Read(name, strings.NewReader(text))
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return sys
}

func TestPrograms(t *testing.T) {
	for text, want := range map[string]string{
		"coin -> 0 | s(0).":                          "coin -> 0. coin -> s(0).",
		"nat(0). nat(s(X)) :- nat(X).":               "nat(0) -> true. nat(s(X)) :- nat(X).",
		"last(L) = E :- append(_, [E]) = L.":         "last(L) -> E :- append(_, [E]) = L.",
		"0 <= N = true. % a comment\n/* another */":  "0 <= N -> true.",
		"f(X) -> 1 + 2 * X - (3 - -4).":              "f(X) -> 1 + 2 * X - (3 - -4).",
		"a or b -> or(b, a). ?- X = 0 & p(X), q.":    "a or b -> b or a. ?- X = 0, p(X), q.",
		":- op(300, yfx, [@@, on]). f -> a on b@@c.": "f -> a on b @@ c.",
		":- peano. f(2) -> s(s(X)) :- X = s(0).":     "f(2) -> s(s(X)) :- X = 1.",
		`f -> "ab". 'A b'((X, Y)) -> [X, Y|Y].`:      "f -> [a, b]. 'A b'((X, Y)) -> [X, Y|Y].",
		"f -> let X = f in c(X, X).":                 "f -> (let _S1 = f in c(_S1, _S1)).",
		"f(X) → X − 1 ⇐ X ≤\u00a0‘A’.":               "f(X) -> X - 1 :- X <= 'A'.",
		"ﬁrst(X) -> X.":                              "first(X) -> X.",
	} {
		if got := listing(read(t, "p.flp", text)); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

// checkErrors takes texts, each with what its errors must say.
func checkErrors(t *testing.T, name string, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		_, _, err := formats.Read(name, strings.NewReader(text))
		for part := range strings.SplitSeq(want, " … ") {
			if err == nil || !strings.Contains(err.Error(), part) {
				t.Errorf("%.80q: got %.400v, want %q", text, err, part)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	checkErrors(t, "p.flp", map[string]string{
		"f(X) -> a\ng(X) -> b.":                  "p.flp:1:10: a full stop is missing … \n  f(X) -> a\n           ^",
		"f(X) -> a":                              "1:10: a full stop is missing",
		"f(X -> a.\ng -> [b).\nh -> c).":         "1:2: unbalanced … 2:8: unbalanced … 3:7: unbalanced",
		"f(a) -> g(a\nf(b) -> b.":                "1:10: unbalanced",
		"é -> a.\né -> b.\n  X -> a.":            "3:3: the left-hand side of a rule cannot be a variable",
		"% nothing":                              "1:1: the file is empty",
		"f -> 'a.":                               "1:6: this quote is never closed",
		"f -> a <=> b.":                          "1:8: <=> is not an operator",
		"f -> .":                                 "a term is missing after ->",
		"f -> S(0).":                             "1:6: S is a variable",
		"f -> 1.5.":                              "no decimal fractions",
		":- terminatng.":                         "did you mean terminating?",
		"add(0) -> 0. :- rigid ad/1.":            "no rule defines ad/1",
		"f(0). f(1). :- tree f/1 = rule(1).":     "its leaf has the pattern",
		"f(0). f(1). :- data t = f(t).":          "cannot be a constructor",
		"f -> a.\n\x00\x01\x02 and more of this": "not a text file",

		"f(0). f(1). :- tree f/1 = branch(1, flex, rule(1)).":                        "lacks rule(2)",
		"f -> " + strings.Repeat("s(", 100_100) + "0" + strings.Repeat(")", 100_100): "limit of 100,000",
		"f -> 0" + strings.Repeat(" + 0", 100_100) + ".":                             "limit of 100,000",
	})
}

func TestWarnings(t *testing.T) {
	_, warnings, err := formats.Read("p.flp", strings.NewReader("append(Xs, _Y) -> append(a).\n?- apend([u, v], 3)."))
	if err != nil || len(warnings) != 3 {
		t.Fatal(err, warnings)
	}
	for i, want := range []string{"1:8: warning: singleton variable Xs", "1:19: warning: one name at two arities", "did you mean append?"} {
		if !strings.Contains(warnings[i].Error(), want) {
			t.Errorf("got %v, want %s", warnings[i], want)
		}
	}
}

func ExampleParse() {
	sys, err := formats.Parse("0 + N -> N.  s(M) + N -> s(M + N).")
	fmt.Println(sys.Operations(), sys.Rules[1], err)
	// Output: [+/2] s(M) + N -> s(M + N) <nil>
}
