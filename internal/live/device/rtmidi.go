//go:build cgo

package device

/*
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

// From rtmidi_c.h. gomidi compiles RtMidi, but its Go binding has no safe way to close an input.
typedef struct { void *ptr, *data; bool ok; const char *msg; } RtMidi;
typedef void (*RtMidiCallback)(double, const unsigned char *, size_t, void *);
RtMidi *rtmidi_in_create(int api, const char *client, unsigned queue);
RtMidi *rtmidi_out_create(int api, const char *client);
void rtmidi_in_free(RtMidi *), rtmidi_out_free(RtMidi *), rtmidi_close_port(RtMidi *);
void rtmidi_open_port(RtMidi *, unsigned, const char *), rtmidi_open_virtual_port(RtMidi *, const char *);
unsigned rtmidi_get_port_count(RtMidi *);
int rtmidi_get_port_name(RtMidi *, unsigned, char *, int *);
void rtmidi_in_set_callback(RtMidi *, RtMidiCallback, void *), rtmidi_in_ignore_types(RtMidi *, bool, bool, bool);
int rtmidi_out_send_message(RtMidi *, const unsigned char *, int);

extern void midiArrived(uintptr_t slot, uint8_t status, uint8_t first, uint8_t second);

static inline void on_message(double time, const unsigned char *m, size_t size, void *slot) {
	if (size > 0 && size <= 3) midiArrived((uintptr_t)slot, m[0], size > 1 ? m[1] : 0, size > 2 ? m[2] : 0);
}

static inline void listen_on(RtMidi *in, uintptr_t slot) {
	rtmidi_in_ignore_types(in, true, true, true);
	rtmidi_in_set_callback(in, on_message, (void *)slot);
}

static inline void send_message(RtMidi *out, uint8_t status, uint8_t first, uint8_t second, int size) {
	unsigned char message[] = {status, first, second};
	rtmidi_out_send_message(out, message, size);
}
*/
import "C"

import (
	"bytes"
	"sync/atomic"
	"unsafe"

	_ "gitlab.com/gomidi/midi/v2/drivers/rtmididrv/imported/rtmidi" // the C++ library

	"github.com/accompanist/accompanist/internal/format/text"
	"github.com/accompanist/accompanist/scores"
)

// client is one of RtMidi's. Apart from send, it is used on the driver's thread alone.
type client struct {
	handle *C.RtMidi
	input  bool
	slot   *atomic.Pointer[func(scores.Message)]
}

// receivers holds the callbacks of the open inputs. A message that arrives as its port closes finds none.
var receivers [64]atomic.Pointer[func(scores.Message)]

//export midiArrived
func midiArrived(slot C.uintptr_t, status, first, second C.uint8_t) {
	if receive := receivers[slot].Load(); receive != nil {
		(*receive)(scores.Message{byte(status), byte(first) & 127, byte(second) & 127})
	}
}

// newClient returns nil if there is no MIDI. RtMidi's own error strings point at freed memory, so none is passed on.
func newClient(name string, input bool) *client {
	const anyAPI, queue = 0, 100
	cName := C.CString(name)
	defer C.free(unsafe.Pointer(cName))
	c := &client{input: input}
	if input {
		c.handle = C.rtmidi_in_create(anyAPI, cName, queue)
	} else {
		c.handle = C.rtmidi_out_create(anyAPI, cName)
	}
	if !c.handle.ok {
		c.free()
		return nil
	}
	return c
}

func (c *client) ports() (names []string) {
	c.handle.ok = true // a failure is never cleared
	count := int(C.rtmidi_get_port_count(c.handle))
	for i := 0; i < count && c.handle.ok; i++ {
		name, size := make([]byte, 512), C.int(512)
		C.rtmidi_get_port_name(c.handle, C.uint(i), (*C.char)(unsafe.Pointer(&name[0])), &size)
		name, _, _ = bytes.Cut(name, []byte{0})
		names = append(names, text.Name(name))
	}
	return names
}

func (c *client) listen(receive func(scores.Message)) bool {
	for slot := range receivers {
		if receivers[slot].CompareAndSwap(nil, &receive) {
			c.slot = &receivers[slot]
			C.listen_on(c.handle, C.uintptr_t(slot))
			return true
		}
	}
	return false
}

// open connects to the port with an index, or makes a virtual one if that is below 0.
func (c *client) open(index int, ownName string) bool {
	name := C.CString(ownName)
	defer C.free(unsafe.Pointer(name))
	c.handle.ok = true
	if index < 0 {
		C.rtmidi_open_virtual_port(c.handle, name)
	} else {
		C.rtmidi_open_port(c.handle, C.uint(index), name)
	}
	return bool(c.handle.ok)
}

// answers reports whether the client's server is still there, by asking it for a port.
func (c *client) answers() bool {
	defer C.rtmidi_close_port(c.handle)
	return c.open(-1, "probe")
}

func (c *client) send(m scores.Message) {
	C.send_message(c.handle, C.uint8_t(m[0]), C.uint8_t(m[1]), C.uint8_t(m[2]), C.int(m.Size()))
}

// close stops the port first, where an exception is caught. If that fails, as on Windows once the
// device is unplugged, the client is abandoned: its destructor would throw again and end the program.
func (c *client) close() {
	if c.slot != nil {
		c.slot.Store(nil)
	}
	c.handle.ok = true
	C.rtmidi_close_port(c.handle)
	if c.handle.ok {
		c.free()
	}
}

func (c *client) free() {
	if !c.input {
		C.rtmidi_out_free(c.handle)
		return
	}
	// The wrapper would free the callback's 16 bytes before the driver's thread has left it, so they are never freed.
	c.handle.data = nil
	C.rtmidi_in_free(c.handle)
}
