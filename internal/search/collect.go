package search

import (
	"context"

	"domsearch/internal/rundir"
)

// A Collection is what the shards of a search have come to.
type Collection struct {
	Standing
	rundir.SearchSummary
}

// Collect checks every code in the folder of a search, and judges the best.
func Collect(ctx context.Context, folder *rundir.Folder) (c Collection, err error) {
	limit, err := limitOf(folder.Manifest)
	if err == nil {
		c.SearchSummary, err = folder.SummariseSearch(ctx)
	}
	if err == nil {
		c.Standing, err = limit.judge(c.Best.Code)
	}
	return c, err
}
