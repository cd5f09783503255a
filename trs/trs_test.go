package trs_test

import (
	"flag"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/formats"
)

func TestMain(m *testing.M) {
	// Recursion on a term a million deep would need far more.
	debug.SetMaxStack(4 << 20)
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.nofailfile", "true")
	_ = flag.Set("rapid.checks", "1500")
	os.Exit(m.Run())
}

var (
	pair    = trs.NewSymbol("c", 2, trs.Constructor)
	x, y, z = trs.NewVar("X"), trs.NewVar("Y"), trs.NewVar("Z")
)

func terms(names []string, depth int) *rapid.Generator[*trs.Term] {
	return rapid.Custom(func(t *rapid.T) *trs.Term {
		if rapid.IntRange(0, 3).Draw(t, "variable") == 0 {
			return rapid.SampledFrom([]*trs.Term{x, y, z}).Draw(t, "which")
		}
		args := make([]*trs.Term, rapid.IntRange(0, min(depth, 2)).Draw(t, "arity"))
		for i := range args {
			args[i] = terms(names, depth-1).Draw(t, "argument")
		}
		return trs.New(trs.NewSymbol(rapid.SampledFrom(names).Draw(t, "name"), len(args), trs.Constructor), args...)
	})
}

// robinson is the textbook algorithm. It returns the unified term, or nil.
func robinson(s, t *trs.Term) *trs.Term {
	var disagree func(a, b *trs.Term) (*trs.Term, *trs.Term)
	disagree = func(a, b *trs.Term) (*trs.Term, *trs.Term) {
		if a != b && (a.IsVar() || b.IsVar() || a.Symbol() != b.Symbol()) {
			return a, b
		}
		for i := range a.Args() {
			if u, v := disagree(a.Args()[i], b.Args()[i]); u != nil {
				return u, v
			}
		}
		return nil, nil
	}
	for {
		a, b := disagree(s, t)
		if a == nil {
			return s
		}
		if b.IsVar() {
			a, b = b, a
		}
		if !a.IsVar() || slices.Contains(trs.Vars(b), a) {
			return nil
		}
		sigma := trs.Subst{{Var: a, Value: b}}
		s, t = sigma.Apply(s), sigma.Apply(t)
	}
}

func TestUnifyAgreesWithRobinson(t *testing.T) {
	unified := 0
	rapid.Check(t, func(t *rapid.T) {
		a, b := terms([]string{"f"}, 3).Draw(t, "a"), terms([]string{"f"}, 3).Draw(t, "b")
		want := robinson(a, b)
		sigma, ok := trs.Unify(a, b)
		if ok != (want != nil) {
			t.Fatalf("%v and %v: unifiable is %v", a, b, ok)
		}
		var index trs.Index
		if index.Add(a, 7); ok && !slices.Equal(index.Unifiable(b), []int{7}) || trs.Subsumes(a, b) && len(index.Generalisations(b)) != 1 {
			t.Fatalf("the index does not find %v for %v", a, b)
		}
		if !ok {
			return
		}
		unified++
		got := sigma.Apply(a)
		if !trs.Equal(got, sigma.Apply(b)) || !trs.Variants(got, want) || !trs.Equal(got, sigma.Apply(got)) {
			t.Fatalf("%v and %v give %v, not %v", a, b, got, want)
		}
		if tau, ok := trs.Match(a, got); !ok || !trs.Equal(tau.Apply(a), got) {
			t.Fatalf("%v does not match its instance %v", a, got)
		}
	})
	if unified < 100 {
		t.Errorf("only %d pairs unified", unified)
	}
}

func TestPrintingParsesBack(t *testing.T) {
	names := []string{"f", "s", "0", "-1", "12", "+", "-", "*", "^", "<=", "++", "=", "&", "=>", "or", "let", "in", "[]", "[|]", "(,)", ",", "|",
		"Big", "_", "", "a b", "it's", "x'", `back\`, "é", "→", "\n", "%", ".", ":-", "->", `<b>&"\{$_#%</script>`}
	rapid.Check(t, func(t *rapid.T) {
		term, sys := terms(names, 4).Draw(t, "term"), &trs.System{}
		if rapid.Bool().Draw(t, "peano") {
			sys.Notation = trs.DefaultNotation()
			sys.Notation.Peano = true
		}
		text := sys.Printer().Term(term)
		if back, err := formats.ParseTerm(sys, text); err != nil || !trs.Variants(term, back) {
			t.Fatalf("%s reads back as %v: %v", text, back, err)
		}
	})
}

func grow(n int, t *trs.Term, wrap func(*trs.Term) *trs.Term) *trs.Term {
	for range n {
		t = wrap(t)
	}
	return t
}

func TestHugeTerms(t *testing.T) {
	for name, build := range map[string]func(*trs.Term) *trs.Term{
		"deep": func(leaf *trs.Term) *trs.Term {
			return grow(1_000_000, leaf, func(t *trs.Term) *trs.Term { return trs.New(trs.Succ, t) })
		},
		"shared": func(leaf *trs.Term) *trs.Term {
			return grow(2000, leaf, func(t *trs.Term) *trs.Term { return trs.New(pair, t, t) })
		},
	} {
		t.Run(name, func(t *testing.T) {
			open, ground := build(x), build(trs.Zero)
			sigma, ok := trs.Unify(open, ground)
			if !ok || sigma.Lookup(x) != trs.Zero || !trs.Equal(sigma.Apply(open), ground) {
				t.Error("the terms do not unify by X = 0")
			}
			if _, ok := trs.Unify(x, open); ok || !trs.FailsOccursCheck(x, open) {
				t.Error("the occurs check is not made")
			}
			if !trs.Variants(open, build(y)) || trs.Subsumes(ground, open) || len(trs.Vars(open)) != 1 || !trs.Clash(ground, build(trs.Nil)) {
				t.Error("a comparison is wrong")
			}
			text := open.String()
			if back, err := formats.ParseTerm(&trs.System{}, text); err != nil || !trs.Variants(back, open) || len(text) > 4_000_000 {
				t.Errorf("the text of %d bytes does not read back: %v", len(text), err)
			}
		})
	}
}

// The unifier of X1 = c(X0, X0), X2 = c(X1, X1), … is exponential as a tree.
func TestUnifierIsShared(t *testing.T) {
	var left, right []*trs.Term
	for previous := x; len(left) < 500; previous = left[len(left)-1] {
		left, right = append(left, trs.NewVar("X")), append(right, trs.New(pair, previous, previous))
	}
	sigma, ok := trs.Unify(trs.Tuple(left...), trs.Tuple(right...))
	if !ok || sigma.Lookup(left[9]).Size() != 1<<11-1 || sigma.Lookup(left[499]).Size() != trs.MaxSize {
		t.Error("the unifier is wrong")
	}
}

func TestReplacingASharedCall(t *testing.T) {
	coin := trs.NewSymbol("coin", 0, trs.Operation)
	shared := trs.New(coin)
	term := trs.Tuple(shared, trs.New(trs.Succ, shared), trs.New(coin))
	for got, want := range map[*trs.Term]string{
		term.ReplaceShared(shared, trs.Zero):   "(0, s(0), coin)",
		term.ReplaceAt(trs.At(2, 1), trs.Zero): "(coin, s(0), coin)",
	} {
		if got.String() != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
	if text := trs.NewPrinter(nil).Shared(term); !strings.HasPrefix(text, "(let _S1 = coin in") {
		t.Errorf("the sharing does not show in %s", text)
	}
}
