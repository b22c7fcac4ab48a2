// Package engineapi is how the platform talks to an engine, in process or over
// HTTP. It holds no rules. Races are indexes from 0, in the order of creation.
package engineapi

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"strings"

	"github.com/google/uuid"

	"galaxy/engine/order"
	"galaxy/engine/report"
)

// Limits of a request. Beyond them an engine answers ErrBadRequest.
const (
	MaxRaces    = 250
	MaxCommands = 10_000
	MinSeedSize = 16
)

// IsFirstEdition reports whether a version is 1.0.0 or a patch of it. Such an engine ignores options, bot levels and stewards.
func IsFirstEdition(version string) bool { return strings.HasPrefix(version, "1.0.") }

// An error that wraps neither of these is a fault, and the call may be retried.
var (
	// ErrUnknownSnapshot asks the caller to Load the snapshot and call again.
	ErrUnknownSnapshot = errors.New("unknown snapshot")
	// ErrBadRequest marks a call that can never succeed.
	ErrBadRequest = errors.New("bad request")
)

// Engine plays the game. Every answer is a pure function of the request and the
// snapshot that it names; an engine only caches snapshots.
type Engine interface {
	Info(ctx context.Context) (Info, error)
	// Create makes a galaxy at turn 0 and caches its snapshot.
	Create(ctx context.Context, req CreateRequest) (Outcome, error)
	// Load caches a snapshot under its Hash. A damaged one is ErrBadRequest.
	Load(ctx context.Context, snapshot []byte) error
	// Check tries a race's whole order against what that race knows.
	Check(ctx context.Context, req CheckRequest) (CheckResult, error)
	// BotOrders writes an order for each of the races that is alive.
	BotOrders(ctx context.Context, req BotOrdersRequest) ([]Order, error)
	// Turn runs one turn and caches the new snapshot.
	Turn(ctx context.Context, req TurnRequest) (Outcome, error)
}

// Info describes an engine.
type Info struct {
	Version string `json:"version"` // semantic, such as 1.0.0
}

// CreateRequest describes a new game.
type CreateRequest struct {
	Seed     []byte         `json:"seed"`      // the game's secret
	Races    []string       `json:"races"`     // distinct names; at least one
	LastTurn int            `json:"last_turn"` // 0 for none
	Options  report.Options `json:"options,omitzero"`
	// FirstEdition asks for the game that engine 1.0.0 would have made. It takes no options.
	FirstEdition bool `json:"first_edition,omitzero"`
	Compact      bool `json:"compact,omitzero"` // as in TurnRequest
}

// CheckRequest holds a race's whole order for the turn.
type CheckRequest struct {
	Hash     string            `json:"hash"`
	Race     int               `json:"race"`
	Commands []json.RawMessage `json:"commands"`
	Preview  bool              `json:"preview"` // also compute the position and the forecast
}

// CheckResult has a result for each command, malformed ones included.
type CheckResult struct {
	Results  []order.Result  `json:"results"`
	Position json.RawMessage `json:"position,omitempty"` // a report.Report
	Forecast json.RawMessage `json:"forecast,omitempty"` // a report.Forecast
}

// BotOrdersRequest names the races that bots play.
type BotOrdersRequest struct {
	Hash  string `json:"hash"`
	Races []int  `json:"races"`
	Level string `json:"level,omitzero"` // easy, normal or hard; if empty, the bot of engine 1.0.0
	// Stewards are those of Races that a bot only looks after for an absent player.
	Stewards []int `json:"stewards,omitzero"`
}

// Order is one race's commands for a turn. Even an empty one shows that the race is present.
type Order struct {
	Race     int               `json:"race"`
	Commands []json.RawMessage `json:"commands"`
}

// TurnRequest is the frozen input of a turn. The sequence of Orders does not
// matter; a race without one sent nothing.
type TurnRequest struct {
	Hash   string  `json:"hash"`
	Seed   []byte  `json:"seed"`
	Orders []Order `json:"orders"`
	// FirstEdition reads the names in commands as engine 1.0.0 did, to replay a turn that it played.
	FirstEdition bool `json:"first_edition,omitzero"`
	// Compact is for a caller that has this very engine, and so can draw the reports from the snapshot. The
	// outcome then has Results for Reports, Bundles for Battles, and mostly a Difference. Engine 1.0.0 ignores it.
	Compact bool `json:"compact,omitzero"`
}

// Outcome is a game just after its creation or a turn.
type Outcome struct {
	Turn     int           `json:"turn"`
	Snapshot []byte        `json:"snapshot"` // opaque, versioned and already compressed
	Hash     string        `json:"hash"`
	Reports  [][]byte      `json:"reports"` // by race, dead ones too: a report.Report as zstd JSON
	Battles  []Battle      `json:"battles"`
	Races    []RaceFigures `json:"races"` // by race
	Finished bool          `json:"finished"`

	// Results are, by race, the results of its commands as zstd JSON: the one part of a report that the snapshot lacks.
	Results [][]byte `json:"results,omitzero"`
	// Difference may be kept in place of Snapshot by whoever keeps the turn before. Every tenth turn has none.
	Difference []byte   `json:"difference,omitzero"`
	Bundles    []Bundle `json:"bundles,omitzero"`
}

// Bundle is some battles of a turn with their witnesses. Packed together they take half the room.
type Bundle struct {
	IDs    []uuid.UUID `json:"ids"`
	Packed []byte      `json:"packed"` // for server.OpenBattle
}

// Battle is a battle's record and the races that may read it.
type Battle struct {
	ID        uuid.UUID `json:"id"`
	Witnesses []int     `json:"witnesses"`
	Report    []byte    `json:"report"` // a report.Battle as zstd JSON
}

// RaceFigures is a race's standing.
type RaceFigures struct {
	Name       string  `json:"name"`
	Planets    int     `json:"planets"`
	Population float64 `json:"population"`
	Industry   float64 `json:"industry"`
	Alive      bool    `json:"alive"`
	Rank       int     `json:"rank"` // from 1; level races share one, unless the game began under engine 1.0.0
	Winner     bool    `json:"winner"`
	// RemovalIn counts the turns until an absent race is removed. It is 0 until
	// the race is due a warning, at 5; other races may be told from 3.
	RemovalIn int `json:"removal_in"`
}

// Hash names a snapshot: the SHA-256 of its bytes, in hex.
func Hash(snapshot []byte) string {
	sum := sha256.Sum256(snapshot)
	return hex.EncodeToString(sum[:])
}
