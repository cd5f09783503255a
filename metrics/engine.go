package metrics

import (
	"context"
	"errors"

	"github.com/narrowlab/narrowlab/strategies"
	"github.com/narrowlab/narrowlab/strategies/machine"
	"github.com/narrowlab/narrowlab/strategies/search"
)

// An Engine is a way to run a strategy.
type Engine string

// The engines. Auto takes the machine wherever it can give what is asked.
const (
	Auto    Engine = "auto"
	Stepper Engine = "stepper"
	Machine Engine = "machine"
)

// compile returns the machine's search, or nil if the job is the stepper's.
func (job Job) compile(root strategies.State) (*machine.Search, error) {
	switch {
	case job.Engine != Auto && job.Engine != Machine:
		return nil, nil
	case job.OnNode != nil:
		return nil, errors.New("the machine has no states to show")
	}
	return machine.NewSearch(root, job.Config)
}

func (c *collector) runMachine(ctx context.Context, s *machine.Search) error {
	if c.Engine, c.Metrics.Tree = Machine, nil; c.Search != search.DepthFirst {
		c.Search = search.Fair
	}
	summary, err := s.Run(ctx, func(found machine.Answer) {
		c.Metrics.Steps = found.FoundAt
		c.answer(Solution{Term: found.Solution}, found.Steps, nil)
	})
	c.Status, c.Metrics.Steps, c.Metrics.Suspended = summary.Status, summary.Steps, summary.Suspended
	return err
}
