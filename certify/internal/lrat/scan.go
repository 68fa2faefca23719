package lrat

import (
	"context"
	"fmt"
	"io"
	"math"
)

const (
	MaxVariable   = 1 << 26 // the largest variable of a formula or a proof
	MaxListLength = 1 << 26 // the most literals, or hints, in one step
	EndOfInput    = -1      // what Peek and Token return in place of a byte
)

// A Scanner reads the numbers of a formula or a proof, in text or binary. After
// its first error it acts as at the end of input.
//
// A fault here cannot make a false proof pass: whatever steps it reads, the
// [Checker] judges those.
type Scanner struct {
	ctx     context.Context
	source  io.Reader
	binary  bool
	maxList int
	err     error

	buffer []byte
	next   int   // index in buffer
	passed int64 // bytes before the buffer
	ended  bool

	line, stepLine        int
	lineStart, tokenStart int64 // offsets
	stepStart             int64
}

// NewScanner returns a scanner that stops when ctx ends.
func NewScanner(ctx context.Context, r io.Reader, binary bool) *Scanner {
	return &Scanner{ctx: ctx, source: r, binary: binary, maxList: MaxListLength, line: 1, buffer: make([]byte, 0, 1<<13)}
}

// Err returns the first error.
func (s *Scanner) Err() error { return s.err }

func (s *Scanner) fill() {
	s.passed += int64(len(s.buffer))
	s.buffer, s.next = s.buffer[:0], 0
	if s.err == nil {
		s.err = s.ctx.Err()
	}
	for s.err == nil && !s.ended && len(s.buffer) == 0 {
		n, err := s.source.Read(s.buffer[:cap(s.buffer)])
		if s.ended = err == io.EOF; err != nil && !s.ended {
			n, s.err = 0, err
		}
		s.buffer = s.buffer[:n]
	}
}

// Peek returns the next byte, or EndOfInput.
func (s *Scanner) Peek() int {
	if s.next < len(s.buffer) {
		return int(s.buffer[s.next])
	}
	return s.peekAfterFill()
}

func (s *Scanner) peekAfterFill() int {
	if s.fill(); len(s.buffer) == 0 {
		return EndOfInput
	}
	return int(s.buffer[0])
}

// Skip consumes the byte that Peek has returned.
func (s *Scanner) Skip() { s.next++ }

func (s *Scanner) offset() int64 { return s.passed + int64(s.next) }

// Fail records an error at the start of the current token.
func (s *Scanner) Fail(format string, args ...any) {
	if s.err != nil {
		return
	}
	s.buffer, s.next = s.buffer[:0], 0
	if reason := fmt.Sprintf(format, args...); s.binary {
		s.err = Unreadablef("byte %d: %s", s.tokenStart+1, reason)
	} else {
		s.err = &Unreadable{Line: s.line, Column: int(s.tokenStart-s.lineStart) + 1, Reason: reason}
	}
}

// FailExpecting records that the next byte does not start what is wanted.
func (s *Scanner) FailExpecting(what string) {
	switch c := s.Peek(); {
	case c == EndOfInput:
		s.Fail("expected %s, found the end of the file", what)
	case c < ' ' || c > '~':
		s.Fail("expected %s, found the byte 0x%02x", what, c)
	default:
		s.Fail("expected %s, found %q", what, rune(c))
	}
}

func isBlank(c int) bool { return c == ' ' || '\t' <= c && c <= '\r' }

// Token skips blanks and comments, and returns the first byte of what follows.
func (s *Scanner) Token() int {
	c := s.Peek()
	for comment := false; !s.binary && c != EndOfInput; c = s.Peek() {
		if comment = comment || c == 'c'; !comment && !isBlank(c) {
			break
		}
		s.next++
		if c == '\n' || c == '\r' && s.Peek() != '\n' {
			s.line, s.lineStart, comment = s.line+1, s.offset(), false
		}
	}
	s.tokenStart = s.offset()
	return c
}

// Accept consumes the next token if it starts with the given letter.
func (s *Scanner) Accept(letter int) bool {
	if s.Token() != letter {
		return false
	}
	s.next++
	return true
}

// Number reads an integer of magnitude at most limit. It returns 0 on failure.
func (s *Scanner) Number(what string, limit int64) int64 {
	var magnitude uint64
	var negative bool
	if s.Token(); s.binary {
		magnitude, negative = s.binaryNumber(what)
	} else {
		magnitude, negative = s.textNumber(what)
	}
	switch {
	case magnitude > uint64(limit):
		s.Fail("expected %s, found a number outside ±%d", what, limit)
	case negative && magnitude == 0:
		s.Fail("expected %s, found -0", what)
	}
	if s.err != nil {
		return 0
	}
	if negative {
		return -int64(magnitude)
	}
	return int64(magnitude)
}

func (s *Scanner) textNumber(what string) (magnitude uint64, negative bool) {
	if negative = s.Peek() == '-'; negative {
		s.next++
	}
	digits := 0
	c := s.Peek()
	for ; '0' <= c && c <= '9'; c = s.Peek() {
		if magnitude > math.MaxInt64/10 {
			return math.MaxUint64, negative
		}
		magnitude = 10*magnitude + uint64(c-'0')
		digits++
		s.next++
	}
	if digits == 0 || !isBlank(c) && c != EndOfInput {
		s.FailExpecting(what)
	}
	return magnitude, negative
}

// binaryNumber reads twice the magnitude, plus one if negative, in groups of
// seven bits from the lowest. The top bit of a byte says that another follows.
func (s *Scanner) binaryNumber(what string) (magnitude uint64, negative bool) {
	var bits uint64
	for shift := 0; shift < 63; shift += 7 {
		c := s.Peek()
		if c == EndOfInput {
			s.FailExpecting(what)
			return 0, false
		}
		s.next++
		if bits |= uint64(c&0x7f) << shift; c < 0x80 {
			return bits >> 1, bits&1 == 1
		}
	}
	return math.MaxUint64, false
}

// scanList appends to dst the numbers before the next 0.
func scanList[T int32 | int64](s *Scanner, dst []T, what string, limit int64) []T {
	for most := len(dst) + s.maxList; len(dst) <= most; {
		if s.binary {
			dst = quickBinary(s, dst, most, limit)
		} else {
			dst = quickText(s, dst, most, limit)
		}
		x := s.Number(what, limit)
		if x == 0 {
			return dst
		}
		dst = append(dst, T(x))
	}
	s.Fail("more than %d numbers without a 0", s.maxList)
	return dst
}

// Literals appends to dst the literals before the next 0, of variables up to last.
func (s *Scanner) Literals(dst []int32, what string, last int64) []int32 {
	return scanList(s, dst, what, min(last, MaxVariable))
}

// StartStep reports whether a step follows, and consumes the "a" with which an
// addition starts in binary.
func (s *Scanner) StartStep() bool {
	c := s.Token()
	s.stepLine, s.stepStart = s.line, s.tokenStart
	if c != EndOfInput && s.binary && c != 'd' && !s.Accept('a') {
		s.FailExpecting(`"a" or "d"`)
	}
	return c != EndOfInput
}

// Place says where the last step started.
func (s *Scanner) Place() string {
	if s.binary {
		return fmt.Sprintf("byte %d", s.stepStart+1)
	}
	return fmt.Sprintf("line %d", s.stepLine)
}

// ReadStep reads "number literals 0 hints 0" or "number d numbers 0". In
// binary, a deletion has no number of its own.
func (s *Scanner) ReadStep(step *Step) bool {
	step.Deletion = s.binary && s.Peek() == 'd'
	if !s.StartStep() {
		return false
	}
	if !step.Deletion {
		if step.ID = s.Number("a clause number", math.MaxInt64); step.ID < 0 {
			s.Fail("a clause number cannot be negative")
		}
	}
	if !s.binary || step.Deletion {
		step.Deletion = s.Accept('d')
	}
	if !step.Deletion {
		step.Lits = s.Literals(step.Lits[:0], "a literal or 0", MaxVariable)
	}
	step.Hints = scanList(s, step.Hints[:0], "a clause number or 0", math.MaxInt64)
	return s.err == nil
}
