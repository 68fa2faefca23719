// Package lrat judges refutations of formulas in conjunctive normal form. Every
// proof, in whatever format it came, passes through its [Checker].
package lrat

import (
	"bytes"
	"context"
	"fmt"
	"slices"
)

// Check returns nil only if proof, which is LRAT in text or binary, refutes the formula.
func Check(ctx context.Context, formula [][]int32, proof []byte, budget Budget) error {
	c, err := NewChecker(ctx, formula, budget)
	if err != nil {
		return err
	}
	// A step in text starts with a number.
	s := NewScanner(ctx, bytes.NewReader(proof), len(proof) > 0 && (proof[0] == 'a' || proof[0] == 'd'))
	s.maxList = min(s.maxList, c.meter.Room)
	var step Step
	for s.ReadStep(&step) {
		if err := c.Apply(&step); err != nil {
			return At(s.Place(), err)
		}
	}
	if s.err != nil {
		return s.err
	}
	return c.Verdict()
}

// A Step adds a lemma, or deletes the clauses whose numbers are in Hints.
type Step struct {
	Deletion bool
	ID       int64
	Lits     []int32
	Hints    []int64
}

// A Checker keeps this true: if the formula is satisfiable, so are the live clauses.
type Checker struct {
	meter meter

	formula [][]int32
	deleted []bool     // by index in formula
	lemmas  lemmaTable // the live ones, by number
	refuted bool

	// A proof's own variables are renumbered to follow the formula's, so that a
	// large one costs no more memory than a small one.
	lastGiven int32
	renamed   map[int32]int32

	falsified []bool  // by the place of a literal
	trail     []int32 // the true literals

	// containing lists, by literal, numbers that include those of all live clauses
	// with it. It is nil until a RAT step needs it.
	containing map[int32][]int64
	given      int // the size of the formula
	stale      int // the size of the lemmas deleted since containing was made
}

// NewChecker returns a checker whose live clauses are those of the formula,
// numbered from 1. It does not change them.
func NewChecker(ctx context.Context, formula [][]int32, budget Budget) (*Checker, error) {
	c := &Checker{
		meter:   newMeter(ctx, budget),
		formula: formula,
		deleted: make([]bool, len(formula)),
		lemmas:  newLemmaTable(1),
		renamed: map[int32]int32{},
	}
	for i, clause := range formula {
		for _, l := range clause {
			if l == 0 || l > MaxVariable || l < -MaxVariable {
				return nil, Unreadablef("clause %d of the formula holds %d, which is not a literal", i+1, l)
			}
			c.lastGiven = max(c.lastGiven, l, -l)
		}
		c.given += size(clause)
		c.refuted = c.refuted || len(clause) == 0
	}
	c.falsified = make([]bool, 2*c.lastGiven+1)
	return c, nil
}

// Verdict returns nil only if the steps so far show the formula to be unsatisfiable.
func (c *Checker) Verdict() error {
	if !c.refuted {
		return Wrong("the proof ends without deriving the empty clause")
	}
	return c.meter.settle()
}

// Apply takes a step, if it is valid. Its literals must not be 0.
func (c *Checker) Apply(step *Step) error {
	if err := c.meter.input(1 + len(step.Lits) + len(step.Hints)); err != nil {
		return err
	}
	if step.Deletion {
		for _, id := range step.Hints {
			c.remove(id)
		}
		return nil
	}
	if _, taken := c.lemmas.get(step.ID); taken || step.ID <= int64(len(c.formula)) {
		return Wrongf("clause number %d is taken", step.ID)
	}
	lemma := c.rename(step.Lits)
	if err := c.meter.hold(size(lemma)); err != nil {
		return err
	}
	err := c.checkLemma(lemma, step.Hints)
	c.undo(0)
	if err != nil {
		return At(fmt.Sprintf("clause %d does not follow", step.ID), err)
	}
	c.lemmas.add(step.ID, lemma)
	if c.containing != nil {
		c.index(step.ID, lemma)
	}
	c.refuted = c.refuted || len(lemma) == 0
	return nil
}

// remove needs no check, for deleting never makes clauses unsatisfiable.
func (c *Checker) remove(id int64) {
	if c.isGiven(id) {
		c.deleted[id-1] = true
	}
	if lemma, live := c.lemmas.get(id); live {
		c.lemmas.remove(id)
		c.meter.held -= size(lemma)
		// Making the index afresh now costs no more than the deletions have.
		if c.stale += size(lemma); c.stale > c.given+c.meter.peak {
			c.containing, c.stale = nil, 0
		}
	}
}

// rename returns a copy of lits in the checker's own numbering.
func (c *Checker) rename(lits []int32) []int32 {
	lits = slices.Clone(lits)
	for i, l := range lits {
		if v := max(l, -l); v > c.lastGiven {
			if c.renamed[v] == 0 {
				c.falsified = append(c.falsified, false, false)
				c.renamed[v] = int32(len(c.falsified) / 2)
				c.meter.held += overhead
			}
			lits[i] = c.renamed[v] * (l / v)
		}
	}
	return lits
}

// checkLemma accepts a lemma that the live clauses imply by unit propagation
// (RUP), or whose resolvents on its first literal are all implied so (RAT). In
// the second case, flipping that literal turns a model that fails the lemma into
// one that satisfies it and every live clause.
func (c *Checker) checkLemma(lemma []int32, hints []int64) error {
	if !c.falsify(lemma, 0) {
		return nil // a tautology
	}
	units, hints := splitHints(hints)
	if conflict, err := c.propagate(units); conflict || err != nil {
		return err
	}
	if len(lemma) == 0 {
		return Wrong("its hints lead to no conflict")
	}
	groups := map[int64][]int64{}
	for len(hints) > 0 {
		id := -hints[0]
		groups[id], hints = splitHints(hints[1:])
	}
	opposite, shared := -lemma[0], len(c.trail)
	candidates, err := c.liveWith(opposite)
	if err != nil {
		return err
	}
	for _, id := range candidates {
		if clause, _ := c.clause(id); c.falsify(clause, opposite) {
			conflict, err := c.propagate(groups[id])
			if err != nil {
				return err
			}
			if !conflict {
				return Wrongf("its hints lead to no conflict, alone or for its resolvent with clause %d", id)
			}
		}
		c.undo(shared)
	}
	return nil
}

// splitHints cuts hints before the first negative one.
func splitHints(hints []int64) (positive, rest []int64) {
	if i := slices.IndexFunc(hints, func(id int64) bool { return id < 0 }); i >= 0 {
		return hints[:i], hints[i:]
	}
	return hints, nil
}

// falsify makes the literals of clause false, all but one. It reports false if
// that is a conflict.
func (c *Checker) falsify(clause []int32, but int32) bool {
	for _, l := range clause {
		if l == but {
			continue
		}
		if c.isFalse(-l) {
			return false
		}
		c.makeTrue(-l)
	}
	return true
}

// propagate makes true the one literal of each hinted clause that is not false,
// and stops at a clause that has none.
func (c *Checker) propagate(hints []int64) (conflict bool, err error) {
	for _, id := range hints {
		clause, live := c.clause(id)
		if !live {
			return false, Wrongf("hint %d is not a clause, or was deleted", id)
		}
		if err := c.meter.read(len(clause)); err != nil {
			return false, err
		}
		unit, count := c.notFalse(clause)
		if count == 0 {
			return true, nil
		}
		// A clause may repeat its one such literal.
		if count > 1 && slices.ContainsFunc(clause, func(l int32) bool { return l != unit && !c.isFalse(l) }) {
			return false, Wrongf("hint %d is not unit: two of its literals are not false", id)
		}
		c.makeTrue(unit)
	}
	return false, nil
}

// notFalse counts the literals of clause that are not false, and returns the last. Most of
// a check is spent here, and the loop compiles without a branch only if it is not inlined.
//
//go:noinline
func (c *Checker) notFalse(clause []int32) (last int32, count int) {
	falsified := c.falsified
	for _, l := range clause {
		if !falsified[place(l)] {
			last, count = l, count+1
		}
	}
	return last, count
}

func (c *Checker) isGiven(id int64) bool { return 1 <= id && id <= int64(len(c.formula)) }

func (c *Checker) clause(id int64) (lits []int32, live bool) {
	if c.isGiven(id) {
		return c.formula[id-1], !c.deleted[id-1]
	}
	return c.lemmas.get(id)
}

// liveWith returns the numbers of the live clauses that hold l.
func (c *Checker) liveWith(l int32) ([]int64, error) {
	if c.containing == nil {
		c.containing = map[int32][]int64{}
		for i, clause := range c.formula {
			c.index(int64(i+1), clause)
		}
		for id, clause := range c.lemmas.all() {
			c.index(id, clause)
		}
	}
	var ids []int64
	for _, id := range c.containing[l] {
		clause, live := c.clause(id)
		if err := c.meter.read(size(clause)); err != nil {
			return nil, err
		}
		if live && slices.Contains(clause, l) { // a number may be used again
			ids = append(ids, id)
		}
	}
	c.containing[l] = ids
	return ids, nil
}

func (c *Checker) index(id int64, clause []int32) {
	for _, l := range clause {
		// A clause may repeat a literal, and is listed once.
		if ids := c.containing[l]; len(ids) == 0 || ids[len(ids)-1] != id {
			c.containing[l] = append(ids, id)
		}
	}
}

// place numbers the literals -1, 1, -2, 2, … as 1, 2, 3, 4, …
func place(l int32) uint32 { return uint32(l<<1 ^ l>>31) }

func (c *Checker) isFalse(l int32) bool { return c.falsified[place(l)] }

// makeTrue takes a literal that is not false.
func (c *Checker) makeTrue(l int32) {
	if !c.isFalse(-l) {
		c.falsified[place(-l)] = true
		c.trail = append(c.trail, l)
	}
}

func (c *Checker) undo(length int) {
	for _, l := range c.trail[length:] {
		c.falsified[place(-l)] = false
	}
	c.trail = c.trail[:length]
}
