package symmetry

import (
	"slices"

	"domsearch/internal/cover"
)

// isTight reports whether k symbols leave no slack in the following count.
//
// Take the r+2 rows that differ only in their last cell: a family. A column
// covers none of them or all but one, so a dominating set needs two columns that
// touch each family. A column touches Degree/(r+1) families. If two per family
// and symbol already use up every state, then no set has a third.
func (s *Space) isTight(k int) bool {
	return s.Length > 0 && 2*k == s.Twins*(s.R+2)*s.Degree/(s.R+1)
}

// familyLimits says that at most two columns of a set invariant under class k
// touch each family. A SAT solver does not find this count by itself.
func (s *Space) familyLimits(k ClassID) []cover.Limit {
	o, family := s.OrbitsOf(s.Class(k).Group), int32(s.R+2)
	var limits []cover.Limit
	done := make([]bool, o.Count())
	for first := int32(0); int(first) < s.Columns; first += family {
		if done[o.Of(s.Word(first))] {
			continue // the group takes an earlier family to this one
		}
		var columns []int32
		for row := first; row < first+family; row++ {
			done[o.Of(s.Word(row))] = true
			columns = s.AppendRows(columns, row)
		}
		slices.Sort(columns)
		limit := cover.Limit{Capacity: 2}
		for _, column := range slices.Compact(columns) {
			option := o.Of(s.Word(column))
			if at := slices.Index(limit.Options, option); at >= 0 {
				limit.Weights[at]++
			} else {
				limit.Options, limit.Weights = append(limit.Options, option), append(limit.Weights, 1)
			}
		}
		limits = append(limits, limit)
	}
	return limits
}
