package main

import (
	"io"
	"sync"
	"time"
)

// showIfSlow shows a spinner from the time that some work has taken a second, until done is called.
func showIfSlow(text string) (done func()) {
	stop, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		var spinner progress
		defer func() { spinner.finish() }()
		for wait := time.Second; ; wait = 200 * time.Millisecond {
			select {
			case <-stop:
				return
			case <-time.After(wait):
			}
			if wait == time.Second {
				spinner = newProgress(-1)
			}
			spinner.update(0, text)
		}
	}()
	return sync.OnceFunc(func() {
		close(stop)
		<-stopped
	})
}

// An afterSpinner ends a spinner before it writes, in case both go to one terminal.
type afterSpinner struct {
	w    io.Writer
	done func()
}

func (a afterSpinner) Write(data []byte) (int, error) {
	a.done()
	return a.w.Write(data)
}
