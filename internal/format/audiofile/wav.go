package audiofile

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"
)

// WAV is read here because go-audio/wav misreads float and extensible files and cannot stream from a pipe.

const (
	pcmTag        = 1
	floatTag      = 3
	extensibleTag = 0xFFFE
)

// errUnusual is for a WAV file that only ffmpeg can read.
var errUnusual = errors.New("unusual WAV encoding")

var little = binary.LittleEndian

func (r *Reader) startWAV(input *bufio.Reader) error {
	var header [40]byte
	if _, err := io.ReadFull(input, header[:12]); err != nil {
		return errDamaged
	}
	if string(header[:4]) != "RIFF" && string(header[:4]) != "RF64" {
		return errUnusual
	}
	for {
		if _, err := io.ReadFull(input, header[:8]); err != nil {
			return errDamaged
		}
		name, size := string(header[:4]), int64(little.Uint32(header[4:]))
		if name == "data" {
			return r.startSamples(input, size)
		}
		skip := size + size&1
		if name == "fmt " {
			body := header[:min(size, 40)]
			if _, err := io.ReadFull(input, body); err != nil || size < 16 {
				return errDamaged
			}
			if err := r.readFormat(body); err != nil {
				return err
			}
			skip -= int64(len(body))
		}
		if _, err := io.CopyN(io.Discard, input, skip); err != nil {
			return errDamaged
		}
	}
}

func (r *Reader) readFormat(body []byte) error {
	tag := little.Uint16(body)
	if tag == extensibleTag && len(body) >= 26 {
		tag = little.Uint16(body[24:])
	}
	f := Format{Channels: int(little.Uint16(body[2:])), Rate: int(little.Uint32(body[4:])), Bits: (int(little.Uint16(body[14:])) + 7) &^ 7, Float: tag == floatTag}
	if r.Format = f; tag == pcmTag && f.Bits >= 8 && f.Bits <= 32 || f.Float && (f.Bits == 32 || f.Bits == 64) {
		return nil
	}
	return errUnusual
}

func (r *Reader) startSamples(input io.Reader, size int64) error {
	const blockFrames = 2048
	f := r.Format
	frameBytes := f.Channels * f.Bits / 8
	if frameBytes == 0 || f.Channels > mostChannels {
		return errDamaged
	}
	// A recorder that streams, or that was cut off, leaves a placeholder for the size.
	known := size > 0 && size < 0x7FFF0000
	if known {
		input, r.Frames = io.LimitReader(input, size), size/int64(frameBytes)
	}
	raw, samples := make([]byte, blockFrames*frameBytes), make([]float64, blockFrames*f.Channels)
	r.decode = func() ([]float64, error) {
		count, err := io.ReadFull(input, raw)
		if size -= int64(count); count >= frameBytes {
			block := samples[:count/frameBytes*f.Channels]
			f.decode(block, raw)
			return block, nil
		}
		if known && size > int64(frameBytes) || !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
			return nil, errDamaged
		}
		return nil, io.EOF
	}
	return nil
}

func (f Format) decode(samples []float64, raw []byte) {
	switch {
	case f.Bits == 16:
		for i := range samples {
			samples[i] = float64(int16(little.Uint16(raw[2*i:]))) / (1 << 15)
		}
	case f.Bits == 8:
		for i := range samples {
			samples[i] = (float64(raw[i]) - 128) / 128
		}
	case f.Bits == 24:
		for i := range samples {
			samples[i] = float64(int32(raw[3*i])<<8|int32(raw[3*i+1])<<16|int32(raw[3*i+2])<<24) / (1 << 31)
		}
	case f.Bits == 64:
		for i := range samples {
			samples[i] = math.Float64frombits(little.Uint64(raw[8*i:]))
		}
	case f.Float:
		for i := range samples {
			samples[i] = float64(math.Float32frombits(little.Uint32(raw[4*i:])))
		}
	default:
		for i := range samples {
			samples[i] = float64(int32(little.Uint32(raw[4*i:]))) / (1 << 31)
		}
	}
}
