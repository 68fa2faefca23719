package drat

import (
	"context"
	"io"
	"strings"

	"domsearch/certify/internal/lrat"
)

// A proofReader reads the steps of a proof in any format.
type proofReader struct {
	*lrat.Scanner
	format      Format
	looksHinted bool  // whatever format was asked for
	disowned    error // set if the solver's own verdict is not "unsatisfiable"
}

// openProof takes from the input what the given format leaves open.
func openProof(ctx context.Context, r io.Reader, format Format) (*proofReader, error) {
	plain, err := decode(ctx, r)
	if err != nil {
		return nil, err
	}
	seen, whole, err := detect(plain)
	if err != nil {
		return nil, err
	}
	format = formatOf(format.binary() || seen.binary(), format.hinted() || format == 0 && seen.hinted())
	return &proofReader{Scanner: lrat.NewScanner(ctx, whole, format.binary()), format: format, looksHinted: seen.hinted()}, nil
}

// Err returns the reason why next reported false, or nil at the end of the input.
func (p *proofReader) Err() error {
	if p.disowned != nil {
		return p.disowned
	}
	return p.Scanner.Err()
}

// next reads a step. In DRAT that is "literals 0" or "d literals 0".
func (p *proofReader) next(step *lrat.Step) bool {
	if p.skipSolverOutput(); p.disowned != nil {
		return false
	}
	if p.format.hinted() {
		return p.ReadStep(step)
	}
	step.Deletion = p.Token() == 'd'
	if !p.StartStep() {
		return false
	}
	if step.Deletion {
		p.Skip()
	}
	step.Lits = p.Literals(step.Lits[:0], "a literal or 0", lrat.MaxVariable)
	return p.Err() == nil
}

// skipSolverOutput passes over what a solver prints between the steps when it
// writes its proof to standard output: comments, and its verdict.
func (p *proofReader) skipSolverOutput() {
	for c := p.Token(); p.disowned == nil && (c == 'c' || c == 's'); c = p.Token() {
		line := p.restOfLine()
		if c == 'c' {
			continue
		}
		switch verdict := strings.Join(strings.Fields(line), " "); verdict {
		case "s UNSATISFIABLE":
		case "s SATISFIABLE", "s UNKNOWN":
			p.disowned = lrat.Wrongf("the proof is no refutation: it ends with the solver's verdict %q", verdict)
		default:
			p.Fail(`expected a step or "s UNSATISFIABLE", found %q`, verdict)
		}
	}
}

// restOfLine consumes a line, and returns its start. The end of a line of text is
// left for the scanner to count.
func (p *proofReader) restOfLine() string {
	const kept = 40
	var line []byte
	binary := p.format.binary()
	for c := p.Peek(); c != lrat.EndOfInput && (binary || c != '\n' && c != '\r'); c = p.Peek() {
		if p.Skip(); c == '\n' {
			break
		}
		if len(line) < kept {
			line = append(line, byte(c))
		}
	}
	return string(line)
}
