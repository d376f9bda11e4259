//go:build cgo

package kiln

// #include <kiln/internal/go.h>
import "C"

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"unsafe"

	"github.com/d5/tengo/v2"
)

var (
	errOutOfMemory = errors.New("out of memory")
	errStateLost   = errors.New("kiln: the state that this function belongs to has been lost")
)

// The errors whose words kiln shares with d5/tengo, or with this package.
var knownErrors = []error{
	tengo.ErrStackOverflow, tengo.ErrObjectAllocLimit, tengo.ErrIndexOutOfBounds, tengo.ErrInvalidIndexType,
	tengo.ErrInvalidIndexOnError, tengo.ErrBytesLimit, tengo.ErrStringLimit, tengo.ErrInvalidRangeStep,
	ErrMemoryLimit, errOutOfMemory,
}

// raised is an error or a panic. Nil is neither.
type raised struct {
	err     error
	isPanic bool
	value   interface{}
}

func (r *raised) orPanic() error {
	if r != nil && r.isPanic {
		panic(r.value)
	}
	return r.asError()
}

// asError has d5/tengo's words for a panic.
func (r *raised) asError() error {
	if r == nil {
		return nil
	}
	if !r.isPanic {
		return r.err
	}
	switch value := r.value.(type) {
	case error:
		return value
	case string:
		return errors.New(value)
	}
	return fmt.Errorf("unknown panic: %v", r.value)
}

type runtimeError struct {
	cause error
	inner *runtimeError // has the frames beyond a callback, which has called a script's function
	trace string
}

func (e *runtimeError) Error() string {
	var traces []string
	for part := e; part != nil; part = part.inner {
		traces = append(traces, part.trace)
	}
	var text strings.Builder
	text.WriteString("Runtime Error: " + e.cause.Error())
	for i := len(traces) - 1; i >= 0; i-- {
		text.WriteString(traces[i])
	}
	return text.String()
}

func (e *runtimeError) Unwrap() error { return e.cause }

// failureOf describes how the latest request has ended.
func (c *Compiled) failureOf(status C.kiln_status) *raised {
	if status == C.KILN_OK {
		return nil
	}
	e, fromCallback := c.engine, c.raised
	c.raised = nil
	if fromCallback != nil && fromCallback.isPanic {
		return fromCallback
	}
	defer runtime.KeepAlive(e)
	reported := C.kiln_last_error(e.mailbox.context)
	if reported == nil || reported.status != status {
		return &raised{err: &runtimeError{cause: errOutOfMemory}}
	}
	failure := &runtimeError{trace: traceOf(reported)}
	switch {
	case fromCallback != nil:
		failure.cause = fromCallback.err
		if inner, ok := failure.cause.(*runtimeError); ok {
			failure.cause, failure.inner = inner.cause, inner
		}
	case status == C.KILN_CANCELLED:
		failure.cause = context.Canceled
	default:
		failure.cause = errorWithMessage(C.GoString(reported.message))
	}
	return &raised{err: failure}
}

func errorWithMessage(message string) error {
	for _, known := range knownErrors {
		if known.Error() == message {
			return known
		}
	}
	return errors.New(message)
}

func traceOf(reported *C.kiln_error) string {
	var trace strings.Builder
	for _, frame := range unsafe.Slice(reported.frames, reported.frame_count) {
		fmt.Fprintf(&trace, "\n\tat %s:%d:%d", C.GoString(frame.file), frame.line, frame.column)
	}
	return trace.String()
}

// compileError has the first of the errors, without the lines of source that kiln's own report shows.
func compileError(reported *C.kiln_error) error {
	kind := "Compile Error: "
	if strings.HasPrefix(C.GoString(reported.report), "Parse Error") {
		kind = "Parse Error: "
	}
	return errors.New(kind + C.GoString(reported.message) + traceOf(reported))
}
