package records

import (
	"fmt"
	"strconv"
	"strings"
)

// A Row is an entry of one of the tables. Its last cell is text, and the others figures.
type Row interface {
	headings() []string
	cells() []string
}

func yesOrOpen(optimal bool) string {
	if optimal {
		return "yes"
	}
	return "open"
}

func (Entry) headings() []string {
	return []string{"n", "r", "code", "bound", "optimal", "bits/cell", "paper", "method"}
}

func (e Entry) cells() []string {
	paper := "-"
	if e.Paper != nil {
		paper = e.Paper.String()
	}
	return []string{strconv.Itoa(e.N), strconv.Itoa(e.R), e.Lower.String(), e.Upper.String(),
		yesOrOpen(e.Optimal), fmt.Sprintf("%.3f", e.Rate), paper, e.Method}
}

// Text returns the entries in aligned columns.
func Text[T Row](entries []T) string {
	var zero T
	headings := zero.headings()
	rows := [][]string{headings}
	for _, e := range entries {
		rows = append(rows, e.cells())
	}
	widths := make([]int, len(headings)-1)
	for _, row := range rows {
		for i := range widths {
			widths[i] = max(widths[i], len(row[i]))
		}
	}
	var text strings.Builder
	for _, row := range rows {
		for i, width := range widths {
			fmt.Fprintf(&text, "%*s  ", width, row[i])
		}
		text.WriteString(row[len(widths)] + "\n")
	}
	return text.String()
}

// Markdown returns the same cells as [Text], as a Markdown table.
func Markdown[T Row](entries []T) string {
	var zero T
	headings := zero.headings()
	var text strings.Builder
	row := func(cells []string) { text.WriteString("| " + strings.Join(cells, " | ") + " |\n") }
	row(headings)
	text.WriteString("|" + strings.Repeat("--:|", len(headings)-1) + ":--|\n")
	for _, e := range entries {
		row(e.cells())
	}
	return text.String()
}
