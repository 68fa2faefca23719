package lrat

import (
	"errors"
	"fmt"
)

// Wrong is the error for a proof that was understood and is no refutation.
type Wrong string

func (w Wrong) Error() string { return string(w) }

// Wrongf returns a [Wrong].
func Wrongf(format string, args ...any) error { return Wrong(fmt.Sprintf(format, args...)) }

// Unreadable is the error for input that is malformed or past a limit. It says
// nothing about the formula.
type Unreadable struct {
	Line, Column int // from 1; 0 if the fault has no one place
	Reason       string
}

func (u *Unreadable) Error() string {
	if u.Line == 0 {
		return u.Reason
	}
	return fmt.Sprintf("line %d, column %d: %s", u.Line, u.Column, u.Reason)
}

// Unreadablef returns an [*Unreadable] without a line.
func Unreadablef(format string, args ...any) error {
	return &Unreadable{Reason: fmt.Sprintf(format, args...)}
}

// At puts a place before a [Wrong], and returns any other error as it is.
func At(place string, err error) error {
	if reason, ok := errors.AsType[Wrong](err); ok {
		return Wrong(place) + ": " + reason
	}
	return err
}
