package report

// BattleSummary is a report's pointer to a battle.
type BattleSummary struct {
	ID     string       `json:"id"`
	Planet int          `json:"planet"`
	Shots  int          `json:"shots"` // entries in the protocol
	Sides  []BattleSide `json:"sides"`
}

// BattleSide is how one race that fought came out of a battle.
type BattleSide struct {
	Race      string `json:"race"`
	Ships     int    `json:"ships"`
	ShipsLeft int    `json:"ships_left"`
}

// Battle is the record of one fight, the same for every witness.
type Battle struct {
	Version     int           `json:"version"`
	ID          string        `json:"id"`
	Turn        int           `json:"turn"` // of the report that lists it
	Planet      int           `json:"planet"`
	PlanetName  string        `json:"planet_name"`
	Groups      []BattleGroup `json:"groups"`
	ShipClasses []ShipClass   `json:"ship_classes"`
	Protocol    []Shot        `json:"protocol"`
	// Truncated says that the fight went on past the protocol, destroying
	// OmittedKills more ships. Each group's ShipsLeft is exact all the same.
	Truncated    bool `json:"truncated"`
	OmittedKills int  `json:"omitted_kills"`
}

// BattleGroup is a group that was present at a battle.
type BattleGroup struct {
	Race      string  `json:"race"`
	ShipClass string  `json:"ship_class"`
	Ships     int     `json:"ships"`
	ShipsLeft int     `json:"ships_left"`
	Tech      Tech    `json:"tech"`
	Cargo     string  `json:"cargo"`
	Load      float64 `json:"load"`
	FullMass  float64 `json:"full_mass"` // of one ship
	InBattle  bool    `json:"in_battle"` // false for an onlooker
}

// Shot is one gun fired. Attacker and Defender are indexes into the battle's groups.
type Shot struct {
	Attacker  int  `json:"attacker"`
	Defender  int  `json:"defender"`
	Destroyed bool `json:"destroyed"`
}
