package metrics

import (
	"slices"

	"github.com/narrowlab/narrowlab/strategies"
	"github.com/narrowlab/narrowlab/strategies/search"
	"github.com/narrowlab/narrowlab/trs"
)

// A Miss is an answer of other strategies that no answer of this one covers.
type Miss struct {
	Bindings map[string]string `json:"bindings"`
	Value    string            `json:"value"`
	Text     string            `json:"text"`
	FoundBy  []string          `json:"found_by"`
	// Instances is set if the strategy has answers, but more specific ones.
	Instances bool `json:"has_instances,omitempty"`
	// Wider is set if only runs with a wider meaning found it: unifiability
	// against strict equality, or need-time against call-time choice. It need
	// then be no solution under this run's.
	Wider bool `json:"wider_meaning,omitempty"`
}

// Loses reports whether the run misses an answer that is one under its own meaning.
func (r Result) Loses() bool {
	return slices.ContainsFunc(r.Misses, func(m Miss) bool { return !m.Wider })
}

// within reports whether every solution under r's meaning is one under that of other.
func (r Result) within(other Result) bool {
	return (r.Equality != strategies.Unify || other.Equality == strategies.Unify) &&
		(r.Choice != strategies.NeedTime || other.Choice == strategies.NeedTime)
}

// MarkMisses compares results for one goal, and sets the misses of each search
// that was exhausted. One that was cut off might have found the answer later.
//
// Under unifiability, a binding can hold a call. Whether such an answer covers
// another depends on what the call evaluates to, so it is never called missing,
// and it is taken to cover all that it might.
func MarkMisses(results []Result) {
	var found []Answer
	finders := map[identity][]int{}
	for i, r := range results {
		for _, a := range r.Answers {
			if a.Class == Duplicate || a.solution.Term == nil || !a.solution.Term.IsValue() {
				continue
			}
			if finders[a.identity()] == nil {
				found = append(found, a)
			}
			finders[a.identity()] = append(finders[a.identity()], i)
		}
	}
	for i := range results {
		r := &results[i]
		if r.Misses = nil; r.Status != search.Exhausted {
			continue
		}
		var own solutionSet
		for _, a := range r.Answers {
			if a.Class != Duplicate && a.solution.Term != nil {
				own.add(Solution{withoutCalls(a.solution.Term), a.solution.Constraints})
			}
		}
		for _, a := range found {
			if own.covering(a.solution, nil) {
				continue
			}
			m := Miss{Bindings: a.Bindings, Value: a.Value, Text: a.Text, Wider: true}
			m.Instances = !a.solution.Term.IsGround() && slices.ContainsFunc(own.all, a.solution.Covers)
			for _, k := range finders[a.identity()] {
				m.FoundBy, m.Wider = append(m.FoundBy, results[k].Strategy), m.Wider && !results[k].within(*r)
			}
			r.Misses = append(r.Misses, m)
		}
	}
}

func withoutCalls(t *trs.Term) *trs.Term {
	return t.Rebuild(func(u *trs.Term) *trs.Term {
		switch {
		case u.IsCall():
			return trs.NewVar("_")
		case u.IsValue():
			return u
		}
		return nil
	})
}

// An identity tells answers apart, also where their text is shortened.
type identity struct {
	text string
	size int64
	hash uint32
}

func (a Answer) identity() identity {
	id := identity{text: a.Text, size: a.solution.Term.Size()}
	if a.solution.Term.IsGround() {
		id.hash = a.solution.Term.Hash()
	}
	return id
}
