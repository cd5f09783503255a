package site

import (
	"fmt"
	"slices"
	"strings"

	"github.com/narrowlab/narrowlab/metrics"
)

// A finding answers one question: for each strategy, on which goals something holds.
type finding struct {
	Question, Lead, Method string
	// Entries has the strategies with the most goals first.
	Entries []entry
}

type entry struct {
	Strategy string
	Rows     []row
	// More counts the goals beyond those in Rows.
	More int
}

// Total counts the entry's goals.
func (e entry) Total() int { return len(e.Rows) + e.More }

func (f finding) count(strategy string) int {
	for _, e := range f.Entries {
		if e.Strategy == strategy {
			return e.Total()
		}
	}
	return 0
}

func findings(rows []row, names []string) []finding {
	return []finding{
		find(rows, names, finding{
			Question: "Which strategies lose answers?",
			Method:   "The search was exhausted, and no answer of it covers one that another strategy found under the same or a narrower equality and choice.",
		}, "No strategy loses an answer that another finds.",
			func(_ row, r metrics.Result) bool { return r.Loses() }),
		find(rows, names, finding{
			Question: "Which fail to end?",
			Method:   "A limit cut the search off, on a goal that another strategy exhausted without loss. That is no proof of an infinite space.",
		}, "Wherever one strategy ends without loss, all end.",
			func(row row, r metrics.Result) bool { return r.CutOff() && row.best >= 0 }),
		find(rows, names, finding{
			Question: "Which is cheapest?",
			Method:   "Fewest steps, among the searches that were exhausted with no answer lost and no suspension. Ties count for each.",
		}, "No search was exhausted without loss, so costs cannot be compared.",
			func(row row, r metrics.Result) bool { return solved(r) && r.Metrics.Steps == row.best }),
	}
}

func find(rows []row, names []string, f finding, none string, holds func(row, metrics.Result) bool) finding {
	const listed = 40
	for _, name := range names {
		e := entry{Strategy: name}
		for _, r := range rows {
			if result, ok := r.results[name]; !ok || !holds(r, result) {
				continue
			}
			if len(e.Rows) < listed {
				e.Rows = append(e.Rows, r)
			} else {
				e.More++
			}
		}
		if e.Total() > 0 {
			f.Entries = append(f.Entries, e)
		}
	}
	slices.SortStableFunc(f.Entries, func(a, b entry) int { return b.Total() - a.Total() })
	if f.Lead = none; len(f.Entries) > 0 {
		var leaders []string
		for _, e := range f.Entries {
			if e.Total() == f.Entries[0].Total() {
				leaders = append(leaders, e.Strategy)
			}
		}
		f.Lead = fmt.Sprintf("Most often %s, on %d of %s.", strings.Join(leaders, ", "), f.Entries[0].Total(), metrics.Count(len(rows), "goal"))
	}
	return f
}
