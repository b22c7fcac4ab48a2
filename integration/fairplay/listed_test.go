package fairplay

import (
	"time"

	"galaxy/internal/game/lobby"
	"galaxy/internal/game/state"
)

// listing leaves half of the games a seat short, so that they start at their time with a bot in it.
func (g *game) listing(in *lobby.NewPrivateGame, players int) {
	in.Listed, in.StartsAt, in.MaxPlayers = true, new(g.now.Add(time.Second)), new(int32(players)+g.random.Int32N(2))
}

func (g *game) awaitStart() {
	g.now = g.now.Add(time.Second)
	_, err := g.lobby.TendListing(g.ctx(), g.ref.GameID)
	g.check(err)
	g.must(g.view(admin).Status == string(state.Starting), "the listed game does not start by itself")
	g.seen.add("listed game")
}

// join brings a stranger from the list, to a new race or a vacant seat.
func (g *game) join(race string, seat *int32) *player {
	stranger := g.newUser()
	joined, err := g.lobby.Join(g.ctx(), stranger, lobby.Joining{GameRef: g.ref, RaceName: race, Seat: seat})
	if !g.try("a stranger joins", err) {
		return nil
	}
	if race == "" {
		g.seen.add("vacant seat taken")
	}
	return g.seat(stranger, joined.RaceName)
}

// tryAsOwner is try for what only an owner or an admin may do. In a listed game no player may.
func (g *game) tryAsOwner(what string, err error) bool {
	granted := g.try(what, err)
	g.must(!granted || !g.listed, "one player ran a listed game: %s", what)
	return granted
}
