package turns

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/engine/engineapi"
	"galaxy/internal/game/chronicle"
	"galaxy/internal/game/state"
	"galaxy/internal/identity/budget"
)

// played is a turn that the engine has run and the database has yet to see.
type played struct {
	outcome engineapi.Outcome
	// sent are the players' orders; the others stand in for those that did not come.
	sent, byBots []engineapi.Order
}

// kept is what is stored of an outcome's snapshot.
func kept(outcome engineapi.Outcome) []byte {
	if outcome.Difference != nil {
		return outcome.Difference
	}
	return outcome.Snapshot
}

// told is what is stored for each race: its report, or what it takes to draw it.
func told(outcome engineapi.Outcome) [][]byte {
	if outcome.Results != nil {
		return outcome.Results
	}
	return outcome.Reports
}

// size is what the turn counts against a storage budget.
func (p played) size(seats state.Seats) int64 {
	const ofFigures, botOrdersShrink = 150, 4
	bytes := len(kept(p.outcome))
	for _, report := range told(p.outcome) {
		bytes += len(report) + ofFigures + 2*budget.OfRow // The second row is the race's order.
	}
	for _, battle := range p.outcome.Battles {
		bytes += len(battle.Report) + budget.OfRow
	}
	for _, bundle := range p.outcome.Bundles {
		bytes += len(bundle.Packed) + len(bundle.IDs)*len(uuid.UUID{}) + budget.OfRow
	}
	for _, order := range p.byBots {
		bytes += chronicle.SizeOfCommands(order.Commands) / botOrdersShrink
	}
	for _, order := range p.sent {
		if size := chronicle.SizeOfCommands(order.Commands); size <= budget.SmallOrder {
			bytes += size
		} else {
			// Its author has paid for it, and for as much of the report.
			bytes -= min(size, len(told(p.outcome)[order.Race]))
		}
	}
	return int64(bytes) + budget.OfNotice(len(seats.Members()))
}

// store keeps the orders that no player sent too, so that the turn replays from the database alone.
func (p played) store(ctx context.Context, tx *db.Tx, g *state.Game, now time.Time) error {
	if err := storeBotOrders(ctx, tx, g, p.byBots, now); err != nil {
		return err
	}
	if len(g.FrozenStandIns) > 0 {
		err := tx.InsertStandInOrders(ctx, store.InsertStandInOrdersParams{GameID: g.GameID, Turn: g.CurrentTurn, Races: g.FrozenStandIns, Now: now})
		if err != nil {
			return err
		}
	}
	return storeOutcome(ctx, tx, g, p.outcome, now)
}

func storeBotOrders(ctx context.Context, tx *db.Tx, g *state.Game, orders []engineapi.Order, now time.Time) error {
	if len(orders) == 0 {
		return nil
	}
	rows := store.InsertBotOrdersParams{GameID: g.GameID, Turn: g.CurrentTurn, Now: now}
	for _, order := range orders {
		plain := chronicle.EncodeCommands(order.Commands)
		rows.Races = append(rows.Races, narrow(order.Race))
		rows.Commands = append(rows.Commands, engineapi.CompressOrder(plain))
		rows.PlainSizes = append(rows.PlainSizes, narrow(len(plain)))
	}
	return tx.InsertBotOrders(ctx, rows)
}

func storeOutcome(ctx context.Context, tx *db.Tx, g *state.Game, outcome engineapi.Outcome, now time.Time) error {
	figures, err := json.Marshal(outcome.Races)
	if err != nil {
		return err
	}
	err = tx.InsertTurn(ctx, store.InsertTurnParams{
		GameID: g.GameID, Turn: narrow(outcome.Turn), Snapshot: kept(outcome), IsDifference: outcome.Difference != nil, SnapshotHash: outcome.Hash,
		EngineVersion: g.EngineVersion, Figures: figures, Reports: outcome.Reports, Results: outcome.Results, Now: now,
	})
	if err != nil {
		return err
	}
	if len(outcome.Battles) == 0 {
		return chronicle.StoreBundles(ctx, tx.Queries, chronicle.Turn{GameID: g.GameID, Turn: narrow(outcome.Turn)}, outcome.Bundles)
	}
	battles := store.InsertBattlesParams{GameID: g.GameID, Turn: narrow(outcome.Turn)}
	for _, battle := range outcome.Battles {
		battles.Ids = append(battles.Ids, battle.ID)
		battles.Witnesses = append(battles.Witnesses, arrayLiteral.Replace(fmt.Sprint(battle.Witnesses)))
		battles.Reports = append(battles.Reports, battle.Report)
	}
	return tx.InsertBattles(ctx, battles)
}

// arrayLiteral turns "[0 2]" into "{0,2}": Postgres has no array of arrays of different lengths.
var arrayLiteral = strings.NewReplacer("[", "{", " ", ",", "]", "}")
