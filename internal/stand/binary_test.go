package stand

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/accompanist/accompanist/internal/format/smf"
	. "github.com/accompanist/accompanist/internal/testkit/fixture"
	"github.com/accompanist/accompanist/internal/testkit/simulate"
	"github.com/accompanist/accompanist/scores/musicxml"
)

// serveBuilt runs the program as it is shipped, with an empty library, and returns its address.
func serveBuilt(t *testing.T) string {
	program := filepath.Join(t.TempDir(), "accompanist")
	Must(exec.Command("go", "build", "-o", program, "../../cmd/accompanist").Output())
	t.Setenv("ACCOMPANIST_HOME", t.TempDir())
	command := exec.Command(program, "serve", "--listen", "127.0.0.1:0", "--no-open")
	lines := bufio.NewScanner(Must(command.StdoutPipe()))
	OK(t, command.Start())
	t.Cleanup(func() { _, _ = command.Process.Signal(os.Interrupt), command.Wait() })
	for lines.Scan() {
		if address := regexp.MustCompile(`http://[\d.:]+/`).FindString(lines.Text()); address != "" {
			return address
		}
	}
	t.Fatal("it gave no address")
	return ""
}

func TestASongAndItsTakesInTheBuiltProgram(t *testing.T) {
	p := browse(t, serveBuilt(t), "422") // there may be no devices
	p.upload(Write(t, "song.musicxml", twoVerses()))
	p.engraved()
	p.set("Transpose", "2")
	p.until("$('#bar-0 .keySig use')")
	p.set("Transpose", "0")
	p.click("[aria-label=Takes]")
	p.shows(".review", "No takes yet")

	a := Must(Must(musicxml.Read(twoVerses())).Arrange("A"))
	clean, flawed := Play(a, simulate.Player{}).Messages, Play(a, simulate.Player{Wrong: 0.1}).Messages
	p.upload(Write(t, "clean.mid", smf.Encode(clean)), Write(t, "flawed.mid", smf.Encode(flawed)))
	p.shows(".take:last-child", "100 %")
	p.engraved()
	p.until("$('.slip.wrong')")
	p.do(chromedp.MouseClickXY(p.centre(2)))
	p.cursorIn(2)
	p.click("#propose")
	p.until("$('.passages select')?.selectedOptions[0].label === 'clean' && document.querySelectorAll('.passages li').length === 1")
}
