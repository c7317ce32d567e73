package abc

import (
	"regexp"
	"strings"
)

const mostVerses = 20

// addLyrics lays a line of words under the notes since the last words, or under the same notes as a further verse.
func (v *voice) addLyrics(words string) {
	if v.verse++; v.unsung < len(v.items) {
		v.sung, v.unsung, v.verse = v.unsung, len(v.items), 0
	}
	v.wordsAt, v.inWord = v.sung, false
	v.continueLyrics(words)
}

var lyricToken = regexp.MustCompile(`[-_*|]|(?:\\.|[^-_*|\s])+`)

func (v *voice) continueLyrics(words string) {
	words = strings.TrimSuffix(words, `\`)
	for _, at := range lyricToken.FindAllStringIndex(words, -1) {
		switch token := words[at[0]:at[1]]; {
		case token == "|":
			for v.wordsAt < v.unsung && (v.wordsAt == v.sung || v.items[v.wordsAt-1].bar == nil) {
				v.wordsAt++
			}
		case token == "-" && at[0] > 0 && !strings.ContainsAny(words[at[0]-1:at[0]], "- \t_"): // its syllable has taken it
		case token == "-" || token == "_" || token == "*":
			v.sing(syllable{})
		default:
			continues := strings.HasPrefix(strings.TrimLeft(words[at[1]:], " _"), "-")
			v.sing(syllable{plain(strings.NewReplacer("~", " ", `\-`, "-").Replace(token)), continues, v.inWord})
			v.inWord = continues
		}
	}
}

// sing gives a syllable to the next note.
func (v *voice) sing(s syllable) {
	for v.wordsAt < v.unsung && v.verse < mostVerses {
		n := v.items[v.wordsAt].note
		if v.wordsAt++; n != nil && !n.grace && n.pitches != nil {
			n.lyrics = append(n.lyrics, make([]syllable, max(0, v.verse+1-len(n.lyrics)))...)
			n.lyrics[v.verse] = s
			return
		}
	}
}
