package certify

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// maxWorkers bounds the cases that are in memory at once.
const maxWorkers = 16

// shareCases runs workers, numbered from 0, until all have ended or one fails. For each
// case, claim returns true to the first that asks. Progress may be nil.
func shareCases(ctx context.Context, cases int, progress func(begun, total int), work func(ctx context.Context, worker int, claim func(i int) bool) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	claimed, begun := make([]atomic.Bool, cases), new(atomic.Int64)
	claim := func(i int) bool {
		first := !claimed[i].Swap(true)
		if first && progress != nil {
			progress(int(begun.Add(1)), cases)
		}
		return first
	}
	var workers sync.WaitGroup
	for worker := range max(1, min(runtime.GOMAXPROCS(0), cases, maxWorkers)) {
		workers.Go(func() {
			if err := work(ctx, worker, claim); err != nil {
				stop(err)
			}
		})
	}
	workers.Wait()
	return context.Cause(ctx)
}
