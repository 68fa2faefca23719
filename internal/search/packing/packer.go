// Package packing fits the translates of small dominating sets together.
//
// Local search on a mixed shape must hit a rare small set in every block at once.
// Here each set is found alone, once, and then all its renamings are tried under
// every group.
package packing

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"domsearch/certify"
	"domsearch/internal/catalogue"
	"domsearch/internal/quotient"
	"domsearch/internal/search/smallset"
	"domsearch/internal/search/tuning"
)

// A Packer decides which group to pack under next. It is not safe for concurrent
// use, but its tasks are.
type Packer struct {
	space   *quotient.Space
	survey  *smallset.Survey
	groups  []packedGroup
	racedAt int // the smallest size when their race began

	Most int // symbols packed under any group
}

// A packedGroup is a group's record in the race between groups.
type packedGroup struct {
	*catalogue.Class
	shortfall float64 // from the best of all groups, as it was at the last try
	symbols   int     // the most packed so far
	spent     tuning.Work
	running   bool
}

// A Task is one packing under one group.
type Task struct {
	space  *quotient.Space
	group  *packedGroup
	h      *catalogue.Class
	sets   []*quotient.Set
	Budget tuning.Work
}

// A Packing is translates of sets that fit together.
type Packing struct {
	Symbols int
	Work    tuning.Work

	placements *quotient.Placements
	chosen     []quotient.Translates
	times      int
}

// NewPacker returns a packer for the sets that a survey finds from now on.
func NewPacker(space *quotient.Space, groups []*catalogue.Class, survey *smallset.Survey) *Packer {
	survey.Pool = smallset.NewPool()
	p := &Packer{space: space, survey: survey, racedAt: space.Columns}
	for _, h := range slices.Backward(groups) {
		if space.Columns/h.Order <= tuning.MaxPackedBins || len(groups) == 1 {
			p.groups = append(p.groups, packedGroup{Class: h})
		}
	}
	return p
}

// Next hands out the group that has had the least work for how well it packs.
// Large groups leave few bins to fit, and get more.
func (p *Packer) Next() (Task, bool) {
	// How the groups did says little once the sets have become smaller.
	if float64(p.survey.Least) < tuning.RepackBelow*float64(p.racedAt) {
		p.racedAt = p.survey.Least
		for i := range p.groups {
			g := &p.groups[i]
			g.spent, g.shortfall = 0, g.shortfall/2
		}
	}
	var due *packedGroup
	least := math.Inf(1)
	for i := range p.groups {
		g := &p.groups[i]
		key := math.Log(float64(g.spent+p.firstWork(g))*float64(1+p.space.Columns/g.Order/tuning.FewBins)) + tuning.ShortfallAversion*g.shortfall
		if key < least && !g.running {
			due, least = g, key
		}
	}
	if due == nil || p.survey.Pool.Len() == 0 {
		return Task{}, false
	}
	due.running = true
	return Task{p.space, due, due.Class, p.survey.Pool.Best(), min(p.firstWork(due)+due.spent/2, tuning.Slice(tuning.TopRound))}, true
}

// firstWork is the budget of a group's first packing: enough to place a set or two,
// and where the twins are many, to level the bins.
func (p *Packer) firstWork(g *packedGroup) tuning.Work {
	placements := min(p.space.States()/g.Order, tuning.PlacementSample)
	bins := p.space.Columns / g.Order
	work := tuning.Millisecond + tuning.Work(placements*(p.survey.Least*tuning.WorkPerPlacedWord+bins))
	if p.space.Twins > tuning.FewTwins {
		work += tuning.Work(bins) * tuning.WorkPerLevelledBin
	}
	return work
}

// Record notes the end of a task.
func (p *Packer) Record(t Task, result Packing) {
	g := t.group
	g.symbols, g.spent, g.running = max(g.symbols, result.Symbols), g.spent+max(result.Work, t.Budget/2), false
	p.Most = max(p.Most, g.symbols)
	// Against what the smallest sets allow, a group that nearly matches the best
	// may still lose all that there is to win.
	limit := max(p.Most, p.space.States()/p.survey.Least)
	g.shortfall = min(math.Log(float64(limit-g.symbols+1)/float64(limit-p.Most+1)), tuning.MaxShortfall)
}

// Group is the group that the task packs under.
func (t Task) Group() *catalogue.Class { return t.h }

// Do spends half the task's budget on placing sets, the most useful first, and
// half on choosing among the placements.
func (t Task) Do(ctx context.Context, seed uint64) Packing {
	random := rand.New(rand.NewPCG(seed, 1))
	result := Packing{placements: t.space.NewPlacements(t.h), times: 1}
	bins := result.placements.Bins()
	if bins > tuning.MaxPackedBins && bins > 2*t.space.Columns/t.h.Order {
		return Packing{Work: tuning.Millisecond}
	}
	room := drawRoom(t.space, t.sets[0].Size(), random)
	k := newKnapsack(bins, room, room*t.space.Columns)
	full := func() bool { return k.bytes > t.space.MemoryLimit()/4 || ctx.Err() != nil }
	for _, d := range t.sets {
		if k.work > t.Budget/2 || full() {
			break
		}
		steps := result.placements.Each(d, room, random, tuning.PlacementSample/2, func(placed quotient.Translates, weights []int32) bool {
			k.offer(placed, weights)
			return !full()
		})
		k.work += tuning.Work(steps*tuning.WorkPerPlacedWord/2 + 1000)
	}
	result.times = t.space.Twins / room
	result.chosen, result.Symbols = k.solve(ctx, random, t.Budget/2)
	result.Symbols *= result.times
	result.Work = k.work + tuning.Millisecond/4 + tuning.Work(200*len(t.sets)+20*result.placements.Count(0))
	return result
}

// drawRoom picks the room of a bin. A column may have more twins than a byte can
// count; then a packing for a divisor of that number is repeated. It can be
// perfect only if sets of the given size use up all that room.
func drawRoom(space *quotient.Space, size int, random *rand.Rand) int {
	if space.Twins <= maxWeight {
		return space.Twins
	}
	var rooms []int
	for room := 1; room <= maxWeight; room++ {
		if space.Twins%room == 0 && (room%size == 0 || room >= 120) {
			rooms = append(rooms, room)
		}
	}
	// Less room is quicker to fill.
	return rooms[random.IntN(1+random.IntN(len(rooms)))]
}

// Code builds the code of k symbols, not yet checked, and gives its shape.
func (p Packing) Code(k int) (*certify.Compact, quotient.Shape) {
	return p.placements.Code(p.chosen, p.times, k)
}
