package symmetry

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// anyNumber bounds the numbers in the name of a group, before they are judged.
const anyNumber = 9999

// byteOrderMark may come with text that is pasted from a file.
const byteOrderMark = '\ufeff'

// closers holds the closing bracket for each opening one.
var closers = map[string]string{
	"Group(": ")", "(": ")", "[": "]", "{": "}", "<": ">", "⟨": "⟩", "\u2329": "\u232a", "\u3008": "\u3009",
}

// A scanner reads generators and shapes. It skips white space between tokens.
type scanner struct {
	text string
	at   int
}

// span passes over the characters of one kind, and returns them.
func (s *scanner) span(kind func(rune) bool) string {
	start := s.at
	s.at = len(s.text) - len(strings.TrimLeftFunc(s.text[start:], kind))
	return s.text[start:s.at]
}

func (s *scanner) skipSpace() {
	s.span(func(c rune) bool { return unicode.IsSpace(c) || c == byteOrderMark })
}

func (s *scanner) startsWith(kind func(rune) bool) bool {
	s.skipSpace()
	next, _ := utf8.DecodeRuneInString(s.text[s.at:])
	return kind(next)
}

// isDigit admits subscripts, as in S₅.
func isDigit(c rune) bool { return '0' <= c && c <= '9' || '₀' <= c && c <= '₉' }

func (s *scanner) peek(token string) bool {
	s.skipSpace()
	return strings.HasPrefix(s.text[s.at:], token)
}

func (s *scanner) take(token string) bool {
	found := s.peek(token)
	if found {
		s.at += len(token)
	}
	return found
}

func (s *scanner) takeAny(tokens ...string) bool { return slices.ContainsFunc(tokens, s.take) }

// opening takes one of some brackets, and returns what closes it, or else "".
func (s *scanner) opening(brackets ...string) string {
	if at := slices.IndexFunc(brackets, s.take); at >= 0 {
		return closers[brackets[at]]
	}
	return ""
}

func (s *scanner) fail(cause string) error { return s.failAt(s.at, cause) }

func (s *scanner) failAt(at int, cause string) error {
	return fmt.Errorf("character %d: %s", utf8.RuneCountInString(s.text[:at])+1, cause)
}

func (s *scanner) expect(token string) error {
	if !s.take(token) {
		return s.fail("expected " + strconv.Quote(token))
	}
	return nil
}

func (s *scanner) end() error {
	if s.skipSpace(); s.at < len(s.text) {
		return s.fail("unexpected text")
	}
	return nil
}

// number reads a whole number in 1..most; what names it in the error.
func (s *scanner) number(what string, most int) (int, error) {
	s.skipSpace()
	start := s.at
	value, err := strconv.Atoi(strings.Map(func(c rune) rune { return '0' + c%16 }, s.span(isDigit)))
	if err != nil || value < 1 || value > most {
		if most == anyNumber {
			return 0, s.failAt(start, "expected "+what)
		}
		return 0, s.failAt(start, fmt.Sprintf("expected %s from 1 to %d", what, most))
	}
	return value, nil
}

// perm reads a product of disjoint cycles on n cells.
func (s *scanner) perm(n int) (Perm, error) {
	p := identity
	var used cellSet
	for more := true; more; more = s.peek("(") {
		if err := s.expect("("); err != nil {
			return p, err
		}
		if s.take(")") {
			continue
		}
		var cycle []uint8
		for more := true; more; more = s.take(",") || s.startsWith(isDigit) {
			s.skipSpace()
			start := s.at
			cell, err := s.number("a cell", n)
			switch {
			case err != nil:
				return p, err
			case used.has(uint8(cell - 1)):
				return p, s.failAt(start, fmt.Sprintf("cell %d appears twice in one generator", cell))
			case cell > 9 && len(cycle) == 0 && s.peek(")"):
				return p, s.failAt(start, fmt.Sprintf("(%d) moves nothing: put commas or spaces between cells", cell))
			}
			used, cycle = used.with(uint8(cell-1)), append(cycle, uint8(cell-1))
		}
		if !s.take(")") {
			return p, s.fail(`expected "," or ")"`)
		}
		for i, cell := range cycle {
			p[cell] = cycle[(i+1)%len(cycle)]
		}
	}
	return p, nil
}

// generators reads permutations with commas between them.
func (s *scanner) generators(n int) (Group, error) {
	var g Group
	for more := true; more; more = s.takeAny(",", ";") {
		p, err := s.perm(n)
		if err != nil {
			return nil, err
		}
		g = append(g, p)
	}
	return g, nil
}

// group reads generators or names, with any brackets around them.
func (s *scanner) group(n int) (g Group, err error) {
	var open []string
	for {
		closer := s.opening("Group(", "[", "{", "<", "⟨", "\u2329", "\u3008")
		if closer == "" {
			break
		}
		open = append(open, closer)
	}
	switch {
	case s.peek("("):
		g, err = s.generators(n)
	case len(open) == 0 || !s.peek(open[len(open)-1]):
		g, err = s.named(n)
	}
	for i := len(open) - 1; i >= 0 && err == nil; i-- {
		err = s.expect(open[i])
	}
	return g, err
}
