package record

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/game/state"
)

// participant is someone who has had a seat in a game, with their race as it ended.
type participant store.LockParticipantsRow

// Settle adds a game to its players' records. It belongs in the transaction that gives the game its last status.
func Settle(ctx context.Context, tx *db.Tx, game store.Game, ending state.Status) error {
	if !Counts(game) {
		return nil
	}
	rows, err := tx.LockParticipants(ctx, game.GameID)
	if err != nil || len(rows) < 2 {
		return err
	}
	people := participants(rows)
	records, err := lockRecords(ctx, tx, people)
	if err != nil {
		return err
	}
	addTallies(people, records)
	// An admin's cancellation decides nothing. A game that everyone has left was decided by who stayed longest.
	if ending == state.Finished || !slices.ContainsFunc(people, func(p participant) bool { return p.Seated }) {
		addResults(people, records, ending)
		addRatings(people, records, ending)
	}
	for i, p := range people {
		if p.Deleted {
			continue
		}
		if err := tx.SavePlayerRecord(ctx, store.SavePlayerRecordParams(records[i])); err != nil {
			return fmt.Errorf("save a player's record: %w", err)
		}
	}
	return nil
}

// participants counts a player who has quit as gone, even if the game ended before the rules removed the race.
func participants(rows []store.LockParticipantsRow) []participant {
	othersStayed := slices.ContainsFunc(rows, func(p store.LockParticipantsRow) bool { return p.Seated && p.Alive && !p.Quitting })
	people := make([]participant, len(rows))
	for i, p := range rows {
		p.Abandoned = p.Abandoned || (p.Seated && p.Alive && p.Quitting && othersStayed)
		people[i] = participant(p)
	}
	return people
}

// lockRecords returns a record for each participant. A deleted account stands in as a newcomer, so
// that deleting it takes no win from a rival.
func lockRecords(ctx context.Context, tx *db.Tx, people []participant) ([]store.PlayerRecord, error) {
	var living []uuid.UUID
	for _, p := range people {
		if !p.Deleted {
			living = append(living, p.UserID)
		}
	}
	stored, err := tx.LockPlayerRecords(ctx, store.LockPlayerRecordsParams{UserIds: living, SkillMean: newcomer.mean, SkillDeviation: newcomer.deviation})
	if err != nil {
		return nil, fmt.Errorf("lock players' records: %w", err)
	}
	records := make([]store.PlayerRecord, len(people))
	for i, p := range people {
		records[i] = store.PlayerRecord{SkillMean: newcomer.mean, SkillDeviation: newcomer.deviation}
		if at := slices.IndexFunc(stored, func(r store.PlayerRecord) bool { return r.UserID == p.UserID }); at >= 0 {
			records[i] = stored[at]
		}
	}
	return records, nil
}

func addTallies(people []participant, records []store.PlayerRecord) {
	for i, p := range people {
		records[i].DeadlinesMet += p.DeadlinesMet
		records[i].DeadlinesMissed += p.DeadlinesMissed
		if p.Abandoned {
			records[i].Abandoned++
		}
	}
}

func addResults(people []participant, records []store.PlayerRecord, ending state.Status) {
	someoneLost := slices.ContainsFunc(people, func(p participant) bool { return p.Abandoned || !p.Winner })
	for i, p := range people {
		if p.Abandoned || (!p.isFounder() && !p.didTheWork()) {
			continue
		}
		records[i].Finished++
		switch {
		case !p.Seated:
		case p.drew(ending), p.Winner && !someoneLost:
			records[i].Drawn++
		case p.Winner && p.didTheWork():
			records[i].Won++
		}
	}
}

// addRatings rates the founders against each other. Whoever took a race over did not choose how it stood.
func addRatings(people []participant, records []store.PlayerRecord, ending state.Status) {
	var rated []*store.PlayerRecord
	var skills []skill
	var places []int32
	for i, p := range people {
		if p.isFounder() {
			rated, skills, places = append(rated, &records[i]), append(skills, skillOf(records[i]).drifted()), append(places, p.place(ending))
		}
	}
	if len(rated) < 2 {
		return
	}
	for i, after := range rate(skills, places) {
		rated[i].RatedGames++
		rated[i].SkillMean, rated[i].SkillDeviation = after.mean, after.deviation
	}
}

func (p participant) isFounder() bool { return p.FirstTurn == 0 }

// didTheWork is false if the race was mostly played by a bot, or by whoever led it before.
func (p participant) didTheWork() bool { return p.DeadlinesMet >= p.DeadlinesMissed+p.FirstTurn }

func (p participant) drew(ending state.Status) bool {
	return ending == state.Finished && !p.SomeoneWon && p.Alive
}

func (p participant) place(ending state.Status) int32 {
	switch {
	case p.Abandoned:
		return math.MaxInt32
	case p.drew(ending):
		return 1
	default:
		return p.Rank
	}
}
