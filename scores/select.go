package scores

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Choice is a part, or one staff of it.
type Choice struct {
	Part  int // index in Score.Parts
	Staff int // from 1; 0 for the whole part
}

// Choose reads a comma-separated list of parts: names, numbers from 1, "channel:N",
// "staff:N" counted down the page, "right", "left" or "all".
func (s *Score) Choose(list string) ([]Choice, error) {
	if whole := s.named(strings.TrimSpace(list), strings.EqualFold); len(whole) > 0 {
		return whole, nil // the name itself may hold a comma
	}
	var choices []Choice
	for word := range strings.SplitSeq(list, ",") {
		found := s.find(strings.TrimSpace(word))
		if len(found) == 0 {
			return nil, fmt.Errorf("there is no part %q; choose from %s", word, s.describeChoices())
		}
		choices = append(choices, found...)
	}
	return choices, nil
}

func (s *Score) find(word string) []Choice {
	if found := s.named(word, strings.EqualFold); len(found) > 0 || word == "" {
		return found
	}
	word = strings.ToLower(word)
	kind, digits, _ := strings.Cut(word, ":")
	number, _ := strconv.Atoi(digits)
	switch kind {
	case "all":
		return s.where(func(p Part) bool { return p.Channel != DrumChannel })
	case "channel":
		return s.where(func(p Part) bool { return p.Channel == number-1 })
	case "staff":
		return s.staff(number)
	case "right", "rh":
		return s.hand(1)
	case "left", "lh":
		return s.hand(2)
	}
	if number, err := strconv.Atoi(word); err == nil {
		if number < 1 || number > len(s.Parts) {
			return nil
		}
		return []Choice{{Part: number - 1}}
	}
	found := s.named(word, func(name, word string) bool { return strings.Contains(strings.ToLower(name), word) })
	if len(found) != 1 {
		return nil
	}
	return found
}

func (s *Score) named(word string, matches func(name, word string) bool) []Choice {
	return s.where(func(p Part) bool { return matches(p.Name, word) })
}

func (s *Score) where(wanted func(Part) bool) []Choice {
	var found []Choice
	for i, part := range s.Parts {
		if wanted(part) {
			found = append(found, Choice{Part: i})
		}
	}
	return found
}

func (s *Score) staff(number int) []Choice {
	for i, part := range s.Parts {
		staves := max(1, part.Staves)
		if len(s.Parts) == 1 && part.Staves == 0 {
			staves = 2
		}
		switch {
		case number < 1:
			return nil
		case number == 1 && staves == 1:
			return []Choice{{Part: i}}
		case number <= staves:
			return []Choice{{i, number}}
		}
		number -= staves
	}
	return nil
}

// hand finds a hand on a part of two staves, on one of a pair of piano tracks, or in the busiest part.
func (s *Score) hand(staff int) []Choice {
	if i := slices.IndexFunc(s.Parts, func(p Part) bool { return p.Staves > 1 }); i >= 0 {
		return []Choice{{i, staff}}
	}
	pitched := s.find("all")
	if len(pitched) == 2 {
		if meanPitch(s.Parts[pitched[0].Part].Notes) < meanPitch(s.Parts[pitched[1].Part].Notes) {
			slices.Reverse(pitched)
		}
		return pitched[staff-1 : staff]
	}
	if len(pitched) == 0 {
		return nil
	}
	busiest := slices.MaxFunc(pitched, func(a, b Choice) int { return len(s.Parts[a.Part].Notes) - len(s.Parts[b.Part].Notes) })
	return []Choice{{busiest.Part, staff}}
}

func (s *Score) describeChoices() string {
	var names []string
	for i, part := range s.Parts {
		names = append(names, fmt.Sprintf("%d %q", i+1, part.Name))
	}
	return strings.Join(names, ", ") + ", right, left, all, staff:N or channel:N"
}

// DefaultSolo names, as Choose reads it, the part that a soloist most likely plays.
func (s *Score) DefaultSolo() string {
	pitched := s.find("all")
	if len(pitched) == 0 {
		return "1"
	}
	if only := s.Parts[pitched[0].Part]; len(pitched) == 1 && (only.Staves > 1 || only.Staves == 0 && isKeyboardWriting(only.Notes)) {
		return "right"
	}
	best := slices.MaxFunc(pitched, func(a, b Choice) int {
		return int(100 * (soloLikeness(s.Parts[a.Part]) - soloLikeness(s.Parts[b.Part])))
	})
	if name := s.Parts[best.Part].Name; len(s.named(name, strings.EqualFold)) == 1 {
		return name
	}
	return strconv.Itoa(best.Part + 1)
}

// soloLikeness is a part's mean pitch, raised by a telling name and lowered by chords and idleness.
func soloLikeness(part Part) float64 {
	likeness := meanPitch(part.Notes) - 200/float64(len(part.Notes)+1)
	if part.Sung {
		likeness += 50
	}
	for _, word := range []string{"solo", "melod", "lead", "voice", "vocal"} {
		if strings.Contains(strings.ToLower(part.Name), word) {
			likeness += 100
		}
	}
	if part.Staves > 1 || isKeyboardWriting(part.Notes) {
		likeness -= 20
	}
	return likeness
}

func meanPitch(notes []Note) float64 {
	sum := 0.0
	for _, note := range notes {
		sum += float64(note.Pitch)
	}
	return sum / float64(max(1, len(notes)))
}

// isKeyboardWriting reports whether notes often overlap further apart than one line would.
func isKeyboardWriting(notes []Note) bool {
	wide := 0
	for i := 1; i < len(notes); i++ {
		a, b := notes[i-1], notes[i]
		if a.End() > b.At+0.1 && max(a.Pitch, b.Pitch)-min(a.Pitch, b.Pitch) > 7 {
			wide++
		}
	}
	return wide*10 > len(notes)
}
