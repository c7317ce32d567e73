//go:build cgo

package device

import (
	"os"
	"sync"

	"golang.org/x/sys/unix"
)

var quietMutex sync.Mutex

// quietly hides what ALSA and JACK print while they look for devices.
func quietly(do func()) {
	quietMutex.Lock()
	defer quietMutex.Unlock()
	if null, err := os.OpenFile(os.DevNull, os.O_WRONLY, 0); err == nil {
		defer null.Close()
		if saved, err := unix.FcntlInt(uintptr(unix.Stderr), unix.F_DUPFD_CLOEXEC, 0); err == nil {
			defer func() { _, _ = unix.Dup3(saved, unix.Stderr, 0), unix.Close(saved) }()
			_ = unix.Dup3(int(null.Fd()), unix.Stderr, 0) // at worst the noise shows
		}
	}
	do()
}

// privateStdout takes standard output for the caller alone, since JACK prints on it too.
func privateStdout() *os.File {
	own, err := unix.Dup(unix.Stdout)
	if err != nil {
		return os.Stdout
	}
	_ = unix.Dup3(unix.Stderr, unix.Stdout, 0) // at worst the stream is spoiled, and opened again
	return os.NewFile(uintptr(own), "stdout")
}
