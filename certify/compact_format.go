package certify

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"math/big"
	"regexp"
	"strconv"
)

const compactFormat = "domsearch-compact"

const maxGenerators = 256 // in one list

// An allowance is what the rest of a file may list.
type allowance struct {
	blocks int
	words  int // tails and symmetries
}

func readCompact(o *object) *Compact {
	c := new(Compact)
	o.int("n", &c.N)
	o.int("r", &c.R)
	o.required("k", func(v value) error { return v.count(&c.K) })
	o.optional("origin", c.Origin.read)
	left := &allowance{blocks: 1 << 16, words: 1 << 22}
	o.required("parts", func(v value) error {
		return readList(v, &c.Parts, maxParts, func(v value, part *Part) error { return readPart(v, part, left) })
	})
	return c
}

func readPart(v value, part *Part, left *allowance) error {
	o := v.object()
	o.required("rule", func(v value) error {
		var rule string
		if err := v.string(&rule); err != nil {
			return err
		}
		switch rule {
		case "idle":
			var p Idle
			o.int("n", &p.N)
			*part = p
		case "listing":
			*part = readCode(o)
		case "orbits":
			*part = readOrbits(o, left)
		case "lift":
			var p Lift
			o.int("of", &p.Of)
			*part = p
		case "product":
			var p Product
			o.int("first", &p.First)
			o.int("second", &p.Second)
			*part = p
		default:
			return v.expected(`"idle", "listing", "orbits", "lift" or "product"`)
		}
		return o.err
	})
	return o.close()
}

func readOrbits(o *object, left *allowance) *Orbits {
	p := new(Orbits)
	o.int("n", &p.N)
	o.int("r", &p.R)
	o.required("k", func(v value) error { return v.count64(&p.K) })
	o.required("generators", func(v value) error { return readList(v, &p.Generators, maxGenerators, readCells) })
	o.required("blocks", func(v value) error {
		return readList(v, &p.Blocks, math.MaxInt, left.readBlock)
	})
	return p
}

func (left *allowance) readBlock(v value, b *Block) error {
	if left.blocks--; left.blocks < 0 {
		return v.errorf("the file has more than 2^16 blocks")
	}
	readWord := func(v value, cells *[]int) error {
		if left.words--; left.words < 0 {
			return v.errorf("the file has more than 2^22 tails and symmetries")
		}
		return readCells(v, cells)
	}
	o := v.object()
	o.required("copies", func(v value) error { return v.count64(&b.Copies) })
	o.optional("symmetry", func(v value) error { return readList(v, &b.Symmetry, maxGenerators, readWord) })
	o.required("tails", func(v value) error { return readList(v, &b.Tails, math.MaxInt, readWord) })
	return o.close()
}

func readCells(v value, cells *[]int) error { return readList(v, cells, MaxOrbitCells, value.int) }

var countText = regexp.MustCompile(`^"[1-9][0-9]*"$`)

// count reads a number that is kept in a string, as many JSON readers round large ones.
func (v value) count(dst **big.Int) error {
	const maxDigits = 3000 // 1000! has 2568
	text := v.raw()
	if len(text) > maxDigits+2 || !countText.Match(text) {
		return v.expected(`a string of up to 3000 digits, such as "12", that does not start with 0`)
	}
	*dst, _ = new(big.Int).SetString(string(text[1:len(text)-1]), 10)
	return nil
}

func (v value) count64(dst *int64) error {
	var count *big.Int
	if err := v.count(&count); err != nil {
		return err
	}
	if !count.IsInt64() {
		return v.expected("below 2^63")
	}
	*dst = count.Int64()
	return nil
}

// Write implements [Document].
func (c *Compact) Write(w io.Writer) error {
	const newline = "\n      "
	out := bufio.NewWriter(w)
	writeHeader(out, compactFormat)
	fmt.Fprintf(out, "\n  \"n\": %d,\n  \"r\": %d,\n  \"k\": \"%v\"", c.N, c.R, c.K)
	writeOrigin(out, "\n  ", c.Origin)
	out.WriteString(",\n  \"parts\": [")
	for i, part := range c.Parts {
		out.WriteString(comma(i) + "\n    {\"rule\": ")
		switch p := part.(type) {
		case Idle:
			fmt.Fprintf(out, `"idle", "n": %d`, p.N)
		case *Code:
			out.WriteString(`"listing",`)
			writeModel(out, newline, p.N, p.R, "k", p.K, p.Origin)
			writeSymbolList(out, newline, p.Symbols)
		case *Orbits:
			fmt.Fprintf(out, `"orbits", "n": %d, "r": %d, "k": "%d",%s`, p.N, p.R, p.K, newline)
			writeWords(out, newline, "generators", p.Generators)
			out.WriteString("," + newline + `"blocks": [`)
			for j, block := range p.Blocks {
				fmt.Fprintf(out, `%s%s  {"copies": "%d", `, comma(j), newline, block.Copies)
				if len(block.Symmetry) > 0 {
					writeWords(out, newline+"  ", "symmetry", block.Symmetry)
					out.WriteString(", ")
				}
				writeWords(out, newline+"  ", "tails", block.Tails)
				out.WriteString("}")
			}
			out.WriteString(newline + "]")
		case Lift:
			fmt.Fprintf(out, `"lift", "of": %d`, p.Of)
		case Product:
			fmt.Fprintf(out, `"product", "first": %d, "second": %d`, p.First, p.Second)
		default:
			return fmt.Errorf("part %d is a %T, which is no kind of part", i, part)
		}
		out.WriteString("}")
	}
	out.WriteString("\n  ]\n}\n")
	return out.Flush()
}

func writeWords(out *bufio.Writer, newline, key string, words [][]int) {
	fmt.Fprintf(out, "%q: [", key)
	for i, word := range words {
		out.WriteString(comma(i))
		if i%8 == 0 && len(words) > 8 {
			out.WriteString(newline + "  ")
		}
		out.WriteString("[")
		for j, cell := range word {
			out.WriteString(comma(j))
			out.Write(strconv.AppendInt(out.AvailableBuffer(), int64(cell), 10))
		}
		out.WriteString("]")
	}
	out.WriteString("]")
}
