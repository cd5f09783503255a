package standard

// A Principle is a row of Hanus 1994, Table 1.
type Principle struct {
	Name string
	// Strategy is the name that runs it.
	Strategy string
	// Conditional is set if the row is about systems with conditional rules.
	Conditional bool
}

// Table1 returns the operational principles of Hanus 1994, in its order.
func Table1() []Principle {
	return []Principle{
		{"simple narrowing", "simple", false},
		{"basic narrowing", "basic", false},
		{"left-to-right basic narrowing", "basic-ltr", false},
		{"LSE narrowing", "lse", false},
		{"innermost narrowing", "innermost", false},
		{"innermost basic narrowing", "innermost-basic", false},
		{"selection narrowing", "selection", false},
		{"normalising narrowing", "simple+normalize", false},
		{"normalising innermost narrowing", "innermost+normalize", false},
		{"normalising basic narrowing", "basic+normalize", false},
		{"normalising innermost basic narrowing", "innermost-basic+normalize", false},
		{"outermost narrowing", "outermost", false},
		{"outer narrowing", "outer", false},
		{"lazy narrowing", "lazy", false},
		{"needed narrowing", "needed", false},
		{"outermost resolution", "outermost-resolution", false},
		{"lazy unification with normalisation", "lazy-unification+normalize", false},
		{"simple conditional narrowing", "simple", true},
		{"basic conditional narrowing", "basic", true},
		{"innermost conditional narrowing", "innermost", true},
		{"innermost basic conditional narrowing", "innermost-basic", true},
		{"residuation", "le-fun", false},
	}
}
