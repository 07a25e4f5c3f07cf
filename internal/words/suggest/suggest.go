// Package suggest finds the name that a misspelt one was meant to be.
package suggest

import (
	"fmt"
	"strings"
)

// Hint returns ` (did you mean "name"?)` for the nearest known name, or "" if
// none is near.
func Hint(word string, known []string) string {
	if name := Nearest(word, known); name != "" {
		return fmt.Sprintf(" (did you mean %q?)", name)
	}
	return ""
}

// Nearest returns the known name closest to word, or "" if none is close. Case,
// hyphens and underscores are ignored. Ties go to the first in alphabetical order.
func Nearest(word string, known []string) string {
	typed := fold(word)
	if typed == "" || len(typed) > 64 {
		return ""
	}
	limit := (len(typed) + 2) / 3
	best, least := "", limit+1
	for _, name := range known {
		folded := fold(name)
		if name == word || len(folded) > 64 {
			continue
		}
		d := distance(typed, folded)
		if d >= max(len(typed), len(folded)) {
			continue // nothing in common
		}
		// An abbreviation, or a longer form, is as good as a distant typo.
		if min(len(typed), len(folded)) >= 3 && (strings.HasPrefix(folded, typed) || strings.HasPrefix(typed, folded)) {
			d = min(d, limit)
		}
		if d < least || d == least && name < best {
			best, least = name, d
		}
	}
	return best
}

func fold(s string) string {
	return strings.ToLower(strings.ReplaceAll(strings.ReplaceAll(s, "_", ""), "-", ""))
}

// distance counts insertions, deletions, replacements and swaps of neighbours.
func distance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			cost := 1
			if a[i-1] == b[j-1] {
				cost = 0
			}
			row[j] = min(old[j]+1, row[j-1]+1, old[j-1]+cost)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
