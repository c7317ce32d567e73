// Package test drives the built program through real MIDI and audio drivers, on a JACK server
// with no sound card. `make test` builds it for JACK and runs it.
package test
