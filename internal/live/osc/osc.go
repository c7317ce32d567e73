// Package osc writes Open Sound Control 1.0 messages.
package osc

import (
	"encoding/binary"
	"math"
)

// Message encodes an address with arguments, each an int, a float64 or a string.
func Message(address string, arguments ...any) []byte {
	tags, body := ",", []byte(nil)
	for _, argument := range arguments {
		switch value := argument.(type) {
		case int:
			tags, body = tags+"i", binary.BigEndian.AppendUint32(body, uint32(value))
		case float64:
			tags, body = tags+"f", binary.BigEndian.AppendUint32(body, math.Float32bits(float32(value)))
		case string:
			tags, body = tags+"s", appendString(body, value)
		}
	}
	return append(appendString(appendString(nil, address), tags), body...)
}

// appendString ends the string with one to four zeros, up to a multiple of four bytes.
func appendString(packet []byte, s string) []byte {
	return append(append(packet, s...), make([]byte, 4-len(s)%4)...)
}
