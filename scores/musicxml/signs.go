package musicxml

import (
	"strings"

	"github.com/accompanist/accompanist/internal/form"
)

// signs gathers a bar's directions for repeating and jumping.
type signs struct {
	form.Signs
	metred bool
}

func (s *signs) readBarline(barline *element) {
	switch repeat := barline.child("repeat"); repeat.attr("direction") {
	case "forward":
		s.RepeatStart = true
	case "backward":
		s.RepeatEnd, s.Times = true, int(number(repeat.attr("times")))
	}
	switch ending := barline.child("ending"); ending.attr("type") {
	case "start":
		s.Endings = nil
		for _, digits := range strings.FieldsFunc(ending.attr("number"), func(r rune) bool { return r < '0' || r > '9' }) {
			s.Endings = append(s.Endings, int(number(digits)))
		}
	case "stop", "discontinue":
		s.EndingStops = true
	}
	s.Segno = s.Segno || barline.has("segno")
	s.CodaSign = s.CodaSign || barline.has("coda")
}

func (s *signs) readSound(sound *element) {
	s.Segno = s.Segno || sound.attr("segno") != ""
	s.Coda = s.Coda || sound.attr("coda") != ""
	s.ToCoda = s.ToCoda || sound.attr("tocoda") != ""
	s.DaCapo = s.DaCapo || sound.attr("dacapo") == "yes"
	s.DalSegno = s.DalSegno || sound.attr("dalsegno") != ""
	s.Fine = s.Fine || sound.attr("fine") != ""
	s.RepeatStart = s.RepeatStart || sound.attr("forward-repeat") == "yes"
}

// readWords serves the programs that export jumps as text alone.
func (s *signs) readWords(words string) {
	s.DaCapo = s.DaCapo || hasWord(words, "d.c.", "d. c.", "da capo")
	s.DalSegno = s.DalSegno || hasWord(words, "d.s.", "d. s.", "dal segno")
	s.ToCoda = s.ToCoda || hasWord(words, "to coda")
	s.Coda = s.Coda || words == "coda"
	s.Fine = s.Fine || strings.Trim(words, " .()") == "fine"
}
