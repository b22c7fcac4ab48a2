package main

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/alecthomas/kong"

	"galaxy/engine/formula"
)

type calcCommand struct {
	Drive    float64   `placeholder:"D" help:"Mass of the drive."`
	Guns     int       `placeholder:"A" help:"Number of guns."`
	GunPower float64   `placeholder:"W" help:"Power of each gun."`
	Shields  float64   `placeholder:"S" help:"Mass of the shields."`
	Hold     float64   `placeholder:"C" help:"Mass of the hold."`
	Tech     []float64 `placeholder:"D,W,S,C" default:"1,1,1,1" help:"Levels of drive, weapons, shields and cargo; 1 each unless given."`
	Cargo    float64   `placeholder:"Q" help:"Cargo on board."`
}

func (c *calcCommand) Run(cli *kong.Context) error {
	ship, err := c.ship()
	if err != nil {
		return err
	}
	if ship.Load > ship.Capacity()+0.005 {
		_, _ = fmt.Fprintf(cli.Stderr, "note: in a game this ship would hold only %.2f\n", ship.Capacity())
	}
	return json.NewEncoder(cli.Stdout).Encode(struct {
		Mass     float64 `json:"mass"`
		FullMass float64 `json:"full_mass"`
		Capacity float64 `json:"capacity"`
		Speed    float64 `json:"speed"`
		Attack   float64 `json:"attack"`
		Defence  float64 `json:"defence"`
		Bombing  float64 `json:"bombing"`
	}{ship.Mass(), ship.FullMass(), ship.Capacity(), ship.Speed(), ship.Attack(), ship.Defence(), ship.Bombing()})
}

func (c *calcCommand) ship() (formula.Ship, error) {
	const mostCargo = 1e18
	ship := formula.Ship{
		Design: formula.Design{Drive: c.Drive, Guns: c.Guns, GunPower: c.GunPower, Shields: c.Shields, Hold: c.Hold},
		Load:   c.Cargo,
	}
	if err := ship.Validate(); err != nil {
		return ship, err
	}
	if len(c.Tech) != len(ship.Tech) {
		return ship, errors.New("--tech takes four levels, such as 2.5,1,1,1: drive, weapons, shields and cargo")
	}
	ship.Tech = formula.Tech(c.Tech)
	for _, level := range ship.Tech {
		if legal := level == 0 || level >= 0.01 && level <= formula.MaxValue; !legal {
			return ship, fmt.Errorf("each level of --tech must be 0, or from 0.01 to %d", formula.MaxValue)
		}
	}
	if legal := c.Cargo >= 0 && c.Cargo <= mostCargo; !legal {
		return ship, fmt.Errorf("--cargo must be from 0 to %g", mostCargo)
	}
	if c.Cargo > 0 && ship.Capacity() == 0 {
		return ship, errors.New("--cargo needs a hold and a cargo level above 0")
	}
	return ship, nil
}
