package classical

import "github.com/narrowlab/narrowlab/trs"

// Simple narrowing tries each rule at each position (§2.1).
var Simple = Policy{steps: func(x *expansion) {
	x.reflect()
	for i, l := range x.literals {
		for p, call := range l.term.CallPositions() {
			x.narrow(i, p, call, "a nonvariable")
		}
	}
}}

// Basic narrowing leaves alone what a substitution brought in (§2.1).
var Basic = Policy{basic: true, steps: func(x *expansion) {
	x.reflect()
	for i := range x.literals {
		x.narrowBasic(i)
	}
}}

func (x *expansion) narrowBasic(i int) {
	l := x.literals[i]
	for p := range l.skeleton.CallPositions() {
		x.narrow(i, p, l.term.At(p), "a basic")
	}
}

// Innermost narrowing takes the leftmost call whose arguments are values
// (§2.2). An equation is reflected only when it cannot be narrowed there.
var Innermost = Policy{steps: func(x *expansion) {
	p, call := x.literals[0].term.Find((*trs.Term).IsPattern)
	if !x.narrow(0, p, call, "the leftmost innermost") {
		x.reflect()
	}
}}
