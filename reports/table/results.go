package table

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/narrowlab/narrowlab/metrics"
	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/classify"
)

type column struct {
	name string
	// brief columns are in every table. A bound grows with the search, so that
	// of a run which was cut off is shown as ≥ n.
	brief, bound bool
	value        func(metrics.Result) string
}

func ofTree(figure func(*metrics.Tree) int) func(metrics.Result) string {
	return func(r metrics.Result) string {
		if r.Metrics.Tree == nil {
			return ""
		}
		return strconv.Itoa(figure(r.Metrics.Tree))
	}
}

var columns = []column{
	{"equality", true, false, func(r metrics.Result) string { return string(r.Equality) }},
	{"choice", true, false, func(r metrics.Result) string { return string(r.Choice) }},
	{"answers", true, true, func(r metrics.Result) string { return strconv.Itoa(len(r.Answers)) }},
	{"distinct", true, false, func(r metrics.Result) string { return strconv.Itoa(r.Metrics.Distinct) }},
	{"duplicate", false, false, func(r metrics.Result) string { return strconv.Itoa(r.Metrics.Duplicates) }},
	{"subsumed", false, false, func(r metrics.Result) string { return strconv.Itoa(r.Metrics.Subsumed) }},
	{"missed", true, false, func(r metrics.Result) string {
		if r.CutOff() {
			return "?"
		}
		return strconv.Itoa(len(r.Misses))
	}},
	{"steps", true, true, func(r metrics.Result) string { return strconv.Itoa(r.Metrics.Steps) }},
	{"first answer", false, false, func(r metrics.Result) string {
		if r.Metrics.FirstAnswerSteps == nil {
			return ""
		}
		return strconv.Itoa(*r.Metrics.FirstAnswerSteps)
	}},
	{"nodes", true, true, ofTree(func(t *metrics.Tree) int { return t.Nodes })},
	{"failures", true, true, ofTree(func(t *metrics.Tree) int { return t.Failures })},
	{"suspended", true, false, func(r metrics.Result) string { return strconv.Itoa(r.Metrics.Suspended) }},
	{"choice points", false, true, ofTree(func(t *metrics.Tree) int { return t.ChoicePoints })},
	{"depth", false, true, ofTree(func(t *metrics.Tree) int { return t.Depth })},
	{"peak frontier", false, true, ofTree(func(t *metrics.Tree) int { return t.PeakFrontier })},
	{"largest term", false, true, ofTree(func(t *metrics.Tree) int { return int(t.LargestTerm) })},
	{"unifications", false, true, ofTree(func(t *metrics.Tree) int { return t.Unifications })},
}

// Detail says how many columns a table of results has.
type Detail int

// The details. Only Timed has figures that differ from run to run.
const (
	Brief Detail = iota
	Full
	Timed
)

// Results returns a row for each result.
func Results(results []metrics.Result, detail Detail) Table {
	var shown []column
	for _, c := range columns {
		if c.brief || detail > Brief {
			shown = append(shown, c)
		}
	}
	if detail == Timed {
		shown = append(shown,
			column{"ms", false, true, func(r metrics.Result) string { return fmt.Sprintf("%.2f", r.Metrics.Milliseconds) }},
			column{"KiB allocated", false, true, func(r metrics.Result) string { return strconv.FormatInt(r.Metrics.Allocated>>10, 10) }})
	}
	t := Table{Header: []string{"strategy", "status"}}
	for _, c := range shown {
		t.Header = append(t.Header, c.name)
	}
	for _, r := range results {
		row := []string{r.Strategy, string(r.Status)}
		for _, c := range shown {
			cell := ""
			if r.Ran() {
				cell = c.value(r)
			}
			if c.bound && r.CutOff() && cell != "" {
				cell = "≥" + cell
			}
			row = append(row, cell)
		}
		t.Add(row...)
	}
	return t
}

// Remarks says in sentences what the figures of a comparison do not: which
// answers are missed, and which strategies do not apply. Strategies about which
// the same is to be said share a sentence.
func Remarks(results []metrics.Result) []string {
	var sayings []string
	about := map[string][]string{}
	say := func(r metrics.Result, saying string) {
		if about[saying] == nil {
			sayings = append(sayings, saying)
		}
		about[saying] = append(about[saying], r.Strategy)
	}
	for _, r := range results {
		if len(r.Misses) > 0 {
			say(r, missed(r))
		}
	}
	for _, r := range results {
		if !r.Ran() {
			say(r, "inapplicable, since "+r.Reason)
		}
	}
	for i, saying := range sayings {
		sayings[i] = strings.Join(about[saying], ", ") + ": " + saying + "."
	}
	return sayings
}

func missed(r metrics.Result) string {
	const shown = 3
	var texts []string
	for _, m := range r.Misses[:min(shown, len(r.Misses))] {
		text := Shorten(m.Text, 80)
		if m.Instances {
			text += " (only instances of it are found)"
		}
		if m.Wider {
			text += " (found only under another equality or choice)"
		}
		texts = append(texts, text)
	}
	if len(r.Misses) > shown {
		texts = append(texts, fmt.Sprintf("and %d more", len(r.Misses)-shown))
	}
	saying := "misses " + strings.Join(texts, "; ")
	if len(r.Unmet) > 0 && r.Loses() {
		saying += ". Not complete here: " + strings.Join(r.Unmet, "; ")
	}
	return saying
}

// Shorten cuts a text to n characters, the last of which is then an ellipsis.
func Shorten(text string, n int) string {
	if runes := []rune(text[:min(len(text), 4*n+4)]); len(runes) > n {
		return string(runes[:n-1]) + "…"
	}
	return text
}

// Properties returns the classes of a system, with their witnesses and proofs.
func Properties(sys *trs.System) Table {
	t := Table{Header: []string{"property", "holds", "why"}}
	for _, p := range classify.Properties() {
		v := classify.Check(sys, p)
		t.Add(string(p), string(v.Holds), v.Witness+v.Proof)
	}
	return t
}
