package studyfile

import "plateau/core/plan"

// OutlineOf returns the keys of a plan's tasks.
func OutlineOf(p *plan.Plan) Outline {
	o := Outline{Start: p.Start, Tasks: make([]Key, len(p.Tasks))}
	for i, t := range p.Tasks {
		o.Tasks[i] = Key{t.ID, t.Name, t.Summary}
	}
	return o
}

func resourceNames(m *plan.Model) []string {
	names := make([]string, len(m.Resources))
	for k, r := range m.Problem.Resources {
		names[k] = r.Name
	}
	return names
}

func named(names []string) []Key {
	keys := make([]Key, len(names))
	for i, name := range names {
		keys[i].Name = name
	}
	return keys
}

// mapping gives the new index for each old one, or -1.
type mapping []int

func (m mapping) of(old int) int {
	if outside(old, len(m)) {
		return -1
	}
	return m[old]
}

// match finds keys again: by ID and name; then by a name that nothing else has, as a sheet's IDs shift with its
// rows; and then by ID. If both lists come from the same file, a key that is still missing was only read
// differently, and takes the free place after the one before it.
func match(from, to []Key, sameFile bool) mapping {
	m, taken := make(mapping, len(from)), make([]bool, len(to))
	for i := range m {
		m[i] = -1
	}
	// pair takes equal keys in order. The zero key matches nothing.
	pair := func(by func(Key) Key) {
		free := map[Key][]int{}
		for j, key := range to {
			if !taken[j] && by(key) != (Key{}) {
				free[by(key)] = append(free[by(key)], j)
			}
		}
		for i, key := range from {
			if left := free[by(key)]; m[i] < 0 && len(left) > 0 {
				m[i], taken[left[0]], free[by(key)] = left[0], true, left[1:]
			}
		}
	}
	before, after := countNames(from), countNames(to)
	pair(func(k Key) Key { return Key{ID: k.ID, Name: k.Name} })
	pair(func(k Key) Key {
		if before[k.Name] != 1 || after[k.Name] != 1 {
			return Key{}
		}
		return Key{Name: k.Name}
	})
	pair(func(k Key) Key { return Key{ID: k.ID} })
	for i, next := 0, 0; sameFile && i < len(m); i++ {
		if m[i] < 0 && next < len(to) && !taken[next] {
			m[i], taken[next] = next, true
		}
		if m[i] >= 0 {
			next = m[i] + 1
		}
	}
	return m
}

func countNames(keys []Key) map[string]int {
	counts := map[string]int{}
	for _, k := range keys {
		counts[k.Name]++
	}
	return counts
}

// matchResources is match for a model's resources. The count of running tasks is the last, and stays that.
func matchResources(names []string, counted bool, m *plan.Model, sameFile bool) mapping {
	own, count := resourceNames(m), -1
	if last := len(own) - 1; last >= 0 && m.Resources[last] < 0 {
		own, count = own[:last], last
	}
	if counted && len(names) > 0 {
		return append(match(named(names[:len(names)-1]), named(own), sameFile), count)
	}
	return match(named(names), named(own), sameFile)
}

// renumber returns the items that still have their task or resource, with its new index.
func renumber[T any](items []T, m mapping, index func(*T) *int) (kept []T) {
	for _, item := range items {
		if i := index(&item); m.of(*i) >= 0 {
			*i = m.of(*i)
			kept = append(kept, item)
		}
	}
	return kept
}

func each[A, B any](items []A, convert func(A) B) (converted []B) {
	for _, item := range items {
		converted = append(converted, convert(item))
	}
	return converted
}
