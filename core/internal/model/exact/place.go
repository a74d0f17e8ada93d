package exact

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
)

// Place is one of a task's assignments that any of several resources may fill.
type Place struct {
	Row, Assignment int
	// Candidates begins with the file's own. Filled is the one that the model's Demands have.
	Candidates []Candidate
	Filled     int
}

// Candidate is how one resource would fill a place.
type Candidate struct {
	Demand
	Crew logic.Crew
	// HandOver says that the resource is a stand-in, and not one of the names of an open choice.
	HandOver bool
}

// Staffing holds a candidate for each of a model's Places.
type Staffing []int32

// Staffing returns the candidates that fill the model's places.
func (m *Model) Staffing() Staffing {
	s := make(Staffing, len(m.Places))
	for i, p := range m.Places {
		s[i] = int32(p.Filled)
	}
	return s
}

// AsFiled returns the model with the file's crews.
func (m *Model) AsFiled() *Model {
	if m.FileCrews == nil {
		return m
	}
	return m.FileCrews
}

// PlacesOf returns the range of Places that belongs to a node.
func (m *Model) PlacesOf(v int) (from, to int) { return m.firstPlace[v], m.firstPlace[v+1] }

// Open reports whether other resources could do some of a node's work.
func (m *Model) Open(v int) bool { return m.firstPlace[v] < m.firstPlace[v+1] }

// indexPlaces finds each node's places, which are in the plan's order, and counts the hand-overs.
func (m *Model) indexPlaces() {
	m.firstPlace = make([]int, len(m.Nodes)+1)
	for _, p := range m.Places {
		m.firstPlace[m.Rows[p.Row].Entry+1]++
		if p.Candidates[p.Filled].HandOver {
			m.handOvers++
		}
	}
	for v := range m.Nodes {
		m.firstPlace[v+1] += m.firstPlace[v]
	}
}

// mostOfAny returns the most that a demand's resource, or any that could take its place, has from a moment on.
func (m *Model) mostOfAny(d *Demand, from int64) int64 {
	mostOf := func(resource int) int64 {
		if r := &m.Resources[resource]; r.Levelled {
			return r.Available.Most(worktime.Between(from, ever))
		}
		return Unlimited
	}
	most, v := mostOf(d.Resource), m.Node(d)
	if v < 0 {
		return most
	}
	for _, p := range m.Places[m.firstPlace[v]:m.firstPlace[v+1]] {
		if p.Candidates[p.Filled].Resource == d.Resource {
			for _, c := range p.Candidates {
				most = max(most, mostOf(c.Resource))
			}
		}
	}
	return most
}

// sameCrews reports whether two models of one plan fill all places alike.
func (m *Model) sameCrews(other *Model) bool {
	changed := func(p Place) bool { return p.Filled != 0 }
	if m == other || !slices.ContainsFunc(m.Places, changed) && !slices.ContainsFunc(other.Places, changed) {
		return true
	}
	return slices.EqualFunc(m.Places, other.Places, func(a, b Place) bool {
		return a.Row == b.Row && a.Candidates[a.Filled].Resource == b.Candidates[b.Filled].Resource
	})
}
