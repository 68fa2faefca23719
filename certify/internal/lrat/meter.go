package lrat

import (
	"cmp"
	"context"
	"math"
)

// A hint is one number, but the checker reads the whole clause that it names, so
// time could grow as the square of a proof's length. It may read freeReads
// literals, and readsPerNumber more for each number of the proof so far. Solvers'
// proofs need about as many as their clauses are long.
const (
	freeReads      = 1 << 30
	readsPerNumber = 1 << 12
)

const (
	batch    = 1 << 16 // reads between looks at the limits
	overhead = 8       // what keeping a clause or a variable costs, in literals
)

func size(clause []int32) int { return overhead + len(clause) }

// A Budget sets a caller's own limits on a check. The zero value sets none.
type Budget struct {
	// Room is the most numbers that may be held at once, in the live lemmas and
	// again in one step.
	Room int
	// Spend is told, in batches, how many numbers and literals have been read. Its
	// error ends the check.
	Spend func(reads int) error
}

// A meter holds a check to its limits, and lets even one long step be interrupted.
// It has no say in whether a step is valid.
type meter struct {
	Budget
	ctx        context.Context
	credit     int64 // the reads that are left
	unsettled  int   // reads not yet taken from credit
	held, peak int
}

func newMeter(ctx context.Context, budget Budget) meter {
	budget.Room = cmp.Or(budget.Room, math.MaxInt)
	return meter{Budget: budget, ctx: ctx, credit: freeReads}
}

func (m *meter) input(numbers int) error {
	m.credit += readsPerNumber * int64(numbers)
	return m.read(overhead + numbers)
}

func (m *meter) read(literals int) error {
	if m.unsettled += literals; m.unsettled < batch {
		return nil
	}
	return m.settle()
}

func (m *meter) settle() error {
	reads := m.unsettled
	m.unsettled = 0
	if m.credit -= int64(reads); m.credit < 0 {
		return Unreadablef("the proof is too slow to check: it has the checker read over %d literals for each number in it", readsPerNumber)
	}
	if m.Spend != nil {
		if err := m.Spend(reads); err != nil {
			return err
		}
	}
	return m.ctx.Err()
}

func (m *meter) hold(numbers int) error {
	m.held += numbers
	if m.peak = max(m.peak, m.held); m.held > m.Room {
		return Unreadablef("the proof holds more than %d numbers at once", m.Room)
	}
	return nil
}
