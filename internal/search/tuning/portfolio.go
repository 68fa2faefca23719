package tuning

import "time"

// The portfolio.
const (
	// Codes under a group of more than MaxOrder elements take too long to check.
	// So do those whose blocks have more than MaxListedMembers, one set from each.
	MaxOrder         = 1 << 19
	MaxListedMembers = 1 << 22

	// Packing starts at PackFromCells cells. With more than FewTwins twins, a code
	// has too many sets for local search to find each one.
	PackFromCells = 7
	FewTwins      = 24

	// From PriceFromCells on the packer is far ahead of the race, and runs alone. The survey
	// then gets PlacingSurveyShare of the packer's work for as long as its sets are of use.
	PriceFromCells     = 9
	PlacingSurveyShare = 0.4

	// The packer's share falls with the ratio of its best code to the race's, to
	// the power LagAversion. No share falls below its least, beside a full one of 1.
	LagAversion      = 25
	LeastPackShare   = 0.03
	LeastSurveyShare = 0.3
	LeastRaceShare   = 0.05

	// At r=1 a column has two twins, and sets that were found apart seldom fit
	// together. The packer's share is cut to TightPackShare of itself there.
	TightPackShare = 0.1

	// Auto adds exact search on quotients with up to SmallQuotient options, or
	// SmallPlain if there is no symmetry, where a refutation settles the question.
	SmallQuotient = 256
	SmallPlain    = 1024

	// Exact search then gets one part in ExactShare of what local search does.
	ExactShare = 4

	// After each ShapesPerRound shapes, new ones start a round later. A search that
	// runs for days then tries fewer shapes harder, and its state stays small.
	ShapesPerRound = 50_000

	// The list of shapes is made again only after WorkPerRefresh for each shape
	// considered, which keeps that to a few per cent of the time.
	WorkPerRefresh = 1000

	// After checking a climb's code, the search pauses its checks for CheckPause times
	// as long, but no more than MaxCheckPause, which bounds what a kill can lose.
	CheckPause    = 10
	MaxCheckPause = 10 * time.Second

	// WorkPerBin is what setting up a quotient takes.
	WorkPerBin = 100

	// One run of local search in UnseededEvery starts from nothing, rather than from
	// the survey's sets.
	UnseededEvery = 3

	// Local search leaves a set alone that starts at KeptBelow of a fair share of the
	// states, or less. A larger one must be free to bend around the others.
	KeptBelow = 0.9

	// DescentRound sets the length of a descent's first local searches, and is the
	// round from which the portfolio descends. It leaves no group larger than
	// MaxDescentOrder, whose elements take too long to list.
	DescentRound    = 5
	MaxDescentOrder = 50_000

	// A long slice goes on from the last one's near miss, since a large quotient takes
	// several to settle, until MaxStalls in a row have come no closer.
	MaxStalls = 3

	// A near miss is trimmed if it leaves at most RowsPerFreedState·r² rows unmet for
	// each state of the symbols that it can spare; at r=1 it works at about 1.
	// Each subgroup gets a slice of TrimRound, and all together two.
	// Passing to one takes WorkPerRestrictedElement for each element of the group.
	RowsPerFreedState        = 2.2
	TrimRound                = 3
	WorkPerRestrictedElement = 1000

	// A subgroup of index i turns each unmet constraint into i. With more than
	// MaxInherited, the search there loses the near miss before it can mend it.
	MaxInherited = 32
)

// Proposing and racing shapes.
const (
	// A shape's rank is the logarithm of its first slice, plus NeedAversion times the
	// share of all states that its sets need, plus PartAversion for each stabiliser.
	// The survey misses rare sets, so a mixed shape may need NeedSlack more than all.
	NeedAversion = 10
	NeedSlack    = 0.02
	PartAversion = 0.5

	// Codes come quickly up to about EasyShare of the symbols that the smallest sets
	// allow. Up to there, a climb takes ClimbAppetite times that share off the rank.
	// After a shape that is solved at once, that share moves EasyStep of the way to 1.
	EasyShare     = 0.8
	EasyStep      = 0.3
	ClimbAppetite = 20

	// A new shape's first slice may be one part in FirstSliceShare of all work so far,
	// or all of it while no other shape waits.
	// It is ShapeDiscount times shorter than a first run of the survey on each block,
	// which must build a matrix and lower its size many times.
	FirstSliceShare = 20
	ShapeDiscount   = 3

	// A group lists up to SimplePerGroup simple shapes, and makes those with two
	// stabilisers from the PairedStabilisers that have the smallest sets.
	SimplePerGroup    = 200
	PairedStabilisers = 30

	// Each round of the race gets RoundGrowth of the first one's work more than the
	// round before: the hardest codes come from few long runs.
	RoundGrowth = 0.25

	// A mixed shape is the best of DrawsPerPick, and has up to MaxParts stabilisers.
	// Its rank grows by CrowdAversion times the logarithm of its group's earlier shapes.
	CrowdAversion = 1.5
	DrawsPerPick  = 24
	MaxParts      = 6

	// After MaxMisses picks in a row find nothing, every shape counts as tried. By
	// then the limits on need and slice exclude nothing that could work.
	MaxMisses = 2000

	// Unmet constraints are divided by all constraints to a power, which starts at
	// FirstSizePower and falls by SizePowerStep a round, down to a half.
	FirstSizePower = 1.1
	SizePowerStep  = 0.1

	// A racer's distance grows by the share StallAversion for each round that brought
	// it no closer, by ExcessAversion times the share of states that it lacks, and
	// with the slices that its group has had, to the power CrowdingPower.
	StallAversion  = 0.5
	ExcessAversion = 50
	CrowdingPower  = 0.25
)
