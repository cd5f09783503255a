package site

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/plotter"

	"github.com/narrowlab/narrowlab/metrics"
	"github.com/narrowlab/narrowlab/reports/internal/plot"
	"github.com/narrowlab/narrowlab/reports/table"
	"github.com/narrowlab/narrowlab/strategies"
	"github.com/narrowlab/narrowlab/strategies/search"
)

// A row is one goal of one problem, under every strategy.
type row struct {
	Problem, Goal, Link string
	results             map[string]metrics.Result
	// best is the fewest steps of a strategy that solved the goal, or -1.
	best  int
	Cells []cell
}

// solved reports whether a run saw its whole tree, and lost nothing on the way.
// Only such runs are compared for cost.
func solved(r metrics.Result) bool {
	return r.Status == search.Exhausted && !r.Loses() && r.Metrics.Suspended == 0
}

func (r row) ratio(result metrics.Result) float64 {
	return float64(max(result.Metrics.Steps, 1)) / float64(max(r.best, 1))
}

type cell struct{ Text, Class string }

func (r row) cell(strategy string) cell {
	result, ok := r.results[strategy]
	steps := strconv.Itoa(result.Metrics.Steps)
	switch {
	case !ok || !result.Ran():
		return cell{"", "na"}
	case result.CutOff():
		return cell{"≥" + steps, "cut"}
	case result.Loses():
		return cell{steps + " ✗", "lost"}
	case !solved(result):
		return cell{steps + " ‖", "stuck"}
	}
	shade, _ := slices.BinarySearch([]float64{1, 2, 5, 20}, r.ratio(result))
	return cell{steps, "h" + strconv.Itoa(shade)}
}

// grid returns the rows, and the strategies in the order of their first results.
func (w *writer) grid() (rows []row, names []string) {
	for i, p := range w.Problems {
		for k, c := range p.Comparisons {
			r := row{Problem: p.Name, Goal: c.Results[0].Goal, Link: fmt.Sprintf("problems/%s.html#goal%d", w.slugs[i], k+1),
				results: map[string]metrics.Result{}, best: -1}
			for _, result := range c.Results {
				if r.results[result.Strategy] = result; !slices.Contains(names, result.Strategy) {
					names = append(names, result.Strategy)
				}
				if solved(result) && (r.best < 0 || result.Metrics.Steps < r.best) {
					r.best = result.Metrics.Steps
				}
			}
			rows = append(rows, r)
		}
	}
	for i := range rows {
		for _, name := range names {
			rows[i].Cells = append(rows[i].Cells, rows[i].cell(name))
		}
	}
	return rows, names
}

func (w *writer) index() {
	rows, names := w.grid()
	matrix := table.Table{Header: append([]string{"problem", "goal"}, names...)}
	var all []metrics.Result
	for _, r := range rows {
		cells := []string{r.Problem, r.Goal}
		for i, c := range r.Cells {
			cells = append(cells, strings.NewReplacer("✗", "(misses answers)", "‖", "(suspends)").Replace(c.Text))
			if result, ok := r.results[names[i]]; ok {
				all = append(all, result)
			}
		}
		matrix.Add(cells...)
	}
	findings := findings(rows, names)
	page := struct {
		frame
		Report
		Strategies               []string
		Rows                     []row
		Findings                 []finding
		Matrix, Summary, Listing tableView
		Profiles                 []chartView
		Growth                   *growthView
		Changed                  tableView
		Limits                   []string
		Papers                   []paperView
		Derived                  int
		Version                  string
	}{
		frame: frame{Title: "Narrowing strategies compared"}, Version: w.Version, Report: w.Report,
		Strategies: names, Rows: rows, Findings: findings, Limits: limits(all),
		Matrix: w.table("", "matrix", matrix), Summary: w.table("", "strategies", summary(rows, names, findings)),
		Growth: w.growth(), Changed: w.changes(),
		Papers: w.papers(), Listing: w.listing(), Profiles: w.charts("", "profile", profiles(rows, names)...),
	}
	for _, p := range w.Problems {
		if p.Derived {
			page.Derived++
		}
	}
	w.table("", "timings", timings(all))
	w.file("index.html", func(out io.Writer) error { return pages.ExecuteTemplate(out, "index.html", page) })
}

func (w *writer) listing() tableView {
	t := table.Table{Header: []string{"problem", "goals", "source", "what it shows"}}
	var links []string
	for i, p := range w.Problems {
		source, shows := "", ""
		if p.System != nil {
			source, shows = p.System.Note("source"), p.System.Note("shows")
		}
		if p.Derived && shows == "" {
			shows = "The file has no goal, so its goals are derived."
		}
		t.Add(p.Name, strconv.Itoa(len(p.Comparisons)), source, shows)
		links = append(links, "problems/"+w.slugs[i]+".html")
	}
	view := w.table("", "problems", t)
	view.Links = links
	return view
}

func timings(all []metrics.Result) table.Table {
	t := table.Table{Header: []string{"problem", "goal", "strategy", "status", "ms", "bytes allocated"}}
	for _, r := range all {
		if r.Metrics.Milliseconds > 0 {
			t.Add(r.File, r.Goal, r.Strategy, string(r.Status), fmt.Sprintf("%.3f", r.Metrics.Milliseconds), strconv.FormatInt(r.Metrics.Allocated, 10))
		}
	}
	return t
}

// limits describes each combination of order and limits that the runs had.
func limits(all []metrics.Result) []string {
	var described []string
	for _, r := range all {
		if text := fmt.Sprintf("%s search, %v", r.Search, r.Limits); !slices.Contains(described, text) {
			described = append(described, text)
		}
	}
	return described
}

func summary(rows []row, names []string, findings []finding) table.Table {
	t := table.Table{Header: []string{"strategy", "goals run", "exhausted", "cut off", "loses answers", "cheapest", "steps over the cheapest"}}
	for _, name := range names {
		ran, cut, logs, compared := 0, 0, 0.0, 0
		for _, r := range rows {
			result, ok := r.results[name]
			if !ok || !result.Ran() {
				continue
			}
			if ran++; result.CutOff() {
				cut++
			}
			if solved(result) {
				logs, compared = logs+math.Log(r.ratio(result)), compared+1
			}
		}
		mean := ""
		if compared > 0 {
			mean = fmt.Sprintf("%.2f", math.Exp(logs/float64(compared)))
		}
		t.Add(name, strconv.Itoa(ran), strconv.Itoa(ran-cut), strconv.Itoa(cut),
			strconv.Itoa(findings[0].count(name)), strconv.Itoa(findings[2].count(name)), mean)
	}
	return t
}

// profiles returns performance profiles (Dolan and Moré), a few related
// strategies to a plot. All have the same axes.
func profiles(rows []row, names []string) []*plot.Chart {
	const perPlot = 6
	ratios, solvable, worst := map[string][]float64{}, 0, 2.0
	families := map[strategies.Equality][]string{}
	for _, r := range rows {
		if r.best >= 0 {
			solvable++
		}
		for name, result := range r.results {
			if solved(result) {
				ratios[name], worst = append(ratios[name], r.ratio(result)), max(worst, r.ratio(result))
			}
		}
	}
	for _, name := range names {
		if i := slices.IndexFunc(rows, func(r row) bool { return r.results[name].Strategy != "" }); len(ratios[name]) > 0 {
			equality := rows[i].results[name].Equality
			families[equality] = append(families[equality], name)
		}
	}
	var charts []*plot.Chart
	for _, equality := range []strategies.Equality{strategies.Unify, strategies.Strict, strategies.ByRules} {
		family := families[equality]
		plots := max(1, (len(family)+perPlot-1)/perPlot)
		for group := range slices.Chunk(family, max(1, (len(family)+plots-1)/plots)) {
			c := &plot.Chart{Title: fmt.Sprintf("Performance profile (%s equality)", equality), X: "steps, as a multiple of the cheapest",
				Y: "goals solved (%)", LogX: true, Stairs: true, MaxY: 100}
			for _, name := range group {
				var points plotter.XYs
				for i, ratio := range slices.Sorted(slices.Values(ratios[name])) {
					if len(points) == 0 && ratio > 1 {
						points = append(points, plotter.XY{X: 1})
					}
					if len(points) > 0 && points[len(points)-1].X == ratio {
						points = points[:len(points)-1]
					}
					points = append(points, plotter.XY{X: ratio, Y: 100 * float64(i+1) / float64(solvable)})
				}
				c.Add(name, append(points, plotter.XY{X: worst * 1.2, Y: points[len(points)-1].Y}), false)
			}
			charts = append(charts, c)
		}
	}
	return charts
}
