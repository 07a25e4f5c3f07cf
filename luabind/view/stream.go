package view

import (
	"context"
	"math"
	"net/http"
	"strconv"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/render/picture"
)

// A frame tells a tab how the session stands. What is marked omitzero is sent only when it changes.
type frame struct {
	Welcome *welcome `json:"welcome,omitzero"`
	Layout  *layout  `json:"layout,omitzero"`
	// Shading is that of the weights. Painting keeps it, so that the rest of the map holds still.
	Shading  *picture.Shading `json:"shading,omitzero"`
	Script   *string          `json:"script,omitzero"`
	Exhibits *[]exhibit       `json:"exhibits,omitzero"`

	Name      string            `json:"name"`
	Total     float64           `json:"total"`
	Rectangle bool              `json:"rectangle"`
	Report    *report           `json:"report"`
	Hues      []int             `json:"hues"`
	Settings  map[string]string `json:"settings"`
	Depots    []int             `json:"depots"`
	Locked    []int             `json:"locked"`
	Scenarios []scenarioRow     `json:"scenarios"`

	Ticket    int      `json:"ticket"`
	Answered  int      `json:"answered"`
	Busy      string   `json:"busy"`
	Fault     *fault   `json:"fault"`
	Notes     []string `json:"notes"`
	Output    string   `json:"output"`
	ByHand    bool     `json:"byHand"`
	CanUndo   bool     `json:"canUndo"`
	CanRedo   bool     `json:"canRedo"`
	CanFinish bool     `json:"canFinish"`
}

// A welcome holds what never changes.
type welcome struct {
	Palette   picture.Palette `json:"palette"`
	Controls  []control       `json:"controls"`
	Examples  []example       `json:"examples"`
	MaxUpload int64           `json:"maxUpload"`
}

type scenarioRow struct {
	Name  string  `json:"name"`
	Parts int     `json:"parts"`
	Cut   float64 `json:"cut"`
}

// A tab remembers what one connection has been sent.
type tab struct {
	m        grid.Map
	labels   []int32
	pins     [][]int
	hues     []int
	script   string
	exhibits []exhibit
}

const (
	// answerPatience is how long the news of an action waits for its first answer.
	answerPatience = 150 * time.Millisecond
	// A search may improve a thousand times a second. A frame is followed by a rest, and by more if it took long to make.
	rest, restPerWork = 60 * time.Millisecond, 8
)

// stream sends a frame now and after each change, until the tab or the session goes.
func (s *session) stream(w http.ResponseWriter, r *http.Request) {
	ctx, cancel := context.WithCancel(r.Context())
	defer cancel()
	defer context.AfterFunc(s.life, cancel)()
	w.Header().Set("Content-Type", "application/octet-stream")
	var t tab
	var last status
	var due time.Time
	f := frame{Welcome: &welcome{picture.Colours(), controls(), examples, s.options.MaxUpload}}
	for ; ctx.Err() == nil; f = (frame{}) {
		st, changed := s.look()
		if st.ticket != last.ticket {
			last.ticket, due = st.ticket, time.Now().Add(answerPatience)
		}
		// Only an action's first answer is urgent. An edit waits for it, so that the tab draws once and not twice.
		if f.Welcome == nil && st.answered == last.answered && time.Now().Before(due) {
			select {
			case <-changed:
			case <-time.After(time.Until(due)):
			}
			continue
		}
		start := time.Now()
		var p packet
		if t.describe(ctx, st, &f, &p) != nil || p.send(w, f) != nil || http.NewResponseController(w).Flush() != nil {
			return
		}
		last, due = st, time.Now().Add(rest+restPerWork*min(time.Since(start), rest))
		select {
		case <-changed:
		case <-ctx.Done():
		}
	}
}

func (t *tab) describe(ctx context.Context, st status, f *frame, p *packet) (err error) {
	now := st.now
	f.Name, f.Report, f.Settings, f.Depots, f.Locked = now.subject.Name, now.report, now.settings, now.depots, now.locked
	f.Ticket, f.Answered, f.Busy, f.Fault, f.Notes, f.Output = st.ticket, st.answered, st.busy, st.fault, st.notes, st.output
	f.ByHand, f.CanUndo, f.CanRedo, f.CanFinish = st.byHand, st.at > 0, st.at < st.steps-1, st.canFinish
	for _, s := range st.scenarios {
		f.Scenarios = append(f.Scenarios, scenarioRow{s.name, len(s.report.Parts), s.report.Cut})
	}
	if now.script != t.script {
		f.Script, t.script = &now.script, now.script
	}
	if now.m == nil {
		*t = tab{script: t.script}
		return nil
	}
	if !sameLayout(t.m, now.m) {
		*t = tab{script: t.script, exhibits: t.exhibits}
		if f.Layout, err = addLayout(ctx, p, now.m); err != nil {
			return err
		}
	}
	if now.m != t.m {
		t.addWeights(f, p, now.m)
	}
	f.Total, f.Rectangle = now.m.Scale().Float(now.m.Total()), isPlainRectangle(now.m)
	if !same(now.exhibits, t.exhibits) {
		f.Exhibits, t.exhibits = &now.exhibits, now.exhibits
		for i, e := range now.exhibits {
			add(p, "exhibit"+strconv.Itoa(i), e.cells)
		}
	}
	labels, pins := now.labels, now.pins
	if st.live != nil {
		best := st.live()
		labels, pins, f.Report = best.Labels(), best.Terms().Pins, reportAnswer(best)
	}
	if !same(pins, t.pins) {
		var pairs []int32
		for i, own := range pins {
			for _, v := range own {
				pairs = append(pairs, int32(v), int32(i+1))
			}
		}
		t.pins = pins
		add(p, "pins", pairs)
	}
	err = t.addLabels(ctx, p, labels, f.Report)
	f.Hues = t.hues
	return err
}

func (t *tab) addWeights(f *frame, p *packet, m grid.Map) {
	weights, scale := m.Weights(), m.Scale()
	value := func(v int) float64 {
		if weights[v] == grid.Blocked {
			return math.NaN()
		}
		return scale.Float(weights[v])
	}
	differs := func(int) bool { return true }
	if t.m != nil {
		old, oldScale := t.m.Weights(), t.m.Scale()
		differs = func(v int) bool { return old[v] != weights[v] }
		if oldScale != scale {
			differs = func(v int) bool { return old[v] == grid.Blocked || oldScale.Float(old[v]) != value(v) }
		}
	}
	spans, values := changedSpans(len(weights), differs, value)
	add(p, "spans", spans)
	add(p, "weights", values)
	if len(values) > len(weights)/2 {
		all, _ := grid.WeightField(m).Numbers() // they are numbers
		f.Shading = new(picture.Shade(all))
	}
	t.m = m
}

func (t *tab) addLabels(ctx context.Context, p *packet, labels []int32, r *report) (err error) {
	if r == nil || labels == nil {
		if t.labels != nil {
			add(p, "labels", []int32{0, int32(len(t.labels)), 0})
		}
		t.labels, t.hues = nil, nil
		return nil
	}
	if same(labels, t.labels) && len(t.hues) == len(r.Parts) {
		return nil
	}
	if runs := changedRuns(t.labels, labels); runs != nil {
		add(p, "labels", runs)
	}
	parts := len(r.Parts)
	for _, label := range labels {
		parts = max(parts, int(label)) // the report may be older than parts that were edited by hand
	}
	t.labels = labels
	t.hues, err = picture.Hues(ctx, t.m, labels, parts, t.hues)
	return err
}
