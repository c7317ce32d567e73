package form

import (
	"github.com/accompanist/accompanist/internal/format/smf"
	"github.com/accompanist/accompanist/scores"
)

// TempoMap returns the tempi of a MIDI file.
func TempoMap(file *smf.File) *scores.TempoMap {
	tempi := make([]scores.Tempo, len(file.Tempi))
	for i, tempo := range file.Tempi {
		tempi[i] = scores.Tempo(tempo)
	}
	return scores.NewTempoMap(tempi)
}
