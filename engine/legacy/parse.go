package legacy

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"galaxy/engine/order"
	"galaxy/engine/report"
)

const (
	frameLines = 12
	deadSuffix = "_RIP"
)

var sizePattern = regexp.MustCompile(`(?i)^Size: ?(\d{1,9}(?:\.\d+)?) Planets: ?(\d{1,9})(?: Players: ?(\d{1,9}))?`)

// design identifies a class or a science. Its race is without the suffix of the dead, which not every table shows.
type design struct{ race, name string }

func designOf(race, name string) design { return design{strings.TrimSuffix(race, deadSuffix), name} }

type parser struct {
	Envelope
	game        string
	emulated    bool // written by GalaxyNG in imitation of the format
	playerCount int
	lastSkipped int // a line's number

	planetNumbers map[string]int
	places        map[int]report.Planet
	classes       map[design]report.ShipClass
	sciences      map[design]bool
	fleetSpeeds   map[string]float64
	groupIDs      map[int]bool
	fight         *fight
}

func parse(text string) (Envelope, error) {
	lines, err := reportLines(text)
	if err != nil {
		return Envelope{}, err
	}
	p := &parser{
		Envelope:      Envelope{Version: envelopeVersion, Report: emptyReport(), Battles: []report.Battle{}},
		planetNumbers: map[string]int{}, places: map[int]report.Planet{},
		classes: map[design]report.ShipClass{}, sciences: map[design]bool{}, fleetSpeeds: map[string]float64{}, groupIDs: map[int]bool{},
	}
	if err := p.readFrame(lines); err != nil {
		return Envelope{}, err
	}
	sections := splitSections(lines)
	p.auditEnd(sections[len(sections)-1], text)
	for _, s := range sections {
		if s.kind == battle {
			p.namePlanet(battlePlanet(s.title))
		}
	}
	slices.SortStableFunc(sections, func(a, b *section) int { return cmp.Compare(min(a.kind, battle), min(b.kind, battle)) })
	for _, s := range sections {
		if err := p.readSection(s); err != nil {
			return Envelope{}, err
		}
	}
	p.endBattle()
	p.complete()
	p.audit()
	return p.Envelope, nil
}

func (p *parser) readFrame(lines []line) error {
	header := headerPattern.FindStringSubmatch(lines[0].text)
	if header == nil {
		return lineError(lines[0].number, "the report's first line cannot be read")
	}
	turn, err := strconv.ParseInt(header[4], 10, 32)
	if err != nil {
		return lineError(lines[0].number, "the turn is too large")
	}
	p.Report.Race, p.game, p.Report.Turn = header[2], header[3], int(turn)

	for i, l := range lines[1:] {
		if strings.Contains(l.text, " Report for ") && headerPattern.MatchString(l.text) && findSize(lines[i+1:]) != nil {
			return lineError(l.number, "a second report starts here; convert one at a time")
		}
	}
	size := findSize(lines)
	if size == nil {
		return lineError(lines[0].number, `no line "Size: <side> Planets: <count>" follows the report's first line`)
	}
	figures := row{fields: size[1:]}
	p.Report.MapSize, p.Report.PlanetCount = figures.number(), figures.whole()
	p.playerCount = figures.whole() // 0 where it is not stated
	frameHas := func(text string) bool {
		return slices.ContainsFunc(lines[:min(len(lines), frameLines)], func(l line) bool { return strings.Contains(strings.ToUpper(l.text), text) })
	}
	p.emulated = frameHas("NG-GPLUS")
	if p.emulated {
		p.Report.MapSize /= 2 // GalaxyNG states twice the side.
	} else if !frameHas("PLUS VERSION") {
		p.note(Finding{Kind: "no_version", Count: int(p.Report.MapSize)})
	}
	if p.Report.MapSize == 0 {
		return lineError(lines[0].number, "the size of the galaxy is 0")
	}
	return nil
}

func findSize(lines []line) []string {
	for _, l := range lines[:min(len(lines), frameLines)] {
		if size := sizePattern.FindStringSubmatch(l.text); size != nil {
			return size
		}
	}
	return nil
}

func (p *parser) readSection(s *section) error {
	if strings.EqualFold(s.race, "Your") {
		s.race = p.Report.Race
	}
	if s.kind == battle {
		p.beginBattle(s.title)
	}
	if total := statusTitlePattern.FindStringSubmatch(s.title.text); total != nil && total[1] != "" {
		p.Report.TotalVotes = (&row{fields: total[1:]}).number()
	}
	return p.readTable(s)
}

func (p *parser) isMine(race string) bool { return designOf(race, "") == designOf(p.Report.Race, "") }

func emptyReport() report.Report {
	return report.Report{
		Version: report.Version, Winners: []string{}, Players: []report.Player{},
		MySciences: []report.Science{}, ForeignSciences: []report.Science{},
		MyShipClasses: []report.ShipClass{}, ForeignShipClasses: []report.ShipClass{},
		Battles: []report.BattleSummary{}, Bombings: []report.Bombing{}, ApproachingGroups: []report.ApproachingGroup{},
		MyPlanets: []report.Planet{}, ForeignPlanets: []report.Planet{}, UninhabitedPlanets: []report.Planet{},
		UnidentifiedPlanets: []report.UnidentifiedPlanet{}, ShipsInProduction: []report.ShipProduction{},
		Routes: []report.Route{}, MyFleets: []report.Fleet{}, MyGroups: []report.Group{},
		ForeignGroups: []report.ForeignGroup{}, UnidentifiedGroups: []report.UnidentifiedGroup{},
		CommandResults: []order.Result{},
	}
}
