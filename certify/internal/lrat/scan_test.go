package lrat

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

// transcript lists the steps that a scanner reads, and how it ends.
func transcript(s *Scanner) string {
	var lines []string
	for step := (Step{}); s.ReadStep(&step); {
		if step.Deletion {
			lines = append(lines, fmt.Sprint(s.Place(), ": delete ", step.Hints))
		} else {
			lines = append(lines, fmt.Sprint(s.Place(), ": ", step.ID, step.Lits, step.Hints))
		}
	}
	if s.Err() != nil {
		lines = append(lines, outcome(s.Err()))
	}
	if s.Peek() != EndOfInput {
		lines = append(lines, "and more")
	}
	return strings.Join(lines, "; ")
}

func TestScanner(t *testing.T) {
	const literal, hint = "expected a literal or 0, found ", "expected a clause number or 0, found "
	for _, test := range []struct {
		binary      bool
		input, want string
	}{
		{false, "", ""},
		{false, "5 1 -2 0 3 -4 0\n5 d 1 9 0", "line 1: 5 [1 -2] [3 -4]; line 2: delete [1 9]"},
		{false, "c 1\r\nc\r\t\v\f5 0 0 c d\n\n6 0\r0", "line 3: 5 [] []; line 5: 6 [] []"},
		{false, "0 -67108864 0 9223372036854775807 0", "line 1: 0 [-67108864] [9223372036854775807]"},
		{false, "5 67108865 0 0", "unreadable: line 1, column 3: " + literal + "a number outside ±67108864"},
		{false, "5 0 9223372036854775808 0", "unreadable: line 1, column 5: " + hint + "a number outside ±9223372036854775807"},
		{false, "5 0 18446744073709551617 0", "unreadable: line 1, column 5: " + hint + "a number outside ±9223372036854775807"},
		{false, "\n -1 0 0", "unreadable: line 2, column 2: a clause number cannot be negative"},
		{false, "5 -0 0", "unreadable: line 1, column 3: " + literal + "-0"},
		{false, "5 - 0", "unreadable: line 1, column 3: " + literal + "' '"},
		{false, "5 1/ 0", "unreadable: line 1, column 3: " + literal + "'/'"},
		{false, "5 1: 0", "unreadable: line 1, column 3: " + literal + "':'"},
		{false, "5 ~", "unreadable: line 1, column 3: " + literal + "'~'"},
		{false, "5 \x7f", "unreadable: line 1, column 3: " + literal + "the byte 0x7f"},
		{false, "5 \x08", "unreadable: line 1, column 3: " + literal + "the byte 0x08"},
		{false, "5 \x0e", "unreadable: line 1, column 3: " + literal + "the byte 0x0e"},
		{false, "5 1 0 2", "unreadable: line 1, column 8: " + hint + "the end of the file"},
		{false, "5 c", "unreadable: line 1, column 4: " + literal + "the end of the file"},
		{false, "d 1 0", "unreadable: line 1, column 1: expected a clause number, found 'd'"},
		{false, "a5 0 0", "unreadable: line 1, column 1: expected a clause number, found 'a'"},

		{true, "", ""},
		{true, "a\x0a\x63\x20\x00\x7f\x80\x01\x00d\x64\x00", "byte 1: 5 [-49 16] [-63 64]; byte 10: delete [50]"},
		{true, "a\x64\x64\x00\x00", "byte 1: 50 [50] []"},
		{true, "d\xfe\xff\xff\xff\xff\xff\xff\xff\x7f\x00", "byte 1: delete [4611686018427387903]"},
		{true, "d\x82\x80\x80\x80\x80\x80\x80\x80\x80\x02\x00", "unreadable: byte 2: " + hint + "a number outside ±9223372036854775807"},
		{true, "a\x0a\x01\x00\x00", "unreadable: byte 3: " + literal + "-0"},
		{true, "a\x0a\x82", "unreadable: byte 3: " + literal + "the end of the file"},
		{true, "d\x00x", `byte 1: delete []; unreadable: byte 3: expected "a" or "d", found 'x'`},
	} {
		// The answer does not depend on where the buffer ends.
		for _, wrap := range []func(io.Reader) io.Reader{iotest.DataErrReader, iotest.OneByteReader} {
			if got := transcript(NewScanner(t.Context(), wrap(strings.NewReader(test.input)), test.binary)); got != test.want {
				t.Errorf("%q:\n got %s\nwant %s", test.input, got, test.want)
			}
		}
	}
}

func TestANumberPastItsLimitReadsAsZero(t *testing.T) {
	if s := NewScanner(t.Context(), strings.NewReader("10"), false); s.Number("a digit", 9) != 0 || s.Err() == nil {
		t.Errorf("10 passes for a digit: %v", s.Err())
	}
}

func TestCheckTellsTextFromBinary(t *testing.T) {
	const steps = "a\x0a\x02\x00\x02\x04\x00a\x0c\x00\x0a\x06\x08\x00"
	for _, proof := range []string{refutation, "c\n" + refutation, steps, "d\x20\x00" + steps} {
		if err := Check(t.Context(), square, []byte(proof), Budget{}); err != nil {
			t.Errorf("%q: %v", proof, err)
		}
	}
	if got := outcome(Check(t.Context(), square, []byte(refutation+"7"), Budget{})); !strings.HasPrefix(got, "unreadable: line 3") {
		t.Errorf("a refutation with a broken tail: %s", got)
	}
}

// A scriptedReader gives one reply to each read.
type scriptedReader []struct {
	data string
	err  error
}

func (r *scriptedReader) Read(p []byte) (int, error) {
	reply := (*r)[0]
	*r = (*r)[1:]
	return copy(p, reply.data), reply.err
}

func TestScannerStopsWithItsSource(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, test := range []struct {
		ctx     context.Context
		replies scriptedReader
		want    string
	}{
		{t.Context(), scriptedReader{{"", nil}, {"5 0", nil}, {" 0", io.EOF}}, "line 1: 5 [] []"},
		{t.Context(), scriptedReader{{"5 0 0 ", nil}, {"6 0 0 ", errors.New("broken")}}, "line 1: 5 [] []; broken"},
		{cancelled, nil, "context canceled"},
	} {
		if got := transcript(NewScanner(test.ctx, &test.replies, false)); got != test.want {
			t.Errorf("got %q, want %q", got, test.want)
		}
	}
}

// A scanner that gets one byte at a time never takes the quick way.
func FuzzQuickScanning(f *testing.F) {
	f.Add("5 1 -22 007 0 3 -4 999999999999999999 18446744073709551617 0 ", false)
	f.Add("5 1 67108865 2 0 0 ", false)
	f.Add("5 1 -0 2 - 3 0 0 ", false)
	f.Add("5 1 2 3 4 5 6 7 8 9 10 0 0 ", false)
	f.Add("5 1  2\n3 4x 0 0 ", false)
	f.Add("a\x0a\x03\x81\x01\x82\x83\x04\x00\xff\xfe\xfd\x7c\x81\x82\x83\x84\x05\x02\x00d\x02\x01\x02\x02\x02\x00", true)
	f.Add("a\x0a\x02\x82\x80\x80\x40\x02\x02\x00\x00", true)
	f.Add("d\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x00", true)
	f.Fuzz(func(t *testing.T, input string, binary bool) {
		quick := NewScanner(t.Context(), strings.NewReader(input), binary)
		slow := NewScanner(t.Context(), iotest.OneByteReader(strings.NewReader(input)), binary)
		quick.maxList, slow.maxList = 8, 8
		if got, want := transcript(quick), transcript(slow); got != want {
			t.Errorf("%q:\n got %s\nwant %s", input, got, want)
		}
	})
}
