// Package atomicfile writes files so that a reader, or a run after a crash, sees
// either the old content or all of the new.
package atomicfile

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"domsearch/internal/printable"
)

// Write replaces the file at path with what fill writes, which is buffered. If
// anything fails, the old file is untouched. The file keeps its permissions, and
// a symbolic link keeps pointing to it. A device or pipe, such as /dev/stdout,
// cannot be replaced and is written in place.
func Write(path string, fill func(io.Writer) error) error {
	if err := write(path, fill); err != nil {
		return fmt.Errorf("cannot write %s: %w", printable.Name(path), err)
	}
	return nil
}

// WriteContext is Write, but fails and leaves the old file once ctx has ended.
func WriteContext(ctx context.Context, path string, fill func(io.Writer) error) error {
	return Write(path, func(w io.Writer) error {
		if err := fill(Interruptible(ctx, w)); err != nil {
			return err
		}
		return ctx.Err() // fill may have dropped the error of a write
	})
}

// Interruptible returns a writer to w that fails once ctx has ended.
func Interruptible(ctx context.Context, w io.Writer) io.Writer { return interruptible{ctx, w} }

type interruptible struct {
	ctx context.Context
	w   io.Writer
}

func (i interruptible) Write(p []byte) (int, error) {
	if err := i.ctx.Err(); err != nil {
		return 0, err
	}
	return i.w.Write(p)
}

// Check finds out, before long work, whether Write could save its result at path.
// It changes nothing there.
func Check(path string) error {
	info, err := os.Stat(path)
	switch {
	case err == nil && info.IsDir():
		return fmt.Errorf("cannot write %s: it is a folder", printable.Name(path))
	case err == nil && !info.Mode().IsRegular():
		return nil
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("cannot write %s: %w", printable.Name(path), withoutName(err, path))
	}
	probe, err := createTemporary(filepath.Dir(followLinks(path)))
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", printable.Name(path), err)
	}
	defer Discard(probe.Name())
	return probe.Close()
}

func followLinks(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

func write(path string, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return writeInPlace(path, fill)
	}
	path = followLinks(path)
	dir := filepath.Dir(path)
	f, err := createTemporary(dir)
	if err != nil {
		return err
	}
	temporary := f.Name()
	defer Discard(temporary)
	if exists {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	err = fillFile(f, fill)
	if err == nil {
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		return withoutName(err, temporary)
	}
	syncDir(dir)
	return nil
}

func writeInPlace(path string, fill func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return withoutName(err, path)
	}
	return errors.Join(withoutName(fillFile(f, fill), path), f.Close())
}

func fillFile(f *os.File, fill func(io.Writer) error) error {
	w := bufio.NewWriterSize(f, 1<<16)
	if err := fill(w); err != nil {
		return err
	}
	return w.Flush()
}

// syncDir makes a rename survive a power cut. Not every system can, and the file
// is whole either way, so errors are dropped.
func syncDir(dir string) {
	if d, err := os.Open(dir); err == nil {
		_ = d.Sync()
		d.Close()
	}
}

// withoutName reduces an error about the named file to its cause.
func withoutName(err error, name string) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok && e.Path == name {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok && e.Old == name {
		return e.Err
	}
	return err
}
