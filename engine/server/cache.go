package server

import (
	"math"
	"sync"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"galaxy/engine"
	"galaxy/engine/engineapi"
)

const cacheBudget = 48 << 20

// cache keeps the games last used, up to a budget of bytes. The newest always stays.
type cache struct {
	mu    sync.Mutex
	games *simplelru.LRU[string, *engine.Game]
	room  int
}

func newCache(budget int) *cache {
	c := &cache{room: budget}
	// NewLRU refuses only a size below one.
	c.games, _ = simplelru.NewLRU(math.MaxInt, func(_ string, game *engine.Game) { c.room += game.Footprint() })
	return c
}

func (c *cache) get(hash string) (*engine.Game, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	game, ok := c.games.Get(hash)
	if !ok {
		return nil, engineapi.ErrUnknownSnapshot
	}
	return game, nil
}

func (c *cache) put(hash string, game *engine.Game) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.games.Remove(hash)
	c.games.Add(hash, game)
	c.room -= game.Footprint()
	for c.room < 0 && c.games.Len() > 1 {
		c.games.RemoveOldest()
	}
}
