// Package standard registers the strategies of the papers. Import it for that
// effect, and find them with [strategies.Lookup].
package standard

import (
	"github.com/narrowlab/narrowlab/strategies"
	"github.com/narrowlab/narrowlab/strategies/internal/classical"
	"github.com/narrowlab/narrowlab/strategies/internal/demand"
	"github.com/narrowlab/narrowlab/strategies/internal/fl"
	"github.com/narrowlab/narrowlab/trs/classify"
)

type properties = []classify.Property

var (
	canonical = properties{classify.Confluent, classify.Terminating}
	// patterns is what a definitional tree needs.
	patterns = properties{classify.ConstructorBased, classify.LeftLinear}
	// functional is the rest of CB and LFN in Hanus 1994, Table 1.
	functional = properties{classify.NoExtraVariablesOnTheRight, classify.WeaklyNonambiguous}

	callTime = []strategies.Choice{strategies.CallTime}
	needTime = []strategies.Choice{strategies.NeedTime}
)

func and(some properties, more ...classify.Property) properties {
	return append(append(properties{}, some...), more...)
}

// eager fills in what the strategies of the classical family have in common.
func eager(s strategies.Strategy) strategies.Strategy {
	s.Equalities = []strategies.Equality{strategies.Unify, strategies.Strict}
	if s.Choices == nil {
		s.Choices = callTime
	}
	if s.Completeness == "" {
		s.Completeness = strategies.AllSolutions
	}
	return s
}

// lazy fills in what the strategies of the lazy family have in common.
func lazy(s strategies.Strategy) strategies.Strategy {
	s.Equalities = []strategies.Equality{strategies.Strict, strategies.Unify, strategies.ByRules}
	s.Choices = []strategies.Choice{strategies.CallTime, strategies.NeedTime}
	s.Defined = and(patterns, s.Defined...)
	return s
}

// sequents fills in what the two FL calculi have in common. What they require is
// that of the translation of a rewrite system.
func sequents(s strategies.Strategy) strategies.Strategy {
	s.Equalities, s.Choices = []strategies.Equality{strategies.Strict}, needTime
	s.Defined, s.Complete = properties{classify.ConstructorBased}, and(functional, classify.LeftLinear)
	s.Definitions, s.Completeness = true, strategies.StrictSolutions
	return s
}

func init() {
	for _, s := range []strategies.Strategy{
		eager(strategies.Strategy{
			Name: "simple", Source: "Hanus 1994, §2.1", Start: classical.Simple.Start, Choices: needTime,
			Summary:  "Tries every rule at every nonvariable position.",
			Complete: canonical, Conditional: properties{classify.NoExtraVariables},
		}),
		eager(strategies.Strategy{
			Name: "basic", Source: "Hanus 1994, §2.1", Start: classical.Basic.Start,
			Summary:  "Never narrows inside what a substitution brought in.",
			Complete: canonical, Conditional: properties{classify.Decreasing},
		}),
		eager(strategies.Strategy{
			Name: "innermost", Source: "Hanus 1994, §2.2", Start: classical.Innermost.Start,
			Summary: "Narrows the leftmost call whose arguments are values.",
			Defined: properties{classify.ConstructorBased}, Complete: and(canonical, classify.TotallyDefined),
			Completeness: strategies.GroundSolutions,
		}),
		lazy(strategies.Strategy{
			Name: "lazy", Source: "Hanus 1994, §2.3", Start: demand.Lazy,
			Summary:  "Narrows an inner call only where some rule demands it, with most general unifiers.",
			Complete: functional, Completeness: strategies.StrictSolutions,
		}),
		lazy(strategies.Strategy{
			Name: "needed", Source: "Antoy 2005, §3.1; Hanus 1997, §5.1", Start: demand.Needed, Optimal: true,
			Summary: "Follows definitional trees, so that every step is needed and no two answers overlap.",
			Defined: properties{classify.InductivelySequential}, Complete: properties{classify.NoExtraVariables},
			Completeness: strategies.StrictSolutions,
		}),
		lazy(strategies.Strategy{
			Name: "weakly-needed", Source: "Antoy 2005, §3.2; Hanus 1997, §5.1", Start: demand.WeaklyNeeded,
			Summary:  "Follows definitional trees, and tries both sides of each or node.",
			Complete: functional, Completeness: strategies.StrictSolutions,
		}),
		lazy(strategies.Strategy{
			Name: "parallel", Source: "Antoy 2005, §3.2", Start: demand.Parallel,
			Summary: "Keeps the weakly needed steps with the most general substitutions, and contracts their redexes at once.",
			Defined: properties{classify.WeaklyOrthogonal}, Complete: properties{classify.NoExtraVariables},
			Completeness: strategies.StrictSolutions,
		}),
		lazy(strategies.Strategy{
			Name: "ins", Source: "Antoy 2005, §3.3 and §3.4", Start: demand.INS,
			Summary:      "Is needed narrowing with a choice of right-hand sides, on the sequentialised program.",
			Completeness: strategies.StrictSolutions,
		}),
		lazy(strategies.Strategy{
			Name: "residuation", Source: "Hanus 1997, §5.2", Start: demand.Residuation,
			Summary: "Suspends a function call until its arguments are known; only predicates guess.",
		}),
		lazy(strategies.Strategy{
			Name: "unified", Source: "Hanus 1997, §3", Start: demand.Unified,
			Summary:  "Narrows at flexible branches and suspends at rigid ones, as the program declares.",
			Complete: functional, Completeness: strategies.StrictSolutions, Caveats: demand.Rigidity,
		}),
		sequents(strategies.Strategy{
			Name: "fl", Source: "Torgersson 1996, §5 and §6", Start: fl.Refined,
			Summary: "Searches for a proof in the FL calculus, with a specialised rule for each function and predicate.",
		}),
		sequents(strategies.Strategy{
			Name: "fl-basic", Source: "Torgersson 1996, §3.1", Start: fl.Basic,
			Summary: "Searches for a proof in the basic FL calculus, which evaluates no argument by itself.",
		}),
	} {
		strategies.Register(s)
	}
}
