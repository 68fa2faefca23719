//go:build unix

package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"domsearch/certify"
	"domsearch/internal/search/tuning"
	"domsearch/search"
	"domsearch/symmetry"
)

// A trial is a problem with a limit on time, for one worker. With a K its figure is the time
// taken, and without, the symbols reached.
type trial struct {
	search.Problem
	limit time.Duration
	seeds int
	group string // naming one takes the luck of finding it out of a short trial
}

func full(n, r int, k int64, seconds, seeds int) trial {
	return trial{Problem: search.Problem{Kind: certify.KindCode, N: n, R: r, K: k}, limit: time.Duration(seconds) * time.Second, seeds: seeds}
}

var partial = trial{Problem: search.Problem{Kind: certify.KindPartialCode, N: 5, R: 2, K: 33}, limit: 2 * time.Second, seeds: 8}

func (t trial) under(group string) trial {
	t.group = group
	return t
}

func (t trial) String() string {
	switch {
	case t.Kind != certify.KindCode:
		return fmt.Sprintf("%s, %d on %d cells", t.Kind, t.K, t.N)
	case t.K > 0:
		return fmt.Sprintf("%d at (%d,%d)", t.K, t.N, t.R)
	}
	return fmt.Sprintf("(%d,%d) in %v", t.N, t.R, t.limit)
}

// comparisons sets each heuristic against the trials that it can affect.
var comparisons = []struct {
	trials     []trial
	heuristics []tuning.Heuristic
}{
	{
		[]trial{full(6, 1, 24, 2, 8), partial, full(7, 1, 36, 10, 6), full(8, 1, 60, 15, 4), full(7, 2, 248, 20, 4)},
		[]tuning.Heuristic{
			tuning.SimpleShapes, tuning.DrawnShapes, tuning.Parents, tuning.EasySteps, tuning.Hope, tuning.Crowding, tuning.Stalls,
			tuning.Excess, tuning.SizePower, tuning.ExactTurns, tuning.SetStarts, tuning.GoingOn, tuning.Descents, tuning.Trimming,
			tuning.Packing, tuning.Racing,
		},
	},
	{
		[]trial{
			full(9, 1, 0, 12, 2).under("PGammaL(2,8)"), full(10, 1, 0, 3, 2).under("PGammaL(2,9)"),
			full(11, 1, 0, 4, 2).under("M11"), full(11, 2, 0, 8, 2).under("M11"),
		},
		[]tuning.Heuristic{tuning.Prices, tuning.Tolls, tuning.Thrift, tuning.Tweaks, tuning.Dives, tuning.LongRuns},
	},
	{
		[]trial{full(8, 2, 624, 6, 4), full(10, 2, 0, 10, 2), full(12, 7, 59875200, 5, 2), full(20, 14, 0, 12, 2)},
		[]tuning.Heuristic{tuning.Placing, tuning.Sharing, tuning.Knapsack, tuning.Levelling, tuning.MovedCells, tuning.Repacking, tuning.SmallerRace},
	},
}

// heuristics runs searches in this process, two at a time, with each heuristic off in turn.
func (b *bench) heuristics() {
	defer func() { tuning.Without = "" }()
	for _, c := range comparisons {
		cells := []string{"without"}
		for _, t := range c.trials {
			cells = append(cells, t.String())
		}
		b.header(cells...)
		for _, tuning.Without = range slices.Concat([]tuning.Heuristic{"nothing"}, c.heuristics) {
			cells = []string{string(tuning.Without)}
			for _, t := range c.trials {
				cells = append(cells, b.try(t))
			}
			b.row(cells...)
		}
		fmt.Println()
	}
}

// try gives the geometric mean of a trial's figure over its seeds. A run that does not reach
// its K counts as twice the limit.
func (b *bench) try(t trial) string {
	var mu sync.Mutex
	var logs float64
	var runs errgroup.Group
	runs.SetLimit(2)
	for seed := range uint64(t.seeds) {
		runs.Go(func() error {
			o := search.Options{Seed: 201 + seed, Workers: 1}
			if t.group != "" {
				group, err := symmetry.ParseGroup(t.N, t.group)
				if err != nil {
					return err
				}
				o.Group = &group
			}
			s, err := search.New(t.Problem, o)
			if err != nil {
				return err
			}
			ctx, cancel := context.WithTimeout(context.Background(), t.limit)
			defer cancel()
			result, err := s.Run(ctx)
			figure := float64(result.Status.Best.K)
			if t.K > 0 {
				if figure = result.Status.Searched.Seconds(); result.Code == nil {
					figure = 2 * t.limit.Seconds()
				}
			}
			mu.Lock()
			defer mu.Unlock()
			logs += math.Log(figure)
			return err
		})
	}
	b.err = cmp.Or(b.err, runs.Wait())
	mean := math.Exp(logs / float64(t.seeds))
	if t.K > 0 {
		return significant(mean) + " s"
	}
	return fmt.Sprintf("%.5g", mean)
}
