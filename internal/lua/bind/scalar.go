package bind

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/words/suggest"
)

// maxExact is the largest integer below which a Lua number skips none.
const maxExact = 1 << 53

// isScalar reports whether t is a boolean, a number or a string, or points to one.
func isScalar(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	zero := reflect.Zero(t)
	plain := zero.CanInt() || zero.CanUint() || zero.CanFloat() || t.Kind() == reflect.Bool || t.Kind() == reflect.String
	return plain && !reflect.PointerTo(t).Implements(unmarshalerType)
}

// checkScalar refuses every value that gluamapper would coerce to t. The error
// is worded to follow the value's name.
func checkScalar(v lua.LValue, t reflect.Type, tag reflect.StructTag) error {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	switch t.Kind() {
	case reflect.Bool:
		if v.Type() != lua.LTBool {
			return fmt.Errorf("must be true or false, not %s", Show(v))
		}
		return nil
	case reflect.String:
		return checkString(v, strings.Fields(tag.Get("oneof")))
	}
	if n, ok := v.(lua.LNumber); ok && t.Kind() == reflect.Float32 && (math.IsNaN(float64(n)) || math.IsInf(float64(n), 0)) {
		t = reflect.TypeFor[float64]() // a float32 holds these too
	}
	r := rangeOf(t, tag)
	if n, ok := v.(lua.LNumber); !ok || !r.holds(float64(n)) {
		return fmt.Errorf("must be %s, not %s%s", r, Show(v), numberHint(v))
	}
	return nil
}

func checkString(v lua.LValue, choices []string) error {
	s, ok := v.(lua.LString)
	switch {
	case len(choices) == 0 && !ok:
		return fmt.Errorf("must be a string, not %s", Show(v))
	case len(choices) > 0 && !slices.Contains(choices, string(s)):
		return fmt.Errorf("must be one of %s, not %s%s", strings.Join(quoteAll(choices), ", "), Show(v), suggest.Hint(string(s), choices))
	}
	return nil
}

func quoteAll(words []string) []string {
	quoted := make([]string, len(words))
	for i, w := range words {
		quoted[i] = strconv.Quote(w)
	}
	return quoted
}

// numberHint helps with a script's arguments, which arrive as strings.
func numberHint(v lua.LValue) string {
	if s, ok := v.(lua.LString); ok {
		if _, err := strconv.ParseFloat(string(s), 64); err == nil {
			return " (convert it with tonumber)"
		}
	}
	return ""
}

// A numberRange is the numbers that a field accepts.
type numberRange struct {
	lo, hi      float64
	open, whole bool // open leaves out lo itself
}

func rangeOf(t reflect.Type, tag reflect.StructTag) numberRange {
	r := numberRange{lo: math.Inf(-1), hi: math.Inf(1)}
	switch zero := reflect.Zero(t); {
	case zero.CanInt():
		half := math.Ldexp(1, t.Bits()-1)
		r = numberRange{lo: max(-half, -maxExact), hi: min(half-1, maxExact), whole: true}
	case zero.CanUint():
		r = numberRange{hi: min(math.Ldexp(1, t.Bits())-1, maxExact), whole: true}
	case t.Kind() == reflect.Float32:
		r = numberRange{lo: -math.MaxFloat32, hi: math.MaxFloat32}
	}
	if tag == "" {
		return r
	}
	limit := func(name string) (float64, bool) {
		text, ok := tag.Lookup(name)
		if !ok {
			return 0, false
		}
		n, err := strconv.ParseFloat(text, 64)
		return n, err == nil
	}
	if n, ok := limit("min"); ok {
		r.lo = max(r.lo, n)
	}
	if n, ok := limit("above"); ok {
		r.lo, r.open = max(r.lo, n), true
	}
	if n, ok := limit("max"); ok {
		r.hi = min(r.hi, n)
	}
	return r
}

func (r numberRange) holds(n float64) bool {
	if math.IsNaN(n) {
		return !r.whole && math.IsInf(r.lo, -1) && math.IsInf(r.hi, 1)
	}
	return n >= r.lo && n <= r.hi && !(r.open && n == r.lo) && !(r.whole && n != math.Trunc(n))
}

func (r numberRange) String() string {
	text := "a number"
	if r.whole {
		text = "a whole number"
	}
	show := func(n float64) string { return strings.Replace(showNumber(n), "9007199254740992", "2^53", 1) }
	switch {
	case r.open:
		text += " above " + show(r.lo)
	case !math.IsInf(r.lo, -1):
		text += " from " + show(r.lo)
	}
	if !math.IsInf(r.hi, 1) {
		text += " up to " + show(r.hi)
	}
	return text
}

// setScalar stores a value that has passed [checkScalar].
func setScalar(target reflect.Value, v lua.LValue) {
	switch v := v.(type) {
	case lua.LBool:
		target.SetBool(bool(v))
	case lua.LString:
		target.SetString(string(v))
	case lua.LNumber:
		target.Set(reflect.ValueOf(float64(v)).Convert(target.Type()))
	}
}
