// Package tuning names the search's tunable constants, each with its reason and
// the range in which it was seen to work. None can change a verdict.
package tuning

import "math"

// Work counts an engine's elementary steps, each about a nanosecond. Budgets
// are in work, not time, so that a seed fixes the whole course of a search.
type Work int64

// Amounts of work.
const (
	Millisecond Work = 1e6
	Unlimited   Work = math.MaxInt64

	// PollEvery is the work between two looks at the context.
	PollEvery = Millisecond / 4
)

// Slice is the budget in a round. Slices grow fourfold, so rounds that get
// equal work each take the best quarter of the round before.
func Slice(round int) Work { return 2 * Millisecond << (2 * min(round, 16)) }

// Rounds.
const (
	// TopRound has the longest slice of local search, some seconds. That bounds
	// what a kill can lose, and further rounds restart it with new seeds.
	TopRound = 6

	// WorkPerEntry is the least work per matrix entry that tells anything.
	WorkPerEntry = 40

	// LastEstimateRound is where estimates stop being refined.
	LastEstimateRound = 3
)

// Local search.
const (
	// A constraint weighs BaseWeight, plus one for each move without gain that
	// left it unmet. The base is large because forced moves already keep the
	// search moving: weights that grow faster drown the count of constraints.
	BaseWeight = 1024

	// The excess over the base is halved when its mean reaches MeanExcess.
	MeanExcess = 256
)

// SATSlowdown stretches a solver's slices, since starting one takes longer than
// a whole first slice of local search.
const SATSlowdown = 64
