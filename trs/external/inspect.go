package external

import (
	"slices"
	"strconv"
	"unicode"

	"github.com/narrowlab/narrowlab/trs"
)

// Inspect looks at the root of any term, which Curry's rigid case and structural
// comparison need. By its second argument, it gives
//
//	0  the term itself
//	1  its rank: a number's value, a character's code, or a constructor's place in its type
//	2  the list of its arguments
//	3  the text of a value, as a list of characters
var Inspect = trs.NewSymbol("$inspect", 2, trs.Builtin)

// Text is the one second argument of [Inspect] for which it looks below the root.
var Text = trs.Constant("3")

// Ranked(X, N) is the constant of rank N that is of the same type as X.
var Ranked = trs.NewSymbol("$ranked", 2, trs.Builtin)

// Values(F, 0) lists the values of apply(F, []), and Values(F, 1) at most the first.
// That takes a search, so it is for a strategy to evaluate.
var Values = trs.NewSymbol("$values", 2, trs.Builtin)

func inspect(sys *trs.System, t *trs.Term, what string) *trs.Term {
	switch what {
	case "0":
		return t
	case "1":
		if r, ok := t.Rune(); ok {
			return trs.Constant(strconv.Itoa(int(r)))
		} else if Integer(t) != nil {
			return t
		} else if t.Is(trs.True.Symbol()) || t.Is(trs.Cons) {
			return trs.Constant("1")
		}
		return trs.Constant(strconv.Itoa(max(0, slices.Index(siblings(sys, t.Symbol()), t.Symbol()))))
	case "2":
		return trs.List(t.Args(), trs.Nil)
	case "3":
		if !t.IsGround() || !t.IsValue() {
			return nil
		}
		var characters []*trs.Term
		for _, r := range sys.Printer().Term(t) {
			characters = append(characters, trs.Character(r))
		}
		return trs.List(characters, trs.Nil)
	}
	return nil
}

func siblings(sys *trs.System, c trs.Symbol) []trs.Symbol {
	return slices.DeleteFunc(slices.Clone(sys.Symbols), func(other trs.Symbol) bool {
		return sys.Types[c] == nil || sys.Types[other] == nil || sys.Types[other][other.Arity()] != sys.Types[c][c.Arity()]
	})
}

func ranked(sys *trs.System, like, rank *trs.Term) *trs.Term {
	if Integer(like) != nil {
		return rank
	}
	n, err := strconv.Atoi(rank.Symbol().Name())
	if _, ok := like.Rune(); ok && err == nil && n >= 0 && n <= unicode.MaxRune {
		return trs.Character(rune(n))
	}
	if all := siblings(sys, like.Symbol()); err == nil && n >= 0 && n < len(all) && all[n].Arity() == 0 {
		return trs.New(all[n])
	}
	return nil
}
