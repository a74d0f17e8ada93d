package sheet

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"plateau/core/format/internal/limit"
)

const cleanPlan = "Dig 20 @Crew*2 | Pour 8 <Dig+16 @Crew*1 @Crane*0.5 | Cure 24 <Dig/SS <Pour"

// spellings all mean cleanPlan.
var spellings = map[string]string{
	"clean": "ID,Name,Duration,Predecessors,Resources\n1,Dig,2.5,,Crew[200%]\n2,Pour,1,1FS+2d,\"Crew,Crane[50%]\"\n3,Cure,3,\"1SS,2\",\n",
	"title, empty rows and a total": "Yard works\nPrinted by the site office,,\n\nid,NAME,duration,predecessors,resources\n\n1,Dig,2.5,-,Crew[2]\n,,,,\n" +
		"2,Pour,1,1FS+2d,Crew;Crane[0.5]\n3,Cure,3,1SS;2,none\n4,,,,\nTotal,,6.5,,\n",
	"spanish": "Id;Nombre de tarea;Duración;Predecesoras;Nombres de los recursos\r\n1;Dig;2,5 días;;Crew[200%]\r\n" +
		"2;Pour;1 día?;1FC+2 días;\"Crew;Crane[50%]\"\r\n3;Cure;3 días;\"1CC;2\";\r\n",
	"french": "N°\tNom de la tâche\tDurée\tPrédécesseurs\tNoms ressources\r1\tDig\t2,5 jours\t\tCrew[200%]\r" +
		"2\tPour\t1 jour\t1FD+2 jours\tCrew;Crane[0,5]\r3\tCure\t3 j\t1DD;2\t\r",
	"german":               "sep=;\nNr.;Vorgangsname;Dauer;Vorgänger;Ressourcennamen\n1;Dig;2,5 Tage;;2x Crew\n2;Pour;8 Std.;1EA+2,0 Tage;Crew, Crane: 0,5\n3;Cure;3 Tage;1AA, 2;\n",
	"korean":               "번호,작업 이름,기간,선행 작업,자원 이름\n1,Dig,2.5일,없음,Crew 2명\n2,Pour,8시간,1FS+2 일,\"Crew，Crane[50%]\"\n３,Cure,３일,１SS;２,\n",
	"by name, reversed":    "Crew,Crane,Depends on,Days,Task\n2,,,2.5,Dig\nx,0.5,dig + 2 days,1,Pour\n0,0,\"Dig (SS), Pour\",3,Cure\n",
	"by position":          "Task,Duration (hours),After,Crew,Crane,Cost\nDig,20,,2,,900\nPour,8,1+16,1,50%,80\nCure,24,1SS and 2,,,0\n",
	"textbook":             "Activity,Description,Immediate predecessors,Time (days),Crew,Crane\nA,Dig,—,2.5,2,\nB,Pour,A+2,1,1,.5\nC,Cure,A SS;B,3,,\n",
	"units row and column": "ID,Name,Duration,Predecessors,Resource,Units\n,,(h),,,\n1,Dig,20,,Crew,2\n2,Pour,8,1FS+2d,Crew;Crane,1;0.5\n3,Cure,24,1SS;2,,\n",
	"two header rows":      "ID,Name,Duration,Unit,Predecessors,Resources,\n,,,,,Crew,Crane\n1,Dig,20,hrs,,2,\n2,Pour,1,day,1FS+2d,1,0.5\n3,Cure,0.6,wk,1SS;2,,\n",
	"successors":           "ID,Name,Duration,Successors,Resources\n1,Dig,2d 4h,FS2+2;SS3,Crew x2\n2,Pour,8:00,3,Crew + Crane (50%)\n3,Cure,PT24H,,\n",
	"written by a program": ",task_name,duration_days,predecessors,resources\n1.0,Dig,2.5,[],{'Crew': 2}\n" +
		"2.0,Pour,1.0,['1-FS=P2D'],\"{'Crew': 1, 'Crane': 0.5}\"\n3.0,Cure,3.0,\"['1-SS', '2.0']\",{}\n",
	"lists without quotes": "ID, Name, Duration, Predecessors, Resources\n1, Dig, 2.5, , 2 Crew\n2, Pour, 1, 1FS+2d, Crew, Crane[50%]\n3, Cure, 3, 1SS, 2,\n",
	"numbered columns": "ID|Name|Duration|Predecessor 1|Predecessor 2|Resource 1|Units 1|Resource 2|Units 2\n" +
		"1|Dig|2.5|||Crew|2||\n2|Pour|1|1+2d||Crew|1|Crane|50%\n3|Cure|3|1SS|2||||\n",
	"tables of links and assignments": "ID,Name,Duration\n1,Dig,2.5\n2,Pour,1\n3,Cure,3\n\nLinks\nFrom,To,Type,Lag\n1,2,FS,2\n1,3,Start to start,\n2,3,,\n\n" +
		"Task,Resource,Units\nDig,Crew,2\nPour,Crew,1\nPour,Crane,50%\n",
	"primavera": "task_code,task_name,target_drtn_hr_cnt,pred_details,resource_list\nActivity ID,Activity Name,Original Duration(h),Predecessor Details,Resources\n" +
		"A1000,Dig,20,,Crew[2]\nA1010,Pour,8,A1000: FS 16,\"Crew, Crane[.5]\"\nA1020,Cure,24,\"A1000: SS, A1010: FS\",\n",
}

func TestSpellingsOfOnePlan(t *testing.T) {
	for name, text := range spellings {
		t.Run(name, func(t *testing.T) {
			if !IsTable([]byte(text)) {
				t.Error("not recognised")
			}
			if got := describe(mustRead(t, text)); got != cleanPlan {
				t.Errorf("got  %s\nwant %s", got, cleanPlan)
			}
		})
	}
}

func TestAnyColumnOrderSeparatorAndCase(t *testing.T) {
	rows := [][]string{
		{"ID", "Name", "Duration", "Predecessors", "Resources", "Notes"},
		{"1", "Dig", "2.5", "", "Crew[200%]", "a; b"},
		{"2", "Pour", "1", "1FS+2d", "Crew,Crane[50%]", "two\nlines"},
		{"3", "Cure", "3", "1SS,2", "", `say "when"`},
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		order, separator := random.Perm(6), string(",;\t|"[random.IntN(4)])
		var text strings.Builder
		for i, r := range rows {
			cells := make([]string, len(r))
			for to, from := range order {
				if cells[to] = r[from]; i == 0 && random.IntN(2) == 0 {
					cells[to] = strings.ToUpper(cells[to])
				}
				if random.IntN(3) == 0 || strings.ContainsAny(cells[to], separator+"\n\"") {
					cells[to] = `"` + strings.ReplaceAll(cells[to], `"`, `""`) + `"`
				}
			}
			text.WriteString(strings.Join(cells, separator) + strings.Repeat("\r\n", 1+random.IntN(2)))
		}
		if got := describe(mustRead(t, text.String())); got != cleanPlan {
			t.Fatalf("got %s from:\n%s", got, &text)
		}
	}
}

func TestOutlines(t *testing.T) {
	const want = "Shell: | .Walls 16 | .Roof: | ..Tiles 8 <Walls | Keys 0 <Shell"
	for name, text := range map[string]string{
		"levels":         "ID,Name,Outline Level,Duration,Predecessors\n1,Shell,0,3,\n2,Walls,1,2,\n3,Roof,1,,\n4,Tiles,2,1,2\n5,Keys,0,0,1\n",
		"codes":          "WBS,Name,Duration,Predecessors\n1.0,Shell,,\n1.1,Walls,2,\n1.2,Roof,,\n1.2.1,Tiles,1,1.1\n2.0,Keys,0,1\n",
		"unsorted codes": "ID,Name,Duration,Predecessors\n1.1,Walls,2,\n1,Shell,,\n2,Keys,0,1\n1.2,Roof,,\n1.2.1,Tiles,1,1.1\n",
		"codes and rows": "WBS,Name,Duration,Predecessors\n7,Shell,,\n7.1,Walls,2,\n7.2,Roof,,\n7.2.1,Tiles,1,2\n8,Keys,0,1\n",
		"indentation":    "Name,Duration,Predecessors\nShell,,\n   Walls,2,\n   Roof,,\n      Tiles,1,Walls\n Keys,0,Shell\n",
		"parents":        "Name,Parent,Duration,Predecessors\nShell,,,\nKeys,,milestone,Shell\nWalls,Shell,2,\nRoof,Shell,,\nTiles,Roof,1,Walls\n",
	} {
		t.Run(name, func(t *testing.T) {
			if got := describe(mustRead(t, text)); got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		})
	}
}

func TestOddRowsAndNames(t *testing.T) {
	for _, c := range []struct{ name, text, want, notice string }{
		{"headings", "ID,Name,Duration\nShell,,\n1,Walls,2\n,Inside,\n2,Paint,1\nDraft only\n", "Shell: | .Walls 16 | Inside: | .Paint 8", `6 "Draft only"`},
		{"floors are no outline", "Name,Level,Duration\nSlab,1,2\nWalls,2,5\n", "Slab 16 | Walls 40", "not read: Level"},
		{"group codes are no outline", "ID,WBS,Name,Duration\nA,P,Dig,1\nB,P,Pour,1\nC,P.1,Cure,1\nD,P.1,Strip,1\n", "Dig 8 | Pour 8 | Cure 8 | Strip 8", "not read: WBS"},
		{"inactive", "ID,Active,Name,Duration,Predecessors,Resources\n1,Yes,Dig,1,,\n2,No,Pour,4,1,Crew\n", "Dig 8 | Pour 0", "Inactive"},
		{"names like links", "Name,Duration,Predecessors\nProce,1,\nProcess,1,\n\"Cut, fill\",1,Process\nEnd-2,1,\"Cut, fill, Proce\"\nGo,1,End-2\n",
			"Proce 8 | Process 8 | Cut, fill 8 <Process | End-2 8 <Cut, fill <Proce | Go 8 <End-2", ""},
		{"IDs like links", "ID,Name,Days,After\nGLASS20,A,1,\nB,B,1,GLASS20FF\nC,C,1,GLASS20SS+1d\n", "A 8 | B 8 <A/FF | C 8 <A/SS+8", ""},
		{"names like totals and limits", "ID,Name,Duration\n1,Total,2\n,Availability,1\n3,Paint,1\n", "Total 16 | Availability 8 | Paint 8", ""},
		{"text stays text", "Name,Duration\n'=1+1,1\n<b>&,1\n\"Hot\" work,1\n6\" pipe,1\n", `=1+1 8 | <b>& 8 | "Hot" work 8 | 6" pipe 8`, ""},
		{"lags", "ID,Name,Duration,Predecessors\n1,A,3ed,\n2,B,2w,1FF-50%\n3,C,90m,1SF+1ed;2-4h\n", "A 72e | B 80 <A/FF+-50% | C 1.5 <A/SF+24e <B+-4", ""},
		{"lags in hours, as the dates show", "ID,Name,Duration,Start,Finish,Predecessors\n1,A,1,2027-03-01,2027-03-01,\n" +
			"2,B,1,2027-03-04,2027-03-04,1FS+16\n3,C,1,2027-03-08,2027-03-08,2FS+8;1FS+2\n", "A 8 | B 8 <A+16 | C 8 <B+8 <A+2", "read as hours"},
		{"empty rows that count", "Name,Duration,Predecessors\nA,1,\n\nB,e2d,1\nC,1,3FS +e1d\n", "A 8 | B 48e <A | C 8 <B+24e", "empty rows included"},
		{"the sheet's row numbers", "Name,Duration,Predecessors\nDig,1,\nPour,1,2\nCure,1,3\n", "Dig 8 | Pour 8 <Dig | Cure 8 <Pour", "the row with that number"},
		{"links under a strange header", "ID,Name,Days,Needs\n1,A,1,\n2,B,1,1\n3,C,1,\"1,2\"\n", "A 8 | B 8 <A | C 8 <A <B", "Needs was read as predecessors"},
		{"long headers", "Task,Owner,Optimistic duration,Likely duration in hours,Task dependencies\nA,,1,2,\nB,,1,3,A\n", "A 2 | B 3 <A", "not read: Optimistic"},
		{"a finish called done", "이름,시작,완료\n굴착,2027-03-01,2027-03-02\n", "굴착 16", ""},
		{"headers with another meaning", "Milestone,Days,Level,Parent\nDig,1,High,Yard\n", "Dig 8", "not read: Level, Parent"},
		{"a total of every column", "ID,Name,Days,After\n1,A,1,\n2,B,1,1\nTotal,,2,1\n", "A 8 | B 8 <A", "totals and left out: 4"},
		{"a row of units", "ID,Name,Days\n(no.),,\n1,A,1\n", "A 8", ""},
		{"a summary by mistake", "ID,Name,Days\n1,A,1\n1.1,B,5\n", "A: | .B 40", "durations are not used: 1 A"},
		{"a missing summary", "WBS,Name,Days\n1,A,\n1.1,B,5\n2.1,C,1\n", "A: | .B 40 | C 8", "top level: 2.1 C"},
		{"minutes or months", "Name,Duration\nA,6m\n", "A 0.1", "read as minutes"},
		{"cut off", "Name,Days,After\nA,1,\nB,1,A\nC,1", "A 8 | B 8 <A | C 8", "may be cut off"},
		{"a listed name in figures", "Task,Days,Resources\nDig,1,007[50%]\nFill,1,007\n\nResource,Available\n007,2\n", "Dig 8 @007*0.5 | Fill 8 @007*1", ""},
		{"only listed names in figures", "Task,Days,Resources\nDig,1,007\nFill,1,007\n\nResource,Available\n007,2\n", "Dig 8 @007*1 | Fill 8 @007*1", ""},
		{"a name made of listed ones", "Task,Days,Resources\nA,1,Crane operator\nB,1,Crane / Operator\n\nResource,Available\nCrane,1\nOperator,1\n",
			"A 8 @Crane operator*1 | B 8 @Crane*1 @Operator*1", "unknown: Crane operator"},
		{"units below resources", "Name,Duration,Masons,Joiners,Cost\n,days,people,people,$\nA,1,2,3,900\n", "A 8 @Masons*2 @Joiners*3", "not read: Cost"},
		{"a chart's calendar", "Task,Days,Mon,Week 1,W2,2027-03-01,Slack\nDig,1,1,1,1,1,4\n", "Dig 8", "not read"},
		{"quantities", "Task,Days,Qty,Unit\nDig,1,250,m3\n", "Dig 8", "not read: Qty, Unit"},
		{"owners beside trades", "Task,Days,Owner,Masons\nDig,1,Site office,3\n", "Dig 8 @Site office*1 @Masons*3", "amounts of resources: Masons"},
		{"a full stop", "Task,Days,Crew\nDig,1,Mason\nFill,1,Mason.\n", "Dig 8 @Mason*1 | Fill 8 @Mason*1", ""},
		{"plurals", "Task,Days,Crew\nDig,1,2 masons\nFill,1,1 mason\nRoll,1,Gang 2\n", "Dig 8 @masons*2 | Fill 8 @masons*1 | Roll 8 @Gang 2*1", ""},
		{"listed names", "Task,Days,Resources\nDig,1,\"Pump, large[2], Crew [night]\"\nFill,1,RollerCrew [night]\n\nResource,Available\n\"Pump, large\",2\nCrew [night],1\nRoller,1\n",
			"Dig 8 @Pump, large*2 @Crew [night]*1 | Fill 8 @Roller*1 @Crew [night]*1", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := mustRead(t, c.text)
			if got := describe(p); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
			wantNotice(t, p, c.notice)
		})
	}
}

func TestAvailabilityAndRates(t *testing.T) {
	const want = "Masons 3 at 400 | Crane 0.5 at 1200"
	for name, text := range map[string]string{
		"table below":  "Task,Days,Resources\nDig,1,masons\n\nResources\nResource,Available,Daily rate\nMasons,3,400\nCrane,0.5,\"1,200\"\n",
		"table above":  "Trade,Capacity,Hourly rate\nMasons,3 people,50\nCrane,50%,150\n\nTask,Days,Resources\nDig,1,Masons\n",
		"table beside": "Task,Days,Resources,,Resource,Max. Units,Std. Rate\nDig,1,Masons,,Masons,300%,$50.00/hr\n,,,,Crane,50%,\"6.000,00 €/wk\"\n",
		"rows":         "Task,Days,Masons,Crane\nAvailable,,3,0.5\nDig,1,2,\nDaily rate,,400,1200\n",
		"headers":      "Task,Days,Masons (max 3),Crane (0.5 available)\nDig,1,2,1\nDaily rate,,400,1200\n",
	} {
		t.Run(name, func(t *testing.T) {
			p := mustRead(t, text)
			if got := describeResources(p); got != want || len(p.Tasks) != 1 {
				t.Errorf("got %s for %s", got, describe(p))
			}
		})
	}
	p := mustRead(t, "Task,Days,Resources\nPour,1,\"Concrete[12 m3],Sand[2 t],Permit[$1,500.00],Crew\"\n")
	if got, want := describeResources(p), "Concrete material | Sand material | Permit cost | Crew"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRefusalsNameThePlaceAndTheCause(t *testing.T) {
	const header = "ID,Name,Duration,Predecessors,Resources\n1,Dig,1,,\n"
	for text, want := range map[string]string{
		header + "2,Pour,1,41,\n":                                             "row 3, Predecessors: no task has ID 41",
		header + "2,Pour,1,2,\n":                                              "row 3, Predecessors: task 2 waits for itself",
		header + "2,Pour,1,,\n3,Cure,1,1SS 2,\n":                              "could be a lag or a second task",
		header + "2,Pour,1,1-2,\n":                                            `row 3, Predecessors: "1-2" is no task's ID`,
		header + "2,Pour,1,1FS+2 moons,\n":                                    `row 3, Predecessors: "+2 moons" is no lag`,
		header + "2,Pour,1,#REF!,\n":                                          `row 3, Predecessors: "#REF!" is a formula's error`,
		header + "1,Pour,1,,\n":                                               `row 3, ID: row 2 has the ID "1" too`,
		header + "2,Pour,,1,\n":                                               `row 3, Duration: "Pour" has no duration`,
		header + "2,Pour,about 3,,\n":                                         `row 3, Duration: "about 3" is not a duration`,
		header + "2,Pour,2-3,,\n":                                             `row 3, Duration: "2-3" is not a duration`,
		header + "2,Pour,1/2,,\n":                                             `row 3, Duration: "1/2" is not a duration`,
		header + "2,Pour,-1,,\n":                                              `"-1" is negative`,
		header + "2,Pour,1e30,,\n":                                            "more than 200 years",
		header + "2,Pour,1,,Crew[-2]\n":                                       `row 3, Resources: "-2" is not an amount`,
		header + "2,\"Pour,1,,\n3,Cure,1,,\n":                                 "row 3: a quotation mark opens a cell",
		"ID,Name,Duration\n1,Dig,2\n2,Pour,2,5\n":                             "row 3: there are 4 cells, where the table has 3",
		"Name;Duration\nDig;1,500\n":                                          `"1,500" could be 1500 or a fraction`,
		"Name,Duration,Masons\nDig,1,2\nPour,1,two\nCure,1,1\n":               `row 3, Masons: "two" is not a number`,
		"Name,Duration,After\nDig,1,\nDig,2,\nPour,1,Dig\n":                   `row 4, After: "Dig" could be either of two tasks`,
		"Name,Parent,Duration\nDig,Pour,1\nPour,Dig,1\n":                      "go round in a circle",
		"WBS,Name,Days,After\n1,Shell,,\n1.1,Dig,1,\n2,Pour,1,\n3,Cure,1,2\n": "could be an outline code or a row's position",
		"Name,Duration\n":                                                     "there are no tasks",
		"Name,Duration\n" + strings.Repeat("Dig,1\n", limit.Tasks.Max+1):      "tasks is past Plateau's limit",
		"Name,Duration\n" + strings.Repeat(",", maxColumns):                   "past Plateau's limit",
	} {
		_, err := readText(text, Options{})
		wantError(t, err, want)
	}
}

func TestUnknownColumnsAreAskedFor(t *testing.T) {
	for _, c := range []struct{ text, guess, want string }{
		{"A,-,3,1\nB,-,2,2\nC,A,B,1,4\n", "id=A,predecessors=B,duration=C,resource=D",
			"A 24 @Resource D*1 | B 16 @Resource D*2 | C 8 <A <B @Resource D*4"},
		{"Lp;Zadanie;Czas;Poprzednik;Murarze\n1;Wykop;3;;2\n2;Mur;2;1;4\n", "id=A,name=B,duration=C,predecessors=D,resource=E",
			"Wykop 24 @Murarze*2 | Mur 16 <Wykop @Murarze*4"},
		{"ID,Task,Days,Prev\n1,A,1,\n2,B,1,1\n3,C,1,2\n4,D,1,3\n", "id=A,name=B,duration=C,predecessors=D", "A 8 | B 8 <A | C 8 <B | D 8 <C"},
		{"ID,Task,Guess,Predecessors\n1,Dig,3,\n2,Pour,1,1\n", "id=A,name=B,duration=C,predecessors=D", "Dig 24 | Pour 8 <Dig"},
	} {
		_, err := readText(c.text, Options{})
		asked, ok := errors.AsType[*ColumnsError](err)
		if !ok || Choice(asked.Preview.Roles) != c.guess {
			t.Fatalf("got %v with %+v, want the guess %s", err, asked.Preview, c.guess)
		}
		if p, err := readText(c.text, Options{Columns: c.guess}); err != nil || describe(p) != c.want {
			t.Errorf("with the guess: got %v, %v; want %s", p, err, c.want)
		}
	}
}

func TestChoiceOverridesTheGuess(t *testing.T) {
	const text = "Task,Days,Worst case,Needs,Masons,Joiners,Tonnes\nDig,1,2,,1,2,90\nPour,1,3,Dig,3,,70\n"
	for _, choice := range []string{
		"duration=C,predecessors=4,ignore=Tonnes", " Duration = worst CASE, depends on=Needs, resource=E:F", "duration=3,predecessors=d,resource=Masons,Joiners",
	} {
		p, err := readText(text, Options{Columns: choice})
		if want := "Dig 16 @Masons*1 @Joiners*2 | Pour 24 <Dig @Masons*3"; err != nil || describe(p) != want {
			t.Errorf("%s: got %v, %v", choice, p, err)
		}
	}
	for choice, want := range map[string]string{
		"colour=A": "with a role among", "duration=Z": "no such column", "duration=B:C": "two for duration",
		"id=A,name=A": "both id and name", "ignore=Days": "no column is known to hold the durations",
	} {
		_, err := readText(text, Options{Columns: choice})
		wantError(t, err, want)
	}
}

func TestChoiceSurvivesHeadersThatLookLikeLetters(t *testing.T) {
	book, _ := FromText([]byte("Task,Days,B,A,1\nDig,1,2,3,4\n"))
	roles := []Role{roleName, roleDuration, roleResource, roleNone, roleResource}
	if p, err := book.Preview(Options{Columns: Choice(roles)}); err != nil || !slices.Equal(p.Roles, roles) {
		t.Errorf("got %v, %v", p, err)
	}
}

func TestProseIsNoTable(t *testing.T) {
	for _, text := range []string{"", "Dear all,\nthe plan follows.\nIt is late.\n", "one line, only"} {
		if IsTable([]byte(text)) {
			t.Errorf("%q was taken for a table", text)
		}
	}
}
