package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strconv"

	"github.com/spf13/cobra"

	"domsearch/internal/rundir"
)

// runFlags are --dir and --shard, which search and prove share.
type runFlags struct {
	dir   string
	shard rundir.Shard
}

func (f *runFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.dir, "dir", "", "keep the state in the folder `DIR`, and resume from it")
	cmd.Flags().Var(&f.shard, "shard", "do the I-th of N shares of the work, counted from 1; needs --dir")
}

func (f *runFlags) checkShard() error {
	if f.dir == "" && f.shard.Count() > 1 {
		return errors.New("--shard needs --dir, the folder that the shards share")
	}
	return nil
}

// allottedCPUs is the default of --workers. Slurm need not confine a job to its
// CPUs, so its word counts as well as the system's.
func allottedCPUs() int {
	cpus := runtime.GOMAXPROCS(0)
	if allotted, err := strconv.Atoi(cmp.Or(os.Getenv("SLURM_CPUS_PER_TASK"), os.Getenv("SLURM_CPUS_ON_NODE"))); err == nil && allotted > 0 {
		return min(allotted, cpus)
	}
	return cpus
}

// warnOfDamage lists the files that had to be passed over.
func warnOfDamage(cmd *cobra.Command, damaged []rundir.Damage) {
	for _, damage := range damaged {
		fmt.Fprintln(cmd.ErrOrStderr(), "domsearch: passed over a damaged file:", damage)
	}
}
