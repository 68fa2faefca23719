// Package drat reads formulas and proofs as solvers and editors write them, finds
// the hints that DRAT leaves out, and trims proofs.
//
// No certificate depends on it, and it gives no verdict. It hands each step to
// an [lrat.Checker], whose verdict the caller asks for.
package drat

import (
	"context"
	"errors"
	"fmt"
	"io"

	"domsearch/certify/internal/lrat"
)

// Submit hands every step of a proof to the judge, which must be new and hold f.
// It returns the format as which it read the proof. A format of 0 is detected;
// DRAT and LRAT admit their binary forms.
func Submit(ctx context.Context, f [][]int32, judge *lrat.Checker, proof io.Reader, format Format) (Format, error) {
	p, err := openProof(ctx, proof, format)
	if err != nil {
		return format, err
	}
	if !p.format.hinted() {
		return p.format, submitDRAT(ctx, f, judge, p)
	}
	var step lrat.Step
	for p.next(&step) {
		if err := judge.Apply(&step); err != nil {
			return p.format, lrat.At(p.Place(), err)
		}
	}
	return p.format, p.Err()
}

// replay hands visit the steps up to the one after which unit propagation finds a
// conflict, and then reads on to see that the proof does state the empty clause.
func (e *engine) replay(ctx context.Context, s *proofReader, visit func(*lrat.Step) error) error {
	stated := e.givenEmpty
	var step lrat.Step
	for s.next(&step) {
		empty := !step.Deletion && len(step.Lits) == 0
		stated = stated || empty
		switch {
		case e.refuted:
		case empty:
			return lrat.Wrongf("%s: the empty clause does not follow by unit propagation", s.Place())
		case len(e.arena) > maxArenaWords:
			return errors.New("the proof holds more than 7 GiB of clauses at once")
		default:
			if err := errors.Join(ctx.Err(), visit(&step)); err != nil {
				return err
			}
		}
	}
	if s.Err() == nil && !stated {
		return lrat.Wrongf("the proof ends without deriving the empty clause")
	}
	return s.Err()
}

// submitDRAT works forwards, so that a deleted clause can be forgotten.
func submitDRAT(ctx context.Context, f [][]int32, judge *lrat.Checker, s *proofReader) error {
	e := newEngine(f, false)
	var hinted lrat.Step
	submit := func(entry logEntry, hints []clauseRef) error {
		e.export(&hinted, entry, hints)
		if err := judge.Apply(&hinted); err != nil {
			return faulty(s.Place(), err)
		}
		return nil
	}
	submitConsequences := func() error {
		for _, entry := range e.log {
			if entry.kind == derivedEntry {
				if err := submit(entry, e.explain(entry)); err != nil {
					return err
				}
			}
		}
		e.log = e.log[:0]
		return nil
	}
	if err := submitConsequences(); err != nil {
		return err
	}
	return e.replay(ctx, s, func(step *lrat.Step) error {
		if step.Deletion {
			if c := e.remove(step.Lits); c != noClause {
				defer e.release(c)
				return submit(logEntry{kind: deletedEntry}, []clauseRef{c})
			}
			return nil
		}
		entry := e.newLemma(step.Lits)
		hints, ok := e.justify(entry)
		if !ok {
			return lrat.Wrongf("%s: the lemma %s", s.Place(), notImplied(step.Lits))
		}
		if err := submit(entry, hints); err != nil {
			return err
		}
		e.insert(entry.clause)
		return submitConsequences()
	})
}

// faulty keeps the judge's refusal of our own hints from reading as a wrong proof.
func faulty(place string, err error) error {
	if _, refused := errors.AsType[lrat.Wrong](err); refused {
		return fmt.Errorf("the hints found for %s are faulty: %v", place, err)
	}
	return err
}

func notImplied(lemma []int32) string {
	const shown = 12
	text := fmt.Sprint(lemma[:min(len(lemma), shown)])
	if len(lemma) > shown {
		text += "..."
	}
	return text + " follows neither by unit propagation nor as a RAT on its first literal"
}
