package formula

import "math"

// Rates of the economy.
const (
	Growth            = 1.08
	PeoplePerColonist = 8
	PeoplePerVote     = 1000
	PointsPerLevel    = 5000
	FlightPerDrive    = 40
	SightPerDrive     = 30

	pointsPerCapital = 5
	pointsPerMass    = 10
)

// Points is a planet's production in a turn.
func Points(population, industry float64) float64 {
	return float64(0.75*industry) + float64(0.25*population)
}

// Supply is where a planet gets materials: first its stock, then its mines.
type Supply struct {
	Materials float64
	Resources float64
}

// Capital is the capital that the points make.
func (s Supply) Capital(points float64) float64 {
	return s.yield(points, pointsPerCapital)
}

// ShipMass is the mass of ships that the points pay for.
func (s Supply) ShipMass(points float64) float64 {
	return s.yield(points, pointsPerMass)
}

// ShipCost is the points that a mass of ships costs.
func (s Supply) ShipCost(mass float64) float64 {
	return float64(pointsPerMass*mass) + max(0, mass-s.Materials)/s.Resources
}

// Ships is the number of whole ships of a mass that the points pay for.
func (s Supply) Ships(points, mass float64) int {
	return count(math.Floor(s.ShipMass(points+Slack) / mass))
}

// yield is the output of something that takes one unit of materials a unit.
func (s Supply) yield(points, unitCost float64) float64 {
	if s.Materials >= points/unitCost {
		return points / unitCost
	}
	return (points + s.Materials/s.Resources) / (unitCost + 1/s.Resources)
}

// Steps is how many steps it takes to cover an amount, and at least one: the
// turns of a flight, or the ships for a stock of cargo.
func Steps(amount, step float64) int {
	return max(1, count(math.Ceil((amount-Slack)/step)))
}
