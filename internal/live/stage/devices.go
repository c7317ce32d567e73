package stage

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/accompanist/accompanist/internal/live/device"
	"github.com/accompanist/accompanist/internal/player"
	"github.com/accompanist/accompanist/internal/store/take"
)

const (
	tendEvery = 250 * time.Millisecond
	// A microphone is lost after so many looks with no callback.
	lostAfter     = 4
	silentSeconds = 3
)

// connect gives the players the keyboards and then the microphones, in order. Any others are absent.
func (s *Stage) connect() error {
	settings, soloists := s.Plan.Settings, s.Plan.Arrangement.Soloists
	keyboards := settings.In
	if len(keyboards)+len(settings.Mic) == 0 {
		keyboards = []string{""}
	} else if len(soloists) == 1 && len(settings.Mic) == 1 {
		keyboards = nil // a microphone overrules the keyboard of the settings file
	}
	if count := len(keyboards) + len(settings.Mic); count > len(soloists) {
		return fmt.Errorf("there are %d inputs but %d solo parts; choose a part for each input", count, len(soloists))
	}
	for i, name := range slices.Concat(keyboards, settings.Mic) {
		if err := s.addInput(name, i >= len(keyboards)); err != nil {
			return err
		}
	}
	keyboard := ""
	if len(keyboards) > 0 {
		keyboard = s.inputs[0].port.name
	}
	name, err := findOutput(s.system, settings.Out, keyboard)
	if err != nil {
		return err
	}
	s.output = &output{name: name}
	if s.output.open, err = OpenOutput(s.system, name, settings.SoundFont); err != nil {
		return err
	}
	var names []string
	for _, p := range s.ports() {
		if err := s.openPort(p); err != nil {
			return err
		}
		names = append(names, device.Stem(p.name))
	}
	for _, in := range s.inputs {
		if s.Plan.Score != "" {
			in.details = take.Details{Played: time.Now(), Score: s.Plan.Score, Solo: soloists[in.index].Name, Settings: settings}
			in.recorder = take.NewRecorder(take.Folder(s.Plan.Score), in.details, in.port.rate)
		}
	}
	s.Route = fmt.Sprintf("listening to %s, playing on %s", strings.Join(names, " and "), device.Stem(name))
	return nil
}

func (s *Stage) ports() (ports []*port) {
	for _, in := range s.inputs {
		if !slices.Contains(ports, in.port) {
			ports = append(ports, in.port)
		}
	}
	return ports
}

func (s *Stage) disconnect() {
	if s.output != nil && s.output.open != nil {
		s.output.open.Close()
	}
	for _, p := range s.ports() {
		if p.open != nil {
			p.open.Close()
		}
	}
}

// tend does the slow work beside the loop: it writes the takes, and notices devices going and coming back.
func (s *Stage) tend() {
	ticker := time.NewTicker(tendEvery)
	defer ticker.Stop()
	outputLost := false
	for {
		select {
		case <-s.done:
			return
		case <-ticker.C:
		}
		var problems []string
		for _, in := range s.inputs {
			if in.recorder == nil {
				continue
			}
			if err := in.recorder.Flush(); err != nil {
				problems = append(problems, fmt.Sprintf("The take cannot be saved (%v). The music goes on.", err))
			}
		}
		for _, p := range s.ports() {
			problems = append(problems, s.tendPort(p)...)
		}
		if outputLost = s.tendOutput(outputLost); outputLost {
			problems = append(problems, unplugged(s.output.name))
		}
		problem := strings.Join(slices.Compact(problems), " ")
		s.problem.Store(&problem)
	}
}

func unplugged(name string) string {
	return fmt.Sprintf("%s is unplugged or switched off. Connect it again and play on.", device.Stem(name))
}

// present returns the name that a port has now, or "".
func present(names []string, name string) string {
	if name == device.Virtual || name == device.Speakers || slices.Contains(names, name) {
		return name
	}
	for _, other := range names {
		if device.Stem(other) == device.Stem(name) {
			return other
		}
	}
	return ""
}

func (s *Stage) tendPort(p *port) (problems []string) {
	var name string
	if p.microphone {
		if p.stalls++; p.blocks.Load() != p.seen {
			p.seen, p.stalls = p.blocks.Load(), 0
		}
		if p.stalls < lostAfter && p.open != nil {
			return soundProblems(p)
		}
	} else {
		names, _ := s.system.Inputs() // none, if the driver has gone too
		if name = present(names, p.name); name == p.name && p.open != nil {
			return nil
		}
	}
	if p.open != nil {
		s.release(p)
		p.open.Close()
		p.open = nil
	}
	if p.microphone && p.stalls%lostAfter == 0 {
		name = s.findMicrophoneAgain(p.name)
	}
	if name != "" {
		if p.name, p.stalls = name, 0; s.openPort(p) == nil {
			return nil
		}
	}
	return []string{unplugged(p.name)}
}

// findMicrophoneAgain closes the speakers for a moment: PortAudio sees new devices only when no stream is open.
func (s *Stage) findMicrophoneAgain(name string) string {
	if s.output.name == device.Speakers && len(s.ports()) == 1 {
		s.swapOutput(nil)
		defer s.reopenOutput(device.Speakers)
	}
	names, _ := s.system.Microphones()
	return present(names, name)
}

// release ends what a lost device left sounding. Unless others play on, the accompanist waits where it is.
func (s *Stage) release(p *port) {
	s.Do(func(session *player.Session, now float64) {
		if s.output.name == device.Speakers && s.output.open != nil {
			device.Silence(s.output.open)
		}
		if len(p.players) == len(s.inputs) {
			session.Hold(now)
		}
	})
}

func soundProblems(p *port) (problems []string) {
	for _, in := range p.players {
		if in.meter.silent.Load() > int64(silentSeconds*p.rate) {
			problems = append(problems, fmt.Sprintf("%s is silent. Unmute it, and give this program permission to use it.", p.name))
		}
		// Halving keeps the warning up for a second or two.
		if clipped := in.meter.clipped.Load(); clipped > 4 {
			in.meter.clipped.Store(min(clipped, 1000) / 2)
			problems = append(problems, fmt.Sprintf("%s is clipping. Turn its gain down, or move away from it.", p.name))
		}
	}
	return problems
}

func (s *Stage) tendOutput(lost bool) bool {
	if s.output.name == device.Speakers || s.output.name == device.Virtual {
		return false
	}
	names, _ := s.system.Outputs()
	name := present(names, s.output.name)
	if name == s.output.name && !lost {
		return false
	}
	if !lost {
		s.swapOutput(nil)
	}
	return name == "" || !s.reopenOutput(name)
}

func (s *Stage) reopenOutput(name string) bool {
	open, err := OpenOutput(s.system, name, s.Plan.Settings.SoundFont)
	if err != nil {
		return false
	}
	device.Silence(open) // it may still hold the notes that it had when it went
	s.Do(func(*player.Session, float64) { s.output.name = name })
	s.swapOutput(open)
	return true
}

// swapOutput closes the output that it replaces, or the new one if the music has ended.
func (s *Stage) swapOutput(other device.Output) {
	s.Do(func(session *player.Session, now float64) {
		s.output.open, other = other, s.output.open
		session.Rejoin()
	})
	if other != nil {
		other.Close()
	}
}
