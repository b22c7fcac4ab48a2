// Package formula holds the game's arithmetic.
//
// Results are the same bits on every processor. To that end a product that may
// meet a sum is wrapped in float64(), which stops the compiler from fusing the
// two, and nothing calls the math package's approximations.
package formula

import (
	"errors"
	"fmt"
	"math"
)

// MaxValue bounds every figure of a design.
const MaxValue = 1_000_000

// The technologies, as indexes into Tech.
const (
	Drive = iota
	Weapons
	Shields
	Cargo
)

// Tech holds a figure for each technology.
type Tech [4]float64

// Design is the five figures of a ship class.
type Design struct {
	Drive    float64
	Guns     int
	GunPower float64
	Shields  float64
	Hold     float64
}

// Validate says which rule of design is broken, if any.
func (d Design) Validate() error {
	names := [...]string{"drive", "gun power", "shields", "hold"}
	for i, value := range [...]float64{d.Drive, d.GunPower, d.Shields, d.Hold} {
		if legal := value == 0 || value >= 1 && value <= MaxValue; !legal {
			return fmt.Errorf("%s must be 0, or from 1 to %d", names[i], MaxValue)
		}
	}
	switch {
	case d.Guns < 0 || d.Guns > MaxValue:
		return fmt.Errorf("guns must be a whole number from 0 to %d", MaxValue)
	case (d.Guns == 0) != (d.GunPower == 0):
		return errors.New("guns and gun power must both be 0, or both be at least 1")
	case d == Design{}:
		return errors.New("a ship needs a drive, guns, shields or a hold")
	}
	return nil
}

// Parts is the mass that each technology applies to.
func (d Design) Parts() Tech {
	return Tech{d.Drive, float64(d.GunPower * float64(d.Guns+1) / 2), d.Shields, d.Hold}
}

// Mass is that of an empty ship.
func (d Design) Mass() float64 {
	parts := d.Parts()
	return parts[Drive] + parts[Weapons] + parts[Shields] + parts[Cargo]
}

// Stamp gives the levels of a ship built with a race's technology.
func (d Design) Stamp(race Tech) Tech {
	var stamp Tech
	for i, mass := range d.Parts() {
		if mass > 0 {
			stamp[i] = Round(race[i])
		}
	}
	return stamp
}

// Ship is a design with its technology levels and the cargo on board.
type Ship struct {
	Design
	Tech Tech
	Load float64
}

// Capacity is the most cargo that the ship holds.
func (s Ship) Capacity() float64 {
	return float64(s.Tech[Cargo] * (s.Hold + s.Hold*s.Hold/20))
}

// FullMass is the mass with the cargo.
func (s Ship) FullMass() float64 {
	if s.Load == 0 {
		return s.Mass()
	}
	return s.Mass() + s.Load/s.Tech[Cargo]
}

// Speed is the distance flown in a turn.
func (s Ship) Speed() float64 {
	return 20 * s.Drive * s.Tech[Drive] / s.FullMass()
}

// Attack is the strength of each gun.
func (s Ship) Attack() float64 {
	return float64(s.GunPower * s.Tech[Weapons])
}

// Defence is the strength of the shields, which are spread over the full mass.
func (s Ship) Defence() float64 {
	if s.Shields == 0 {
		return 0
	}
	return float64(s.Shields * s.Tech[Shields] * cubeRoot(30/s.FullMass()))
}

// Bombing is the population that the ship kills in a turn.
func (s Ship) Bombing() float64 {
	attack := s.Attack()
	return float64((math.Sqrt(attack)/10 + 1) * attack * float64(s.Guns))
}

// UpgradeCost is the points that it takes to raise the ship to the target levels.
func (s Ship) UpgradeCost(target Tech) float64 {
	cost := 0.0
	for i, mass := range s.Parts() {
		if target[i] > s.Tech[i] {
			cost += float64(pointsPerMass * mass * (1 - s.Tech[i]/target[i]))
		}
	}
	return cost
}

// PartialUpgrade gives the levels that a fraction of the upgrade's cost buys.
func (s Ship) PartialUpgrade(target Tech, fraction float64) Tech {
	reached := s.Tech
	for i, level := range s.Tech {
		if level > 0 && target[i] > level {
			reached[i] = RoundDown(level / (1 - float64(fraction*(1-level/target[i]))))
		}
	}
	return reached
}
