package metrics

import (
	"fmt"
	"strings"

	"github.com/narrowlab/narrowlab/strategies"
	"github.com/narrowlab/narrowlab/strategies/search"
	"github.com/narrowlab/narrowlab/trs"
)

// trace writes the derivation that leads to a node, a line a state.
func trace(p strategies.Problem, n *search.Node) []string {
	printer := p.System.Printer().Name(p.Goal.Vars...)
	var lines []string
	for _, at := range n.Path() {
		arrow := ""
		if at.Parent != nil {
			arrow = Arrow(printer, at.Step) + " "
		}
		lines = append(lines, "  "+arrow+printer.Term(at.State.Goal()))
	}
	return lines
}

// Arrow writes a step as the papers do: ⇝[position, rule, substitution].
func Arrow(printer *trs.Printer, step strategies.Step) string {
	uses := make([]string, len(step.Uses))
	for i, use := range step.Uses {
		uses[i] = fmt.Sprintf("%v, %s", use.Position, use.Name())
	}
	return fmt.Sprintf("⇝[%s, %s]", strings.Join(uses, " ∥ "), printer.Subst(step.Subst))
}
