package sheet

import (
	"regexp"
	"strings"
)

// This file holds the headers and keywords that are understood: English, Spanish, French, German and Korean,
// and the field names of the common planning tools. Case, accents, spaces and punctuation do not count.

// taskWords lists each role's headers, the surest first: of two columns, the one with the earlier header is read.
var taskWords = newVocabulary(map[Role]string{
	roleID: `id, task id, activity id, task_code, tid, act id, job id, task no, task number, task #, activity no, activity number,
		activity code, no, nr, n°, nro, num, number, #, row, row number, row id, line, s no, sr no, sl no, item no, ref, key, issue key,
		code, job nr, identificador, id de tarea, id tarea, id actividad, id de actividad, número, código, clave, identifiant, id tâche, nummer,
		vorgangsnummer, vorgangs-id, vorgangs-nr, lfd nr, kennung, 번호, 아이디, 작업 id, 작업 번호, 순번, 연번, 코드, unique id, uid`,
	roleName: `task name, activity name, name, task, activity, tasks, activities, task title, title, task description,
		activity description, job, job name, work item, work package, primary column, item, step, operation, summary, subject, description,
		nombre de tarea, nombre de la tarea, nombre de actividad, nombre de la actividad, nombre, tarea, tareas, actividad,
		actividades, descripción, nom de la tâche, nom de tâche, nom, tâche, tâches, activité, libellé, désignation, intitulé,
		vorgangsname, vorgang, aufgabenname, aufgabe, aktivität, tätigkeit, arbeitspaket, bezeichnung, beschreibung,
		작업 이름, 작업명, 이름, 작업, 활동명, 활동, 업무명, 업무, 공정명, 공종명, 공종, 공정, 태스크, 작업 내용, 내용`,
	roleDuration: `duration, original duration, target_drtn_hr_cnt, planned duration, task duration, activity duration, dur, orig dur, od,
		scheduled duration, estimated duration, est duration, expected duration, at completion duration, duración, durée, dauer,
		기간, 소요 기간, 작업 기간, 소요일, 소요 일수, 작업 일수, 공기, work days, working days, days, no of days, number of days, days required,
		weeks, días, semanas, jours, semaines, tage, arbeitstage, wochen, 일수, length, expected time, normal time, activity time, time,
		tiempo, plazo, temps, zeit, 소요 시간, baseline duration`,
	rolePredecessors: `predecessor details, predecessors, predecessor, immediate predecessors, immediate predecessor, predecessor ids,
		predecessor id, predecessor tasks, predecessor activities, pred_list, preds, pred, depends on, dependencies, dependency, depends,
		dependent on, preceded by, preceding activity, preceding activities, precedence, precedents, prerequisites, prerequisite, after, blocked by,
		predecesoras, predecesores, predecesora, predecesor, precedentes, precedencia, precedencias, antecesores, dependencias, depende de,
		prédécesseurs, prédécesseur, antécédents, antériorités, tâches antérieures, dépendances, dépend de,
		vorgänger, abhängigkeiten, abhängig von, 선행 작업, 선행, 선행 활동, 선행 공정, 선행 업무, wbs predecessors, unique id predecessors`,
	roleSuccessors: `successor details, successors, successor, succ_list, succ, followed by, sucesoras, sucesores, successeurs,
		nachfolger, 후속 작업, 후행 작업`,
	roleResources: `resource names, resources, resource, resource name, resource_list, resource demand, resources required, required resources,
		assigned to, assigned, assignee, assignees, trade, trades, role, crew, crews, workers, labour, labor, manpower, staff, people, equipment,
		nombres de los recursos, recursos, recurso, asignado a, trabajadores, noms ressources, noms des ressources, ressources, ressource,
		ressourcennamen, ressourcen, zugewiesen an, gewerk, mitarbeiter, 자원 이름, 자원, 리소스, 자원명, 인력, 직종,
		team, owner, responsible, who, responsable, responsables, équipe, verantwortlich, zuständig, 담당자, 담당`,
	roleUnits: `units, resource units, crew size, team size, headcount, number of workers, no of workers, quantity, qty, allocation,
		allocation %, % allocation, unidades, cantidad, unités, effectif, quantité, einheiten, anzahl, 인원, 투입 인원, 수량, 단위`,
	roleUnit: `duration unit, duration units, time unit, unit, unidad, unité, einheit`,
	roleStart: `start, start date, begin date, begin, starts, start time, task start, scheduled start, planned start, planned start date,
		start day, start week, comienzo, inicio, fecha de inicio, fecha inicio, fecha de comienzo, début, date de début, date début, anfang, beginn,
		startdatum, anfangsdatum, starttermin, 시작, 시작일, 시작 날짜, 시작 일자, 착수일, early start, baseline start, from, desde, von`,
	roleFinish: `finish, finish date, end, end date, ends, end time, task finish, scheduled finish, planned finish, planned end, planned end date,
		planned finish date, fin, fecha de fin, fecha fin, fecha final, término, fecha de término, fecha de finalización, date de fin, date fin,
		ende, enddatum, endtermin, fertig stellen, 종료, 종료일, 완료 날짜, 완료일, 종료 날짜, 종료 일자, early finish, baseline finish, baseline end,
		due date, due, to, hasta, bis`,
	roleOutline: `outline number, outline code, wbs, wbs id, wbs code, wbs number, wbs no, wbs #, outline, edt, número de esquema,
		numéro hiérarchique, psp, psp-code, gliederungsnummer, 개요 번호, wbs 코드`,
	roleLevel:     `outline level, level, wbs level, indent, nivel de esquema, nivel, niveau hiérarchique, niveau, gliederungsebene, ebene, 개요 수준, 수준, 레벨`,
	roleParent:    `parent id, parent, parent task, tarea principal, padre, tâche parente, übergeordneter vorgang, 상위 작업`,
	roleLinkType:  `link type, dependency type, predecessor type, relationship type, relationship, relation, tipo de dependencia, type de lien, anordnungsbeziehung, 관계`,
	roleLag:       `lag, lag time, predecessor lag, desfase, posposición, décalage, zeitabstand, 지연, 지연 시간`,
	roleMilestone: `milestone, is milestone, hito, jalon, meilenstein, 마일스톤, 중요 시점`,
	roleComplete: `% complete, percent complete, activity % complete, complete_pct, pct complete, complete %, % completed, % done, percent done,
		completion, progress, progress %, % progress, complete, completed, done, % completado, porcentaje completado, avance, % avance, progreso,
		% achevé, avancement, % avancement, % abgeschlossen, fortschritt, 완료율, 진행률, 진척률, 완료,
		status, activity status, status_code, estado, statut, état, 상태`,
	roleActualStart:    `actual start, actual start date, act_start_date, comienzo real, inicio real, début réel, ist-anfang, aktueller anfang, 실제 시작, 실제 시작 날짜`,
	roleActualFinish:   `actual finish, actual finish date, actual end, actual end date, act_end_date, fin real, fin réelle, ist-ende, aktuelles ende, 실제 완료, 실제 완료 날짜`,
	roleNotBefore:      `not before, start no earlier than, earliest begin, release date, no antes de, pas avant, nicht vor`,
	roleDeadline:       `deadline, finish by, fecha límite, échéance, date limite, stichtag, frist, 최종 기한, 마감일, 기한`,
	roleConstraint:     `constraint type, primary constraint, cstr_type, tipo de restricción, type de contrainte, einschränkungsart, 제한 종류`,
	roleConstraintDate: `constraint date, primary constraint date, cstr_date, fecha de restricción, date de contrainte, einschränkungstermin, 제한 날짜`,
	roleCalendar:       `calendar, task calendar, calendario, calendrier, kalender, 달력`,
	rolePriority:       `priority, leveling priority, levelling priority, activity leveling priority, priority_type, prio, prioridad, priorité, priorität, 우선순위`,
	rolePauses:         `has pauses`,
	roleActive:         `active, activo, actif, aktiv, 활성`,
})

const (
	availabilityHeaders = `availability, available, max units, maximum units, units available, available units, capacity, max, maximum, limit,
		resource limit, resource availability, max_qty_per_hr, max units/time, hours per week,
		available hours per week, available hours per day, disponibilidad, disponible, disponibles, capacidad,
		capacidad máxima, disponibilité, capacité, capacité max, verfügbarkeit, verfügbar, kapazität, max einheiten, 가용량, 가용, 가용 인원, 보유량, 최대 단위`
	holidayHeaders = `holidays, holiday, public holidays, days off, non-working days, festivos, días festivos, feriados, jours fériés, feiertage, feiertag, 휴일, 공휴일`
)

var resourceWords = newVocabulary(map[Role]string{
	roleName: `resource name, rsrc_name, resource, resources, name, trade, role, crew, nombre del recurso, recurso, recursos, nombre,
		nom de la ressource, ressource, ressources, nom, ressourcenname, ressourcen, gewerk, 자원 이름, 자원, 자원명, 리소스, 이름, 직종`,
	roleID:           `resource id, rsrc_short_name, id`,
	roleAvailability: availabilityHeaders,
	roleDailyRate: `daily rate, day rate, rate per day, cost per day, cost/day, standard rate, std rate, rate, tarifa diaria, tasa estándar, tarifa,
		taux journalier, taux standard, tarif, tagessatz, standardsatz, 일당, 일 단가, 표준 작업 시간 급여, 표준 단가, 단가`,
	roleHourlyRate: `hourly rate, rate per hour, cost per hour, cost/hour, tarifa por hora, taux horaire, stundensatz, 시급`,
	roleKind:       `type, resource type, rsrc_type, kind, tipo, art, 종류, 유형`,
	roleUnits:      `units, quantity, amount`,
	roleStart:      `from, available from, from date, valid from, effective date, start date, desde, disponible desde, du, à partir du, von, ab, verfügbar von, 시작일`,
	roleFinish:     `until, to, available until, available to, to date, valid until, valid to, end date, hasta, disponible hasta, au, jusqu'au, bis, verfügbar bis, 종료일`,
	roleLevelled:   `levelled, leveled, can level, levelling, leveling, nivelar, redistribuir, nivelé, abgleichen, 평준화`,
	roleUnlevelled: `not levelled, not leveled, do not level`,
	roleTeam:       `team, group, resource group, equipo, grupo, équipe, groupe, gruppe, 팀, 그룹`,
})

// teamWords know a table of resources that has only their teams.
var teamWords = newVocabulary(map[Role]string{roleName: `resource name, resource`, roleTeam: `team`})

var linkWords = newVocabulary(map[Role]string{
	rolePredecessors: `pred_task_id, predecessor id, predecessor, from task, from, predecesora, prédécesseur, vorgänger, 선행 작업`,
	roleSuccessors:   `task_id, successor id, successor, to task, to, sucesora, successeur, nachfolger, 후속 작업, 후행 작업`,
	roleLinkType:     `pred_type, relationship type, link type, type, tipo, art, 종류, 관계`,
	roleLag:          `lag, lag_hr_cnt, desfase, décalage, zeitabstand, 지연`,
})

var assignmentWords = newVocabulary(map[Role]string{
	roleID:        `task id, activity id, task name, task, activity, nombre de tarea, tarea, nom de la tâche, tâche, vorgangsname, vorgang, 작업 이름, 작업`,
	roleResources: `resource name, resource, rsrc_id, resource id, nombre del recurso, recurso, nom de la ressource, ressource, ressourcenname, 자원 이름, 자원`,
	roleUnits:     `units, assignment units, target_qty_per_hr, budgeted units/time, quantity, amount, unidades, unités, einheiten, 단위`,
	roleWork:      `work, hours, effort, trabajo, travail, arbeit, 작업량`,
	roleStart:     `from`,
	roleFinish:    `until, to`,
})

var bookingWords = newVocabulary(map[Role]string{
	roleName: `other project`, roleResources: `resource`, roleUnits: `units`, roleStart: `from`, roleFinish: `until, to`, roleCalendar: `calendar`,
})

var calendarWords = newVocabulary(map[Role]string{
	roleCalendar: `calendar, calendario, calendrier, kalender, 달력`,
	roleStart:    `day, date, from, start, día, fecha, jour, tag, datum, 날짜, 요일`,
	roleFinish:   `until, to, end, hasta, jusqu'au, bis`,
	roleHours:    `working hours, horario, horaires, arbeitszeit, 근무 시간`,
	roleHolidays: holidayHeaders,
})

var settingHeaders = newVocabulary(map[Role]string{roleName: `setting, settings`, roleValue: `value`})

// settingWords are the labels of the lines above a task list, such as "Project start".
var settingWords = newVocabulary(map[Role]string{
	roleName: `project, project name, project title, proyecto, nombre del proyecto, projet, nom du projet, projekt, projektname, 프로젝트, 프로젝트명`,
	roleStart: `project start, project start date, start date, start, inicio del proyecto, fecha de inicio, début du projet, date de début,
		projektstart, projektbeginn, projektanfang, startdatum, 프로젝트 시작일, 시작일`,
	roleDeadline: `must finish by, must finish, must finish by date, project must finish by, finish by, project deadline, deadline, fecha límite, date limite,
		spätestes ende, 완료 기한`,
	roleStatusDate:  `status date, data date, fecha de estado, date d'état, statusdatum, 상황 보고 날짜, 기준일`,
	roleHours:       `hours per day, horas por día, heures par jour, stunden pro tag, 일일 근무 시간`,
	roleWorkingDays: `days per week, working days per week, días por semana, jours par semaine, tage pro woche, 주당 근무일`,
	roleHolidays:    holidayHeaders,
})

var (
	totalWords = wordSet(`total, totals, grand total, subtotal, sum, totales, suma, totaux, somme, summe, gesamt, 합계, 총계, 소계`)
	yesWords   = wordSet(`yes, y, true, 1, x, sí, verdadero, oui, vrai, ja, wahr, 예`)
	noWords    = wordSet(`no, n, false, 0, falso, non, faux, nein, falsch, 아니요, 아니오`)
	blankWords = wordSet(`none, n/a, nil, null, nan, ninguna, ninguno, aucun, aucune, néant, keine, keiner, 없음, nv`)
	openWords  = wordSet(`tbd, tbc, tba, por definir, à définir, offen, 미정`)
	doneWords  = wordSet(`done, complete, completed, finished, closed, completado, completada, terminado, terminada, terminé,
		terminée, achevé, achevée, erledigt, abgeschlossen, fertig, 완료`)
	startedWords = wordSet(`in progress, started, ongoing, underway, en curso, en progreso, en cours, in arbeit, in bearbeitung, 진행, 진행 중`)

	unitJoints = wordSet("in, en")
	// fillerWords change nothing in what a header means.
	fillerWords = wordSet(`in, en, of, de, d, the, to, for, per, no, nr, num, number, n, how, many, much, task, activity, total, planned, plan, scheduled, budget, budgeted, content,
		expected, likely, most, approx, required, needed, allocated, working, business, calendar, elapsed, complete, full, whole, número, nombre, nb, anzahl,
		previsto, prevista, previstas, previstos, prévu, prévue, prévus, prévues, geplant, geplante, 예상, 계획, 소요, 총`)
	durationWords = wordSet(`duration, durations, dur, length, long, time, times, timescale, timeframe, period, span, unit, duración, duraciones, durée, durées, dauer, 기간`)
	estimateWords = wordSet(`estimate, estimates, estimated, est, original, estimación, estimado, estimada, estimadas, estimados, estimation, originale,
		estimé, estimée, schätzung, geschätzt, geschätzte, ursprüngliche, 추정`)
	// trackerWords tell an issue tracker's estimate from a price.
	trackerWords = wordSet(`original, originale, ursprüngliche, time`)
	workWords    = wordSet(`work, workload, effort, loe, trabajo, esfuerzo, travail, charge, arbeit, aufwand, arbeitsaufwand, 작업량, 공수`)
	gradeWords   = wordSet(`effort, esfuerzo, aufwand`)
	labourWords  = wordSet(`labour, labor, manpower, crew, team, resource, resources, worker, workers, units, personal, personnel, mano, obra, 인력`)
	// spentWords mark time that is not the work to be planned.
	spentWords = wordSet(`actual, actuals, remaining, left, spent, logged, worked, done, completed, baseline, variance, overtime, billable, billed, travel,
		buffer, contingency, wait, waiting, lead, cure, curing, real, restante, restant, ist, rest`)
	// gapWords mark a length of time that is not the task's own.
	gapWords = wordSet(`float, slack, lag, delay, delayed, late, early, overdue, moved, offset, start, finish, end, until, since, before, after, from, ago, off, notice`)
	// ownerWords name who does a task, the surest first.
	ownerWords = []map[string]bool{
		wordSet(`resource, resources, resourcing, staffing, assign, assignment, assigned, assignee, assignees, allocated, recurso, recursos, asignado, asignada, ressource, ressources, ressourcen,
			affecté, assigné, zugewiesen, bearbeiter, 자원`),
		wordSet(`owner, owners, ownership, propietario, responsible, responsibility, resp, who, pic, charge, performed, performer, executor, doer, by, responsable, responsables,
			encargado, intervenant, verantwortlich, verantwortlicher, verantwortliche, verantwortung, zuständig, zuständigkeit, 담당, 담당자, 책임자, 작업자`),
		wordSet(`person, persons, people, personnel, staff, employee, employees, member, members, worker, workers, engineer, developer, technician, operator,
			designer, consultant, analyst, installer, crew, gang, team, squad, trade, craft, discipline, role, contractor, subcontractor, subbie, labour, labor,
			skill, skills, plant, machine, machinery, equipment, persona, equipo, cuadrilla, personne, équipe, mitarbeiter, kolonne`),
		wordSet(`lead, leader, foreman, supervisor, manager, pm, coordinator, accountable, champion, jefe, líder, chef, pilote, leiter, leitung, projektleiter, bauleiter,
			vendor, supplier`),
	}
	notOwnerWords = wordSet(`id, code, email, mail, phone, cost, rate, price, size, count, note, notes, comment, comments, remarks, status, date,
		time, approval, approved, created, modified, updated, reported, requested, raised, submitted, reviewed, checked, verified, signed, blocked, followed,
		preceded, due, finish, start, complete, sort, client, customer, risk, feedback, signature, location, calendar`)
	kindWords = wordSet(`work, labour, labor, nonlabor, material, cost, internal, external`)
	// labelWords mark a column of numbers that counts no time.
	labelWords = wordSet(`id, ids, uid, key, code, ref, reference, ticket, issue, cost, costs, price, budget, rate, priority, rank, points, votes, phone, year, version, sprint`)

	// figureWords mark a column of numbers as something other than a resource.
	figureWords = wordSet(`cost, costs, price, budget, rate, value, amount, total, slack, float, priority, work, effort, hours, hrs,
		days, day, week, weeks, wk, month, year, date, time, duration, start, finish, end, early, late, es, ef, ls, lf, tf, ff, variance,
		optimistic, pessimistic, likely, probable, estimate, crash, min, max, mean, std, weight, risk, score, points, sprint, phase,
		stage, order, sequence, index, id, no, number, code, level, critical, baseline, actual, remaining, complete, progress, percent,
		moved, previous, delay, mode, type, zone, floor, area, version, revision, notes, note, remarks, comment, comments, unnamed, column,
		available, availability, capacity, usd, eur, costo, coste, precio, presupuesto, holgura, prioridad, trabajo, horas, fase, semana,
		coût, prix, marge, priorité, travail, heures, semaine, kosten, preis, puffer, priorität, arbeit, aufwand, stunden, woche, kw,
		비용, 금액, 예산, 여유, 우선순위, 작업량, 공수, 가중치, 비고`)
)

// isBlank reports whether a cell is empty, or says so with a dash or a word.
func isBlank(s string) bool {
	return len(s) < 20 && !startsWithDigit(s) && (strings.Trim(narrow(s), "-_/.[]{}() ") == "" || blankWords[fold(s)])
}

func wordSet(list string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.SplitSeq(list, ",") {
		set[fold(word)] = true
	}
	return set
}

// wordMap gives the value for each folded word of its list.
func wordMap[T comparable](lists map[T]string) map[string]T {
	all := map[string]T{}
	for value, list := range lists {
		for word := range wordSet(list) {
			all[word] = value
		}
	}
	return all
}

// vocabulary gives the meaning of folded headers.
type vocabulary map[string]meaning

type meaning struct {
	role Role
	// rank is the header's place among those of its role.
	rank int
}

func newVocabulary(lists map[Role]string) vocabulary {
	v := vocabulary{}
	for role, list := range lists {
		for rank, word := range strings.Split(list, ",") {
			if _, seen := v[fold(word)]; !seen {
				v[fold(word)] = meaning{role, rank}
			}
		}
	}
	return v
}

var brackets = regexp.MustCompile(`[(\[][^)\]]*[)\]]`)

// lookup also knows a header by its stem: "Duration (days)", "duration_in_days" and "Predecessor 2".
func (v vocabulary) lookup(header string) (meaning, bool) {
	if header == "" || len(header) > 100 {
		return meaning{}, false
	}
	if m, ok := v[fold(header)]; ok {
		return m, true
	}
	stem := brackets.ReplaceAllString(narrow(header), "")
	if m, ok := v[fold(stem)]; ok {
		return m, true
	}
	if m, ok := v[strings.TrimRight(fold(stem), "0123456789")]; ok && m.role.repeats() {
		return m, true
	}
	timed := measureOf(stem)
	m, ok := v[fold(strings.Join(timed.without(unitJoints), ""))]
	return m, ok && timed.per == span{} && (m.role == roleDuration || m.role == roleLag)
}

// match gives each header its role. Of several with one role the surest keeps it, and the others get none.
func (v vocabulary) match(headers []string) []Role {
	roles, ranks, best := make([]Role, len(headers)), make([]int, len(headers)), map[Role]int{}
	for column, header := range headers {
		m, ok := v.lookup(header)
		if roles[column], ranks[column] = roleNone, m.rank; !ok {
			continue
		}
		roles[column] = m.role
		if other, seen := best[m.role]; !seen || m.rank < ranks[other] {
			best[m.role] = column
		}
	}
	for column, role := range roles {
		if first := best[role]; column != first && (!role.repeats() || ranks[column] > ranks[first]) {
			roles[column] = roleNone
		}
	}
	return roles
}
