package outfile

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

var (
	errNoName   = errors.New("the file has no name")
	errFolder   = errors.New("it is a folder; give the name of a file")
	errReadOnly = errors.New("the file is marked read-only")
)

// Error says in plain words why a file could not be written.
type Error struct {
	Path  string
	Cause error
}

func (e *Error) Unwrap() error { return e.Cause }

func (e *Error) Error() string { return fmt.Sprintf("cannot write %q: %s", e.Path, e.reason()) }

func (e *Error) reason() string {
	const untouched = "; nothing was replaced"
	switch {
	case errors.Is(e.Cause, context.Canceled):
		return "interrupted" + untouched
	case errors.Is(e.Cause, syscall.ENOSPC), errors.Is(e.Cause, syscall.EDQUOT):
		return "the disk is full" + untouched
	case errors.Is(e.Cause, fs.ErrNotExist), errors.Is(e.Cause, syscall.ENOTDIR):
		return fmt.Sprintf("there is no folder %q", filepath.Dir(e.Path))
	case errors.Is(e.Cause, fs.ErrPermission):
		return "permission is denied, or another program has the file open"
	}
	// The system's own words, without the name of the hidden file.
	if inner, ok := errors.AsType[*fs.PathError](e.Cause); ok {
		return inner.Err.Error() + untouched
	}
	if inner, ok := errors.AsType[*os.LinkError](e.Cause); ok {
		return inner.Err.Error() + untouched
	}
	return e.Cause.Error()
}
