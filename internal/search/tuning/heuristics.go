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
	Stalls       Heuristic = "stalls"
	Excess       Heuristic = "excess"
	SizePower    Heuristic = "size power"
	ExactTurns   Heuristic = "exact turns"
	SetStarts    Heuristic = "starts from small sets"
	GoingOn      Heuristic = "going on from a miss"
	Descents     Heuristic = "descents"
	Trimming     Heuristic = "trimming"
	Racing       Heuristic = "the race"
)

// The heuristics of the packer.
const (
	Packing     Heuristic = "the packer"
	Prices      Heuristic = "prices"
	Tolls       Heuristic = "tolls"
	Thrift      Heuristic = "thrift"
	Tweaks      Heuristic = "tweaks"
	Dives       Heuristic = "dives"
	LongRuns    Heuristic = "long runs"
	Placing     Heuristic = "placing"
	Sharing     Heuristic = "sharing small sets"
	Knapsack    Heuristic = "the knapsack"
	Levelling   Heuristic = "levelling"
	MovedCells  Heuristic = "ranking by cells moved"
	Repacking   Heuristic = "racing groups afresh"
	SmallerRace Heuristic = "smaller cases"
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
