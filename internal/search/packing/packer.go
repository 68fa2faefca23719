package packing

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"domsearch/internal/search/smallset"
	"domsearch/internal/search/tuning"
	"domsearch/internal/symmetry"
)

// A Packer collects small symmetric dominating sets and packs their translates.
//
// Local search on a mixed shape must hit a rare small set in every block at
// once. A packer finds each set alone, once, and then tries all its renamings
// under every group. Its course depends on its seed and on nothing else.
type Packer struct {
	space  *symmetry.Space
	Seed   uint64
	random *rand.Rand
	sizes  *smallset.Sizes

	pool  []pooledSet
	known map[uint64]bool
	alike map[[2]int]int // sets in the pool, by size and symmetries

	groups  []packedGroup
	most    int // symbols packed by any group
	racedAt int // the smallest size when their race began

	estimateSpent, collectSpent, packSpent tuning.Work
}

type pooledSet struct {
	*symmetry.Set
	alike int // earlier sets of the same size and symmetries
}

// A packedGroup is a group's record in the race between groups.
type packedGroup struct {
	*symmetry.Class
	symbols   int     // the most packed so far
	shortfall float64 // from the best of all groups, as it was at the last try
	spent     tuning.Work
}

// A Packing is families of sets that fit together.
type Packing struct {
	Cosets   *symmetry.Cosets
	Families []symmetry.Family
	Symbols  int
}

const maxPool = 20_000

// CanPack reports whether a column's twins fit the bytes of a load.
func CanPack(space *symmetry.Space) bool { return space.Twins <= maxLoadWeight }

func NewPacker(space *symmetry.Space, groups []*symmetry.Class, seed uint64) *Packer {
	p := &Packer{
		space: space, Seed: seed, racedAt: space.Columns, random: rand.New(rand.NewPCG(seed, 1)),
		sizes: smallset.NewSizes(space, smallset.EveryClass(space)),
		known: make(map[uint64]bool), alike: make(map[[2]int]int),
	}
	for _, h := range slices.Backward(groups) {
		p.groups = append(p.groups, packedGroup{Class: h})
	}
	return p
}

// Step does one piece of work. The work is shared 2:1:2 between finding how
// small sets get, collecting more such sets, and packing.
func (p *Packer) Step(ctx context.Context) (Packing, tuning.Work) {
	task, estimateDue := p.sizes.Next(tuning.LastEstimateRound)
	group := p.dueGroup()
	afterPack := p.packSpent + p.packBudget(group)
	var result Packing
	var work tuning.Work
	switch {
	case estimateDue && p.estimateSpent/2 <= min(p.collectSpent, afterPack/2):
		var size int
		size, work = p.collect(ctx, task, 1)
		p.sizes.Record(task.Class, task.Round, size)
		p.estimateSpent += work
		p.restartRaceIfStale()
	case p.collectSpent <= afterPack/2:
		class := p.drawClass()
		// Sets a little larger than the smallest fill the room that is left over.
		floor := p.sizes.Of[class] + p.random.IntN(3)*max(2, p.space.Classes()[class].Order)/2
		_, work = p.collect(ctx, p.sizes.TaskAt(class, p.random.IntN(2)), floor)
		p.collectSpent += work
	default:
		result, work = p.pack(ctx, group)
		p.packSpent += work
	}
	return result, work
}

// restartRaceIfStale forgets how groups did once the sets have become smaller.
func (p *Packer) restartRaceIfStale() {
	if p.sizes.Least*50 < p.racedAt*49 {
		p.racedAt = p.sizes.Least
		for i, g := range p.groups {
			p.groups[i] = packedGroup{Class: g.Class}
		}
	}
}

// drawClass leans towards classes with small sets and small quotients.
func (p *Packer) drawClass() (best symmetry.ClassID) {
	least := math.Inf(1)
	for _, class := range p.sizes.Classes {
		if size := p.sizes.Of[class]; size > 0 {
			key := p.costOfSize(size) + math.Log(float64(p.sizes.TaskAt(class, 0).Budget)*p.random.ExpFloat64())
			if key < least {
				best, least = class, key
			}
		}
	}
	return best
}

// costOfSize is the logarithm of how much less use a set of some size is than
// the smallest.
func (p *Packer) costOfSize(size int) float64 {
	return 12 * math.Log(float64(size)/float64(p.sizes.Least))
}

// collect shrinks a set down to floor at most, and adds it to the pool if new.
func (p *Packer) collect(ctx context.Context, task smallset.Task, floor int) (size int, work tuning.Work) {
	found, work := smallset.Shrink(ctx, p.space, task.Class, floor, p.random.Uint64(), task.Budget)
	work += tuning.Millisecond / 20
	if found.Solution == nil || found.Size > 2*p.sizes.Least || len(p.pool) == maxPool {
		return found.Size, work
	}
	set := p.space.NewSet(found.Class, found.Solution)
	if !p.known[set.Fingerprint] {
		kind := [2]int{set.Size(), set.Symmetries()}
		p.pool = append(p.pool, pooledSet{set, p.alike[kind]})
		p.known[set.Fingerprint] = true
		p.alike[kind]++
	}
	return found.Size, work + tuning.Work(set.Size()*(15*p.space.Degree+80*p.space.Twins)+200*set.Symmetries())
}

// dueGroup picks the group that has had the least work for how well it packs.
// Large groups leave few bins to fit, and get more.
func (p *Packer) dueGroup() *packedGroup {
	var due *packedGroup
	least := math.Inf(1)
	for i := range p.groups {
		g := &p.groups[i]
		if key := math.Log(float64(g.spent+p.firstPack(g))/float64(g.Order)) + 20*g.shortfall; key < least {
			due, least = g, key
		}
	}
	return due
}

// firstPack is the budget of a group's first packing, which grows with the
// number of ways to place a set.
func (p *Packer) firstPack(g *packedGroup) tuning.Work {
	states := p.space.Columns * p.space.Twins
	return tuning.Millisecond + tuning.Work(states*50) + tuning.Work(states/g.Order)*tuning.Work(p.sizes.Least)*100
}

func (p *Packer) packBudget(g *packedGroup) tuning.Work {
	return min(p.firstPack(g)+g.spent/2, tuning.Slice(tuning.TopRound))
}

// pack spends half its budget on listing families, of the most useful sets
// first, and half on choosing among them.
func (p *Packer) pack(ctx context.Context, g *packedGroup) (Packing, tuning.Work) {
	budget := p.packBudget(g)
	// A symmetric set has few families, and the tenth set of a kind adds less
	// than the first.
	cost := func(d pooledSet) float64 {
		return p.costOfSize(d.Size()) + math.Log(float64(d.alike+1)/float64(d.Symmetries()))
	}
	slices.SortStableFunc(p.pool, func(a, b pooledSet) int { return cmp.Compare(cost(a), cost(b)) })

	states := p.space.Columns * p.space.Twins
	result := Packing{Cosets: p.space.NewCosets(g.Class)}
	k := newKnapsack(result.Cosets.Bins(), p.space.Twins, states)
	full := func() bool { return k.bytes > p.space.MemoryLimit()/4 }
	for _, d := range p.pool {
		if k.work > budget/2 || full() || ctx.Err() != nil {
			break
		}
		k.work += 15 * tuning.Work(result.Cosets.Families(d.Set, func(f symmetry.Family, weights []int32) bool {
			k.offer(f, weights)
			return !full() && ctx.Err() == nil
		}))
	}
	result.Families, result.Symbols = k.solve(ctx, p.random, budget/2)
	work := k.work + tuning.Work(states*30+len(p.pool)*200)
	g.symbols, g.spent = max(g.symbols, result.Symbols), g.spent+max(work, budget/2)
	p.most = max(p.most, g.symbols)
	g.shortfall = min(float64(p.most-g.symbols)/float64(p.most+1), 0.15)
	return result, work
}
