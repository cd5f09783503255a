package explorer

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/narrowlab/narrowlab/corpus"
	"github.com/narrowlab/narrowlab/reports/graph"
	"github.com/narrowlab/narrowlab/reports/internal/plot"
	"github.com/narrowlab/narrowlab/reports/internal/scene"
	"github.com/narrowlab/narrowlab/strategies"
	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/formats"
)

// The bounds on what a request asks for.
const maxPanels, maxNodes, maxChildren, maxFigureNodes = 8, 20_000, 200, 600

type catalogue struct {
	Problems   []problem  `json:"problems"`
	Strategies []strategy `json:"strategies"`
	Modifiers  []string   `json:"modifiers"`
}

type problem struct {
	Name    string   `json:"name"`
	Shows   string   `json:"shows"`
	Program string   `json:"program"`
	Goals   []string `json:"goals"`
}

type strategy struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
	Colour  string `json:"colour"`
}

func (s *server) catalogue() catalogue {
	var c catalogue
	for _, sys := range s.problems {
		p := problem{sys.Name, sys.Note("shows"), sys.Source, []string{}}
		goals, _ := corpus.Goals(sys)
		for _, g := range goals[:min(len(goals), 50)] {
			p.Goals = append(p.Goals, sys.Printer().Goal(g))
		}
		c.Problems = append(c.Problems, p)
	}
	for _, st := range strategies.All() {
		c.Strategies = append(c.Strategies, strategy{st.Name, st.Summary, scene.Hex(plot.Colour(st.Name))})
	}
	for _, m := range strategies.Modifiers() {
		c.Modifiers = append(c.Modifiers, m.Name)
	}
	return c
}

type request struct {
	// Problem names one of the catalogue. Program, if it is given, is its edited text.
	Problem  string              `json:"problem"`
	Program  *string             `json:"program"`
	Goal     string              `json:"goal"`
	Equality strategies.Equality `json:"equality"`
	Choice   strategies.Choice   `json:"choice"`
	Panels   []struct {
		Strategy string `json:"strategy"`
		// Open lists the paths of the nodes whose steps are wanted.
		Open []string `json:"open"`
	} `json:"panels"`
	// Format is that of a figure.
	Format string `json:"format"`
}

type response struct {
	Messages []message `json:"messages"`
	Panels   []panel   `json:"panels,omitempty"`
}

// A message has a line and a column if it is about the program or the goal.
type message struct {
	Text    string `json:"text"`
	In      string `json:"in,omitempty"`
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	Warning bool   `json:"warning,omitempty"`
}

func messages(err error) []message {
	all := []message{}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, e := range joined.Unwrap() {
			all = append(all, messages(e)...)
		}
		return all
	}
	d, ok := errors.AsType[*trs.Diagnostic](err)
	if !ok {
		return append(all, message{Text: err.Error()})
	}
	m := message{Text: d.Message, In: "program", Warning: d.Warning}
	if m.Line, m.Column = d.LineColumn(); d.File == "goal" {
		m.In = "goal"
	}
	return append(all, m)
}

type panel struct {
	Reason  string   `json:"reason,omitempty"`
	Meaning string   `json:"meaning"`
	Unmet   []string `json:"unmet,omitempty"`
	// Nodes has the root, and the children of each open node, parents first.
	Nodes []node `json:"nodes"`
}

type node struct {
	Path  string        `json:"path"`
	Kind  graph.Kind    `json:"kind"`
	Lines [][]graph.Run `json:"lines"`
	Note  string        `json:"note,omitempty"`
	Steps int           `json:"steps"`
	Rule  string        `json:"rule,omitempty"`
	Subst string        `json:"substitution,omitempty"`
	Why   []string      `json:"why,omitempty"`
}

// largeNumeral finds what would be too large a term to build, as a Peano number.
var largeNumeral = regexp.MustCompile(`\d{6}`)

func (s *server) problem(q request) (p strategies.Problem, warnings []*trs.Diagnostic, err error) {
	for _, sys := range s.problems {
		if sys.Name == q.Problem {
			p.System = sys
		}
	}
	text := q.Goal
	if q.Program != nil {
		text += *q.Program
	}
	switch peano := p.System != nil && p.System.Notation != nil && p.System.Notation.Peano; {
	case len(q.Panels) > maxPanels:
		return p, nil, fmt.Errorf("at most %d strategies can be shown at once", maxPanels)
	case (peano || strings.Contains(text, "peano")) && largeNumeral.MatchString(text):
		return p, nil, errors.New("here a Peano numeral has at most five digits")
	case q.Program != nil:
		name := "program"
		if p.System != nil {
			name += p.System.Extension
		}
		if p.System, warnings, err = formats.Read(name, strings.NewReader(*q.Program)); err != nil {
			return p, nil, err
		}
	case p.System == nil:
		return p, nil, fmt.Errorf("there is no problem %q", q.Problem)
	}
	p.Equality, p.Choice = q.Equality, q.Choice
	if strings.TrimSpace(q.Goal) == "" && len(p.System.Goals) > 0 {
		p.Goal = p.System.Goals[0]
		p.System = p.Goal.In(p.System)
		return p, warnings, nil
	}
	goal, more, err := formats.ParseGoal(p.System, q.Goal)
	p.Goal, p.System = goal, goal.In(p.System)
	return p, append(warnings, more...), err
}

func rootOf(p strategies.Problem, s strategies.Strategy, m *strategies.Meter) (*graph.Cursor, error) {
	root, err := s.Root(p)
	if err != nil {
		return nil, err
	}
	p.Options = s.Settle(p.Options)
	return graph.NewCursor(p, root, m), nil
}

func (s *server) nodes(q request, m *strategies.Meter, out *bytes.Buffer) error {
	p, warnings, err := s.problem(q)
	if err != nil {
		return err
	}
	r := response{Messages: []message{}}
	for _, w := range warnings {
		r.Messages = append(r.Messages, messages(w)...)
	}
	for _, asked := range q.Panels {
		st, err := strategies.Lookup(asked.Strategy)
		if err != nil {
			return err
		}
		o := st.Settle(p.Options)
		view := panel{Meaning: fmt.Sprintf("%s equality, %s choice", o.Equality, o.Choice), Nodes: []node{}}
		if root, err := rootOf(p, st, m); err != nil {
			view.Reason = err.Error()
		} else {
			view.Unmet, view.Nodes = st.Unmet(p), unfold(root, asked.Open, m)
		}
		r.Panels = append(r.Panels, view)
	}
	return json.NewEncoder(out).Encode(r)
}

// unfold passes over a path that leads nowhere, as one from an old URL may.
func unfold(root *graph.Cursor, open []string, m *strategies.Meter) []node {
	cursors := map[string]*graph.Cursor{"": root}
	var at func(path string) *graph.Cursor
	at = func(path string) *graph.Cursor {
		dot := strings.LastIndexByte(path, '.')
		if c, known := cursors[path]; known || dot < 0 || len(cursors) > maxNodes {
			return c
		}
		i, err := strconv.Atoi(path[dot+1:])
		if parent := at(path[:dot]); err == nil && parent != nil && i >= 0 && i < len(parent.Expansion.Steps) {
			m.Check()
			cursors[path] = parent.Follow(i)
		}
		return cursors[path]
	}
	describe := func(path string, c *graph.Cursor) node {
		return node{path, c.Box.Kind, c.Box.Lines(), c.Box.Note, len(c.Expansion.Steps), c.Edge.Rule, c.Edge.Subst, c.Step.Why}
	}
	nodes := []node{describe("", root)}
	for _, path := range open {
		for i := 0; at(path) != nil && i < maxChildren && len(nodes) < maxNodes; i++ {
			child := path + "." + strconv.Itoa(i)
			if at(child) == nil {
				break
			}
			nodes = append(nodes, describe(child, at(child)))
		}
	}
	return nodes
}

func (s *server) figure(q request, m *strategies.Meter, out *bytes.Buffer) error {
	p, _, err := s.problem(q)
	if err != nil {
		return err
	}
	f := &graph.Figure{Title: p.System.Printer().Goal(p.Goal)}
	for _, asked := range q.Panels {
		st, err := strategies.Lookup(asked.Strategy)
		if err != nil {
			return err
		}
		open := map[string]bool{}
		for _, path := range asked.Open {
			open[path] = true
		}
		if root, err := rootOf(p, st, m); err == nil {
			f.Panels = append(f.Panels, graph.Unfolded(root, st.Name, open, maxFigureNodes/len(q.Panels)))
		}
	}
	if f.Panels == nil {
		return errors.New("there is no tree to save")
	}
	f.MarkParting()
	return f.Write(out, q.Format)
}
