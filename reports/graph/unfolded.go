package graph

import (
	"slices"
	"strconv"

	"github.com/narrowlab/narrowlab/reports/internal/scene"
	"github.com/narrowlab/narrowlab/strategies/search"
	"github.com/narrowlab/narrowlab/trs"
)

// Unfolded returns the panel that shows the steps of just those nodes whose
// paths are open. A path is the numbers of the steps from the root, each after
// a dot, as in .0.2. A node with steps that is not open shows as cut off.
func Unfolded(root *Cursor, title string, open map[string]bool, budget int) *Panel {
	p := &Panel{Title: title, Edges: []*Edge{}}
	var draw func(parent *Node, c *Cursor, path string)
	draw = func(parent *Node, c *Cursor, path string) {
		box := c.Box
		n := p.link(parent, &box, c.Edge)
		if c.Outcome() == search.Inner && (!open[path] || len(p.Nodes)+len(c.Expansion.Steps) > budget) {
			n.Kind = CutOff
			return
		}
		for i := range c.Expansion.Steps {
			draw(n, c.Follow(i), path+"."+strconv.Itoa(i))
		}
	}
	draw(nil, root, "")
	return p
}

// A Run is a stretch of a line that is all marked, or all not.
type Run struct {
	Text    string `json:"text"`
	Marked  bool   `json:"marked,omitempty"`
	Columns int    `json:"columns"`
}

// Lines returns the text of a node as its box shows it.
func (n *Node) Lines() [][]Run {
	var lines [][]Run
	for _, l := range wrap(n.Text, wrapAt) {
		line := []Run{}
		for i, r := range n.Text[l.Start:l.End] {
			marked := slices.ContainsFunc(n.Marks, func(m trs.Span) bool { return m.Start <= l.Start+i && l.Start+i < m.End })
			if len(line) == 0 || line[len(line)-1].Marked != marked {
				line = append(line, Run{Marked: marked})
			}
			last := &line[len(line)-1]
			last.Text, last.Columns = last.Text+string(r), last.Columns+scene.Columns(string(r))
		}
		lines = append(lines, line)
	}
	return lines
}
