package server

import (
	"encoding/json"
	"fmt"

	"galaxy/engine"
	"galaxy/engine/internal/pack"
	"galaxy/engine/order"
)

// wholeEvery bounds the differences that stand between any turn and a whole snapshot.
const wholeEvery = 10

// DrawReport returns the JSON of a report that a compact outcome left out, given the race's entry in its Results.
func DrawReport(game *engine.Game, race int, packedResults []byte) (_ []byte, err error) {
	defer contain(&err)
	if err := checkOrder(game, race, 0); err != nil {
		return nil, err
	}
	var results []order.Result
	plain, err := pack.Decompress(packedResults)
	if err == nil {
		err = json.Unmarshal(plain, &results)
	}
	if err != nil {
		return nil, fmt.Errorf("read the results of an order: %w", err)
	}
	return game.ReportJSON(race, results), nil
}

// Keep is Load for a game that the caller has opened already.
func (s *Server) Keep(hash string, game *engine.Game) { s.games.put(hash, game) }

// Game returns a cached game, or engineapi.ErrUnknownSnapshot.
func (s *Server) Game(hash string) (*engine.Game, error) { return s.games.get(hash) }
