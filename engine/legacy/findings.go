package legacy

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const maxFindings = 20

// Finding is a warning as facts, so that a client can word it in its reader's language.
type Finding struct {
	Kind string `json:"kind"`
	Line int    `json:"line,omitempty"`
	// Name is that of a planet, a race, a class or a fleet.
	Name     string `json:"name,omitempty"`
	Count    int    `json:"count"`
	Expected int    `json:"expected,omitempty"`
}

var wordings = map[string]string{
	"unlisted_planet": "line {line}: no table lists the planet {name}",
	"skipped":         "line {line}: left out, as no row of a known table or as a repeated one; lines left out from here: {count}",
	"no_title":        "line {line}: a table without a title is taken for that of {name}",
	"cut_off":         "line {line}: the file seems to be cut off here",
	"planets":         "the tables list {count} planets, but the galaxy has {expected}",
	"no_version":      "no line names the server's version, so the map's side is taken as {count}; if GalaxyNG wrote the report, it is half that",
	"map_size":        "the planets' coordinates reach {count}, but the map's side is {expected}",
	"players":         "the tables list {count} races, but the game has {expected}",
	"race_planets":    "the tables list {count} planets of {name}, but the race has {expected}",
	"fleet_groups":    "the tables list {count} groups of the fleet {name}, but it has {expected}",
	"survivors":       "the tables list {count} ships of the class {name}, but at least {expected} survived the battles",
	"race_groups":     "ships of {name} were seen, but no table lists them",
	"unlisted_class":  "no table lists the ship class {name}",
	"empty_battle":    "line {line}: the battle has no groups, and is left out",
	"kills":           "line {line}: the battle's protocol shows {count} kills of {expected}",
	"code_page":       "the file is not Unicode and does not look Russian, so names may be garbled; save it as UTF-8",
	"more":            "further warnings: {count}",
}

func (p *parser) note(finding Finding) {
	finding.Name = fmt.Sprintf("%.40s", finding.Name)
	p.Findings = append(p.Findings, finding)
}

// skip reports lines that were left out. Those that follow each other make one finding.
func (p *parser) skip(lines ...line) {
	const nearby = 2 // A file may be double spaced.
	for _, l := range lines {
		last := len(p.Findings) - 1
		if gap := l.number - p.lastSkipped; last >= 0 && p.Findings[last].Kind == "skipped" && gap > 0 && gap <= nearby {
			p.Findings[last].Count++
		} else {
			p.note(Finding{Kind: "skipped", Line: l.number, Count: 1})
		}
		p.lastSkipped = l.number
	}
}

// word keeps the first findings, those about the whole report before those about a line, and words them.
func (e *Envelope) word() {
	slices.SortStableFunc(e.Findings, func(a, b Finding) int { return a.place() - b.place() })
	if len(e.Findings) > maxFindings {
		e.Findings = append(e.Findings[:maxFindings-1], Finding{Kind: "more", Count: len(e.Findings) - maxFindings + 1})
	}
	for _, f := range e.Findings {
		e.Warnings = append(e.Warnings, strings.NewReplacer(
			"{line}", strconv.Itoa(f.Line), "{name}", strconv.Quote(f.Name), "{count}", strconv.Itoa(f.Count), "{expected}", strconv.Itoa(f.Expected),
		).Replace(wordings[f.Kind]))
	}
}

func (f Finding) place() int {
	if f.Kind == "cut_off" {
		return -1
	}
	return f.Line
}
