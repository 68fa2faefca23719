package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Where cobra notes the groups of MarkFlagsMutuallyExclusive, MarkFlagsRequiredTogether and
// MarkFlagsOneRequired.
const (
	exclusiveGroups = "cobra_annotation_mutually_exclusive"
	togetherGroups  = "cobra_annotation_required_if_others_set"
	requiredGroups  = "cobra_annotation_one_required"
)

// conflictReasons says why two flags exclude each other, where that is not plain.
var conflictReasons = map[string]string{
	"--partial or --average": ": an average-cost code uses every state",
	"--average or -r":        ": an average-cost code has no greatest cost",
	"--group or --shape":     ": a shape names its own group",
}

// checkFlagRules checks what cobra would, in words that name the flags as people type them.
func checkFlagRules(cmd *cobra.Command) (err error) {
	flags := cmd.Flags()
	split := func(group string) (given, absent []string) {
		for name := range strings.FieldsSeq(group) {
			if flag := flags.Lookup(name); flag.Changed {
				given = append(given, typedName(flag))
			} else {
				absent = append(absent, typedName(flag))
			}
		}
		return given, absent
	}
	flags.VisitAll(func(flag *pflag.Flag) {
		if slices.Contains(flag.Annotations[cobra.BashCompOneRequiredFlag], "true") && !flag.Changed {
			err = cmp.Or(err, fmt.Errorf("%s is required: %s", typedName(flag), flag.Usage))
		}
		for _, group := range flag.Annotations[exclusiveGroups] {
			if given, _ := split(group); len(given) > 1 {
				pair := given[0] + " or " + given[1]
				err = cmp.Or(err, fmt.Errorf("give %s, not both%s", pair, conflictReasons[pair]))
			}
		}
		for _, group := range flag.Annotations[togetherGroups] {
			if given, absent := split(group); given != nil && absent != nil {
				err = cmp.Or(err, fmt.Errorf("%s needs %s", given[0], strings.Join(absent, " and ")))
			}
		}
		for _, group := range flag.Annotations[requiredGroups] {
			if given, absent := split(group); given == nil {
				err = cmp.Or(err, fmt.Errorf("give %s", strings.Join(absent, " or ")))
			}
		}
	})
	return err
}

func typedName(flag *pflag.Flag) string {
	if flag.Shorthand != "" {
		return "-" + flag.Shorthand
	}
	return "--" + flag.Name
}
