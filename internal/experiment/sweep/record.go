package sweep

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/gridlua/gridlua/internal/experiment/table"
)

// A journal is JSON Lines. It starts with a header, and has another wherever the
// origin of the cases changes. Every other line is a case.
const (
	magic         = `{"gridlua_journal":`
	formatVersion = 1
)

// An Origin says what produced some cases.
type Origin struct {
	Version string `json:"gridlua"`
	Seed    int64  `json:"seed"`
	Script  string `json:"script"` // a hash
	Args    string `json:"args,omitempty"`
}

// Changes describes the differences from old that may change a case's result.
func (o Origin) Changes(old Origin) (changes []string) {
	if o.Script != old.Script {
		changes = append(changes, "the script has changed")
	}
	if o.Args != old.Args {
		changes = append(changes, "the script's arguments have changed")
	}
	if o.Version != old.Version {
		changes = append(changes, fmt.Sprintf("gridlua has changed from version %q", old.Version))
	}
	return changes
}

type header struct {
	Format int `json:"gridlua_journal"`
	Origin
}

func (o Origin) line() []byte {
	b, _ := json.Marshal(header{formatVersion, o}) // strings and integers always encode
	return append(b, '\n')
}

func caseLine(c Case, outcome table.Row) []byte {
	b := c.Values.AppendJSON([]byte(`{"case":`), appendExact)
	b = fmt.Appendf(b, `,"rep":%d,"seed":%d,"result":`, c.Rep, c.Seed)
	return append(outcome.AppendJSON(b, appendExact), "}\n"...)
}

// appendExact wraps in an object the values that JSON cannot hold.
func appendExact(v table.Value, b []byte) []byte {
	switch x := v.Float(); {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return fmt.Appendf(b, `{"number":"%s"}`, v)
	case v.Kind() == table.KindString && !utf8.ValidString(v.String()):
		return fmt.Appendf(b, `{"bytes":"%s"}`, base64.StdEncoding.EncodeToString([]byte(v.String())))
	}
	return v.AppendJSON(b)
}

var errDamaged = errors.New("damaged line")

func parseCase(line []byte) (Case, table.Row, error) {
	var r struct {
		Case, Result exactRow
		Rep          int
		Seed         int64
	}
	// The decoder would silently replace the bytes of another encoding.
	if err := json.Unmarshal(line, &r); err != nil || !utf8.Valid(line) || r.Case == nil || r.Result == nil || r.Rep < 1 {
		return Case{}, nil, errDamaged
	}
	c, outcome := Case{table.Row(r.Case), r.Rep, r.Seed}, table.Row(r.Result)
	if outcome.Failed() {
		return c, outcome, nil
	}
	outcome, err := c.Accept(outcome)
	return c, outcome, err
}

// exactRow reads an object's fields in order.
type exactRow table.Row

func (r *exactRow) UnmarshalJSON(b []byte) error {
	dec := json.NewDecoder(bytes.NewReader(b))
	if open, err := dec.Token(); err != nil || open != json.Delim('{') {
		return errDamaged
	}
	*r = exactRow{}
	for dec.More() {
		key, _ := dec.Token() // the caller has checked the syntax
		name, _ := key.(string)
		var raw json.RawMessage
		if dec.Decode(&raw) != nil || table.CheckName(name) != nil || table.Row(*r).Get(name).Kind() != table.KindNone {
			return errDamaged
		}
		v, err := parseExact(raw)
		if err != nil {
			return err
		}
		*r = append(*r, table.Field{Name: name, Value: v})
	}
	return nil
}

func parseExact(raw []byte) (table.Value, error) {
	number := string(raw)
	switch raw[0] {
	case 't', 'f':
		return table.Bool(raw[0] == 't'), nil
	case '"':
		var s string
		err := json.Unmarshal(raw, &s)
		return table.String(s), err
	case '{':
		var wrapped struct {
			Number string
			Bytes  []byte
		}
		if err := json.Unmarshal(raw, &wrapped); err != nil || wrapped.Bytes != nil {
			return table.String(string(wrapped.Bytes)), err
		}
		number = wrapped.Number
	}
	x, err := strconv.ParseFloat(number, 64)
	return table.Number(x), err
}
