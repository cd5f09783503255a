package trs

import "bufio"

// WritePrefix writes a ground term in full, with no space and no quotes: f(a,b).
// It stops at the writer's first error.
func (t *Term) WritePrefix(w *bufio.Writer) error {
	type piece struct {
		before byte
		t      *Term
	}
	for todo := []piece{{t: t}}; len(todo) > 0; {
		p := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; p.before != 0 {
			_ = w.WriteByte(p.before)
		}
		if p.t == nil {
			continue
		}
		if _, err := w.WriteString(p.t.sym.Name()); err != nil {
			return err
		}
		if len(p.t.args) > 0 {
			todo = append(todo, piece{before: ')'})
		}
		for i := len(p.t.args) - 1; i >= 0; i-- {
			todo = append(todo, piece{"(,"[min(i, 1)], p.t.args[i]})
		}
	}
	return nil
}
