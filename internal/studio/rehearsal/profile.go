// Package rehearsal learns from earlier takes how a player plays a piece.
package rehearsal

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/internal/store/safefile"
	"github.com/accompanist/accompanist/internal/store/take"
	"github.com/accompanist/accompanist/scores"
)

const (
	version = 1
	// keptTakes lets the profile follow a player who changes.
	keptTakes = 12
	maxBytes  = 64 << 20
)

// ErrEdited is for a profile that was learned from other notes.
var ErrEdited = errors.New("it was learned from another score or part, or the score has been edited since; start it again with `accompanist learn --reset`")

// Profile is what has been learned of one part. It keeps each take's measures, not their
// average, so that a bad take can be outvoted.
type Profile struct {
	Version int `json:"version"`
	// Part is a fingerprint of the solo part's notes.
	Part  string     `json:"part"`
	Takes []Measures `json:"takes"`
}

// Measures are one take's, each with a value for every event. 0 means not played.
type Measures struct {
	// ID tells the same take when it is given again.
	ID string `json:"id"`
	// Seconds is the time from the event before.
	Seconds  []float32 `json:"seconds"`
	Velocity []float32 `json:"velocity"`
	// Visits, Wrong, Skipped and Extra are expected counts.
	Visits  []float32 `json:"visits"`
	Wrong   []float32 `json:"wrong"`
	Skipped []float32 `json:"skipped"`
	Extra   []float32 `json:"extra"`
}

// Path is where live play keeps what it learns of a part.
func Path(score string, arrangement *scores.Arrangement) string {
	name := take.Key(score)
	for _, choice := range arrangement.Soloists[0].Choices[:min(8, len(arrangement.Soloists[0].Choices))] {
		name += fmt.Sprintf("-%d.%d", choice.Part+1, choice.Staff)
	}
	return filepath.Join(config.Home(), "rehearsals", name+".json")
}

// New makes an empty profile for the first soloist.
func New(arrangement *scores.Arrangement) *Profile {
	hash := sha256.New()
	for _, event := range arrangement.Soloists[0].Events {
		fmt.Fprintf(hash, "%.3f%v", event.At, event.Pitches)
	}
	return &Profile{Version: version, Part: fmt.Sprintf("%.8x", hash.Sum(nil))}
}

// Load reads a profile, and checks that it is of this part.
func Load(path string, arrangement *scores.Arrangement) (*Profile, error) {
	data, err := safefile.Read(path, maxBytes)
	if err != nil {
		return nil, err
	}
	profile, err := parse(data, arrangement)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return profile, nil
}

// LoadOrNew is Load, with an empty profile where there is no file yet.
func LoadOrNew(path string, arrangement *scores.Arrangement) (*Profile, error) {
	profile, err := Load(path, arrangement)
	if errors.Is(err, fs.ErrNotExist) {
		return New(arrangement), nil
	}
	return profile, err
}

func parse(data []byte, arrangement *scores.Arrangement) (*Profile, error) {
	damaged := errors.New("the profile is damaged; restore it from a backup, or start it again with `accompanist learn --reset`")
	var head struct {
		Version int
		Part    string
		Takes   [keptTakes + 1]json.RawMessage // an array, so that a flood of takes costs nothing
	}
	err := json.Unmarshal(data, &head)
	switch {
	case head.Version > version:
		return nil, errors.New("it was written by a newer accompanist; upgrade the program")
	case err != nil || head.Version < 1 || head.Takes[keptTakes] != nil:
		return nil, damaged
	case head.Part != New(arrangement).Part:
		return nil, ErrEdited
	}
	var p Profile
	if json.Unmarshal(data, &p) != nil {
		return nil, damaged
	}
	for _, m := range p.Takes {
		for _, values := range [][]float32{m.Seconds, m.Velocity, m.Visits, m.Wrong, m.Skipped, m.Extra} {
			if len(values) != len(arrangement.Soloists[0].Events) || slices.Min(values) < 0 || slices.Max(values) > 1e6 {
				return nil, damaged
			}
		}
	}
	return &p, nil
}

// Save writes the profile whole or not at all.
func (p *Profile) Save(path string) error {
	data, err := json.Marshal(p)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return safefile.Explain(path, err)
	}
	return safefile.WriteBytes(path, data)
}

// Reset puts a profile aside, under its name with ".old" added.
func Reset(path string) error {
	if err := os.Rename(path, path+".old"); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return safefile.Explain(path, err)
	}
	return nil
}
