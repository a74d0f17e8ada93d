package search

func (j *job) refine() error { return j.hrcr() }
