// Package ari reads and writes the ARI format of the termination and confluence
// competitions.
package ari

import (
	"strconv"

	"github.com/narrowlab/narrowlab/trs"
	"github.com/narrowlab/narrowlab/trs/internal/declared"
	"github.com/narrowlab/narrowlab/trs/internal/source"
)

// unsupported names what the other formats and attributes stand for.
var unsupported = map[string]string{
	"ETRS":             "equational theories such as AC",
	":theory":          "equational theories such as AC",
	"CSTRS":            "context-sensitive replacement maps",
	"CSCTRS":           "context-sensitive replacement maps",
	":replacement-map": "context-sensitive replacement maps",
	":cost":            "relative rules (rules with a cost)",
	"higher-order":     "higher-order systems",
	"HRS":              "higher-order systems",
	"LCTRS":            "logically constrained systems",
	"PTRS":             "probabilistic systems",
	":number":          "several systems in one file",
	":index":           "several systems in one file",
	":problem":         "infeasibility problems",
}

type reader struct {
	*declared.Builder
	format string
	rules  []*expr
}

// Read parses a system. Errors are left in f.
func Read(f *source.File) *trs.System {
	r := &reader{Builder: declared.New(f)}
	parse(f, r.item)
	if r.format == "" && f.Errors() == 0 {
		f.Errorf(0, "the file is empty: it has no (format …) and no rule")
	}
	for _, e := range r.rules {
		r.rule(e)
	}
	return r.System()
}

func (r *reader) item(e *expr) {
	if r.format == "refused" {
		return
	}
	if len(e.list) == 0 {
		r.File.Errorf(e.at, "expected (format …), (fun …) or (rule …)")
		return
	}
	head, args := e.list[0], e.list[1:]
	switch {
	case head.is("meta-info"):
	case head.is("format") && r.format == "" && len(args) > 0:
		r.header(args)
	case r.format == "":
		r.File.Errorf(e.at, "an ARI file begins with its format, as in (format TRS)")
		r.format = "TRS"
	case head.is("fun") && len(args) >= 2 && !args[0].isList:
		r.fun(args)
	case head.is("rule") && len(args) >= 2:
		r.rules = append(r.rules, e)
	default:
		r.File.Errorf(e.at, "expected (fun NAME ARITY) or (rule LEFT RIGHT)")
	}
}

func (r *reader) refuse(e *expr) {
	if feature := unsupported[e.atom]; feature != "" {
		r.File.Errorf(e.at, "%s are not supported (%s)", feature, e.atom)
	} else {
		r.File.Errorf(e.at, "%q is not supported here", e.atom)
	}
}

func (r *reader) header(args []*expr) {
	r.format = args[0].atom
	switch {
	case r.format != "TRS":
		r.refuse(args[0])
		r.format = "refused"
	case len(args) > 1:
		r.refuse(args[1])
		r.format = "refused"
	}
}

func (r *reader) fun(args []*expr) {
	arity, err := strconv.ParseUint(args[1].atom, 10, 20)
	if err != nil {
		r.File.Errorf(args[1].at, "expected the arity of %s", args[0].atom)
		return
	}
	r.Declare(args[0].at, args[0].atom, int(arity), nil)
	if len(args) > 2 {
		r.refuse(args[2])
	}
}

func (r *reader) rule(e *expr) {
	left, right := r.term(e.list[1]), r.term(e.list[2])
	for _, extra := range e.list[3:] {
		if extra.isAttribute() {
			r.refuse(extra)
		} else {
			r.File.Errorf(extra.at, "a rule of a TRS has two sides and no more")
		}
		break
	}
	r.Rule(e.list[1].at, left, right, nil)
}

func (r *reader) term(e *expr) *trs.Term {
	switch {
	case !e.isList && !r.Has(e.atom):
		return r.Var(e.atom)
	case !e.isList:
		return r.Apply(e.at, e.atom, nil)
	case len(e.list) == 0 || e.list[0].isList:
		r.File.Errorf(e.at, "a term in brackets begins with a symbol")
		return trs.Nil
	}
	args := make([]*trs.Term, len(e.list)-1)
	for i, a := range e.list[1:] {
		args[i] = r.term(a)
	}
	return r.Apply(e.list[0].at, e.list[0].atom, args)
}
