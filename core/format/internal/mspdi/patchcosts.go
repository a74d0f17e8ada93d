package mspdi

import (
	"slices"
	"time"

	"plateau/core/plan"
)

// amounts are work and costs that are still to come. Overtime is a part of the whole.
type amounts struct {
	work, overtime     time.Duration
	cost, overtimeCost float64
}

func (a amounts) plus(b amounts) amounts {
	return amounts{a.work + b.work, a.overtime + b.overtime, a.cost + b.cost, a.overtimeCost + b.overtimeCost}
}

func (a amounts) minus(b amounts) amounts {
	return a.plus(amounts{-b.work, -b.overtime, -b.cost, -b.overtimeCost})
}

// place is a resource on a task, as the file has them.
type place struct{ task, resource int }

// sums says by how much new crews change the file's amounts. tasks has the whole project at -1.
type sums struct {
	assignments      map[place]amounts
	tasks, resources map[int]amounts
}

// price is a row of a resource's rate tables. It is in force up to until, or for ever if that is zero.
type price struct {
	table                    int
	until                    time.Time
	hourly, overtime, perUse float64
}

// sumUp prices the assignments that get other resources. The file's sections may come in any order, so this precedes all edits.
func (p *patcher) sumUp() error {
	if len(p.model.Crews()) == 0 {
		return nil
	}
	prices, replaced := map[int][]price{}, map[place]record{}
	err := walk(p.Data, &p.fault, func(r record) error {
		switch r.Name {
		case "Resource":
			prices[r.integer("UID", 0)] = readPrices(r)
		case "Assignment":
			i, isTask := p.taskIndex[r.integer("TaskUID", -1)]
			k, isResource := p.resourceIndex[r.integer("ResourceUID", -1)]
			if isTask && isResource && p.crews[i].After(k) != k {
				replaced[place{i, k}] = r
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	p.sums = sums{map[place]amounts{}, map[int]amounts{}, map[int]amounts{}}
	parents := p.plan.Parents()
	for i, replacements := range p.crews {
		for _, c := range replacements {
			r := replaced[place{i, c.From}]
			before := amounts{r.work("Work"), r.work("OvertimeWork"), r.money("Cost"), r.money("OvertimeCost")}
			after := p.priced(r, i, c.To, prices[p.resources[c.To].uid])
			change := after.minus(before)
			p.sums.assignments[place{i, c.From}] = change
			p.sums.resources[c.From] = p.sums.resources[c.From].minus(before)
			p.sums.resources[c.To] = p.sums.resources[c.To].plus(after)
			for above := i; above >= 0; above = parents[above] {
				p.sums.tasks[above] = p.sums.tasks[above].plus(change)
			}
			p.sums.tasks[-1] = p.sums.tasks[-1].plus(change)
		}
	}
	return p.fault
}

// readPrices returns a resource's prices in order. Its own fields stand for table A if that has no rows.
func readPrices(resource record) (all []price) {
	read := func(r record) price {
		return price{r.integer("RateTable", 0), r.date("RatesTo"), r.number("StandardRate", 0), r.number("OvertimeRate", 0), r.money("CostPerUse")}
	}
	for _, r := range resource.all("Rates", "Rate") {
		all = append(all, read(r))
	}
	slices.SortStableFunc(all, func(a, b price) int { return a.until.Compare(b.until) })
	if !slices.ContainsFunc(all, func(p price) bool { return p.table == 0 }) {
		all = append(all, read(resource))
	}
	return all
}

// priced returns an assignment's amounts at a resource's prices, each for the work that is done while it is in force.
func (p *patcher) priced(r record, task, resource int, prices []price) amounts {
	a, table := amounts{work: r.work("Work"), overtime: r.work("OvertimeWork")}, r.integer("CostRateTable", 0)
	prices = slices.DeleteFunc(slices.Clone(prices), func(p price) bool { return p.table != table })
	dates, clock := p.changes[task].Dates, p.model.Clock(task, resource)
	load, paid := loadOf(p.model, p.schedule, task, resource, dates.Start), 0.0
	for n, price := range prices {
		done := 1.0
		if n+1 < len(prices) {
			done = shareBefore(price.until, load, clock, dates)
		}
		if paid == 0 && done > 0 {
			a.cost += r.number("Units", 1) * price.perUse
		}
		overtime := (done - paid) * a.overtime.Hours() * price.overtime
		a.cost += (done-paid)*(a.work-a.overtime).Hours()*price.hourly + overtime
		a.overtimeCost += overtime
		paid = done
	}
	return a
}

// shareBefore returns how much of a load on a task lies before a moment, from 0 to 1.
func shareBefore(moment time.Time, load pieces, clock plan.Clock, task plan.Dates) float64 {
	switch {
	case !moment.After(task.Start):
		return 0
	case !moment.Before(task.Finish) || len(load) == 0:
		return 1
	}
	return load.workBefore(clock.Between(task.Start, moment)).Hours() / load.workBefore(load.end()).Hours()
}

// addAmounts changes the work and costs that a task, a resource or an assignment states.
func (p *patcher) addAmounts(r record, change amounts) {
	addWork := func(work time.Duration, names ...string) {
		for _, name := range names {
			if work != 0 {
				p.replaceText(r, name, formatDuration(max(r.work(name)+work, 0)))
			}
		}
	}
	addCost := func(cost float64, names ...string) {
		for _, name := range names {
			if cost != 0 {
				p.replaceText(r, name, formatMoney(r.money(name)+cost))
			}
		}
	}
	addWork(change.work, "Work", "RemainingWork")
	addWork(change.work-change.overtime, "RegularWork")
	addWork(change.overtime, "OvertimeWork", "RemainingOvertimeWork")
	addCost(change.cost, "Cost", "RemainingCost", "CostVariance")
	addCost(change.overtimeCost, "OvertimeCost", "RemainingOvertimeCost")
}
