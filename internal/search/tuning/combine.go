package tuning

import "time"

// Smaller codes, from which lifting and products make a first code.
const (
	// CombineFromCells is the least n at which smaller cases are searched first.
	// Below it the portfolio passes their combinations within its first second.
	CombineFromCells = 9

	// SmallColumns admits the cases up to (9,2), and at r = n-5 up to 17 cells.
	// A larger one gives nothing in the time that it would have.
	SmallColumns = 60480

	// FirstSmallRound is the first whose slice finds the optimal codes up to n=6.
	FirstSmallRound = 3

	// The smaller cases get one part in SmallShare of the time, and at most
	// MostSmallTime. That is counted in work, and on the clock they may take
	// SmallOverrun times as long.
	SmallShare    = 10
	MostSmallTime = 20 * time.Second
	SmallOverrun  = 3
)
