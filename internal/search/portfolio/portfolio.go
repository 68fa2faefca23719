package portfolio

import (
	"math/rand/v2"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"domsearch/internal/search/engine"
	"domsearch/internal/search/packing"
	"domsearch/internal/search/smallset"
	"domsearch/internal/search/tuning"
	"domsearch/internal/symmetry"
)

const (
	// Auto adds backtracking, which can close a shape for good, on quotients
	// with up to so many options.
	smallQuotient = 256
	smallPlain    = 1024

	// Below this n, local search alone meets the bound at once.
	packFromCells = 7
)

// A portfolio deals out jobs so as to keep fixed shares of the work: one for the
// first slices of new shapes, one for each round of the race, two for estimating
// s(K) and two for the packer.
type portfolio struct {
	*finder

	lock    sync.Mutex
	changed sync.Cond
	running int

	random *rand.Rand
	sizes  *smallset.Sizes
	shapes *shapeSource
	race   race
	tried  []*racer         // parents for new shapes
	solved []symmetry.Shape // likewise, the latest last
	reader *symmetry.Reader
	packer *packing.Packer // nil if there is none, or while it takes a step

	entered                             int
	estimateSpent, newsSpent, packSpent tuning.Work
	workDone                            tuning.Work
}

// A job runs without the lock. It returns what to do afterwards, with the lock.
type job func() (func(), error)

func newPortfolio(f *finder) *portfolio {
	groups := f.groups()
	var classes []symmetry.ClassID
	for _, h := range groups {
		for _, k := range h.Stabilisers {
			if k.Index <= f.Bound {
				classes = append(classes, k.Class)
			}
		}
	}
	var trials []Trial
	var estimates []Estimate
	if f.Journal != nil {
		trials, estimates = f.Journal.History()
	}
	p := &portfolio{
		finder: f, sizes: smallset.NewSizes(f.Space, classes), reader: f.Space.NewReader(groups),
		// A resumed search must not repeat its seeds.
		random: rand.New(rand.NewPCG(f.Seed, uint64(f.Shard.Index)<<32+uint64(len(trials)))),
	}
	p.changed.L = &p.lock
	p.shapes = &shapeSource{
		space: f.Space, groups: groups, sizes: p.sizes, random: p.random, shard: f.Shard,
		demand: 1, climb: f.K == 0, bound: f.Bound, seen: map[shapeKey]bool{}, parent: p.parent,
	}
	if f.Goal != nil {
		p.shapes.demand = f.Goal.Demand()
	} else if f.Engine == engine.Auto && f.Group == nil && f.Space.N >= packFromCells && packing.CanPack(f.Space) {
		p.packer = packing.NewPacker(f.Space, groups, f.firstSeed()+uint64(len(trials)))
	}
	p.resume(trials, estimates)
	return p
}

func (p *portfolio) run() error {
	var group errgroup.Group
	for range p.Workers {
		group.Go(func() error {
			defer p.cancel()
			return p.work()
		})
	}
	return group.Wait()
}

func (p *portfolio) work() error {
	p.lock.Lock()
	defer p.lock.Unlock()
	defer p.changed.Broadcast()
	for p.ctx.Err() == nil {
		next := p.next()
		switch {
		case next != nil:
			p.running++
			p.lock.Unlock()
			after, err := next()
			p.lock.Lock()
			p.running--
			if err != nil {
				p.cancel()
				return err
			}
			after()
			p.changed.Broadcast()
		case p.running > 0:
			p.changed.Wait()
		default:
			p.finish(Exhausted, "")
		}
	}
	return nil
}

// next returns the job that is most behind its share, or nil if there is none.
func (p *portfolio) next() job {
	target, ctx := p.target()
	if target != p.shapes.target {
		p.retarget(target)
	}
	for {
		round, behind := p.race.due()
		if p.packer != nil && round >= 0 && p.packSpent < behind {
			return p.pack()
		}
		task, estimateDue := p.sizes.Next(tuning.LastEstimateRound)
		if !p.shapes.exhausted() && p.newsSpent < behind && (!estimateDue || p.newsSpent < p.estimateSpent) {
			if shape, ok := p.shapes.next(p.workDone); ok {
				return p.slice(ctx, p.newRacer(shape), &p.newsSpent)
			}
			if p.sizes.Untried == 0 {
				p.newsSpent += tuning.Millisecond / 2 // the share lapses rather than go to poor shapes
				continue
			}
		}
		if estimateDue && p.estimateSpent < behind {
			return p.estimate(task)
		}
		if round < 0 {
			return nil
		}
		return p.slice(ctx, p.race.take(round), &p.race.heatOf(round).spent)
	}
}

// retarget drops the shapes that a better code has made pointless.
func (p *portfolio) retarget(target int) {
	p.shapes.setTarget(target)
	p.race.dropBelow(target)
	p.tried = slices.DeleteFunc(p.tried, func(r *racer) bool { return r.shape.Symbols() < target-target/10 })
	if code := p.best(); code != nil {
		if shape, ok := p.reader.Shape(code.Summary().Origin.Shape); ok {
			p.solved = append(p.solved, shape)
		}
	}
	// The plain shape enters even if it was seen: a refutation from when the
	// target was lower ended nothing.
	if plain := p.Space.Plain(target); p.Group == nil && target*p.Space.Columns <= smallPlain {
		p.shapes.seen[keyOf(plain)] = true
		p.race.enter(p.newRacer(plain))
	}
}

// parent picks a shape to vary: one of the last few solved, or one that came close.
func (p *portfolio) parent() (symmetry.Shape, bool) {
	if n := len(p.solved); n > 0 && p.random.IntN(4) == 0 {
		return p.solved[n-1-p.random.IntN(min(n, 3))], true
	}
	if len(p.tried) == 0 {
		return symmetry.Shape{}, false
	}
	best := p.tried[p.random.IntN(len(p.tried))]
	for range min(len(p.tried)/4, 100) {
		if r := p.tried[p.random.IntN(len(p.tried))]; r.distance() < best.distance() {
			best = r
		}
	}
	return best.shape, true
}

func (p *portfolio) newRacer(shape symmetry.Shape) *racer {
	p.entered++
	p.count(1, 0)
	return &racer{shape: shape, unmet: engine.UnknownUnmet, number: p.entered, round: min(p.entered/shapesPerRound, tuning.TopRound)}
}
