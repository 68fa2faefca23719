package main

import "errors"

// An exitStatus is one of the four statuses that scripts may rely on.
type exitStatus int

const (
	exitOK        exitStatus = 0
	exitNo        exitStatus = 1
	exitUsage     exitStatus = 2 // or any other error
	exitUndecided exitStatus = 3
)

// An exitError ends the program with a given status. Its cause is nil when the
// command has already reported the outcome.
type exitError struct {
	status exitStatus
	cause  error
}

func (e *exitError) Error() string {
	if e.cause == nil {
		return ""
	}
	return e.cause.Error()
}

func (e *exitError) Unwrap() error { return e.cause }

// definiteNo marks cause, which may be nil, as a definite negative answer.
func definiteNo(cause error) error { return &exitError{exitNo, cause} }

// undecided marks cause, which may be nil, as the lack of an answer.
func undecided(cause error) error { return &exitError{exitUndecided, cause} }

// statusOf maps unmarked errors to exitUsage, so that no accident can read as a
// definite no.
func statusOf(err error) exitStatus {
	if err == nil {
		return exitOK
	}
	if e, ok := errors.AsType[*exitError](err); ok {
		return e.status
	}
	return exitUsage
}
