package portfolio

import (
	"context"

	"domsearch/certify"
	"domsearch/internal/cover"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/tuning"
)

func (p *portfolio) nextSeed() uint64 { return uint64(p.random.Uint32()) }

// surveyJob looks for small sets of the class that is due.
func (p *portfolio) surveyJob() job {
	task, ok := p.survey.Next()
	if !ok {
		return nil
	}
	seed := p.nextSeed()
	p.charge(surveying, task.Budget)
	return func() (func() error, error) {
		found := task.Do(p.ctx, p.Space.States()/(p.Bound+1)+1, seed)
		p.count(0, found.Work)
		return func() error {
			p.workDone += found.Work
			p.charge(surveying, found.Work-task.Budget)
			if !p.survey.Record(task, found) || p.ctx.Err() != nil {
				return nil
			}
			if p.shapes.noteNews(); p.Journal == nil {
				return nil
			}
			return p.Journal.RecordEstimate(Estimate{p.Space.Class(task.Class).Group.String(), task.Run, found.Size})
		}, nil
	}
}

// packJob packs the sets found so far under the group that is due.
func (p *portfolio) packJob() job {
	task, ok := p.packer.Next()
	if !ok {
		return nil
	}
	seed := p.nextSeed()
	p.charge(packingSets, task.Budget)
	return func() (func() error, error) {
		result := task.Do(p.ctx, seed)
		p.count(0, result.Work)
		if !p.races() && result.Symbols > 0 {
			p.count(1, 0) // with no race, the packings are the shapes tried
		}
		var err error
		if target, _ := p.target(); result.Symbols >= target {
			k := p.symbolsFor(result.Symbols)
			err = p.offer(k, func() certify.Document {
				code, shape := result.Code(k)
				code.Origin = p.origin(k, shape, engine.Pack, p.Seed, "--group "+shellWord(task.Group().Group.String())+" --engine pack --time 0")
				return code
			})
		}
		return func() error {
			p.workDone += result.Work
			p.charge(packingSets, result.Work-task.Budget)
			p.packer.Record(task, result)
			return nil
		}, err
	}
}

// slice makes the job for a racer's next round, and charges it to an account.
func (p *portfolio) slice(aim context.Context, r *racer, account *tuning.Work) job {
	seed, advance := p.nextSeed(), tuning.Slice(min(r.round, tuning.TopRound))
	*account += advance
	p.charge(racing, advance)
	from := p.knownSets(p.survey, r.shape, seed)
	if r.nearest != nil {
		from = start{choice: r.nearest}
	}
	next := *r // others read r while the job runs
	return func() (func() error, error) {
		a, err := p.runRound(aim, &next, from, seed)
		if err == nil && a.Verdict == cover.Solved {
			err = p.accept(r.shape, a)
		}
		p.refute(r.shape, a)
		// A slice that was cut short says nothing, and will run again.
		if a.Verdict != cover.Undecided || aim.Err() == nil {
			next.finishRound(a.Unmet)
			if next.stalls >= tuning.MaxStalls {
				next.nearest = nil
			} else if next.round > tuning.DescentRound && a.Verdict == cover.Undecided && a.Unmet <= tuning.MaxInherited {
				next.nearest = a.Solution
			}
			if err == nil && p.Journal != nil {
				err = p.Journal.RecordTrial(p.trialOf(&next, a))
			}
		}
		return func() error {
			p.workDone += a.Work
			p.charge(racing, max(a.Work, advance/8)-advance)
			if a.Verdict == cover.Solved {
				if r.unmet == engine.UnknownUnmet {
					p.shapes.noteEasy(a.solvedAs)
				}
				p.solved = append(p.solved, a.solvedAs)
				p.raceBest = max(p.raceBest, a.solvedAs.Symbols())
			}
			*account += max(a.Work, advance/8) - advance
			if r.unmet == engine.UnknownUnmet && next.unmet != engine.UnknownUnmet && a.Verdict == cover.Undecided {
				p.tried = append(p.tried, r)
			}
			// A shape that was trimmed may yet give more symbols.
			open := a.Verdict == cover.Undecided || a.solvedAs.Symbols() < r.shape.Symbols()
			if *r = next; open && !a.skipped && r.shape.Symbols() >= p.shapes.target {
				r.excess = max(0, p.shapes.need(r.shape, p.shapes.hope)-p.shapes.demand)
				p.race.enter(r)
			}
			return nil
		}, err
	}
}

// runRound runs the engines that a racer's round calls for.
func (p *portfolio) runRound(ctx context.Context, r *racer, from start, seed uint64) (attempt, error) {
	if checkFits(p.Space, r.shape, p.Engine) != nil {
		return attempt{Outcome: engine.Outcome{Unmet: engine.UnknownUnmet}, engine: p.Engine, skipped: true}, nil
	}
	if p.Goal != nil {
		r.constraints = 1 // a goal's distances need no scaling
		return p.attemptGoal(ctx, r.shape, seed, tuning.Slice(min(r.round, tuning.TopRound)))
	}
	r.constraints, _ = p.Space.Size(r.shape)
	if !isExact(p.Engine) {
		for r.round < tuning.TopRound && tuning.Slice(r.round+1) <= firstWork(p.Space, r.shape) {
			r.round++ // a large quotient needs more than the first rounds give
		}
	}
	var last attempt
	for _, name := range p.enginesFor(r) {
		budget := localBudget(p.Space, r.shape, r.round)
		if isExact(name) {
			budget = tuning.Slice(r.round)
		} else if name == engine.Auto {
			budget /= tuning.ExactShare
		}
		a, err := p.attempt(ctx, r.shape, name, from, seed, budget, 1)
		a.Work += last.Work
		if last = a; err != nil || a.Verdict != cover.Undecided {
			return a, err
		}
	}
	return last, nil
}
