package player

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/accompanist/accompanist/internal/format/audiofile"
	"github.com/accompanist/accompanist/internal/format/smf"
	"github.com/accompanist/accompanist/internal/store/safefile"
	"github.com/accompanist/accompanist/scores"
)

// longestPerformance bounds a MIDI recording, in seconds: a day.
const longestPerformance = 24 * 3600

// SplitChannel reads a name with an optional "@N" after it. The channel is 0 when there is none.
func SplitChannel(name string) (rest string, channel int) {
	if at := strings.LastIndexByte(name, '@'); at >= 0 {
		if number, err := strconv.Atoi(name[at+1:]); err == nil && number > 0 {
			return name[:at], number
		}
	}
	return name, 0
}

// Open reads a MIDI performance, or starts to stream an audio one. "take.wav@2" takes one
// channel of either kind. Call Close when done.
func Open(name string) (Performance, error) {
	path, channel := name, 0
	if _, err := os.Stat(name); err != nil {
		path, channel = SplitChannel(name)
	}
	file, err := safefile.Open(path)
	if err != nil {
		return Performance{}, err
	}
	head := make([]byte, 256)
	count, _ := io.ReadFull(file, head) // a short file is judged on what there is
	file.Close()
	if smf.Is(head[:count]) {
		messages, err := readMessages(path, channel)
		return Performance{Messages: messages}, err
	}
	sound, err := audiofile.Open(path)
	if err != nil {
		return Performance{}, err
	}
	if sound.Channel = channel; channel > sound.Format.Channels {
		sound.Close()
		return Performance{}, fmt.Errorf("%s: there is no channel %d; choose from 1 to %d", path, channel, sound.Format.Channels)
	}
	return Performance{Sound: sound}, nil
}

func readMessages(path string, channel int) ([]scores.Timed, error) {
	data, err := safefile.Read(path, smf.MaxBytes)
	if err != nil {
		return nil, err
	}
	file, err := smf.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var kept []scores.Timed
	for _, m := range file.Performance() {
		if m.Time > longestPerformance {
			return nil, fmt.Errorf("%s: it is longer than the limit of %d hours; split it", path, longestPerformance/3600)
		}
		if channel == 0 || m.Message.Channel() == channel-1 {
			kept = append(kept, m)
		}
	}
	return kept, nil
}

// Close releases a performance's file.
func (p Performance) Close() {
	if closer, ok := p.Sound.(io.Closer); ok {
		closer.Close()
	}
}
