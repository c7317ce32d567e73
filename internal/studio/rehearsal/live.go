package rehearsal

import (
	"errors"
	"fmt"

	"github.com/accompanist/accompanist/engine"
	"github.com/accompanist/accompanist/internal/store/take"
	"github.com/accompanist/accompanist/internal/studio/align"
	"github.com/accompanist/accompanist/scores"
)

// Recall returns what live play has learned, if anything. A profile of notes that have since
// been edited is put aside. The error is only a notice: the music can go on without a profile.
func Recall(path string, arrangement *scores.Arrangement) (*engine.Rehearsal, error) {
	profile, err := LoadOrNew(path, arrangement)
	if errors.Is(err, ErrEdited) && Reset(path) == nil {
		return nil, fmt.Errorf("the score has been edited, so it will be learned afresh; the old profile is %s.old", path)
	}
	if err != nil {
		return nil, err
	}
	return profile.Rehearsal(arrangement), nil
}

// Remember learns from the first player's take of a live performance, and reports whether it did.
// Takes in which the player was not free to shape the music, and poor ones, are passed over.
func Remember(path string, arrangement *scores.Arrangement, takes []take.Take) (bool, error) {
	if len(takes) == 0 || takes[0].Solo != arrangement.Soloists[0].Name {
		return false, nil
	}
	if s := takes[0].Settings; s.NoLearn || s.Loop != "" || s.Mode == "wait" || s.Mode == "steady" {
		return false, nil
	}
	profile, err := LoadOrNew(path, arrangement)
	if err != nil {
		return false, err
	}
	alignment, err := align.File(arrangement, takes[0].Path, align.Options{Transpose: takes[0].Settings.Transpose})
	if err != nil || profile.Add(alignment) != nil {
		return false, nil
	}
	return true, profile.Save(path)
}
