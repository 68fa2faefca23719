package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"domsearch/graph"
	"domsearch/internal/certfile"
	"domsearch/internal/pagelevels"
	"domsearch/internal/printable"
	"domsearch/internal/tablefile"
	"domsearch/memory"
)

// loadAny is load for the commands that also take a hashed code.
func (s *codeSource) loadAny(cmd *cobra.Command, args []string) (memory.Code, error) {
	certified, err := s.load(cmd, args)
	file, isHashed := errors.AsType[*certfile.HashedError](err)
	if !isHashed {
		return certified, err
	}
	c, name := file.Code, printable.Name(args[0])
	switch {
	case s.extend:
		return nil, fmt.Errorf("%s is a hashed code, which does not extend: construct a longer one", name)
	case cmd.Flags().Changed("cells") && s.n != c.N(), cmd.Flags().Changed("cost") && s.r != c.R():
		return nil, fmt.Errorf("%s is a code for n=%d, r=%d: leave out -n and -r", name, c.N(), c.R())
	}
	return c, nil
}

// A stateSource holds the flags that give the present state of a page.
type stateSource struct{ state, levels string }

const stateHelp = "the cells, highest charge first, like 2,1,3,4; a / parts the groups of a page"

func (s stateSource) parse(cmd *cobra.Command, c memory.Code) (graph.State, error) {
	if cmd.Flags().Changed("levels") {
		return stateOfLevels(s.levels, c.N(), c.Groups())
	}
	if c.Groups() == 1 {
		return tablefile.ParseState(s.state, c.N())
	}
	groups := strings.Split(s.state, "/")
	// --json prints the state of a page as one list.
	if cells := strings.FieldsFunc(s.state, isListMark); len(groups) == 1 && len(cells) == c.N()*c.Groups() {
		groups = nil
		for group := range slices.Chunk(cells, c.N()) {
			groups = append(groups, strings.Join(group, ","))
		}
	}
	if len(groups) != c.Groups() {
		return nil, fmt.Errorf("the code has %d groups of %d cells, but --state has %d: put a / between groups", c.Groups(), c.N(), len(groups))
	}
	var state graph.State
	for i, text := range groups {
		group, err := tablefile.ParseState(text, c.N())
		if err != nil {
			return nil, fmt.Errorf("group %d: %w", i+1, err)
		}
		state = append(state, group...)
	}
	return state, nil
}

func isListMark(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(",;/[](){}", c) }

func stateOfLevels(text string, n, groups int) (graph.State, error) {
	fields := strings.FieldsFunc(strings.ReplaceAll(text, "−", "-"), isListMark)
	if len(fields) != n*groups {
		return nil, fmt.Errorf("--levels has %d numbers, but the code has %d cells (a decimal sign must be a point)", len(fields), n*groups)
	}
	levels := make([]float64, len(fields))
	for i, field := range fields {
		var err error
		if levels[i], err = strconv.ParseFloat(field, 64); err != nil || math.IsInf(levels[i], 0) {
			return nil, fmt.Errorf("the level of cell %d, %q, is not a finite number", i+1, field)
		}
	}
	state := make(graph.State, len(levels))
	return state, pagelevels.StateOf(state, levels, n)
}

// pageString writes the state of a page as --state takes it.
func pageString(state graph.State, n int) string {
	var groups []string
	for group := range slices.Chunk(state, n) {
		groups = append(groups, group.String())
	}
	return strings.Join(groups, "/")
}
