package lobby

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/paging"
)

// OpenGame is a game that the caller could join now.
type OpenGame struct {
	Game
	FreeSeats int32     `json:"free_seats"`
	Vacancies []Vacancy `json:"vacancies" doc:"In a game under way, the races that the caller could take over, the strongest first."`
}

// Vacancy is a living race whose player has left.
type Vacancy struct {
	Seat     int32  `json:"seat"`
	RaceName string `json:"race_name"`
	Rank     int32  `json:"rank"`
	Planets  int32  `json:"planets"`
}

// OpenGames lists the series' games, then the players' listings, then games with a vacant seat, each
// oldest first. So no flood of new listings can push the others off the first page.
func (s *Service) OpenGames(ctx context.Context, who actor.Actor, in paging.Request) (paging.List[OpenGame], error) {
	window, err := in.Ascending()
	if err != nil {
		return paging.List[OpenGame]{}, err
	}
	reliability, err := reliabilityOf(ctx, s.env.DB.Queries, who.UserID)
	if err != nil {
		return paging.List[OpenGame]{}, err
	}
	rows, err := s.env.DB.PageOpenGames(ctx, store.PageOpenGamesParams{
		UserID: who.UserID, Reliability: reliability,
		AfterShelf: window.Name, AfterTime: window.Time, AfterID: window.ID, FetchCount: window.Fetch,
	})
	if err != nil {
		return paging.List[OpenGame]{}, err
	}
	ids := make([]uuid.UUID, len(rows))
	for i, row := range rows {
		ids[i] = row.GameID
	}
	games, err := s.viewOpenGames(ctx, who, ids)
	page := paging.Page(window, rows,
		func(row store.PageOpenGamesRow) OpenGame { return games[row.GameID] },
		func(row store.PageOpenGamesRow) paging.Key {
			return paging.Key{Name: row.Shelf, Time: row.CreatedAt, ID: row.GameID}
		},
	)
	// A game may have filled between the two readings.
	page.Items = slices.DeleteFunc(page.Items, func(game OpenGame) bool { return game.FreeSeats == 0 })
	return page, err
}

func (s *Service) viewOpenGames(ctx context.Context, who actor.Actor, ids []uuid.UUID) (map[uuid.UUID]OpenGame, error) {
	views, err := s.env.DB.ListGameViews(ctx, store.ListGameViewsParams{ViewerID: who.UserID, GameIds: ids})
	if err != nil {
		return nil, err
	}
	games := make(map[uuid.UUID]OpenGame, len(views))
	for _, row := range views {
		game := OpenGame{Game: gameOf(who, row), Vacancies: []Vacancy{}}
		if isListing(row.Game) {
			game.FreeSeats = game.MaxPlayers - game.MemberCount
		}
		games[game.GameID] = game
	}
	vacancies, err := s.env.DB.ListVacancies(ctx, store.ListVacanciesParams{UserID: who.UserID, GameIds: ids})
	for _, row := range vacancies {
		game := games[row.GameID]
		game.FreeSeats++
		game.Vacancies = append(game.Vacancies, Vacancy{Seat: row.RaceIndex, RaceName: row.RaceName, Rank: row.Rank, Planets: row.Planets})
		games[row.GameID] = game
	}
	return games, err
}
