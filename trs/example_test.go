package trs_test

import (
	"fmt"

	"github.com/narrowlab/narrowlab/trs"
)

func ExampleUnify() {
	x, y := trs.NewVar("X"), trs.NewVar("Y")
	sigma, ok := trs.Unify(trs.List([]*trs.Term{x}, y), trs.List([]*trs.Term{trs.Peano(1), x}, trs.Nil))
	fmt.Println(trs.NewPrinter(nil).Subst(sigma), ok)
	// Output: {X ↦ s(0), Y ↦ [s(0)]} true
}
