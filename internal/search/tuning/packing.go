package tuning

// The pricer. The ranges are those that did about as well at (11,1) and (11,2).
const (
	// A step weighs exchanges for the PricerLeavers members that are worth least, from 2 to 6.
	// The last PricerTabu options to leave may not come back, from 1 to 4.
	PricerLeavers = 4
	PricerTabu    = 2

	// Of the constraints that a member alone meets, up to PricerSample are counted. From 48
	// to 200; at 16 a tenth as many small sets are found.
	PricerSample = 128

	// A run has StepsPerMember, from 6 to 10. In pricing that is doubled up to PricingDoublings
	// times, which sets of 20 members and more need.
	StepsPerMember   = 6
	PricingDoublings = 6

	// In a short run, an option of the mean cost counts as 1 to MostCostWeight constraints.
	// A low weight finds smaller sets, and a high one cheaper ones. Each doubling of the
	// run divides it by LongRunDiscount.
	MostCostWeight  = 6
	LongRunDiscount = 1.7

	// FreshStarts is the share of runs that do not start from the cheapest set, from 0.2 to
	// 0.6. ShrinkingRuns is the share that try for one member less, from 0.5 to 0.9.
	FreshStarts   = 0.4
	ShrinkingRuns = 0.75
)

// Packing under one group.
const (
	// A subgroup is searched under if it has at most OptionsPerPath options for each path of
	// shifts. Its sets then have under about a hundred members; larger ones were never cheap.
	OptionsPerPath = 32

	// A subgroup that has not been searched under gets the share UntriedSubgroup, and more
	// while the sets in use have fewer than FewMembers, which leaves their sizes coarse.
	UntriedSubgroup = 0.2
	FewMembers      = 5

	// The pool holds up to PoolUses, where an item counts its bins and UsesPerItem more. From
	// 100,000 to 500,000. It takes sets up to PoolRate times as dear as their subgroup's cheapest.
	PoolUses    = 100_000
	UsesPerItem = 8
	PoolRate    = 1.05

	// A purchase raises prices by up to PriceStep, which falls once the market has had
	// SettlingRounds. No price falls below the share LeastPrice of its first.
	PriceStep      = 0.08
	SettlingRounds = 100
	LeastPrice     = 0.02

	// A full bin is dearer than an empty one by the share FullToll. From 0.2 to 0.5.
	FullToll = 0.3

	// A move adds up to MostThrift times a set's plain size to its price.
	MostThrift = 8

	// A tweak takes out up to TweakedItems, and has up to TweakWork. Tweaks get as much work as
	// dives up to FewItems in a packing, and less beyond. From ManyItems on, a dive has as
	// much work as all before it, and less below. Both fall with the square.
	TweakedItems = 6
	TweakWork    = 3 * Millisecond
	FewItems     = 50
	ManyItems    = 300

	// A move is judged by its symbols and the share RoomWorth of the price of the room that
	// it leaves. From 0.8 to 0.95.
	RoomWorth = 0.95

	// The shares of the stages, beside 1 for rounding. Where the bins are many, rounding does
	// its own searching, and pricing gets ManyBinsPricing in place of 1.
	PlacingShare    = 0.2
	SolvingShare    = 0.3
	ManyBinsPricing = 0.2

	// Sets are placed in up to MaxPlacedBins, if a perfect cover would have at most
	// MaxPlacedSize members. Beyond that their translates never fit. The simplex method takes up
	// to MaxSolvedBins, and starts afresh after PivotsPerBin. The knapsack does best up to FewBins.
	MaxPlacedBins = 1000
	MaxSolvedBins = 500
	MaxPlacedSize = 1500
	PivotsPerBin  = 200
	FewBins       = 32

	// A task passes on up to SharedSets of the sets that are within SharedSlack of the smallest.
	SharedSets  = 8
	SharedSlack = 1.1

	// PlacementSample is the number of renamings of a set to try, where a group has
	// too many cosets to list. Finding the bin of one member takes WorkPerPlacedWord.
	PlacementSample   = 1000
	WorkPerPlacedWord = 20

	// A choice of LevelFrom items or more is levelled rather than refilled, and each
	// exchange looks at LevelSample items.
	LevelFrom   = 10
	LevelSample = 4000
)

// The race between groups.
const (
	// No group is packed under that has more than MaxPackedBins. Its first task has
	// WorkPerPackedBin for each, and no task more than LongestPacking.
	MaxPackedBins    = 11_000
	WorkPerPackedBin = Millisecond / 10
	LongestPacking   = 500 * Millisecond

	// A group's work falls with its promise to the power PromiseAversion, to a fifth at 2%
	// below the best, but by no more than exp(MaxGroupLag).
	PromiseAversion = 80
	MaxGroupLag     = 8

	// The market's estimate is too high until it settles, so groups are ranked by the share
	// MarketDiscount of it. One whose estimate equals the best promise lags by at most SecondChanceLag.
	MarketDiscount  = 0.96
	SecondChanceLag = 3

	// An untried group's lag grows by LagPerFixedCell for each cell that one of its renamings
	// can fix, and by up to LagPerFailure for each poor group that is alike in that.
	LagPerFixedCell = 0.3
	LagPerFailure   = 2

	// The groups race afresh when the smallest set falls below this share of its size.
	RepackBelow = 0.98

	// KeptYards is the number of groups that keep their sets and packings between tasks.
	KeptYards = 24
)
