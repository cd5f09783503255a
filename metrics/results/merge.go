package results

import (
	"fmt"
	"slices"

	"github.com/narrowlab/narrowlab/metrics"
)

// Merge keeps the last row on each subject, and of each file only the rows about
// its last version.
func Merge(rows []Row) []Row {
	last, hashes := map[string]int{}, map[string]string{}
	for _, r := range rows {
		hashes[r.File] = r.Hash
	}
	var merged []Row
	for _, r := range rows {
		if i, again := last[r.Subject()]; again && r.Hash == hashes[r.File] {
			merged[i] = r
		} else if r.Hash == hashes[r.File] {
			last[r.Subject()], merged = len(merged), append(merged, r)
		}
	}
	return merged
}

// A Change is a difference between two files, on one subject.
type Change struct {
	File, Goal, Strategy string
	// What names the thing that changed.
	What, Before, After string
}

// Changes compares two sets of rows. Times are left out: they always differ.
func Changes(before, after []Row) []Change {
	before, after = Merge(before), Merge(after)
	earlier := map[string]Row{}
	for _, r := range before {
		earlier[r.Subject()] = r
	}
	var changes []Change
	note := func(r Row, what, before, after string) {
		if before != after {
			changes = append(changes, Change{r.File, r.Goal, r.Strategy, what, before, after})
		}
	}
	for _, r := range after {
		old, known := earlier[r.Subject()]
		if delete(earlier, r.Subject()); !known {
			note(r, "run", "absent", string(r.Status))
			continue
		}
		note(r, "program", old.Hash, r.Hash)
		note(r, "settings", old.settings(), r.settings())
		note(r, "status", string(old.Status), string(r.Status))
		note(r, "steps", old.bounded(old.Metrics.Steps), r.bounded(r.Metrics.Steps))
		note(r, "answers", old.bounded(len(old.Answers)), r.bounded(len(r.Answers)))
		note(r, "first answer that the other lacks", old.onlyAnswer(r), r.onlyAnswer(old))
	}
	for _, r := range before {
		if _, gone := earlier[r.Subject()]; gone {
			note(r, "run", string(r.Status), "absent")
		}
	}
	return changes
}

func (r Row) settings() string {
	return fmt.Sprintf("%s, %s, %s, %v", r.Equality, r.Choice, r.Search, r.Limits)
}

func (r Row) bounded(n int) string {
	if r.CutOff() {
		return fmt.Sprint("≥", n)
	}
	return fmt.Sprint(n)
}

func (r Row) onlyAnswer(other Row) string {
	texts := map[string]bool{}
	for _, a := range other.Answers {
		texts[a.Text] = true
	}
	if i := slices.IndexFunc(r.Answers, func(a metrics.Answer) bool { return !texts[a.Text] }); i >= 0 {
		return r.Answers[i].Text
	}
	return ""
}
