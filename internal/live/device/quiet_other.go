//go:build cgo && !linux

package device

import "os"

func quietly(do func()) { do() }

func privateStdout() *os.File { return os.Stdout }

func driverHasComplained() bool { return false }
