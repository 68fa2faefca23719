package portfolio

import (
	"context"

	"domsearch/internal/cover"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/smallset"
	"domsearch/internal/search/tuning"
)

func (p *portfolio) nextSeed() uint64 { return uint64(p.random.Uint32()) }

func (p *portfolio) estimate(task smallset.Task) job {
	seed, class, round := p.nextSeed(), task.Class, task.Round
	p.sizes.Running[class] = true
	return func() (func(), error) {
		floor := p.Space.Columns * p.Space.Twins / (p.Bound + 1)
		set, work := smallset.Shrink(p.ctx, p.Space, class, floor+1, seed, task.Budget)
		p.count(0, work)
		var err error
		if p.Journal != nil && p.ctx.Err() == nil {
			err = p.Journal.RecordEstimate(Estimate{p.Space.Classes()[class].Group.String(), round, set.Size})
		}
		return func() {
			p.workDone += work
			p.estimateSpent += max(work, task.Budget/8) / 2
			p.sizes.Record(class, round, set.Size)
			p.shapes.current = false
		}, err
	}
}

func (p *portfolio) pack() job {
	packer := p.packer
	p.packer = nil
	return func() (func(), error) {
		work, err := p.stepPacker(packer)
		return func() { p.packer, p.packSpent = packer, p.packSpent+work/2 }, err
	}
}

// slice makes the job for a racer's next round, and charges it to an account.
func (p *portfolio) slice(aim context.Context, r *racer, account *tuning.Work) job {
	seed, advance := p.nextSeed(), tuning.Slice(min(r.round, tuning.TopRound))
	*account += advance
	next := *r // others read r while the job runs
	return func() (func(), error) {
		a, err := p.runRound(aim, &next, seed)
		if err == nil && a.Verdict == cover.Solved {
			err = p.accept(r.shape, a)
		}
		p.refute(r.shape, a)
		// A slice that was cut short says nothing, and will run again.
		if a.Verdict != cover.Undecided || aim.Err() == nil {
			next.finishRound(a.Unmet)
			if err == nil && p.Journal != nil {
				err = p.Journal.RecordTrial(p.trialOf(&next, a))
			}
		}
		return func() {
			p.workDone += a.Work
			*account += max(a.Work, advance/8) - advance
			if r.unmet == engine.UnknownUnmet && next.unmet != engine.UnknownUnmet && a.Verdict == cover.Undecided {
				p.tried = append(p.tried, r)
			}
			if *r = next; a.Verdict == cover.Undecided && !a.skipped && r.shape.Symbols() >= p.shapes.target {
				r.overload = max(0, p.shapes.load(r.shape, p.sizes.Hope)-p.shapes.demand)
				p.race.enter(r)
			}
		}, err
	}
}

// runRound runs the engines that a racer's round calls for.
func (p *portfolio) runRound(ctx context.Context, r *racer, seed uint64) (attempt, error) {
	if checkFits(p.Space, r.shape, p.Engine) != nil {
		return attempt{Outcome: engine.Outcome{Unmet: engine.UnknownUnmet}, engine: p.Engine, skipped: true}, nil
	}
	if p.Goal != nil {
		r.constraints = 1 // a goal's distances need no scaling
		return p.attemptGoal(ctx, r.shape, seed, tuning.Slice(min(r.round, tuning.TopRound)))
	}
	r.constraints, _ = p.Space.Size(r.shape)
	quotient := p.Space.Quotient(r.shape)
	if p.Engine == engine.Backtrack || p.Engine == engine.SAT {
		return p.attempt(ctx, r.shape, quotient, p.Engine, seed, tuning.Slice(r.round), 1)
	}
	small := r.constraints <= smallQuotient && r.round > 0 || r.isSmallPlain()
	budget := localBudget(quotient, r.round)
	for r.round < tuning.TopRound && tuning.Slice(r.round+1) <= budget {
		r.round++ // a large quotient needs more than the first rounds give
	}
	name := engine.Local
	// A descent leaves the group, so one that the user chose rules it out.
	if r.round >= descentRound && (p.Engine == engine.Descend || p.Engine == engine.Auto && p.Group == nil) {
		name = engine.Descend
	}
	a, err := p.attempt(ctx, r.shape, quotient, name, seed, budget, 1)
	if err != nil || a.Verdict != cover.Undecided || p.Engine != engine.Auto || !small {
		return a, err
	}
	exact, err := p.attempt(ctx, r.shape, quotient, engine.Backtrack, seed, tuning.Slice(min(r.round, tuning.TopRound))/2, 1)
	a.Work += exact.Work
	if exact.Verdict == cover.Undecided {
		return a, err
	}
	exact.Work, exact.Unmet = a.Work, min(a.Unmet, exact.Unmet)
	return exact, err
}
