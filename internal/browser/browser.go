// Package browser drives a page in headless Chromium, for tests and benchmarks.
package browser

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"sync"
	"time"

	"github.com/chromedp/chromedp"
)

// ErrMissing says that no browser is installed.
var ErrMissing = errors.New("neither Chromium nor Chrome is on the PATH")

// Start runs a browser until stop is called. chromedp turns off its sandbox only for root, for whom it cannot start otherwise.
func Start(ctx context.Context) (browser context.Context, stop func(), err error) {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		path, err := exec.LookPath(name)
		if err != nil {
			continue
		}
		options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
			chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
		allocator, release := chromedp.NewExecAllocator(ctx, options...)
		browser, cancel := chromedp.NewContext(allocator)
		stop = func() { cancel(); release() }
		if err := chromedp.Do(browser); err != nil {
			stop()
			return nil, nil, err
		}
		return browser, stop, nil
	}
	return nil, nil, ErrMissing
}

// A Tab does nothing more after its first error, which [Tab.Err] returns.
type Tab struct {
	ctx   context.Context
	Close func()
	err   error

	mu      sync.Mutex
	console []error
}

// patience is how long one step may take. It only ends a run that has gone wrong.
const patience = 2 * time.Minute

// Open shows an address in a window the size of a small laptop's.
func Open(browser context.Context, url string) *Tab {
	t := new(Tab)
	t.ctx, t.Close = chromedp.NewContext(browser)
	if t.err = chromedp.Do(t.ctx); t.err != nil {
		return t
	}
	messages := chromedp.Console(t.ctx)
	go func() {
		for m, err := range messages {
			if err != nil {
				return
			}
			if t.mu.Lock(); m.Type == chromedp.ConsoleException {
				t.console = append(t.console, fmt.Errorf("%s:%d: %s", m.URL, m.Line+1, m.Text))
			}
			t.mu.Unlock()
		}
	}()
	t.Do(chromedp.EmulateViewport(1280, 720), chromedp.Navigate(url))
	return t
}

// Err returns the first error of a step, and any exceptions that the page did not catch.
func (t *Tab) Err() error {
	t.mu.Lock()
	defer t.mu.Unlock()
	return errors.Join(t.err, errors.Join(t.console...))
}

// Do takes some steps.
func (t *Tab) Do(steps ...chromedp.Action[chromedp.Void]) { run(t, "", chromedp.Steps(steps...)) }

func run[T any](t *Tab, what string, step chromedp.Action[T]) (result T) {
	if t.err != nil {
		return result
	}
	ctx, cancel := context.WithTimeout(t.ctx, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, step)
	if err != nil {
		t.err = fmt.Errorf("%s: %w", what, err)
	}
	return result
}

// Eval returns the value of some JavaScript, once any promise has settled.
func Eval[T any](t *Tab, expression string) T {
	return run(t, expression, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// Await waits until some JavaScript is true.
func (t *Tab) Await(condition string) {
	run(t, condition, chromedp.Poll[bool]("Boolean("+condition+")", chromedp.WithPollingInterval(20*time.Millisecond), chromedp.WithPollingTimeout(patience/2)))
}

// Click presses the element that a selector finds, once it is in sight.
func (t *Tab) Click(selector string) { run(t, selector, chromedp.Click(chromedp.CSS(selector))) }

// Drag moves the mouse with its button down through some points, given as x, y, x, y and so on. One point is a click.
func (t *Tab) Drag(xy ...float64) {
	const moves = 8
	t.Do(chromedp.MouseEvent(chromedp.MouseMoved, xy[0], xy[1]), chromedp.MouseEvent(chromedp.MousePressed, xy[0], xy[1], chromedp.ButtonLeft, chromedp.ClickCount(1)))
	for i := 2; i < len(xy); i += 2 {
		for step := 1.0; step <= moves; step++ {
			t.Do(chromedp.MouseEvent(chromedp.MouseMoved, xy[i-2]+(xy[i]-xy[i-2])*step/moves, xy[i-1]+(xy[i+1]-xy[i-1])*step/moves, chromedp.ButtonLeft))
		}
	}
	t.Do(chromedp.MouseEvent(chromedp.MouseReleased, xy[len(xy)-2], xy[len(xy)-1], chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

// Settle waits until gridlua's page is at rest, and stops any search for a better answer or bound.
func (t *Tab) Settle() {
	t.Await(`(/Improving|Tightening/.test(document.getElementById("activity").textContent) && document.getElementById("stop").click(),
		document.getElementById("answer").ariaBusy === "false")`)
}
