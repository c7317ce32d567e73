package stand

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	. "github.com/accompanist/accompanist/internal/testkit/fixture"
)

// page is a tab of headless Chromium.
type page struct {
	testing.TB
	ctx context.Context
}

// browse fails the test on any console error that does not hold one of the expected words.
func browse(t testing.TB, url string, expected ...string) page {
	program, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("chromium is not installed")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program), chromedp.WindowSize(1280, 800), chromedp.WSURLReadTimeout(time.Minute),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("force-prefers-reduced-motion", true), // a bar must not scroll away from under a click
		chromedp.Flag("autoplay-policy", "no-user-gesture-required"), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	ctx, cancelTimeout := context.WithTimeout(context.Background(), 5*time.Minute)
	ctx, cancelBrowser := chromedp.NewExecAllocator(ctx, options...)
	ctx, cancelTab := chromedp.NewContext(ctx)
	messages, reading := chromedp.Console(ctx), sync.WaitGroup{}
	reading.Go(func() {
		for m, err := range messages {
			if err != nil {
				return
			}
			if (m.Type == "error" || m.IsException()) && !slices.ContainsFunc(expected, func(word string) bool { return strings.Contains(m.Text, word) }) {
				t.Error("console:", m.URL, m.Line, m.Text)
			}
		}
	})
	t.Cleanup(func() {
		cancelTab()
		cancelBrowser()
		cancelTimeout()
		reading.Wait()
	})
	p := page{t, ctx}
	p.do(chromedp.Navigate(url))
	return p
}

func (p page) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	OK(p, chromedp.Do(p.ctx, actions...))
}

// eval runs an expression, in which $ finds an element, and returns its value as text.
func (p page) eval(expression string, args ...any) string {
	p.Helper()
	script := "(async $ => String(await (" + fmt.Sprintf(expression, args...) + ")))(s => document.querySelector(s))"
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[string](script, chromedp.EvalAwaitPromise))
	OK(p, err)
	return value
}

func (p page) until(expression string, args ...any) {
	p.Helper()
	Eventually(p, fmt.Sprintf(expression, args...), func() bool { return p.eval("Boolean("+expression+")", args...) == "true" })
}

func (p page) shows(selector, text string) {
	p.Helper()
	p.until("$(%q)?.textContent.includes(%q)", selector, text)
}

// act works on an element that the page may draw anew between finding it and using it.
func (p page) act(selector string, action chromedp.Action[chromedp.Void]) {
	p.Helper()
	Eventually(p, selector, func() bool {
		p.until("$(%q)", selector)
		err := chromedp.Do(p.ctx, action)
		if err != nil && strings.Contains(err.Error(), "(-32000)") { // DevTools' code for a node that has gone
			return false
		}
		OK(p, err)
		return true
	})
}

func (p page) click(selector string) {
	p.Helper()
	p.act(selector, chromedp.Click(chromedp.CSS(selector)))
}

// press sends no character event after each key: chromedp's own would scroll the page for a
// space, where a real one is cancelled with its key.
func (p page) press(keys string) {
	p.do(chromedp.KeyEvent(keys, func(key *input.DispatchKeyEventParams) { key.Text, key.UnmodifiedText = "", "" }))
}

// set changes a field of the set-up panel, and waits for the server's answer.
func (p page) set(label, value string) {
	p.Helper()
	field := fmt.Sprintf("[name=%q]", label)
	p.until("$(%q)", field)
	p.eval("Object.assign($(%q), {value: %q}).dispatchEvent(new Event('change'))", field, value)
	p.until("$('.setup').ariaBusy === 'false'")
}

func (p page) upload(paths ...string) {
	p.Helper()
	p.act("input[type=file]", chromedp.SetUploadFiles(chromedp.CSS("input[type=file]"), paths))
}

func (p page) engraved() { p.until("$('.sheet[aria-busy=false] .measure')") }

// centre is where a bar, counted from 0, lies in the window.
func (p page) centre(written int) (x, y float64) {
	Must(fmt.Sscan(p.eval("(r => `${r.x + r.width / 2} ${r.y + 5}`)($('#bar-%d .staff > path').getBoundingClientRect())", written), &x, &y))
	return x, y
}

// cursorIn waits until the cursor is drawn within a bar, and in sight.
func (p page) cursorIn(written int) {
	p.Helper()
	p.until(`((c, b) => b && c.x + 4 >= b.left && c.x <= b.right && c.top < b.top && c.bottom > b.top && c.top > 0 && c.top < innerHeight - 100)(
		$('.cursor').getBoundingClientRect(), $('#bar-%d .staff > path')?.getBoundingClientRect())`, written)
}

// photograph saves the view at each size, light and dark in turn, in the folder that $SCREENSHOTS names.
func (p page) photograph(name string) {
	folder := os.Getenv("SCREENSHOTS")
	if folder == "" {
		return
	}
	for i, size := range [][2]int64{{390, 800}, {820, 1100}, {1280, 800}} {
		p.do(chromedp.EmulateViewport(size[0], size[1]))
		p.eval("document.documentElement.dataset.theme = %q", []string{"light", "dark"}[i%2])
		time.Sleep(time.Second)
		p.until("!$('[aria-busy=true]:not([hidden])')")
		time.Sleep(time.Second)
		OK(p, os.WriteFile(filepath.Join(folder, fmt.Sprintf("%s-%d.png", name, size[0])), Must(chromedp.Run(p.ctx, chromedp.CaptureScreenshot())), 0o600))
	}
}

// open goes to a piece's stand, with the set-up closed.
func (p page) open(id string) {
	p.eval("localStorage['seen-%s'] = 1, location.hash = 'piece/%[1]s'", id)
	p.until("$('#play')")
	p.engraved()
}

func (p page) phone() {
	p.do(chromedp.EmulateViewport(390, 800, chromedp.EmulateTouch, chromedp.EmulateMobile))
}

// touch puts a finger down at the first point, moves it through the others, and lifts it.
func (p page) touch(points ...[2]float64) {
	p.Helper()
	kind := input.DispatchTouchEventTypeTouchStart
	for _, point := range points {
		Must(chromedp.Call(p.ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: []*input.TouchPoint{{X: point[0], Y: point[1]}}}))
		kind = input.DispatchTouchEventTypeTouchMove
	}
	Must(chromedp.Call(p.ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: input.DispatchTouchEventTypeTouchEnd, TouchPoints: []*input.TouchPoint{}}))
}

// within is a point in an element, at a share of its width.
func (p page) within(selector string, share float64) (point [2]float64) {
	Must(fmt.Sscan(p.eval("($(%q).scrollIntoView({block: 'center'}), (r => `${r.x + r.width * %g} ${r.y + r.height / 2}`)($(%[1]q).getBoundingClientRect()))", selector, share), &point[0], &point[1]))
	return point
}

// pressButton clicks the one that has some words.
func (p page) pressButton(words string) {
	p.Helper()
	const find = "[...document.querySelectorAll('button')].find(b => b.textContent.includes(%q) && b.checkVisibility())"
	p.until(find, words)
	p.eval(find+".click()", words)
}

// snap saves the view as it is, in the folder that $SCREENSHOTS names.
func (p page) snap(name string) {
	if folder := os.Getenv("SCREENSHOTS"); folder != "" {
		OK(p, os.WriteFile(filepath.Join(folder, name+".png"), Must(chromedp.Run(p.ctx, chromedp.CaptureScreenshot())), 0o600))
	}
}
