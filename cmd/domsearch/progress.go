package main

import (
	"fmt"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const clearLine = "\r\x1b[K"

func stderrIsTerminal() bool { return term.IsTerminal(int(os.Stderr.Fd())) }

// A progress is a bar on standard error. It is silent unless that is a terminal.
// Its methods are safe for concurrent use.
type progress struct{ bar *progressbar.ProgressBar }

// newProgress starts a bar of total steps, or a spinner if total is -1.
func newProgress(total int64) progress {
	if !stderrIsTerminal() {
		return progress{}
	}
	return progress{progressbar.NewOptions64(total,
		progressbar.OptionSetWriter(os.Stderr),
		progressbar.OptionSetWidth(15),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(true),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionClearOnFinish(),
	)}
}

// Errors in drawing the bar are dropped below: they must not stop the work.

func (p progress) update(done int64, text string) {
	if p.bar != nil {
		p.bar.Describe(text)
		_ = p.bar.Set64(done)
	}
}

func (p progress) finish() {
	if p.bar != nil {
		_ = p.bar.Finish()
		fmt.Fprint(os.Stderr, clearLine) // the terminal may have echoed a ^C after the bar
	}
}

// newTimeProgress starts a bar whose steps are the milliseconds of a time
// limit, or a spinner if there is none.
func newTimeProgress(limit time.Duration) progress {
	if limit < time.Millisecond {
		return newProgress(-1)
	}
	return newProgress(limit.Milliseconds())
}
