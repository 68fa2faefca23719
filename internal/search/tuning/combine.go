package tuning

// Smaller codes, from which lifting and products make a first code.
const (
	// CombineFromCells is the least n at which smaller cases are searched first.
	// Below it the portfolio passes their combinations within its first second.
	CombineFromCells = 9

	// The factors of a product have up to FactorCells cells. Larger ones take long to find,
	// and none that is known makes a better product on up to 12 cells.
	FactorCells = 6
)

// The competition between the cases with one n-r.
const (
	// A case is judged once it has had CaseTrial, or less if it is small. From then on
	// its work falls with its share of the best code to the power CaseAversion, but no further
	// than for a share of exp(-MaxCaseShortfall): a case looks poor until its good groups have had
	// their turn. At 0.5 the search for (11,5) stays near half of what it reaches at 0.1.
	// The case that was asked for gets at least OwnCaseShare times the work of all others.
	CaseTrial          = 250 * Millisecond
	CaseTrialPerColumn = 2000
	CaseAversion       = 12
	MaxCaseShortfall   = 0.1
	OwnCaseShare       = 0.5
)
