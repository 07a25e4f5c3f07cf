package view

import (
	"context"
	"errors"
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/gridlua/gridlua/internal/browser"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// A visit is one person at one page.
type visit struct {
	*browser.Tab
	t        *testing.T
	h        *Handler
	server   *httptest.Server
	chromium context.Context
}

func TestPage(t *testing.T) {
	if testing.Short() {
		t.Skip("it starts a browser")
	}
	t.Parallel()
	chromium, stop, err := browser.Start(t.Context())
	if errors.Is(err, browser.ErrMissing) {
		t.Skipf("the page is not tested, since %v", err)
	} else if err != nil {
		t.Fatal(err)
	}
	defer stop()
	for i, test := range []struct {
		name string
		run  func(*visit)
	}{
		{"a stroke moves the borders", (*visit).smoke},
		{"the tools on a grid", (*visit).gridTools},
		{"the tools on polygons", (*visit).polygonTools},
		{"options", (*visit).options},
		{"the keyboard", (*visit).keyboard},
		{"scenarios", (*visit).scenarios},
		{"the paper", (*visit).paper},
		{"the script", (*visit).script},
		{"files", (*visit).files},
		{"tabs, reloads and the end", (*visit).lifetime},
	} {
		t.Run(test.name, func(t *testing.T) {
			if i > 0 {
				gridtest.SkipUnlessLong(t)
			}
			v := &visit{t: t, h: newHandler(t, Options{}), chromium: chromium}
			v.server = httptest.NewServer(http.StripPrefix("/mounted", v.h))
			defer v.server.Close()
			defer v.h.Close()
			v.Tab = v.newTab()
			defer v.Close()
			test.run(v)
			v.want(`performance.getEntriesByType("resource").every((entry) => entry.name.startsWith(location.origin))`)
		})
	}
}

func (v *visit) newTab() *browser.Tab {
	return browser.Open(v.chromium, v.server.URL+"/mounted"+v.h.Path())
}

// want waits for a condition in the page.
func (v *visit) want(format string, args ...any) {
	v.t.Helper()
	if v.Await(fmt.Sprintf(format, args...)); v.Err() != nil {
		v.t.Fatalf("%v\nafter the script:\n%s", v.Err(), v.now().script)
	}
}

func (v *visit) wantText(selector, text string) {
	v.t.Helper()
	v.want(`[...document.querySelectorAll(%q)].some((e) => e.checkVisibility() && e.textContent.includes(%q))`, selector, text)
}

func (v *visit) now() *state { return current(v.h) }

// settled checks that the page has the server's labels and weights, and returns the state.
func (v *visit) settled() *state {
	v.t.Helper()
	v.Settle()
	v.want("true")
	st := v.now()
	shown := browser.Eval[struct{ Labels, Weights []float64 }](v.Tab, `import("./js/model.js").then(({ model: { map } }) =>
		({ Labels: [...map.labels], Weights: [...map.weights].map((w) => w >= 0 ? w : -1) }))`)
	for i, w := range st.m.Weights() {
		if w >= 0 && shown.Weights[i] != st.m.Scale().Float(w) || w < 0 != (shown.Weights[i] < 0) || shown.Labels[i] != float64(st.labels[i]) {
			v.t.Fatalf("%s: the page has weight %v in part %v, not %v in %v", st.m.Describe(i), shown.Weights[i], shown.Labels[i], w, st.labels[i])
		}
	}
	return st
}

func (v *visit) check(ok bool, what string) {
	v.t.Helper()
	if !ok {
		v.t.Fatalf("it is not so that %s, after the script:\n%s", what, v.now().script)
	}
}

func (v *visit) open(example string) *state {
	v.Click("#example-" + example)
	return v.settled()
}

func (v *visit) openGrid() *state {
	v.h.Show(smallGrid)
	v.wantText("#subject", "30 × 40 cells")
	return v.settled()
}

// fill types into a box or picks from a list.
func (v *visit) fill(selector, text string) {
	browser.Eval[bool](v.Tab, fmt.Sprintf(`["input", "change"].every((type) =>
		Object.assign(document.querySelector(%q), { value: %q }).dispatchEvent(new Event(type)))`, selector, text))
}

// at returns the places of some nodes in the window.
func (v *visit) at(nodes ...int) (xy []float64) {
	v.t.Helper()
	for _, node := range nodes {
		xy = append(xy, browser.Eval[[]float64](v.Tab, fmt.Sprintf(`Promise.all([import("./js/model.js"), import("./js/camera.js")]).then(([{ model }, { toScreen }]) => {
			const [x, y] = toScreen(model.map.ground.centre(%d));
			return [x, y + document.getElementById("map").getBoundingClientRect().top];
		})`, node))...)
	}
	v.want("true")
	return xy
}

// use drags a tool through some nodes.
func (v *visit) use(tool string, nodes ...int) *state {
	v.t.Helper()
	v.Click("#tool-" + tool)
	v.Drag(v.at(nodes...)...)
	return v.settled()
}

// picture returns a digest of the map as it is painted.
func (v *visit) picture() string {
	return browser.Eval[string](v.Tab, `new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))).then(() => `+pictureNow+`)`)
}

const pixelsNow = `((map) => map.getContext("2d").getImageData(0, 0, map.width, map.height).data)(document.getElementById("map"))`

const pictureNow = `String([...document.getElementById("map").toDataURL()].reduce((sum, c) => (sum * 31 + c.charCodeAt(0)) | 0, 0))`

func cell(row, col int) int { return (row-1)*40 + col - 1 }

func (v *visit) smoke() {
	before, picture := v.openGrid(), v.picture()
	v.Click("#tool-weight")
	v.fill("#amount", "400")
	after := v.use("weight", cell(5, 5), cell(9, 12))
	v.check(after.m.Total() > before.m.Total() && !slices.Equal(after.labels, before.labels) && after.answer != nil, "the borders moved")
	v.want(`performance.getEntriesByName("stroke").length === 1`)
	v.check(v.picture() != picture, "the map was painted again")
	replay(v.t, after)
}

func (v *visit) gridTools() {
	first := v.openGrid()
	v.Click("#tool-weight")
	v.fill("#mode", "set")
	v.fill("#amount", "77.5")
	st := v.use("weight", cell(3, 3), cell(3, 9))
	v.check(st.m.Scale().Float(st.m.Weights()[cell(3, 6)]) == 77.5, "the weight was set")
	painted := st.m.Total()
	st = v.use("block", cell(10, 20), cell(20, 20))
	v.check(st.m.Weights()[cell(15, 20)] < 0 && st.answer != nil, "the wall stands")
	st = v.use("unblock", cell(9, 20), cell(21, 20))
	v.check(st.m.Total() == painted, "the weights came back")

	part := st.labels[cell(15, 14)]
	st = v.use("assign", cell(15, 14), cell(15, 26))
	v.check(st.labels[cell(15, 26)] == part && st.answer != nil, "the stroke joined its part")
	locked := v.use("lock", cell(15, 14))
	st = v.use("weight", cell(28, 36), cell(28, 38))
	for i := range st.labels {
		v.check((st.labels[i] == part) == (locked.labels[i] == part), "the locked part stayed")
	}
	v.Click(`#parts [aria-pressed="true"]`)
	v.check(v.settled().locked == nil, "the lock is off")

	v.use("block", cell(1, 4), cell(4, 4), cell(4, 1))
	v.wantText(`[data-fault="map"]`, "several pieces")
	v.Click("#undo")
	replay(v.t, v.settled())
	v.Click("#redo")
	v.check(v.settled().answer == nil, "the redone wall has no answer")
	for range 8 {
		v.Click("#undo")
	}
	v.check(v.settled() == first, "all was undone")
}

func (v *visit) polygonTools() {
	v.open("town")
	xy := v.at(100)
	v.fill("#shade", "=revenue")
	v.Do(chromedp.MouseEvent(chromedp.MouseMoved, xy[0], xy[1]))
	v.wantText("#hover", "revenue: ")
	v.Drag(xy[0], xy[1], xy[0]+50, xy[1]+20)
	v.check(v.at(100)[0]-xy[0] > 49, "the map was panned")
	v.Click("#zoom-in")
	v.Click("#zoom-fit")
	v.check(slices.Equal(v.at(100), xy), "the whole map is back")

	v.use("weight", 100, 101)
	v.Click("#tool-move")
	v.Do(chromedp.MouseEvent(chromedp.MouseMoved, 0, 0))
	v.picture()
	browser.Eval[bool](v.Tab, `!!(window.patched = `+pixelsNow+`)`)
	for _, button := range []string{"#zoom-in", "#zoom-fit"} {
		v.Click(button)
		v.picture()
	}
	v.want(`%s.filter((x, i) => Math.abs(x - patched[i]) > 40).length < 400`, pixelsNow) // a drawing of only what changed is as the whole

	st := v.settled()
	v.Click("#tool-assign")
	v.Click("#adjust")
	far := slices.IndexFunc(st.labels, func(part int32) bool { return part != st.labels[100] })
	for node := far; !strings.Contains(v.now().report.Verdict, "in pieces"); node++ {
		v.fill("#part", fmt.Sprint(st.labels[100]))
		v.check(v.use("assign", node).labels[node] == st.labels[100] && v.now().answer == nil, "the hand's edit stands")
	}
	v.wantText("#parts .unsound", "pieces")
	v.Click("#adjust")
	v.check(v.settled().answer != nil, "the parts were repaired")

	st = v.use("depot", 100)
	v.check(len(st.depots) == 6 && slices.Contains(st.depots, 100), "each part has a depot")
	free := 0
	for slices.Contains(st.depots, free) {
		free++
	}
	moved := slices.Index(st.depots, 100)
	st = v.use("depot", 100, free)
	v.check(st.depots[moved] == free && int(st.labels[free]) == moved+1, "the depot moved with its part")
	v.check(len(v.use("depot", free).report.Parts) == 5, "a depot was removed")
	v.check(len(v.use("depot", 100).report.Parts) == 6, "a depot was added")
	replay(v.t, v.now())
	v.Click("#clear-depots")
	v.check(v.settled().depots == nil && len(v.now().report.Parts) == 6, "the depots are gone")
}

func (v *visit) options() {
	v.open("town")
	for _, c := range controls() {
		v.want(`document.getElementById("option-%s")`, c.Name)
	}
	v.fill("#option-parts", "4")
	good := v.settled()
	v.want(`document.querySelectorAll("#parts tbody tr").length === 4`)
	v.Click("#options-tab")
	v.fill("#option-max", "10")
	v.wantText(`[data-fault="option-max"]`, "infeasible")
	v.check(slices.Equal(v.settled().labels, good.labels), "the last good answer stays")
	v.fill("#option-max", "")
	v.fill("#option-weight", "revenue")
	v.check(v.settled().m.Total() != good.m.Total(), "the weight changed")
	v.Click("#improve")
	v.wantText("#activity", "Improving")
	v.Click("#stop")
	replay(v.t, v.settled())
}

func (v *visit) keyboard() {
	before := v.openGrid()
	v.Do(chromedp.Focus(chromedp.CSS("#map")), chromedp.KeyEvent("b "+strings.Repeat(kb.ArrowRight, 6)+" "))
	v.check(v.settled().m.Total() < before.m.Total(), "a stroke blocked some cells")
	v.Do(chromedp.KeyEvent("l" + strings.Repeat(kb.ArrowDown, 6) + kb.Enter))
	v.check(len(v.settled().locked) == 1, "Enter locked a part")
	v.Do(chromedp.KeyEvent("zz", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	v.check(v.settled() == before, "both were undone")
}

func (v *visit) scenarios() {
	first := v.openGrid()
	v.Click("#scenarios-tab")
	v.fill("#scenario-name", `<b>"base"</b>`)
	v.Click("#keep button")
	v.wantText("#scenarios p", `<b>"base"</b>`)
	v.Click("#tool-weight")
	v.fill("#amount", "400")
	second, moved := v.use("weight", cell(5, 5), cell(9, 12)), 0
	for i := range first.labels {
		if first.labels[i] != second.labels[i] {
			moved++
		}
	}
	v.Click("#compare")
	v.wantText("#comparison", fmt.Sprint(moved, " cells changed parts"))
	v.Click(`#scenarios button[aria-label^="Restore"]`)
	v.wantText("#comparison", "Nothing has changed")
	v.Click(`#scenarios button[aria-label^="Remove"]`)
	v.wantText("#no-scenarios", "Keep")
}

func (v *visit) paper() {
	v.open("rectangle")
	v.use("connect", 1)
	st := v.use("connect", 60)
	v.wantText("#connector", fmt.Sprint("weighs ", st.exhibits[0].Value))
	v.Click("#play")
	v.want(`document.getElementById("sweep").valueAsNumber > 3`)
	v.wantText("#swept", "in blue")
	v.Click("#algorithms")
	v.want(`document.querySelectorAll("#gallery canvas").length === 5`)
	replay(v.t, v.settled())
}

func (v *visit) script() {
	v.openGrid()
	v.Click("#show-script")
	v.fill("#script", "local gl = require 'gridlua'\nlocal map = gl.fill(4, 6, 1)\nlocal p = gl.solve(map, { part = 3 })")
	v.Click("#run")
	v.wantText(`[data-fault="script"]`, "line 3")
	v.fill("#script", "local gl = require 'gridlua'\nlocal map = gl.fill(4, 6, 1)\nlocal p = gl.solve(map, { parts = 3 })\nprint('<i>' .. p.parts)")
	v.Click("#run")
	v.wantText("#output", "<i>3")
	v.settled()
	v.use("block", 0)
	v.want(`document.getElementById("script").value.includes("block = true")`)
	v.check(v.download("#download-script", "what-if.lua") == v.now().script+"print(p)\n", "the download is the script")
	replay(v.t, v.now())
}

func (v *visit) download(selector, name string) string {
	folder := v.t.TempDir()
	allow := cdpbrowser.SetDownloadBehaviorParams{Behavior: cdpbrowser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder}
	v.Do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.CallBrowser(ctx, cdpbrowser.SetDownloadBehavior, allow)
		return err
	}))
	v.Click(selector)
	for range 1000 {
		if content, _ := os.ReadFile(filepath.Join(folder, name)); len(content) > 0 {
			return string(content)
		}
		v.picture() // a few frames go by
	}
	v.t.Fatalf("%s was not downloaded: %v", name, v.Err())
	return ""
}

func (v *visit) files() {
	drop := func(name, content string) {
		browser.Eval[bool](v.Tab, fmt.Sprintf(`(() => {
			const dataTransfer = new DataTransfer();
			dataTransfer.items.add(new File([%q], %q));
			return dispatchEvent(new DragEvent("drop", { dataTransfer }));
		})()`, content, name))
	}
	v.wantText("#accepts", "256 MiB")
	drop("bad.csv", "1,2\n3,x\n")
	v.wantText(`[data-fault="open"]`, "bad.csv")
	const markup = `<img src=x onerror=alert(1)>`
	points := "name,x,y,weight," + markup + "\n"
	for i := range 48 {
		points += fmt.Sprintf("%s%d,%.4f,%.4f,1,%d\n", markup, i, 1000+float64(i)*math.Cos(float64(i)), 1000+float64(i)*math.Sin(float64(i)), i)
	}
	drop("points.csv", points)
	v.wantText("#subject", "48 points")
	v.settled()
	xy := v.at(20)
	v.Do(chromedp.MouseEvent(chromedp.MouseMoved, xy[0], xy[1]))
	v.wantText("#hover", markup+"20")
	v.want(`document.images.length === 1`)
	v.check(v.use("weight", 20).m.Total() > 48, "a point was painted")
	v.Click("#show-export")
	v.check(strings.Contains(v.download("#formats button:nth-child(2)", "points-parts.svg"), "<svg"), "the drawing was exported")
}

func (v *visit) lifetime() {
	v.openGrid()
	st := v.use("block", cell(10, 20), cell(20, 20))
	v.Click("#show-script")
	v.fill("#script", "-- a draft")
	v.Do(chromedp.Reload())
	v.check(v.settled() == st, "a reload loses nothing")
	v.want(`document.getElementById("script").value === "-- a draft" && document.getElementById("tool-block").ariaPressed === "true"`)
	v.Click("#revert")

	first := v.Tab
	v.Tab = v.newTab()
	v.settled()
	st = v.use("block", cell(25, 5))
	v.Close()
	v.Tab = first
	v.want(`document.getElementById("script").value.includes("{25, 5}")`)
	v.settled()

	v.h.Close()
	v.server.Close()
	v.wantText("#gone", "gridlua has stopped")
	v.check(strings.HasPrefix(v.download("#rescue", "what-if.lua"), st.script), "the script is still offered")
}
