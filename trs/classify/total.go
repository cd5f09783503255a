package classify

import (
	"slices"

	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/external"
	"github.com/narrowlab/narrowlab/trs/sorts"
)

// totallyDefined asks that every call on well-sorted ground values be a redex
// (Hanus 1994, §2.2). Only unconditional linear rules are sure to apply, and
// only a call that no rule matches is sure to be stuck.
func totallyDefined(sys *trs.System, goals ...trs.Goal) Verdict {
	c := coverage{table: sorts.Infer(sys, goals...), fuel: 1_000_000 + 100*len(sys.Rules)}
	verdict := proved("every call on well-sorted values matches a rule")
	if _, used := external.Used(sys); used {
		verdict = unknown // the program does not name all the values
	}
	for _, op := range sys.Operations() {
		var sure, possible [][]*trs.Term
		for _, r := range sys.RulesOf(op) {
			if !r.Left.IsPattern() {
				continue
			}
			if possible = append(possible, r.Left.Args()); len(r.Conditions) == 0 && r.Left.RepeatedVar() == nil {
				sure = append(sure, r.Left.Args())
			}
		}
		for _, rows := range [][][]*trs.Term{sure, possible} {
			args, found := c.uncovered(rows, c.table.Args(op))
			if !found {
				break
			}
			if call := trs.New(op, args...); len(matching(sys, call)) == 0 {
				return no("no rule applies to %s", printer(sys).Term(call))
			}
			verdict = unknown
		}
	}
	if c.fuel < 0 {
		return unknown
	}
	return verdict
}

type coverage struct {
	table *sorts.Table
	fuel  int
}

var wildcard = trs.NewVar("_")

// uncovered returns values of the sorts that match no row of patterns.
func (c *coverage) uncovered(rows [][]*trs.Term, columns []sorts.Sort) ([]*trs.Term, bool) {
	if len(rows) == 0 {
		return c.table.Samples(columns), true
	}
	if c.fuel -= len(rows) + len(columns); len(columns) == 0 || c.fuel < 0 {
		return nil, false
	}
	var open [][]*trs.Term
	cases := map[trs.Symbol][][]*trs.Term{}
	for _, row := range rows {
		if row[0].IsVar() {
			open = append(open, row[1:])
		} else {
			cases[row[0].Symbol()] = append(cases[row[0].Symbol()], slices.Concat(row[0].Args(), row[1:]))
		}
	}
	constructors := c.table.Constructors(columns[0])
	if missing := slices.IndexFunc(constructors, func(k trs.Symbol) bool { return cases[k] == nil }); missing >= 0 || len(cases) == 0 {
		head := c.table.Samples(columns[:1])
		if len(cases) > 0 {
			head[0] = trs.New(constructors[missing], c.table.Samples(c.table.Args(constructors[missing]))...)
		}
		rest, found := c.uncovered(open, columns[1:])
		return append(head, rest...), found
	}
	for _, k := range constructors {
		n := k.Arity()
		for _, row := range open {
			cases[k] = append(cases[k], append(slices.Repeat([]*trs.Term{wildcard}, n), row...))
		}
		if values, found := c.uncovered(cases[k], slices.Concat(c.table.Args(k), columns[1:])); found {
			return append([]*trs.Term{trs.New(k, values[:n]...)}, values[n:]...), true
		}
	}
	return nil, false
}
