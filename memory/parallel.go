package memory

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// A core takes a run of consecutive jobs at a time, and about runsPerCore runs in all.
// Cores that took single jobs would write to neighbouring bytes, and slow each other down.
const runsPerCore = 32

// inParallel does the jobs from 0 to count-1 on all cores, until one fails. It calls start
// for one core after another, and start returns the function that does that core's jobs.
// That function must call done after each page, and stop if done returns an error.
func inParallel(ctx context.Context, count int, m *meter, start func(done func() error) func(job int) error) error {
	group, ctx := errgroup.WithContext(ctx)
	cores := min(runtime.GOMAXPROCS(0), count)
	run := max(count/(cores*runsPerCore), 1)
	var taken atomic.Int64
	for range cores {
		pages := 0
		do := start(func() error {
			if pages++; pages == m.step {
				m.add(pages)
				pages = 0
			}
			return ctx.Err()
		})
		group.Go(func() error {
			for {
				end := int(taken.Add(int64(run)))
				if end-run >= count {
					m.add(pages)
					return nil
				}
				for job := end - run; job < min(end, count); job++ {
					if err := do(job); err != nil {
						return err
					}
				}
			}
		})
	}
	return group.Wait()
}

// A meter passes progress on in about a thousand steps.
type meter struct {
	mutex             sync.Mutex
	done, pages, step int
	tell              func(done, pages int)
}

func newMeter(pages int, tell func(done, pages int)) *meter {
	return &meter{pages: pages, step: pages/1000 + 1, tell: tell}
}

func (m *meter) add(pages int) {
	if m.tell != nil && pages > 0 {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		m.done += pages
		m.tell(m.done, m.pages)
	}
}
