package certify

import (
	"bufio"
	"bytes"
	"fmt"
	"strconv"
)

// checkList requires k to be in range, and an entry from least to k for each state.
func checkList(n, k int, symbols []Symbol, least Symbol) error {
	states := countWords(n, n)
	if k < 1 || k > states {
		return unreadable("k is %d, but must be from 1 to n! = %d", k, states)
	}
	if len(symbols) > states {
		return wrong("%d symbols are listed, but %d cells have only %d states", len(symbols), n, states)
	}
	if len(symbols) < states {
		state := stateAt(n, len(symbols))
		return &WrongError{State: state, Reason: fmt.Sprintf(
			"state %v has no symbol: the list ends after %d of %d states", state, len(symbols), states)}
	}
	for rank, symbol := range symbols {
		if symbol < least || int(symbol) > k {
			state := stateAt(n, rank)
			return &WrongError{State: state, Reason: fmt.Sprintf(
				"state %v has symbol %d, which is not from %d to k = %d", state, symbol, least, k)}
		}
	}
	return nil
}

func readSymbols(o *object, symbols *[]Symbol) {
	o.required("symbols", func(list value) error {
		most := countWords(MaxCells, MaxCells)
		if commas := bytes.Count(list.raw(), []byte(",")); commas > 0 {
			*symbols = make([]Symbol, 0, min(commas+1, most))
		}
		return readList(list, symbols, most, func(v value, symbol *Symbol) error {
			var number int
			err := v.int(&number)
			*symbol = Symbol(number)
			return err
		})
	})
}

// writeSymbols writes the last key of a certificate, and ends the file.
func writeSymbols(out *bufio.Writer, symbols []Symbol) error {
	writeSymbolList(out, "\n  ", symbols)
	out.WriteString("\n}\n")
	return out.Flush()
}

func writeSymbolList(out *bufio.Writer, newline string, symbols []Symbol) {
	out.WriteString("," + newline + `"symbols": [`)
	for i, symbol := range symbols {
		out.WriteString(comma(i))
		if i%24 == 0 {
			out.WriteString(newline + "  ")
		}
		out.Write(strconv.AppendInt(out.AvailableBuffer(), int64(symbol), 10))
	}
	out.WriteString(newline + "]")
}
