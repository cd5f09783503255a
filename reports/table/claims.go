package table

import (
	"strings"

	"github.com/narrowlab/narrowlab/corpus/claims"
)

// Claims returns a row for each checked claim.
func Claims(outcomes []claims.Outcome) Table {
	t := Table{Header: []string{"source", "claim", "verdict", "observed"}}
	for _, o := range outcomes {
		t.Add(o.Source, o.Claim, string(o.Verdict), strings.TrimSuffix(Shorten(o.Observed, 240)+". "+o.Explanation, ". "))
	}
	return t
}
