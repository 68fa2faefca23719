package drat

import (
	"context"
	"io"
	"math"
	"slices"

	"domsearch/certify/internal/lrat"
)

// ReadDIMACS reads a formula in DIMACS CNF. The header must agree with the clauses.
func ReadDIMACS(ctx context.Context, r io.Reader) ([][]int32, error) {
	text, err := decode(ctx, r)
	if err != nil {
		return nil, err
	}
	s := lrat.NewScanner(ctx, text, false)
	variables, clauses := readHeader(s)
	var f [][]int32
	var clause []int32
	// The SATLIB benchmarks end with a line "%".
	for c := s.Token(); c != lrat.EndOfInput && c != '%'; c = s.Token() {
		if int64(len(f)) == clauses {
			s.Fail("more follows the %d clauses that the header declares", clauses)
		}
		clause = s.Literals(clause[:0], "0 or a declared variable", variables)
		f = append(f, slices.Clone(clause))
	}
	if int64(len(f)) < clauses {
		s.Fail("the file ends after %d of the %d clauses that the header declares", len(f), clauses)
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	return f, nil
}

func readHeader(s *lrat.Scanner) (variables, clauses int64) {
	const header = `the header "p cnf VARIABLES CLAUSES"`
	if !s.Accept('p') {
		s.FailExpecting(header)
	}
	for s.Peek() == ' ' || s.Peek() == '\t' {
		s.Skip()
	}
	for _, letter := range "cnf" {
		if s.Peek() != int(letter) {
			s.FailExpecting(header)
			return 0, 0
		}
		s.Skip()
	}
	count := func(what string) int64 {
		n := s.Number(what, math.MaxInt32)
		if n < 0 {
			s.Fail("%s cannot be negative", what)
		}
		return n
	}
	return count("the number of variables"), count("the number of clauses")
}
