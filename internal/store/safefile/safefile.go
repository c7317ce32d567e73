// Package safefile reads files within a size limit and writes them whole or not at all.
package safefile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// Read returns a file's contents, or an error that names the file and the cure.
func Read(path string, limit int64) ([]byte, error) {
	file, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, limit+1))
	if err != nil {
		return nil, Explain(path, err)
	}
	if int64(len(data)) > limit {
		return nil, fmt.Errorf("%s: it is larger than the limit of %d MB; check that it is the right file, or split it", path, limit>>20)
	}
	return data, nil
}

// Open opens a file for reading, with the same errors as Read.
func Open(path string) (*os.File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, Explain(path, err)
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		file.Close()
		return nil, fmt.Errorf("%s: it is a folder; name a file in it", path)
	}
	return file, nil
}

type explained struct {
	text  string
	cause error
}

func (e explained) Error() string { return e.text }
func (e explained) Unwrap() error { return e.cause }

// Explain rewrites an operating system's error in a musician's words.
func Explain(path string, err error) error {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return explained{path + ": no such file or folder; check the name", err}
	case errors.Is(err, fs.ErrPermission):
		return explained{path + ": permission denied; change its permissions or choose another place", err}
	case errors.Is(err, syscall.ENOSPC):
		return explained{path + ": the disk is full; free some space or choose another place", err}
	}
	return fmt.Errorf("%s: %w", path, err)
}

// Write lets fill write a temporary file, which replaces path only once it is complete.
func Write(path string, fill func(*os.File) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return writeDevice(path, fill)
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".partial-*")
	if err != nil {
		return Explain(path, err)
	}
	defer os.Remove(file.Name())
	err = errors.Join(fill(file), file.Chmod(0o644), file.Sync(), file.Close())
	if err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		return Explain(path, err)
	}
	return nil
}

// writeDevice writes in place: a terminal or a pipe must not be renamed over.
func writeDevice(path string, fill func(*os.File) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		err = errors.Join(fill(file), file.Close())
	}
	if err != nil {
		return Explain(path, err)
	}
	return nil
}

// WriteBytes is Write for contents that are already in memory.
func WriteBytes(path string, data []byte) error {
	return Write(path, func(file *os.File) error {
		_, err := file.Write(data)
		return err
	})
}

// Distinct refuses an output that would replace one of the inputs.
func Distinct(output string, inputs ...string) error {
	target, err := os.Stat(output)
	if err != nil {
		return nil
	}
	for _, input := range inputs {
		if source, err := os.Stat(input); err == nil && os.SameFile(source, target) {
			return fmt.Errorf("%s: it is also an input, and would be overwritten; choose another name for the output", output)
		}
	}
	return nil
}
