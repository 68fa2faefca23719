package drat

import (
	"bufio"
	"encoding/binary"
	"slices"
	"strconv"

	"domsearch/certify/internal/lrat"
)

// A coreWriter numbers the needed lemmas afresh, and has each step judged before it is written.
type coreWriter struct {
	*engine
	proofWriter
	judge *lrat.Checker

	step    lrat.Step
	given   int32       // clauses in the formula
	last    int32       // the number of the newest clause
	written []clauseRef // those still in the core are live
	met     []bool      // by dense literal: whether a clause has held it
}

func (w *coreWriter) writeCore(core []coreStep) error {
	// Finding the core has left only the formula in w.clauses.
	w.given, w.met = int32(len(w.clauses)), make([]bool, len(w.values))
	for _, c := range w.clauses {
		w.number(c)
	}
	unused := slices.DeleteFunc(w.clauses, func(c clauseRef) bool { return w.has(c, coreFlag) })
	for _, lemma := range core {
		if err := w.drop(unused); err != nil {
			return err
		}
		if len(lemma.hints) == 0 && w.met[lemma.pivot^1] && w.format.hinted() {
			if err := w.addCandidate(&lemma); err != nil {
				return err
			}
		}
		if err := w.add(lemma.logEntry, lemma.hints); err != nil {
			return err
		}
		unused = lemma.lastUse
	}
	return w.out.Flush()
}

func (w *coreWriter) number(c clauseRef) {
	w.last++
	w.arena[c+numberWord], w.written = w.last, append(w.written, c)
	for _, l := range w.literals(c) {
		w.met[l] = true
	}
}

func (w *coreWriter) add(lemma logEntry, hints []clauseRef) error {
	w.number(lemma.clause)
	w.export(&w.step, lemma, hints)
	if err := w.judge.Apply(&w.step); err != nil {
		return faulty("a lemma", err)
	}
	w.write(&w.step)
	return nil
}

// addCandidate serves lrat-check, which refuses a RAT step without candidates
// even when all the clauses that once were candidates are deleted. Any live
// clause, weakened by the opposite of the pivot, makes one that it justifies itself.
func (w *coreWriter) addCandidate(lemma *coreStep) error {
	for !w.has(w.written[len(w.written)-1], coreFlag) {
		w.written = w.written[:len(w.written)-1]
	}
	live, opposite := w.written[len(w.written)-1], lemma.pivot^1
	weaker := w.allocate(append(slices.Clone(w.literals(live)), opposite), 0)
	lemma.hints, lemma.lastUse = []clauseRef{-weaker, live}, []clauseRef{weaker}
	return w.add(logEntry{clause: weaker, pivot: opposite}, []clauseRef{live})
}

func (w *coreWriter) drop(clauses []clauseRef) error {
	// A RAT step must answer for every live clause. Without one, deleting the
	// formula's own clauses would only lengthen the proof.
	if !w.usedRAT {
		clauses = slices.DeleteFunc(clauses, func(c clauseRef) bool { return w.arena[c+numberWord] <= w.given })
	}
	if len(clauses) == 0 {
		return nil
	}
	w.export(&w.step, logEntry{kind: deletedEntry}, clauses)
	if w.step.ID = int64(w.last); w.format.hinted() {
		w.write(&w.step)
	}
	for _, c := range clauses {
		w.arena[c+flagsWord] &^= coreFlag
		if !w.format.hinted() && len(w.literals(c)) > 1 {
			w.step.Lits = w.appendOriginal(w.step.Lits[:0], c, 0)
			w.write(&w.step)
		}
	}
	return w.judge.Apply(&w.step)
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
