//go:build cgo && !linux

package device

func quietly(do func()) { do() }
