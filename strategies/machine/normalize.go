// Package machine is the second engine. It compiles a program once, and runs it
// on a heap of its own, with the answers and steps of the stepper but without
// its states: it cannot trace, draw, or count nodes.
package machine

import (
	"bufio"
	"cmp"
	"context"
	"errors"

	"github.com/narrowlab/narrowlab/strategies"
	"github.com/narrowlab/narrowlab/strategies/internal/cells"
	"github.com/narrowlab/narrowlab/strategies/internal/rewriter"
	"github.com/narrowlab/narrowlab/strategies/search"
	"github.com/narrowlab/narrowlab/trs"
)

// A Normaliser rewrites ground terms innermost. It tries the rules in order, and
// evaluates equal subterms of a right-hand side once.
type Normaliser struct {
	heap    *cells.Heap
	machine *rewriter.Machine
}

// NewNormaliser compiles a system for some ground terms.
func NewNormaliser(sys *trs.System, terms []*trs.Term) *Normaliser {
	heap := cells.New()
	return &Normaliser{heap, rewriter.New(sys, terms, heap)}
}

// within runs work under the limits. The heap has one of its own, which it
// checks before it grows.
func within(ctx context.Context, limits search.Limits, heap *cells.Heap, work func(*strategies.Meter) error) (err error) {
	heap.Limit = limits.Memory / 4 * 3
	meter := new(strategies.Meter)
	stopped := search.Within(ctx, limits, meter, func() {
		defer func() {
			if r := recover(); r == (cells.Full{}) {
				err = search.Stop(search.MemoryLimit)
			} else if r != nil {
				panic(r)
			}
		}()
		err = work(meter)
	})
	return cmp.Or(stopped, err)
}

func (n *Normaliser) run(ctx context.Context, i int, limits search.Limits, use func(cells.Ref, *strategies.Meter) error) error {
	return within(ctx, limits, n.heap, func(m *strategies.Meter) error {
		result, err := n.machine.Run(i, limits.Steps, m.Check)
		if errors.Is(err, rewriter.ErrSteps) {
			return search.Stop(search.StepLimit)
		} else if err != nil {
			return err
		}
		return use(result, m)
	})
}

// Term returns the normal form of the term i. A limit gives a [search.Stop]; the
// one on steps counts the calls of operations.
func (n *Normaliser) Term(ctx context.Context, i int, limits search.Limits) (t *trs.Term, err error) {
	err = n.run(ctx, i, limits, func(r cells.Ref, _ *strategies.Meter) error {
		t = n.heap.NewReader().Terms(r)[0]
		return nil
	})
	return t, err
}

// WritePrefix writes that normal form in full, as f(a,b).
func (n *Normaliser) WritePrefix(ctx context.Context, w *bufio.Writer, i int, limits search.Limits) error {
	return n.run(ctx, i, limits, func(r cells.Ref, m *strategies.Meter) error { return n.heap.WritePrefix(w, r, m.Check) })
}
