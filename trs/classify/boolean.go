package classify

import (
	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/external"
)

// Predicates returns the operations whose results are truth values: those that
// can return true, false or success, and no other constructor. A result that is
// a variable or an application counts for neither.
func Predicates(sys *trs.System) map[trs.Symbol]bool { return predicates.Of(sys) }

var predicates = trs.NewAnalysis(func(sys *trs.System) map[trs.Symbol]bool {
	var truthful, other []trs.Symbol
	callers := map[trs.Symbol][]trs.Symbol{}
	for _, r := range sys.Rules {
		op, result := r.Left.Symbol(), r.Right
		for result.Is(trs.Guard) {
			result = result.Arg(2)
		}
		switch sym := result.Symbol(); {
		case result.IsVar() || sym == external.Apply:
		case sym.Kind() == trs.Operation:
			callers[sym] = append(callers[sym], op)
		case isTruthValue(sym):
			truthful = append(truthful, op)
		default:
			other = append(other, op)
		}
	}
	spread := func(todo []trs.Symbol) map[trs.Symbol]bool {
		reached := map[trs.Symbol]bool{}
		for ; len(todo) > 0; todo = todo[1:] {
			if !reached[todo[0]] {
				reached[todo[0]] = true
				todo = append(todo, callers[todo[0]]...)
			}
		}
		return reached
	}
	found := spread(truthful)
	for op := range spread(other) {
		delete(found, op)
	}
	return found
})

func isTruthValue(sym trs.Symbol) bool {
	switch sym.Name() {
	case "true", "false", "success", "True", "False", "Success":
		return sym.Arity() == 0
	}
	return sym == trs.Equals || sym == trs.And || external.IsComparison(sym)
}
