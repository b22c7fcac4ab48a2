// Package archive is the record of a whole game, from which anyone can play it again: the seed, the
// options, every order and each turn's hash. docs/archives.md describes the format.
package archive

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"strings"

	"galaxy/engine/report"
)

// What an archive says of itself.
const (
	Format  = "galaxy-archive"
	Version = 1
)

// Archive is a game from its turn 0 on.
type Archive struct {
	Format   string `json:"format"`             // galaxy-archive
	Version  int    `json:"version"`            // of the format
	GameID   string `json:"game_id,omitzero"`   // an arena's game has none
	GameName string `json:"game_name,omitzero"` // an arena's game has none
	Setup
	SeedSHA256 string `json:"seed_sha256"`    // of the seed's bytes, in hex
	Finished   bool   `json:"finished"`       // false if an arena left the game unfinished
	Drawn      bool   `json:"drawn,omitzero"` // its players ended it by agreement, before the rules did
	Turns      []Turn `json:"turns"`
	// NextTurn marks a part of a large archive. The next part begins with that turn.
	NextTurn int `json:"next_turn,omitzero"`
}

// Setup is all that a galaxy is made from.
type Setup struct {
	Seed     []byte         `json:"seed"`
	Races    []string       `json:"races"`     // an order names its race by its place here, from 0
	LastTurn int            `json:"last_turn"` // 0 if the game has none
	Options  report.Options `json:"options"`
}

// Turn is a state of the game, and the orders that were given in it and led to the next.
type Turn struct {
	Turn   int     `json:"turn"`
	Engine string  `json:"engine"` // the version that computed this state
	Hash   string  `json:"hash"`   // the SHA-256 of its snapshot, in hex
	Orders []Order `json:"orders"` // by race; a race without one sent nothing
	// OrdersSHA256 shows a change even to a command that had no effect.
	OrdersSHA256 string `json:"orders_sha256"`
}

// Order is what one race sent.
type Order struct {
	Race  int  `json:"race"`
	ByBot bool `json:"by_bot,omitzero"` // the server's bot wrote it
	// Commands is a JSON list, kept as text. The engine refuses 1.0 where it takes 1, and
	// a tool that rewrites JSON would lose the difference.
	Commands string `json:"commands"`
}

// New returns an archive with no turns yet.
func New(setup Setup) *Archive {
	return &Archive{Format: Format, Version: Version, Setup: setup, SeedSHA256: sum(setup.Seed), Turns: []Turn{}}
}

// NewOrder keeps each command's own spelling.
func NewOrder(race int, commands []json.RawMessage) Order {
	texts := make([]string, len(commands))
	for i, command := range commands {
		texts[i] = string(command)
	}
	return Order{Race: race, Commands: "[" + strings.Join(texts, ",") + "]"}
}

// Add appends a turn, whose orders are in the order of their races.
func (a *Archive) Add(turn Turn) {
	turn.Orders, turn.OrdersSHA256 = append([]Order{}, turn.Orders...), sumOfOrders(turn.Orders)
	a.Turns = append(a.Turns, turn)
}

func sumOfOrders(orders []Order) string {
	var lines []byte
	for _, o := range orders {
		lines = fmt.Appendf(lines, "%d %t %s\n", o.Race, o.ByBot, o.Commands)
	}
	return sum(lines)
}

func sum(data []byte) string {
	hash := sha256.Sum256(data)
	return hex.EncodeToString(hash[:])
}
