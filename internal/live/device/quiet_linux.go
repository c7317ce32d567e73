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
