package main

import "time"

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
	return func() {
		close(stop)
		<-stopped
	}
}
