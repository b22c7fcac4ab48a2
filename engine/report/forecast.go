package report

// Forecast is the next turn as it would be if no other race acted.
type Forecast struct {
	Turn       int              `json:"turn"`
	Tech       Tech             `json:"tech"`
	Population float64          `json:"population"`
	Industry   float64          `json:"industry"`
	Planets    []PlanetForecast `json:"planets"`
	Arrivals   []Arrival        `json:"arrivals"`
}

// PlanetForecast is one of the race's planets after the turn.
type PlanetForecast struct {
	Number      int    `json:"number"`
	Product     string `json:"product"`
	ProductName string `json:"product_name"`
	// Output is the turn's yield, to four decimals: units of capital or
	// materials, levels of technology, or whole ships.
	Output      float64 `json:"output"`
	TurnsToShip int     `json:"turns_to_ship"` // 1 if a ship is finished this turn; 0 if none is being built
	Population  float64 `json:"population"`
	Industry    float64 `json:"industry"`
	Capital     float64 `json:"capital"`
	Materials   float64 `json:"materials"`
	Colonists   float64 `json:"colonists"`
}

// Arrival is a group that reaches its planet during the turn.
type Arrival struct {
	Group     int    `json:"group"`
	Planet    int    `json:"planet"`
	Ships     int    `json:"ships"`
	ShipClass string `json:"ship_class"`
	Fleet     string `json:"fleet"`
}
