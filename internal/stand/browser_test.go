package stand

import (
	"html"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/accompanist/accompanist/internal/format/smf"
	. "github.com/accompanist/accompanist/internal/testkit/fixture"
	"github.com/accompanist/accompanist/internal/testkit/simulate"
	"github.com/accompanist/accompanist/scores"
	"github.com/accompanist/accompanist/scores/load"
)

func TestFromAddingAScoreToTheReport(t *testing.T) {
	s := serve(t, "127.0.0.1:0")
	p := browse(t, s.base)
	p.upload(Write(t, "repeat.musicxml", Sheet(Bars("C3/4 E3 G3 E3", 4), "(: C5/4 D5 E5 F5 | G5 A5 B5 C6 :) | B5 G5 A5 F5 | E5 D5 C5 E5").MusicXML()))
	p.engraved()
	p.set("Your part", "B")
	p.set("Mode", "wait")
	p.shows(".heard", "Play a note")
	s.keyboard.Press(scores.Message{scores.NoteOn, 40, 90})
	p.shows(".heard", "It hears you")
	p.shows(".heard", "Play a note")
	p.click("#play")
	p.shows("#now-state", "waiting")

	playBar := func(written int, pitches ...byte) {
		for _, pitch := range pitches {
			s.keyboard.Perform(simulate.Note(0, 0.2, pitch, 90))
		}
		p.cursorIn(written)
		Equal(t, "the bar shown", p.eval("$('#now-bar').textContent"), written+1)
	}
	playBar(0, 72, 74, 76, 77)
	playBar(1, 79, 81, 83, 84)
	playBar(0, 72, 74, 76, 77)
	p.set("Accompaniment", "0.5")
	p.do(chromedp.Navigate("about:blank"), chromedp.Navigate(s.base+"#piece/"+s.library.List()[0].ID))
	p.engraved()
	playBar(1, 79, 81, 83, 84)
	playBar(2, 83, 80, 79, 81, 77)
	notes := Notes(s.keyboard.Sent())
	Equal(t, "notes played through a change and a reload", len(notes), 20)
	Near(t, "velocity after halving the balance", float64(notes[15].Velocity), float64(notes[11].Velocity)/2, 1)

	p.click("#stop")
	p.click("#notice-take a")
	p.shows("#report", "% of the notes right")
	p.until("$('.slip') && $('#report polyline')")
	Equal(t, "downloads", p.eval("Promise.all([...document.querySelectorAll('#report a[download]')].map(async a => (await (await fetch(a.href)).text()).slice(0, 4)))"), "MThd,RIFF,MThd")
}

func TestTappingDraggingAndKeys(t *testing.T) {
	s := serve(t, "127.0.0.1:0")
	p := browse(t, s.base+"#piece/ode-to-joy")
	p.engraved()
	p.press("s")
	p.until("$('.setup').hidden")
	time.Sleep(500 * time.Millisecond) // the wider page is engraved again
	p.engraved()
	p.do(chromedp.MouseClickXY(p.centre(3)))
	p.cursorIn(3)
	p.press("] ")
	p.shows("#now-state", "waiting")
	p.cursorIn(4)
	fromX, fromY := p.centre(2)
	toX, toY := p.centre(4)
	p.do(chromedp.DragAndDropXY(fromX, fromY, toX, toY))
	p.shows(".top .chip", "Loop 3-5")
	p.cursorIn(2)
	p.press("v")
	p.until("$('#bar-2')?.querySelectorAll('.staff').length === 1")
	Equal(t, "remembered", strings.Contains(s.must("GET", "api/pieces/ode-to-joy", ""), `"loop":"3-5"`), true)
}

func TestTextStaysText(t *testing.T) {
	const trap = `</text><img src=x onerror="window.ran=1"><script>window.ran=1</script>`
	s := serve(t, "127.0.0.1:0")
	piece := Sheet("C5/1")
	piece.Title, piece.Composer, piece.Parts[0].Name = trap, trap, trap
	escaped := html.EscapeString(trap)
	data := strings.NewReplacer("</note>", "<lyric><text>"+escaped+"</text></lyric></note>", `number="1">`, `number="1" color="`+escaped+`">`).Replace(string(piece.MusicXML()))
	id := s.add(trap+".xml", []byte(data))
	s.add(`<img src=x onerror=ran=1>.mid`, smf.Encode(simulate.Note(0, 1, 60, 60)))
	p := browse(t, s.base)
	p.shows(".cards", trap)
	p.eval("location.hash = 'piece/%s'", id)
	p.engraved()
	p.shows("h1", trap)
	p.shows(".pages", "<script>")
	Equal(t, "what ran, and what was made", p.eval("[window.ran, document.querySelectorAll('body img, body script').length]"), ",0")
}

func TestBadFilesLostDevicesAndALostConnection(t *testing.T) {
	s := serve(t, "127.0.0.1:0")
	p := browse(t, s.base, "422", "WebSocket", "ERR_CONNECTION")
	p.upload(Write(t, "letter.mid", []byte("Dear all")))
	p.shows("#notices", "letter.mid: it is not a MIDI or MusicXML file; export it")

	p.upload(Write(t, "tune.mid", smf.Encode(Play(Piece("greensleeves"), simulate.Human(1)).Messages)))
	p.until("$('.roll .solo')")
	p.click("#play")
	p.shows("#now-state", "ing")
	ports := Must(s.keyboard.Inputs())
	s.keyboard.Plug(nil, nil)
	p.shows("#notices", "Connect it again")
	s.keyboard.Plug(ports, nil)
	p.until("!$('.notice')")

	s.stop()
	p.shows("#notices", "will reconnect by itself")
	p.shows("#now-state", "not connected")
	again := serveAgain(t, Must(url.Parse(s.base)).Host)
	p.until("!$('#notice-connection')")
	p.shows("#now-state", "ready")
	p.click("#play")
	Eventually(t, "the keyboard to be heard again", again.keyboard.Listening)
}

func TestComparingAndSplicingTakes(t *testing.T) {
	s, a := serve(t, "127.0.0.1:0"), Piece("greensleeves")
	var paths []string
	for _, stretch := range []float64{0.6, 0.8} {
		paths = append(paths, WAV(t, simulate.Voice{}.Render(Play(a, simulate.Player{Stretch: func(int) float64 { return stretch }}).Messages, 1)))
	}
	p := browse(t, s.base+"#takes/greensleeves")
	p.upload(paths...)
	p.until("document.querySelectorAll('.strip .clean').length > 20")
	p.engraved()
	barStart := func(bar int, stretch float64) float64 { return 1 + stretch*a.Score.Tempo.Seconds(a.Score.Bars[bar].At) }
	p.eval("$('audio').addEventListener('playing', () => $('audio').pause(), {once: true})")
	p.do(chromedp.MouseClickXY(p.centre(3)))
	p.until("$('audio').paused && $('audio').readyState > 1 && Math.abs($('audio').currentTime - %g) < 0.5", barStart(3, 0.8))
	p.click(".take:last-child")
	p.until("$('audio').readyState > 1 && Math.abs($('audio').currentTime - %g) < 0.5", barStart(3, 0.6))
	p.cursorIn(3)
	p.eval("$('audio').play()")
	p.cursorIn(4)

	p.click("#propose")
	p.until("$('.passages li')")
	p.eval("URL.createObjectURL = blob => { window.spliced = blob; return '#' }, HTMLAnchorElement.prototype.click = () => {}")
	p.click("#export")
	p.until("window.spliced")
	Equal(t, "the splice", p.eval("spliced.slice(0, 4).text()"), "RIFF")
}

// TestScreenshots is for looking at: set SCREENSHOTS to a folder.
func TestScreenshots(t *testing.T) {
	if os.Getenv("SCREENSHOTS") == "" {
		t.Skip("SCREENSHOTS is not set")
	}
	s := serve(t, "127.0.0.1:0")
	var id, song string
	for _, path := range Shared(t, "formats/songs/s*.mxl") {
		if added := s.add(filepath.Base(path), Must(os.ReadFile(path))); strings.Contains(path, "forelle") {
			id, song = added, path
		}
	}
	a := Must(Must(load.Score(song)).Arrange())
	for seed := range uint64(3) {
		s.must("POST", "api/pieces/"+id+"/takes?name=a.mid", string(smf.Encode(Play(a, simulate.Human(seed)).Messages)))
	}
	roll := s.add("Ballade.mid", Must(os.ReadFile(Shared(t, "corpus/duet/ballade-p01.score.mid")[0])))
	p := browse(t, s.base)
	p.photograph("library")
	for _, view := range [][2]string{{"setup", "piece/" + id + "/7"}, {"takes", "takes/" + id}, {"roll", "piece/" + roll}, {"song", "piece/" + id + "/7"}, {"stand", "piece/ode-to-joy/5"}} {
		p.eval("localStorage['seen-%s'] = localStorage['seen-ode-to-joy'] = 1, location.hash = %q", roll, view[1])
		p.photograph(view[0])
	}
	s.must("PUT", "api/pieces/ode-to-joy/choices", `{"settings":{"start":"solo"}}`)
	p.click("#play")
	p.shows("#now-state", "waiting")
	s.keyboard.Perform(Play(Piece("ode-to-joy"), simulate.Player{Path: simulate.Range(8, 18)}).Messages[:19])
	p.snap("playing")
}

func BenchmarkCursor(b *testing.B) {
	s := serve(b, "127.0.0.1:0")
	s.must("PUT", "api/pieces/minuet/choices", `{"settings":{"mode":"wait"}}`)
	p := browse(b, s.base+"#piece/minuet")
	p.engraved()
	s.must("POST", "api/pieces/minuet/play", "")
	p.shows("#now-state", "waiting")
	// Each move is stamped at the frame that draws it.
	p.eval(`(window.moves = [], new MutationObserver(() => requestAnimationFrame(() => moves.push(Date.now()))).observe($('.cursor'), {attributeFilter: ['style']}))`)
	var delays []float64
	events := Piece("minuet").Soloists[0].Events
	for i := 0; b.Loop(); i++ {
		// Once the cursor has come to rest before the next note, its next move is that note's.
		for p.eval("moves.splice(0).length") != "0" {
			time.Sleep(150 * time.Millisecond)
		}
		pressed := time.Now()
		for _, pitch := range events[i].Pitches {
			s.keyboard.Press(scores.Message{scores.NoteOn, pitch, 80})
		}
		time.Sleep(200 * time.Millisecond)
		delays = append(delays, Must(strconv.ParseFloat(p.eval("moves[0] - %d", pressed.UnixMilli()), 64)))
	}
	b.ReportMetric(Percentile(delays, 0.5), "ms-median")
	b.ReportMetric(slices.Max(delays), "ms-worst")
}

func BenchmarkFirstPage(b *testing.B) {
	s := serve(b, "127.0.0.1:0")
	id := s.add("sonata.musicxml", Must(os.ReadFile(Shared(b, "corpus/notation/beethoven*.musicxml")[0])))
	p := browse(b, "about:blank")
	for b.Loop() {
		p.do(chromedp.Navigate("about:blank"), chromedp.Navigate(s.base+"#piece/"+id))
		p.until("$('.measure .note')")
	}
}
