package trs

import "strings"

// DidYouMean returns `; did you mean x?` for the candidate x that is nearest to
// a misspelt name, or "" if none is near.
func DidYouMean(name string, candidates []string) string {
	const longest = 64
	best, bound := "", min(len(name)/3, 3)+1
	if len(name) > longest {
		return ""
	}
	for _, c := range candidates {
		if len(c) > longest+bound || c == name {
			continue
		}
		if d := distance(strings.ToLower(name), strings.ToLower(c)); d < bound {
			best, bound = c, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

// distance counts the insertions, deletions, changes and swaps from a to b.
func distance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			change := d[i-1][j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			d[i][j] = min(change, d[i-1][j]+1, d[i][j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
