package library

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/engine"
	"github.com/accompanist/accompanist/internal/store/safefile"
)

const choicesVersion = 1

// Choices is how a piece is played from the music stand.
type Choices struct {
	Version int      `json:"version"`
	Players []Player `json:"players"`
	// Out is as the setting of that name.
	Out      string          `json:"out"`
	Settings config.Settings `json:"settings"`
}

// Player is a part and where it is heard: "midi:NAME", "mic:NAME", or "absent". An empty name lets the program choose.
type Player struct {
	Solo  string `json:"solo"`
	Input string `json:"input"`
}

var inputKinds = []string{"midi", "mic", "absent"}

func (p Player) kind() int {
	kind, _, _ := strings.Cut(p.Input, ":")
	return slices.Index(inputKinds, kind)
}

func (p *Piece) choicesPath() string { return filepath.Join(config.Home(), "choices", p.ID+".json") }

// Choices returns what was chosen last time, over the player's usual settings. If that cannot
// be read it returns the usual ones with the error.
func (p *Piece) Choices(usual config.Settings) (Choices, error) {
	fresh := func() Choices {
		c := Choices{Version: choicesVersion, Players: []Player{{p.Score.DefaultSolo(), "midi:"}}, Out: usual.Out, Settings: usual}
		// These name one piece's bars and parts.
		c.Settings.From, c.Settings.Loop, c.Settings.Mute, c.Settings.Level, c.Settings.Channel = "", "", nil, nil, nil
		if len(usual.Mic) > 0 {
			c.Players[0].Input = "mic:" + usual.Mic[0]
		} else if len(usual.In) > 0 {
			c.Players[0].Input += usual.In[0]
		}
		return c
	}
	data, err := safefile.Read(p.choicesPath(), 1<<20)
	if errors.Is(err, fs.ErrNotExist) {
		return fresh(), nil
	}
	c := fresh()
	if err == nil {
		err = json.Unmarshal(data, &c)
	}
	if err == nil {
		err = c.Check()
	}
	if err != nil {
		return fresh(), fmt.Errorf("the choices for this piece could not be read (%w), so the usual ones are shown; changing one replaces them", err)
	}
	c.Settings.Latency, c.Settings.RoundTrip = usual.Latency, usual.RoundTrip // they belong to the devices
	return c, nil
}

// Check returns an error for choices that could not be played.
func (c Choices) Check() error {
	if c.Version > choicesVersion {
		return errors.New("they were written by a newer accompanist; upgrade the program")
	}
	if len(c.Players) == 0 || len(c.Players) > engine.MaxPlayers || slices.ContainsFunc(c.Players, func(p Player) bool { return p.kind() < 0 }) {
		return fmt.Errorf("players: give 1 to %d, each with an input like midi:NAME, mic:NAME or absent", engine.MaxPlayers)
	}
	if c.Settings.Leader > len(c.Players) {
		return fmt.Errorf("leader: choose from 1 to %d, or 0 for none", len(c.Players))
	}
	return c.Settings.Check()
}

// Save remembers choices.
func (p *Piece) Save(c Choices) error {
	c.Version = choicesVersion
	data, err := json.MarshalIndent(c, "", "  ")
	if err == nil {
		err = os.MkdirAll(filepath.Dir(p.choicesPath()), 0o755)
	}
	if err != nil {
		return safefile.Explain(p.choicesPath(), err)
	}
	return safefile.WriteBytes(p.choicesPath(), data)
}

// Apply returns the solo parts and the settings as a stage takes them: keyboards first, then
// microphones, then the absent.
func (c Choices) Apply() (solos []string, settings config.Settings) {
	settings = c.Settings
	settings.In, settings.Mic, settings.Out = nil, nil, c.Out
	for kind, list := range []*[]string{&settings.In, &settings.Mic, new([]string)} {
		for i, player := range c.Players {
			if _, name, _ := strings.Cut(player.Input, ":"); player.kind() == kind {
				*list, solos = append(*list, name), append(solos, player.Solo)
				if c.Settings.Leader == i+1 {
					settings.Leader = len(solos)
				}
			}
		}
	}
	return solos, settings
}
