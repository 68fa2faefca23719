package portfolio

import (
	"cmp"
	"math"
	"slices"

	"domsearch/internal/search/tuning"
)

// An activity is one of the things between which the portfolio shares its work.
type activity int

const (
	surveying activity = iota
	packingSets
	racing
	activities
)

// shares keeps each activity's work in proportion to a weight that may change.
type shares struct {
	clock [activities]float64 // work done, each piece divided by the weight at its time
}

// inTurn lists the activities, the one furthest behind first.
func (s *shares) inTurn() []activity {
	order := []activity{surveying, packingSets, racing}
	slices.SortStableFunc(order, func(a, b activity) int { return cmp.Compare(s.clock[a], s.clock[b]) })
	return order
}

// begin charges an activity for a job's budget.
func (p *portfolio) begin(a activity, budget tuning.Work) {
	p.workBegun += budget
	p.shares.clock[a] += float64(budget) / p.weight(a)
}

// end corrects that to the work that the job took.
func (p *portfolio) end(a activity, budget, work tuning.Work) {
	p.begin(a, -budget)
	p.workDone += work
	p.shares.clock[a] += float64(work) / p.weight(a)
}

// weight gives the work to whichever of packing and racing has the larger codes,
// and lets the survey follow the packer, which lives on its sets.
func (p *portfolio) weight(a activity) float64 {
	if p.packer != nil && !p.races() {
		switch {
		case a != surveying:
			return 1
		case p.packer.Placed || p.packer.Most == 0 && p.Space.R > 2:
			return tuning.PlacingSurveyShare
		}
		return tuning.LeastPackShare
	}
	lead := 0.0 // of the packer: 1 while it is level with the race or ahead
	if p.packer != nil {
		lead = math.Pow(min(1, float64(p.packer.Most+1)/float64(p.raceBest+1)), tuning.LagAversion)
		if p.Space.R == 1 {
			lead *= tuning.TightPackShare
		}
	}
	switch {
	case a == surveying:
		return max(lead, tuning.LeastSurveyShare)
	case a == packingSets:
		return max(lead, tuning.LeastPackShare)
	case p.packer != nil && p.packer.Most > p.raceBest:
		return max(tuning.LeastRaceShare, 1/float64(p.Space.R*p.Space.R))
	}
	return 1
}
