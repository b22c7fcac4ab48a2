package engine

import (
	"bytes"
	"errors"
	"fmt"

	"galaxy/engine/formula"
	"galaxy/engine/internal/pack"
	"galaxy/engine/report"
)

// A snapshot is the magic, a version byte, and a zstd frame of the fields in the
// order in which this file visits them. Any change to that needs a new version.
const (
	snapshotMagic       = "GLXY"
	snapshotVersion     = 2
	firstEditionVersion = 1 // lacks the fields of snapshot2.go
)

// A difference is its own magic, a version byte, and the fields packed against those of the turn before.
const (
	differenceMagic   = "GLXD"
	differenceVersion = 1
)

// Snapshot saves the game. It does not hold the seed.
func (g *Game) Snapshot() []byte { return g.snapshotOf(g.fields()) }

// SnapshotAfter also saves the game in about a third of that size, for whoever has the turn before.
func (g *Game) SnapshotAfter(before *Game) (snapshot, difference []byte) {
	fields := g.fields()
	return g.snapshotOf(fields), pack.Difference(append([]byte(differenceMagic), differenceVersion), before.fields(), fields)
}

func (g *Game) snapshotOf(fields []byte) []byte {
	version := byte(snapshotVersion)
	if g.rules.firstEdition {
		version = firstEditionVersion
	}
	return pack.Compress(append([]byte(snapshotMagic), version), fields)
}

func (g *Game) fields() []byte {
	c := codec{data: make([]byte, 0, g.Footprint()/2)}
	c.game(g)
	return c.data
}

// Load restores a game, or says what is wrong with the snapshot.
func Load(snapshot []byte) (*Game, error) { return LoadAfter(snapshot, nil) }

// LoadAfter restores a game from an earlier turn's snapshot and the difference of each turn since.
func LoadAfter(snapshot []byte, differences [][]byte) (*Game, error) {
	rest, ok := bytes.CutPrefix(snapshot, []byte(snapshotMagic))
	if !ok || len(rest) == 0 {
		return nil, errors.New("this is not a Galaxy snapshot")
	}
	if rest[0] < firstEditionVersion || rest[0] > snapshotVersion {
		return nil, fmt.Errorf("the snapshot has format %d and this engine reads formats 1 to %d", rest[0], snapshotVersion)
	}
	fields, err := unpack(rest[1:], differences)
	if err != nil {
		return nil, fmt.Errorf("the snapshot is damaged: %w", err)
	}
	g, c := &Game{rules: rules{firstEdition: rest[0] == firstEditionVersion}}, codec{data: fields, reading: true}
	c.game(g)
	c.require(len(c.data) == 0, "it goes on past its end")
	if c.err != nil {
		return nil, fmt.Errorf("the snapshot is damaged: %w", c.err)
	}
	return g, nil
}

func unpack(packed []byte, differences [][]byte) ([]byte, error) {
	fields, err := pack.Decompress(packed)
	for i := 0; err == nil && i < len(differences); i++ {
		frame, ok := bytes.CutPrefix(differences[i], append([]byte(differenceMagic), differenceVersion))
		if !ok {
			return nil, errors.New("a difference has no format that this engine reads")
		}
		fields, err = pack.Apply(fields, frame)
	}
	return fields, err
}

func (c *codec) game(g *Game) {
	whole(c, &g.turn, 0, maxWhole)
	whole(c, &g.rules.lastTurn, 0, maxLastTurn)
	c.flag(&g.finished)
	c.real((*float64)(&g.space), 1, maxReal)
	races, planets := len(g.races), len(g.planets)
	whole(c, &races, 1, MaxRaces)
	whole(c, &planets, 1, maxWhole)
	items(c, &g.races, races, func(r *race) { c.race(r, races, planets) })
	items(c, &g.planets, planets, func(p *planet) { c.planet(g, p, planets) })
	list(c, &g.battles, func(note *battleNote) { c.battle(g, note) })
	list(c, &g.bombings, func(note *bombingNote) { c.bombing(g, note) })
	if !g.rules.firstEdition && c.err == nil {
		c.secondEdition(g)
	}
}

func (c *codec) race(r *race, races, planets int) {
	c.text(&r.name)
	c.tech(&r.tech, 1)
	items(c, &r.peace, races, c.flag)
	whole(c, &r.vote, 0, races-1)
	whole(c, &r.countdown, 0, absenceLimit)
	whole(c, &r.diedOn, 0, maxWhole)
	c.flag(&r.winner)
	whole(c, &r.nextGroup, 1, maxWhole)
	list(c, &r.classes, func(cl *class) {
		c.text(&cl.name)
		whole(c, &cl.Guns, 0, maxWhole)
		c.amounts(&cl.Drive, &cl.GunPower, &cl.Shields, &cl.Hold)
		c.require(cl.Validate() == nil, "a class has an illegal design")
	})
	list(c, &r.sciences, func(s *science) {
		c.text(&s.name)
		c.tech(&s.shares, 0)
	})
	lastID, room := 0, maxShips
	list(c, &r.groups, func(gr *group) {
		whole(c, &gr.id, lastID+1, r.nextGroup-1)
		whole(c, &gr.ships, 1, room)
		lastID, room = gr.id, room-gr.ships
		c.likeness(r, &gr.likeness, planets)
	})
}

func (c *codec) likeness(r *race, like *likeness, planets int) {
	whole(c, &like.class, 0, len(r.classes)-1)
	c.tech(&like.tech, 0)
	whole(c, &like.cargo, colonists, empty)
	whole(c, &like.state, inOrbit, inSpace)
	whole(c, &like.origin, 0, planets-1)
	whole(c, &like.planet, 0, planets-1)
	c.amounts(&like.load, &like.distance)
	c.text(&like.fleet)
	if !c.reading || c.err != nil {
		return
	}
	design := &r.classes[like.class]
	for i, mass := range design.Parts() {
		c.require(mass > 0 && like.tech[i] >= 1 || mass == 0 && like.tech[i] == 0, "a ship's levels do not fit its parts")
	}
	c.require((like.cargo == empty) == (like.load == 0) && (like.load == 0 || design.Hold > 0), "a cargo is impossible")
	c.require((like.state == inOrbit) == (like.origin == like.planet), "a course is impossible")
}

func (c *codec) planet(g *Game, p *planet, planets int) {
	c.text(&p.name)
	c.real(&p.at.X, 0, float64(g.space))
	c.real(&p.at.Y, 0, float64(g.space))
	c.real(&p.size, 0.01, formula.MaxValue)
	c.real(&p.resources, 0.01, formula.MaxValue)
	c.real(&p.population, 0, p.size)
	c.real(&p.industry, 0, p.population)
	c.amounts(&p.stock[colonists], &p.stock[capital], &p.stock[materials], &p.progress)
	whole(c, &p.owner, nobody, len(g.races)-1)
	c.product(g, p.owner, &p.product)
	for i := range p.routes {
		whole(c, &p.routes[i], nobody, planets-1)
	}
	c.require(p.owner != nobody || p.product.kind == makeCapital, "an uninhabited planet is at work")
}

func (c *codec) product(g *Game, owner int, made *product) {
	whole(c, &made.kind, researchDrive, buildShips)
	choices := 1
	if owner != nobody && made.kind == studyScience {
		choices = len(g.races[owner].sciences)
	} else if owner != nobody && made.kind == buildShips {
		choices = len(g.races[owner].classes)
	}
	whole(c, &made.index, 0, choices-1)
}

func (c *codec) battle(g *Game, note *battleNote) {
	c.text(&note.summary.ID)
	whole(c, &note.summary.Planet, 1, len(g.planets))
	whole(c, &note.summary.Shots, 0, maxWhole)
	list(c, &note.summary.Sides, func(side *report.BattleSide) {
		c.text(&side.Race)
		whole(c, &side.Ships, 0, maxShips)
		whole(c, &side.ShipsLeft, 0, side.Ships)
	})
	c.witnesses(g, &note.witnesses)
	list(c, &note.classes, func(ref *classRef) {
		whole(c, &ref.race, 0, len(g.races)-1)
		whole(c, &ref.class, 0, len(g.races[ref.race].classes)-1)
	})
}

func (c *codec) bombing(g *Game, note *bombingNote) {
	row := &note.row
	whole(c, &row.Planet, 1, len(g.planets))
	c.texts(&row.PlanetName, &row.Attacker, &row.Owner, &row.Product, &row.ProductName)
	c.flag(&row.Wiped)
	c.amounts(&row.AttackPower, &row.Population, &row.Industry, &row.Capital, &row.Materials, &row.Colonists)
	c.witnesses(g, &note.witnesses)
}

func (c *codec) witnesses(g *Game, races *[]int) {
	list(c, races, func(i *int) { whole(c, i, 0, len(g.races)-1) })
}
