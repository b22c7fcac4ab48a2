// Package record keeps what strangers may know of a player: games finished and won, deadlines met, and a rating.
//
// A game tallies on its own memberships, under its own lock. The transaction that ends it adds the
// tallies to the players' records, and a game ends once.
package record

import (
	"context"
	"fmt"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/platform"
)

// missesPerAbandonedGame keeps leaving from being a way to miss no deadline.
const missesPerAbandonedGame = 3

// Record sums up a player's listed and public games.
type Record struct {
	Finished        int32  `json:"finished"`
	Won             int32  `json:"won"`
	Drawn           int32  `json:"drawn"`
	Abandoned       int32  `json:"abandoned" doc:"Games that the player left, quit or was removed from while others played on."`
	DeadlinesMet    int32  `json:"deadlines_met"`
	DeadlinesMissed int32  `json:"deadlines_missed"`
	Reliability     *int32 `json:"reliability,omitempty" doc:"The percentage of deadlines met, rounded down. An abandoned game counts as three missed. Absent until there is something to count."`
	RatedGames      int32  `json:"rated_games"`
	Rating          *int32 `json:"rating,omitempty" doc:"A newcomer starts from 1000. Absent until the first rated game."`
}

// Counts reports whether a game is listed or public. Nobody owns those, so nobody chooses their rivals in them.
func Counts(game store.Game) bool { return game.OwnerUserID == nil }

// Service shows players their records.
type Service struct{ env platform.Env }

// New returns the record service.
func New(env platform.Env) *Service { return &Service{env: env} }

// Mine reads the caller's record.
func (s *Service) Mine(ctx context.Context, who actor.Actor) (Record, error) {
	return Of(ctx, s.env.DB.Queries, who.UserID)
}

// Of reads a player's record.
func Of(ctx context.Context, q *store.Queries, userID uuid.UUID) (Record, error) {
	records, err := OfAll(ctx, q, []uuid.UUID{userID})
	return records[userID], err
}

// OfAll reads the records of many players at once. A deleted account has none.
func OfAll(ctx context.Context, q *store.Queries, userIDs []uuid.UUID) (map[uuid.UUID]Record, error) {
	rows, err := q.ListPlayerRecords(ctx, userIDs)
	if err != nil {
		return nil, fmt.Errorf("read players' records: %w", err)
	}
	records := make(map[uuid.UUID]Record, len(rows))
	for _, row := range rows {
		records[row.UserID] = view(store.PlayerRecord(row))
	}
	return records, nil
}

func view(row store.PlayerRecord) Record {
	r := Record{
		Finished: row.Finished, Won: row.Won, Drawn: row.Drawn, Abandoned: row.Abandoned,
		DeadlinesMet: row.DeadlinesMet, DeadlinesMissed: row.DeadlinesMissed, RatedGames: row.RatedGames,
	}
	if all := r.DeadlinesMet + r.DeadlinesMissed + missesPerAbandonedGame*r.Abandoned; all > 0 {
		r.Reliability = new(100 * r.DeadlinesMet / all)
	}
	if r.RatedGames > 0 {
		r.Rating = new(skillOf(row).rating())
	}
	return r
}

func skillOf(row store.PlayerRecord) skill {
	return skill{mean: row.SkillMean, deviation: row.SkillDeviation}
}

// Forget erases the record of a deleted account. A blocked one keeps it, since a block can be lifted.
func Forget(ctx context.Context, tx *db.Tx, userID uuid.UUID) error {
	// Two statements, so that the second sees what a game wrote while the first waited for it.
	if err := tx.ForgetTallies(ctx, userID); err != nil {
		return err
	}
	return tx.ForgetPlayerRecord(ctx, userID)
}
