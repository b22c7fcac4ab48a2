package report

// The states of a group or a fleet.
const (
	StateInOrbit  = "in_orbit"
	StateLaunched = "launched"
	StateInSpace  = "in_space"
	StateUpgrade  = "upgrade"
	StateTransfer = "transfer"
)

// Group is a set of the race's own like ships.
type Group struct {
	ID          int     `json:"id"`
	Ships       int     `json:"ships"`
	ShipClass   string  `json:"ship_class"`
	Tech        Tech    `json:"tech"`
	Cargo       string  `json:"cargo"`    // colonists, capital, materials, or empty text
	Load        float64 `json:"load"`     // on one ship
	Capacity    float64 `json:"capacity"` // of one ship
	State       string  `json:"state"`    // in_orbit, launched, in_space, upgrade or transfer
	Planet      int     `json:"planet"`   // where it is, or where it is bound
	Origin      int     `json:"origin"`   // where it set out; the same as planet in orbit
	Distance    float64 `json:"distance"` // still to fly
	X           float64 `json:"x"`
	Y           float64 `json:"y"`
	ArrivalTurn int     `json:"arrival_turn"` // the first report that shows it there; 0 in orbit
	Speed       float64 `json:"speed"`        // its own; a fleet may be slower
	FullMass    float64 `json:"full_mass"`    // of one ship
	Fleet       string  `json:"fleet"`
}

// Fleet is a named set of groups that move together.
type Fleet struct {
	Name        string  `json:"name"`
	Groups      int     `json:"groups"`
	Ships       int     `json:"ships"`
	State       string  `json:"state"`
	Planet      int     `json:"planet"`
	Origin      int     `json:"origin"`
	Distance    float64 `json:"distance"`
	X           float64 `json:"x"`
	Y           float64 `json:"y"`
	ArrivalTurn int     `json:"arrival_turn"`
	Speed       float64 `json:"speed"`
}

// ForeignGroup is another race's ships at a planet in sight.
type ForeignGroup struct {
	Race      string  `json:"race"`
	Ships     int     `json:"ships"`
	ShipClass string  `json:"ship_class"`
	Tech      Tech    `json:"tech"`
	Cargo     string  `json:"cargo"`
	Load      float64 `json:"load"`
	Planet    int     `json:"planet"`
	Speed     float64 `json:"speed"`
	FullMass  float64 `json:"full_mass"` // of one ship
}

// ApproachingGroup is a foreign group in sight and bound for one of the race's planets.
type ApproachingGroup struct {
	Origin      int     `json:"origin"`
	Planet      int     `json:"planet"`
	Distance    float64 `json:"distance"`
	X           float64 `json:"x"`
	Y           float64 `json:"y"`
	ArrivalTurn int     `json:"arrival_turn"`
	Speed       float64 `json:"speed"`
	Mass        float64 `json:"mass"` // of the whole group, with cargo
}

// UnidentifiedGroup is a foreign group in sight and bound elsewhere.
type UnidentifiedGroup struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}
