package machine

// Strain makes a search collect at every call, or take every step by the walk.
func (s *Search) Strain(tiny, careful bool) { s.tiny, s.careful = tiny, careful }

// Strain makes a normaliser collect as often as it can.
func (n *Normaliser) Strain() { n.heap.Tiny = true }
