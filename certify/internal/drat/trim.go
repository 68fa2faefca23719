package drat

import (
	"bufio"
	"context"
	"encoding/binary"
	"io"
	"slices"
	"strconv"

	"domsearch/certify/internal/lrat"
)

// Trim reads a DRAT refutation of f and writes, in the given format, the lemmas
// that it needs, each deleted after its last use. A step is written only after
// the judge, which must be new and hold f, has taken it.
func Trim(ctx context.Context, f [][]int32, judge *lrat.Checker, proof io.Reader, w io.Writer, format Format) error {
	p, err := openProof(ctx, proof, DRAT)
	if err != nil {
		return err
	}
	e := newEngine(f, true)
	core, err := e.readCore(ctx, p)
	if err != nil && p.looksHinted && ctx.Err() == nil {
		return lrat.Unreadablef("only DRAT can be trimmed, and this looks like LRAT; as DRAT: %v", err)
	}
	if err != nil {
		return err
	}
	return e.writeCore(ctx, core, judge, &proofWriter{bufio.NewWriterSize(w, 1<<16), format})
}

func (e *engine) readCore(ctx context.Context, p *proofReader) ([]coreStep, error) {
	err := e.replay(ctx, p, func(step *lrat.Step) error {
		if !step.Deletion {
			e.insert(e.newLemma(step.Lits).clause)
		} else if c := e.remove(step.Lits); c != noClause {
			e.log = append(e.log, logEntry{kind: deletedEntry, clause: c})
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return e.findCore(ctx)
}

// A coreStep is a lemma that the refutation needs.
type coreStep struct {
	logEntry
	hints   []clauseRef
	lastUse []clauseRef // the hints that no later step needs
}

// findCore undoes the log from the empty clause backwards, and justifies only the
// lemmas that a later one has used.
func (e *engine) findCore(ctx context.Context) ([]coreStep, error) {
	var core []coreStep
	e.addToCore(e.log[len(e.log)-1].clause)
	for _, entry := range slices.Backward(e.log) {
		if entry.kind == deletedEntry {
			e.attach(entry.clause)
			continue
		}
		e.detach(entry.clause)
		e.clauses = e.clauses[:len(e.clauses)-1]
		if entry.kind == lemmaEntry {
			e.backtrack(int(entry.trail))
		}
		if !e.has(entry.clause, coreFlag) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		step := coreStep{logEntry: entry}
		if entry.kind == derivedEntry {
			step.hints = slices.Clone(e.explain(entry))
		} else if hints, ok := e.justify(entry); ok {
			step.hints = slices.Clone(hints)
		} else {
			return nil, lrat.Wrongf("the lemma %s", notImplied(e.appendOriginal(nil, entry.clause, entry.pivot)))
		}
		e.addHintsToCore(&step)
		core = append(core, step)
	}
	slices.Reverse(core)
	return core, nil
}

// addHintsToCore notes what step needs. A tautological resolvent does not need
// its clause, but other checkers want it named if that clause is still live.
func (e *engine) addHintsToCore(step *coreStep) {
	for i, c := range step.hints {
		tautology := c < 0 && (i+1 == len(step.hints) || step.hints[i+1] < 0)
		if c = max(c, -c); !tautology && !e.has(c, coreFlag) {
			e.addToCore(c)
			step.lastUse = append(step.lastUse, c)
		}
	}
	step.hints = slices.DeleteFunc(step.hints, func(c clauseRef) bool { return !e.has(max(c, -c), coreFlag) })
}

func (e *engine) addToCore(c clauseRef) {
	e.unwatch(c)
	e.arena[c+flagsWord] |= coreFlag
	e.watch(c)
}

// writeCore numbers the lemmas afresh, and has each judged before it is written.
func (e *engine) writeCore(ctx context.Context, core []coreStep, judge *lrat.Checker, w *proofWriter) error {
	given := int32(len(e.clauses)) // findCore has left only the formula
	step := lrat.Step{ID: int64(given)}
	remove := func(clauses []clauseRef) {
		// A RAT step must answer for every live clause. Without one, deleting the
		// formula's own clauses would only lengthen the proof.
		if !e.usedRAT {
			clauses = slices.DeleteFunc(clauses, func(c clauseRef) bool { return e.arena[c+numberWord] <= given })
		}
		if len(clauses) == 0 {
			return
		}
		e.export(&step, logEntry{kind: deletedEntry}, clauses)
		_ = judge.Apply(&step) // if it is out of time, it says so again at the next lemma
		if w.format.hinted() {
			w.write(&step)
			return
		}
		for _, c := range clauses {
			if step.Lits = e.appendOriginal(step.Lits[:0], c, 0); len(step.Lits) > 1 {
				w.write(&step)
			}
		}
	}
	remove(slices.DeleteFunc(e.clauses, func(c clauseRef) bool { return e.has(c, coreFlag) }))
	for i, lemma := range core {
		if err := ctx.Err(); err != nil {
			return err
		}
		e.arena[lemma.clause+numberWord] = given + int32(i+1)
		e.export(&step, lemma.logEntry, lemma.hints)
		if err := judge.Apply(&step); err != nil {
			return faulty("a lemma", err)
		}
		w.write(&step)
		if i < len(core)-1 {
			remove(lemma.lastUse)
		}
	}
	return w.out.Flush()
}

// A proofWriter writes steps. An error shows when out is flushed.
type proofWriter struct {
	out    *bufio.Writer
	format Format
}

func (w *proofWriter) write(step *lrat.Step) {
	b := w.out.AvailableBuffer()
	isBinary, hinted := w.format.binary(), w.format.hinted()
	number := func(x int64) {
		if isBinary {
			b = binary.AppendUvarint(b, uint64(2*max(x, -x)-x>>63))
		} else {
			b = append(strconv.AppendInt(b, x, 10), ' ')
		}
	}
	if isBinary && !step.Deletion {
		b = append(b, 'a')
	}
	if hinted && !(isBinary && step.Deletion) {
		number(step.ID)
	}
	if step.Deletion {
		if b = append(b, 'd'); !isBinary {
			b = append(b, ' ')
		}
	}
	if !hinted || !step.Deletion {
		for _, l := range step.Lits {
			number(int64(l))
		}
		number(0)
	}
	if hinted {
		for _, id := range step.Hints {
			number(id)
		}
		number(0)
	}
	if !isBinary {
		b[len(b)-1] = '\n'
	}
	w.out.Write(b)
}
