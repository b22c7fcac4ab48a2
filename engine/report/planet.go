package report

// Planet is a planet that the race owns or has a ship at.
type Planet struct {
	Number      int     `json:"number"`
	Name        string  `json:"name"`
	X           float64 `json:"x"`
	Y           float64 `json:"y"`
	Owner       string  `json:"owner"` // empty if uninhabited
	Size        float64 `json:"size"`
	Resources   float64 `json:"resources"`
	Population  float64 `json:"population"`
	Industry    float64 `json:"industry"`
	Capital     float64 `json:"capital"`
	Materials   float64 `json:"materials"`
	Colonists   float64 `json:"colonists"`
	Product     string  `json:"product"`      // as in the produce command; empty if uninhabited
	ProductName string  `json:"product_name"` // of the science or the ship class
	Points      float64 `json:"points"`       // production points free this turn
}

// UnidentifiedPlanet is a planet of which only the place is known.
type UnidentifiedPlanet struct {
	Number int     `json:"number"`
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
}

// ShipProduction is the state of a shipyard.
type ShipProduction struct {
	Planet    int     `json:"planet"`
	ShipClass string  `json:"ship_class"`
	Cost      float64 `json:"cost"`     // points for the next ship, mining included
	Progress  float64 `json:"progress"` // points already spent on it
	Points    float64 `json:"points"`
}

// Route is a standing order for a planet's idle transports.
type Route struct {
	Origin int    `json:"origin"`
	Kind   string `json:"kind"` // colonists, capital, materials or empty
	Target int    `json:"target"`
}

// Bombing is one race's attack on a planet, which is shown as the attack left it.
type Bombing struct {
	Planet      int     `json:"planet"`
	PlanetName  string  `json:"planet_name"`
	Attacker    string  `json:"attacker"`
	Owner       string  `json:"owner"`
	AttackPower float64 `json:"attack_power"`
	Wiped       bool    `json:"wiped"`
	Population  float64 `json:"population"`
	Industry    float64 `json:"industry"`
	Capital     float64 `json:"capital"`
	Materials   float64 `json:"materials"`
	Colonists   float64 `json:"colonists"`
	Product     string  `json:"product"`
	ProductName string  `json:"product_name"`
}
