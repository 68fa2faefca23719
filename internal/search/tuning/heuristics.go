package tuning

// A Heuristic is a part of the search that can be switched off, to measure its worth. The
// benchmark's section "heuristics" does that for each in turn.
type Heuristic string

// The heuristics of the race.
const (
	SimpleShapes Heuristic = "simple shapes"
	DrawnShapes  Heuristic = "drawn shapes"
	Parents      Heuristic = "parents of drawn shapes"
	EasySteps    Heuristic = "long steps of a climb"
	Hope         Heuristic = "hope for smaller sets"
	Crowding     Heuristic = "crowding"
	ExactTurns   Heuristic = "exact turns"
	Descents     Heuristic = "descents"
)

// The heuristics of the packer, and of the survey that feeds it.
const (
	Prices        Heuristic = "prices"
	Tolls         Heuristic = "tolls"
	Thrift        Heuristic = "thrift"
	Tweaks        Heuristic = "tweaks"
	Dives         Heuristic = "dives"
	LongRuns      Heuristic = "long runs"
	AnnealedTails Heuristic = "annealed tails"
	Placing       Heuristic = "placing"
	Sharing       Heuristic = "sharing small sets"
	Knapsack      Heuristic = "the knapsack"
	Simplex       Heuristic = "the simplex method"
	Duals         Heuristic = "its prices"
	Levelling     Heuristic = "levelling"
	MovedCells    Heuristic = "ranking by cells moved"
	Repacking     Heuristic = "racing groups afresh"
	SmallerRace   Heuristic = "smaller cases"
)

// Without is the heuristic that is switched off. Only the benchmark sets it, between searches.
var Without Heuristic

// On reports whether the search uses a heuristic.
func (h Heuristic) On() bool { return h != Without }

// Times is x, or 0 if the heuristic is off.
func (h Heuristic) Times(x float64) float64 {
	if h.On() {
		return x
	}
	return 0
}
