// Package tuning names the search's tunable constants, each with its reason and
// the range in which it was seen to work. None can change a verdict.
package tuning

import (
	"math"
	"time"
)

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

// Slice is the budget in a round. Slices grow fourfold, so each round
// takes about the best third of the round before.
func Slice(round int) Work { return 2 * Millisecond << (2 * min(round, 16)) }

// Rounds.
const (
	// TopRound has the longest slice of local search, some seconds. That bounds
	// what a kill can lose, and further rounds restart it with new seeds.
	TopRound = 6
)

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

// The survey of small sets.
const (
	// The least work that tells anything of a block is WorkPerOption for each option,
	// and WorkPerEntry for each entry of its lists or WorkPerWord for each word of its
	// bits. No run is shorter than ShortestRun, about what setting one up takes.
	WorkPerOption = 200
	WorkPerEntry  = 20
	WorkPerWord   = 30
	ShortestRun   = Millisecond / 2

	// Work on sets of a size falls as that size to the power SizeAversion: to a
	// seventh at 10% over the smallest. From 12 to 30.
	SizeAversion = 20

	// A class's first run ends up to the share Overshoot above its smallest set,
	// once it has OvershootOptions options.
	Overshoot        = 0.10
	OvershootOptions = 500

	// No class is hoped to beat the smallest set so far by more than this share.
	MostSurprise = 0.05

	// A class that looks poor waits for its first run until the others have had
	// this many times its work. Such a class may still fill the slack of a shape.
	MaxUntriedDelay = 30

	// A class's long runs get LongShare times the work of its short ones, and it keeps
	// SetsPerClass of its smallest sets for local search to start from.
	LongShare    = 2
	SetsPerClass = 32

	// A run that ends at its class's best size with nothing new has probably met the
	// optimum, and counts as RepeatPenalty times its work.
	RepeatPenalty = 4

	// The pool takes sets up to PoolSlack times the smallest, since the larger ones
	// fill room that is left over, and PoolAlike of one size and number of symmetries.
	PoolSlack = 1.5
	PoolAlike = 2000

	// Even a greedy set has less than GreedyExcess times the members that it would
	// need if no two overlapped. A larger one is not worth a place in the pool.
	GreedyExcess = 7
)

// Packing.
const (
	// No group is packed under that has more than MaxPackedBins bins, too many for
	// sets to fit by chance. From FewBins on, a group's share of the work falls with its bins.
	MaxPackedBins = 2000
	FewBins       = 4

	// A group's shortfall is the logarithm of how many times further from a perfect
	// packing it has stayed than the best group, up to MaxShortfall. Its work falls
	// by that ratio to the power ShortfallAversion.
	ShortfallAversion = 2
	MaxShortfall      = 3

	// The groups race afresh when the smallest set falls below this share of its size.
	RepackBelow = 0.98

	// PlacementSample is the number of renamings of a set to try, where a group has
	// too many cosets to list. Finding the bin of one member takes WorkPerPlacedWord.
	PlacementSample   = 2000
	WorkPerPlacedWord = 40

	// A choice of LevelFrom items or more is levelled rather than refilled, and each
	// exchange looks at LevelSample items.
	LevelFrom   = 10
	LevelSample = 4000

	// Levelling takes about WorkPerLevelledBin for each bin before it gets near the end.
	WorkPerLevelledBin = Millisecond
)

// Local search.
const (
	// LocalUphill is the percentage of moves for the worse that are made. Turning
	// one down costs far less than making it. From 5 to 25.
	LocalUphill = 10

	// A newcomer is the last to be evicted for MemberTabu moves, or up to twice
	// that, so that the members around it have time to adjust. From 3 to 8.
	MemberTabu = 4

	// With one bin, a newcomer may replace any member, so the best move is seldom
	// a bad one and more are made. From 50 to 100, and from 1 to 2.
	OneBinUphill = 60
	OneBinTabu   = 1
)

// SATSlowdown stretches a solver's slices, since starting one takes longer than
// a whole first slice of local search.
const SATSlowdown = 64

// Swap search.
const (
	// Swap search takes the blocks in which an option has SwapDegree paths or more,
	// and there are at most SwapSparsity options for each path.
	SwapDegree   = 80
	SwapSparsity = 24

	// SwapUphill is the percentage of exchanges for the worse that are made. It is
	// high because the work lies in finding one. From 20 to 100.
	SwapUphill = 70

	// SwapLeavers is the number of a block's members, and of other blocks, for which
	// a move looks for an exchange. From 8 to 16.
	SwapLeavers = 10

	// SwapTabu is the number of options, the last to leave a block, that may not
	// come back.
	SwapTabu = 8

	// SweepLeaders is the number of options whose gain is counted exactly after a
	// sweep, which overrates those that reach a constraint by several paths.
	SweepLeaders = 8
)
