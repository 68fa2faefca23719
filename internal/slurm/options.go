package slurm

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

var (
	reservedOptions  = []string{"--array", "--ntasks", "--nodes", "--signal", "--wrap"}
	shardOnlyOptions = []string{"--begin", "--dependency", "--exclusive", "--hold"}
	// The collect job must go where the array went, which may be one of several.
	clusterOptions = []string{"--cluster", "--clusters"}
)

func optionName(option string) string {
	name, _, _ := strings.Cut(option, "=")
	return name
}

func (j Job) checkOptions() error {
	for _, option := range j.Options {
		if _, err := directive(option); err != nil {
			return err
		}
		if name := optionName(option); name == "--array" {
			return fmt.Errorf("the sbatch option %s would break the job array: use --shards and --throttle", name)
		} else if slices.Contains(reservedOptions, name) {
			return fmt.Errorf("the sbatch option %s would break the job array", name)
		}
	}
	// Slurm reads the whole path of a log as a pattern, even the working folder of a
	// relative one, and has no way to spell a backslash in it.
	if strings.Contains(j.WorkDir, `\`) || hasControl(j.WorkDir) {
		return fmt.Errorf("a Slurm log cannot lie in %q, which has a backslash or a control character: run this from another folder", j.WorkDir)
	}
	return nil
}

func (j Job) logOption(name string) string {
	return "--output=" + strings.ReplaceAll(j.WorkDir, "%", "%%") + "/" + name
}

func (j Job) arrayOptions() []string {
	array := fmt.Sprintf("--array=1-%d", j.Shards)
	if j.Throttle > 0 {
		array += fmt.Sprintf("%%%d", j.Throttle)
	}
	options := []string{"--job-name=domsearch", array, "--nodes=1", "--ntasks=1"}
	if j.CPUs > 0 {
		options = append(options, fmt.Sprintf("--cpus-per-task=%d", j.CPUs))
	}
	options = append(options, "--requeue", "--signal=B:USR1@30", j.logOption("domsearch-%A_%a.log"), "--open-mode=append")
	return append(options, j.Options...)
}

func (j Job) collectOptions() []string {
	options := slices.DeleteFunc(slices.Clone(j.Options), func(option string) bool {
		return slices.Contains(shardOnlyOptions, optionName(option)) || slices.Contains(clusterOptions, optionName(option))
	})
	return append(options, "--job-name=domsearch-collect", j.logOption("domsearch-collect-%j.log"), "--ntasks=1")
}

// sbatch ranks its command line above its environment, and that above a script's
// #SBATCH lines. So every option goes on the command line where we write it. What
// no option can undo is taken out of the environment.
var (
	// SBATCH_WAIT would hold the collect job back until the array has ended.
	unsetForArray   = []string{"SBATCH_WAIT"}
	unsetForCollect = []string{"SBATCH_WAIT", "SBATCH_ARRAY_INX", "SBATCH_SIGNAL"}
	unsetCluster    = []string{"SBATCH_CLUSTERS", "SLURM_CLUSTERS"}
)

func environmentWithout(names []string) []string {
	return slices.DeleteFunc(os.Environ(), func(setting string) bool { return slices.Contains(names, optionName(setting)) })
}

var memoryVariables = []string{"SBATCH_MEM_PER_NODE", "SBATCH_MEM_PER_CPU", "SBATCH_MEM_PER_GPU"}

// rivals lists the variables that beat an option, where they are not just its name.
var rivals = map[string][]string{
	"--array":       {"SBATCH_ARRAY_INX"},
	"--time":        {"SBATCH_TIMELIMIT"},
	"--requeue":     {"SBATCH_NO_REQUEUE"},
	"--no-requeue":  {"SBATCH_REQUEUE"},
	"--switches":    {"SBATCH_REQ_SWITCH"},
	"--cluster":     unsetCluster,
	"--clusters":    unsetCluster,
	"--mem":         memoryVariables,
	"--mem-per-cpu": memoryVariables,
	"--mem-per-gpu": memoryVariables,
}

// Overriding returns the variables of this environment that sbatch would prefer to
// the #SBATCH lines of [Job.Script].
func (j Job) Overriding() []string {
	var found []string
	for _, option := range j.arrayOptions() {
		names := rivals[optionName(option)]
		if names == nil {
			names = []string{"SBATCH_" + strings.ToUpper(strings.ReplaceAll(optionName(option)[2:], "-", "_"))}
		}
		for _, name := range names {
			if _, set := os.LookupEnv(name); set && !slices.Contains(found, name) {
				found = append(found, name)
			}
		}
	}
	return found
}
