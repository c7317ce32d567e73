//go:build cgo

package device

/*
#include <stdatomic.h>

// It is there only in a program that is linked with JACK.
extern void jack_set_error_function(void (*)(const char *)) __attribute__((weak));

static atomic_int complained;

static void note_complaint(const char *text) { complained = 1; }

static int jack_has_complained(void) {
	if (jack_set_error_function) jack_set_error_function(note_complaint);
	return atomic_exchange(&complained, 0);
}
*/
import "C"

// driverHasComplained reports whether JACK has had an error since the last call. That is the only
// sign that RtMidi leaves of a server that has gone: its ports are still listed.
func driverHasComplained() bool { return C.jack_has_complained() != 0 }
