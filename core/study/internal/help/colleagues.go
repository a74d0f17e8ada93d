package help

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"plateau/core/internal/model/exact"
	"plateau/core/plan"
)

// colleagues returns the few who might take a resource's tasks and may not yet, the least busy first. The file's
// own teams are tried by themselves. So this goes by names alone, and the manager has the last word.
func (f *finder) colleagues(k int) (found []int) {
	const most = 3
	if f.Model.Resources[k] < 0 || f.Model.Plan.Research() {
		return nil
	}
	name := func(k int) string { return f.Model.Problem.Resources[k].Name }
	ofPeople := f.namesPeople()
	person := func(k int) bool { return ofPeople && f.single(k) && isPersonal(name(k)) }
	teams := f.Model.Plan.Teams()
	for other, source := range f.Model.Resources {
		if other == k || source < 0 || !f.grid.Resources[other].Limited() || f.aside(other) {
			continue
		}
		together := func(t plan.Team) bool {
			return slices.Contains(t.Resources, source) && slices.Contains(t.Resources, f.Model.Resources[k])
		}
		plausible := trade(name(k)) == trade(name(other)) || person(k) && person(other)
		if plausible && !slices.ContainsFunc(teams, together) && !f.mayTake(other, k) {
			found = append(found, other)
		}
	}
	uses := f.Selected.Measures().Uses
	slices.SortStableFunc(found, func(a, b int) int { return cmp.Compare(uses[a].Mean, uses[b].Mean) })
	return found[:min(len(found), most)]
}

// namesPeople reports whether the plan names people rather than trades: two in three of its resources could be somebody.
// In a plan of trades, a name that is not known as one is most likely a trade too.
func (f *finder) namesPeople() bool {
	personal := 0
	for _, r := range f.Model.Problem.Resources {
		if isPersonal(r.Name) {
			personal++
		}
	}
	return 3*personal >= 2*len(f.Model.Problem.Resources)
}

// single reports whether a resource is one person or machine.
func (f *finder) single(k int) bool {
	most := f.grid.Most(k)
	return most < exact.Unlimited && f.grid.Stated(most) <= exact.Unit
}

// individual reports whether a resource is one of a kind, such as "Developer B", and not a trade.
func (f *finder) individual(k int) bool {
	name := f.Model.Problem.Resources[k].Name
	numbered := strings.ContainsFunc(name, unicode.IsDigit) || trade(name) != strings.Join(wordsOf(name), " ")
	return f.Model.Resources[k] >= 0 && !f.Model.Plan.Research() && f.single(k) && !f.aside(k) && (numbered || isPersonal(name))
}

// mayTake reports whether the options let one resource take another's tasks.
func (f *finder) mayTake(to, from int) bool {
	together := func(team []int) bool { return slices.Contains(team, from) && slices.Contains(team, to) }
	return slices.ContainsFunc(f.Options.Teams, together) || slices.Contains(f.Options.StandIns, plan.StandIn{From: from, To: to})
}

func wordsOf(name string) []string {
	return strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
}

// trade returns a name without the rank and the letter that tell colleagues apart: "developer" for "Senior Developer B".
func trade(name string) string {
	all := wordsOf(name)
	kept := slices.DeleteFunc(slices.Clone(all), func(word string) bool { return len(word) == 1 || slices.Contains(ranks, word) })
	if len(all) == 0 {
		return name
	}
	return strings.Join(kept, " ")
}

// isPersonal reports whether a name could be somebody's own, and is not plainly that of a trade or a machine.
func isPersonal(name string) bool {
	const shortestTrade = 6 // letters, as in "welder"
	all := wordsOf(name)
	if len(all) == 0 || strings.ContainsFunc(name, unicode.IsDigit) {
		return false
	}
	if stem := trade(name); len(stem) >= shortestTrade && !strings.Contains(stem, " ") {
		if slices.ContainsFunc(tradeEndings, func(ending string) bool { return strings.HasSuffix(stem, ending) }) {
			return false
		}
	}
	return !slices.ContainsFunc(all, isTradeWord)
}

func isTradeWord(word string) bool {
	const shortest = 7 // letters; shorter words with such an ending are often names
	word = strings.TrimSuffix(word, "s")
	hasEnding := slices.ContainsFunc(sureEndings, func(ending string) bool { return strings.HasSuffix(word, ending) })
	return hasEnding && len(word) >= shortest || slices.Contains(tradeWords, word)
}

var (
	// sureEndings mark a trade in any word of a name, and tradeEndings only in a name of one word.
	sureEndings  = strings.Fields("ist ista iste logo logue ador edor ateur ecteur nieur niero nheiro nico ecto leiter")
	ranks        = strings.Fields("senior junior sr jr lead chief assistant apprentice trainee first second third ii iii iv")
	tradeEndings = strings.Fields("er or ers ors ist cian ant man men ing ment")
	tradeWords   = strings.Fields(`
		accountant admin administrator analyst architect author board builder buyer carpenter chef clerk client consultant
		contractor cook coordinator crew customer department designer dev developer director doctor driver editor electrician
		engineer expert finance fitter foreman gang group hr inspector installer it labor laborer labour labourer lawyer leader
		legal management manager marketing mason mechanic nurse office officer operation operator owner painter pilot planner
		plumber pm programmer qa rigger sale scientist specialist sponsor staff subcontractor supervisor supplier support
		surveyor team technician tester tiler trainer user vendor welder worker writer
		bench camera car computer crane dock drill equipment excavator forklift generator hall hoist kiln lab laboratory lathe
		lift line loader machine mill mixer oven plant printer pump rig robot room saw scaffold server ship site studio tool
		tractor truck van vessel workshop`)
)
