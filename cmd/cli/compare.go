package cli

import (
	"context"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/narrowlab/narrowlab/metrics"
	"github.com/narrowlab/narrowlab/reports/table"
	"github.com/narrowlab/narrowlab/strategies/search"
)

var compareLimits = search.Limits{Steps: 10_000, Answers: 100, Timeout: 2 * time.Second}

func (a *app) compare() *cobra.Command {
	c := &cobra.Command{
		Use:   "compare FILE",
		Short: "Run a goal under several strategies, side by side",
		Example: `  narrowlab compare hanus1994/ex2.3
  narrowlab compare benchmarks/permutation-sort --strategies ins,innermost --all-metrics
  narrowlab compare add.flp --goal 'X + Y = s(0)' --format latex`,
		Args: arguments(1, 1),
	}
	flags, format := addSearchFlags(c, compareLimits).withGoal().withEngine(true), formatFlag(c, true)
	chosen := strategyFlag(c, "strategies", "the strategies, with commas between them (default: all)")
	everything := c.Flags().Bool("all-metrics", false, "show every figure, with time and allocation")
	c.RunE = interruptible(func(ctx context.Context, args []string) error {
		sys, err := a.load(args[0])
		if err != nil {
			return err
		}
		goals, err := a.goals(sys, flags.goals)
		if err != nil {
			return err
		}
		detail := table.Brief
		if *everything {
			detail = table.Timed
		}
		for i, goal := range goals {
			results, err := metrics.Compare(ctx, flags.job(sys, goal), chosen.orAll())
			if err != nil {
				return err
			}
			if i > 0 && *format != formatJSON {
				a.printf("\n")
			}
			if err := a.printComparison(results, *format, detail); err != nil || ctx.Err() != nil {
				return err
			}
		}
		return nil
	})
	return c
}

func (a *app) printComparison(results []metrics.Result, format table.Format, detail table.Detail) error {
	switch format {
	case formatJSON:
		return printLines(a, results)
	case table.Text:
		a.printf("?- %s.\n\n", results[0].Goal)
		ran := slices.DeleteFunc(slices.Clone(results), func(r metrics.Result) bool { return !r.Ran() })
		if len(ran) > 0 {
			if err := table.Results(ran, detail).Write(a.out, format); err != nil {
				return err
			}
		}
		remarks := table.Remarks(results)
		if slices.ContainsFunc(ran, metrics.Result.CutOff) {
			remarks = append([]string{"≥ marks a search that was cut off: " + results[0].Limits.String() + "."}, remarks...)
		}
		for _, remark := range remarks {
			a.printf("\n%s\n", remark)
		}
		return a.out.Flush()
	}
	return table.Results(results, detail).Write(a.out, format)
}
