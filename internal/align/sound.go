package align

import (
	"math"

	"github.com/accompanist/accompanist/internal/audiofile"
	"github.com/accompanist/accompanist/internal/dsp"
	"github.com/accompanist/accompanist/internal/follow"
	"github.com/accompanist/accompanist/internal/hearing"
	"github.com/accompanist/accompanist/internal/player"
)

// leastSoundFound is the share of the playing time that must fit the score.
const leastSoundFound = 0.45

// alignSound decodes with the live engine's own hearing and follower, keeps the best whole path
// instead of each moment's best guess, and then looks closely at each note.
func (a *Alignment) alignSound(chart *follow.Chart, sound player.Sound, options Options) error {
	hoyes, err := chooseHoyes(options)
	if err != nil {
		return err
	}
	total := 0.0
	a.Rate = sound.Rate()
	if file, ok := sound.(*audiofile.Reader); ok {
		total = float64(file.Frames) / float64(a.Rate)
	}
	ear := hearing.NewEar(chart, dsp.Rate, hearing.Options{Method: "fused"})
	ear.Configure(options.Transpose, 0, 0)
	ghost := follow.NewGhost(chart, beamWidth)
	trail, r := ghost.Remember(), &recording{}
	position, music := follow.Position{Event: -1}, 0.0
	err = listen(sound, func(frame *hearing.Frame) {
		evidence := ear.Hear(frame, frameTime(r.count), position)
		if r.add(frame, evidence.Presence, ear.Velocity()); evidence.Tonal {
			music += follow.FrameSeconds
		}
		if hoyes == nil {
			position = ghost.Hear(evidence)
			trail.Sweep()
		}
		if options.Progress != nil && r.count%batchFrames == 0 {
			options.Progress(frameTime(r.count), total)
		}
	})
	if err != nil {
		return err
	}
	if a.Seconds = frameTime(r.count - 1); music < 0.2 {
		return ErrSilent
	}
	l := lens{recording: r, chart: chart, offset: float64(options.Transpose) + ear.Tuning()}
	visits := trail.Best()
	if hoyes != nil {
		visits = hoyes.find(l)
	}
	for _, visit := range visits {
		a.arrive(chart, visit)
	}
	if hoyes == nil {
		l.refine(a.Onsets)
	}
	fitting := l.inspect(a.Onsets)
	if len(a.Onsets) > 0 {
		a.Tuning = dsp.Hertz(69 + ear.Tuning() + math.Remainder(float64(a.Onsets[len(a.Onsets)/2].shift), 12))
	}
	if hoyes != nil && len(a.Onsets) > 0 {
		return nil // these go from start to end whatever they hear, so a poor fit says little
	}
	return a.judge(music, func(i int) float64 { return fitting[i] }, leastSoundFound)
}
