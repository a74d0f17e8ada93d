package format_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/unicode"

	"plateau/core/format"
	"plateau/core/plan"
)

// checkEarly compares the early dates of the tasks that are no summaries, each as "day hour-day hour" in March 2027.
// The wanted ones are worked out from the calendar, and not taken from a run.
func checkEarly(t *testing.T, m *plan.Model, want string) {
	t.Helper()
	var got []string
	early := m.Early()
	for _, i := range m.Tasks {
		d := early[i]
		got = append(got, fmt.Sprintf("%d %d-%d %d", d.Start.YearDay()-59, d.Start.Hour(), d.Finish.YearDay()-59, d.Finish.Hour()))
	}
	if strings.Join(got, ", ") != want {
		t.Errorf("early dates\ngot  %s\nwant %s", strings.Join(got, ", "), want)
	}
}

func TestSmallPlansWithEveryRule(t *testing.T) {
	for _, c := range []struct {
		file, early string
		notices     []string
	}{
		{"rules.xml", // off: 3 March, every other Friday, the 10th of each month, the last Monday of March
			"1 8-8 17, 12 8-15 17, 2 13-2 17, 9 8-12 17, 15 8-15 17, 8 8-8 17, 12 8-12 17, " + // links
				"16 8-17 17, 22 8-22 17, 22 17-22 17, " + // a summary, with a resource on leave on the 18th
				"23 8-23 17, 24 8-25 17, 26 8-30 17, 31 8-31 17, 9 8-9 17, 9 8-9 17, 31 8-31 17, " + // constraints
				"8 17-10 17, 1 8-8 17, 1 8-11 17, 11 17-16 17", // elapsed, split, started, two calendars
			[]string{`"SNLT" should start by`, `"Crew" has 2, and "<b>&" alone needs 3`, `not levelled: "Sand"`}},
		{"rules.xer", // the data date is 8 March, and the 10th is a holiday
			"1 8-2 17, 3 8-9 17, 11 8-12 17, 13 8-15 17, 15 13-15 17, 17 8-17 17, 16 8-16 17, 8 8-8 17, " +
				"22 8-22 17, 12 8-12 17, 22 17-22 17, 23 8-23 8, 15 8-16 17, 11 8-22 17",
			[]string{`"Too early" should finish by`, `"Crew" has 2, and "SF" alone needs 3`}},
		{"rules.gan", // 3 March is a yearly holiday, and Saturday the 13th is worked
			"1 8-5 17, 10 8-11 17, 2 8-4 17, 9 8-11 17, 12 8-13 17, 16 8-16 17, 16 17-16 17, 11 8-11 17, 8 8-10 8",
			[]string{`stays where it is: "=1+1"`}},
	} {
		t.Run(c.file, func(t *testing.T) {
			d, err := format.ReadFile("testdata/"+c.file, format.Options{})
			if err != nil {
				t.Fatal(err)
			}
			m := modelOf(t, d, plan.Options{})
			checkEarly(t, m, c.early)
			for _, want := range c.notices {
				if !strings.Contains(strings.Join(m.Notices, "\n"), want) {
					t.Errorf("no notice has %s: %q", want, m.Notices)
				}
			}
			for seed := range uint64(5) {
				checkRoundTrip(t, d, m, delayed(m, seed))
			}
		})
	}
}

func TestOnePlanTypedInFiveLanguages(t *testing.T) {
	for _, c := range []struct {
		name     string
		encoding encoding.Encoding
		text     string
	}{
		{"English", unicode.UTF8BOM, `TASK,Est. Duration (days),Start Date,Depends On,Who,Notes
"Dig, level",2.5,1-Mar-27,,2 x Labourer; 0.5 Crane,"two
lines"
=1+1,1/2 day,,"Dig, level +1d",Labourer,
<b>&,5,,=1+1,Mason (3),
Pipes and ducts,2,,<b>& (SS+50%),labourer ,
Check,1,,"<b>& FF-1d, Pipes and ducts",Labourer,
Close,1,,Check SF + 3 days,,
`},
		{"Spanish", charmap.Windows1252, `Cronograma de obra;;;;;
Actualizado: marzo;;;;;

EDT;Nombre de tarea;Duración;Comienzo;Predecesoras;Nombres de los recursos
1;Cimentación;;;;
1.1;Excavación;2,5 días;lun 01/03/27;;"Peón[200%];Grúa[50%]"
1.2;Hormigón;4 horas;;1.1FC+1 día;Peón
2;Muros;1 sem;;1;Albañil[300%]
3;Instalación;2 días?;;2CC+50%;Peón
4;Revisión;1 día;;"2FF-1 día;3";Peón
5;Cierre;1 día;;4CF+3 días;
`},
		{"French", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), `N°	Nom de la tâche	Durée	Début	Prédécesseurs	Noms ressources
1	Terrassement	2,5 jours	Lun 01/03/27		Manœuvre[200%];Grue[50%]
2	Béton	4 hr		1FD+1 jour	Manœuvre
3	Murs	1 sm		2	Maçon[300%]
4	Réseaux	2 jours		3DD+50%	Manœuvre
5	Contrôle	1 jour		3FF-1 jour;4	Manœuvre
6	Fin	1 jour		5DF+3 jours	
`},
		{"German", charmap.Windows1252, `sep=;
Nr.;Vorgangsname;Dauer;Anfang;Vorgänger;Ressourcennamen
1;Aushub;2,5 Tage;Mon 01.03.27;;"Helfer[200%];Kran[50%]"
2;Beton;4 Std.;;1EA+1 Tag;Helfer
3;Wände;1 Woche;;2;Maurer[300%]
4;Rohre;2 Tage;;3AA+50%;Helfer
5;Prüfung;1 Tag;;"3EE-1 Tag;4";Helfer
6;Ende;1 Tag;;5AE+3 Tage;
`},
		{"Korean", korean.EUCKR, `공정표,,,,,,,
,,,,,,,
번호,공종,공기(일),착수일,선행공정,보통인부,크레인,조적공
1,터파기,2.5,2027. 3. 1.,,2,0.5,
2,콘크리트 타설,0.5,,터파기FS+1일,1,,
3,벽체,5,,콘크리트 타설,,,3
4,배관,2,,3SS+50%,1,,
5,검사,1,,"3FF-1일, 배관",1,,
6,마감,1,,5SF+3일,-,-,-
`},
	} {
		t.Run(c.name, func(t *testing.T) {
			data, err := c.encoding.NewEncoder().Bytes([]byte(c.text))
			if err != nil {
				t.Fatal(err)
			}
			d := read(t, "plan.csv", data)
			m := modelOf(t, d, plan.Options{})
			checkEarly(t, m, "1 8-3 12, 4 13-4 17, 5 8-11 17, 9 13-11 12, 11 13-12 12, 15 13-16 12")
			var peaks []float64
			for k, peak := range m.Problem.Evaluate(m.Current).Peaks {
				peaks = append(peaks, m.Problem.Resources[k].Units(peak))
			}
			if want := []float64{2, 0.5, 3}; !slices.Equal(peaks, want) {
				t.Errorf("the peaks of %v are %v, want %v", d.Plan.Resources, peaks, want)
			}
			checkRoundTrip(t, d, m, delayed(m, 1))
		})
	}
}

func TestDurationsInHalvesAndQuarters(t *testing.T) {
	for text, hours := range map[string]time.Duration{"½": 4, "2½": 20, "1 1/2 days": 12, "3/4d": 6, "3/4": 0, "1 ¼ w": 50, "11/2": 0, "1/25 d": 0, "1/2/27": 0} {
		d, err := format.Read("plan.csv", []byte("Task,Duration\nDig,2\nPour,3\nCure,"+text+"\n"), format.Options{})
		if (err != nil) != (hours == 0) || err == nil && d.Plan.Tasks[2].Duration/time.Hour != hours {
			t.Errorf("%s: got %+v, %v; want %d hours, or an error for 0", text, d, err, hours)
		}
	}
}

func TestMidnightsSurviveExports(t *testing.T) {
	d := read(t, "plan.csv", []byte(`ID,Name,Duration,Start,Predecessors,Calendar
1,Cure,16eh,2027-03-01 08:00,,
2,Cured,0,,1,
3,Watch,24h,,2,Always

Calendar,Day,Until,Working hours
Office,Monday,Friday,08:00-12:00 13:00-17:00
Always,Monday,Sunday,00:00-24:00
`))
	m := modelOf(t, d, plan.Options{})
	checkEarly(t, m, "1 8-2 0, 2 0-2 0, 2 0-3 0")
	checkRoundTrip(t, d, m, m.Current)
}

// MS Project computes a finish from these fields, where Plateau would take the stored one.
func TestNewXMLGivesPausedWorkItsDatesAndDuration(t *testing.T) {
	d, err := format.ReadFile("testdata/rules.xml", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m := modelOf(t, d, plan.Options{})
	file := strings.Join(strings.Fields(string(written(t, ".xml", format.Export{Model: m, Starts: m.Current}))), "")
	for _, want := range []string{
		"<Stop>2027-03-01T17:00:00</Stop><Resume>2027-03-09T08:00:00</Resume>",
		"<RemainingDuration>PT16H0M0S</RemainingDuration>",
		"<Start>2027-03-01T08:00:00</Start><Finish>2027-03-08T17:00:00</Finish><Unit>2</Unit>",
	} {
		if !strings.Contains(file, want) {
			t.Errorf("the file lacks %s", want)
		}
	}
}

func TestATaskThatWaitsForAStartKeepsItsCalendar(t *testing.T) {
	d := read(t, "plan.csv", []byte("ID,Name,Duration,Start,Predecessors\n1,Order,5,2027-03-01,\n2,Fit,1,,1\n3,Deliver,2,,2SF\n"))
	m := modelOf(t, d, plan.Options{})
	checkEarly(t, m, "1 8-5 17, 8 8-8 17, 4 8-8 8")
	checkRoundTrip(t, d, m, m.Current)
	if file := string(written(t, ".csv", format.Export{Model: m, Starts: m.Current})); strings.Contains(file, "Has pauses") {
		t.Errorf("an ordinary task is marked as having pauses:\n%s", file)
	}
}
