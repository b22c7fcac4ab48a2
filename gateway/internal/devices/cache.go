// Package devices remembers the keys of signed-in devices, for no longer than is safe.
package devices

import (
	"crypto/ed25519"
	"sync"
	"time"

	"github.com/google/uuid"
	"github.com/hashicorp/golang-lru/v2/simplelru"
)

const (
	// TrustFor is how long the api's word that a device is active holds. It keeps the promise that
	// no device is served 30 s after its revocation, even if every announcement is lost.
	TrustFor = 25 * time.Second
	// keepFor forces a fresh lookup now and then, which is what updates a device's last_seen_at.
	keepFor = 10 * time.Minute
)

// Device is what the gateway knows of a device session.
type Device struct {
	ID        uuid.UUID
	UserID    uuid.UUID
	PublicKey ed25519.PublicKey
	Revoked   bool
	// ConfirmedAt is when the question was sent that the api answered with "active".
	ConfirmedAt time.Time
}

type entry struct {
	Device
	storedAt time.Time
}

// Cache is a bounded set of devices. It trusts none while revocations cannot be heard.
type Cache struct {
	mu           sync.Mutex
	entries      *simplelru.LRU[uuid.UUID, *entry]
	hearingSince time.Time // zero while deaf
}

// NewCache returns a deaf cache of at most size devices.
func NewCache(size int) (*Cache, error) {
	entries, err := simplelru.NewLRU[uuid.UUID, *entry](size, nil)
	return &Cache{entries: entries}, err
}

// SetHearing says whether revocations are being heard. What was confirmed before they were is void.
func (c *Cache) SetHearing(hearing bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.hearingSince = time.Time{}
	if hearing {
		c.hearingSince = time.Now()
	}
}

// Get returns a device that is known to be revoked, or may still be trusted.
func (c *Cache) Get(id uuid.UUID) (Device, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	found, ok := c.entries.Get(id)
	if !ok {
		return Device{}, false
	}
	trusted := !c.hearingSince.IsZero() && !found.ConfirmedAt.Before(c.hearingSince) &&
		time.Since(found.ConfirmedAt) < TrustFor
	return found.Device, found.Revoked || trusted
}

// Put stores the result of a lookup and returns it, unless a revocation has overtaken it.
func (c *Cache) Put(device Device) Device {
	c.mu.Lock()
	defer c.mu.Unlock()
	if found, ok := c.entries.Peek(device.ID); ok && found.Revoked {
		return found.Device
	}
	c.entries.Add(device.ID, &entry{Device: device, storedAt: time.Now()})
	return device
}

// Revoke marks a device, cached or not: its lookup may be under way.
func (c *Cache) Revoke(id uuid.UUID) { c.Put(Device{ID: id, Revoked: true}) }

// Confirm extends the trust in a cached device.
func (c *Cache) Confirm(id uuid.UUID, at time.Time) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if found, ok := c.entries.Peek(id); ok && at.After(found.ConfirmedAt) {
		found.ConfirmedAt = at
	}
}

// Doubt makes a device's next request ask the api.
func (c *Cache) Doubt(id uuid.UUID) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if found, ok := c.entries.Peek(id); ok {
		found.ConfirmedAt = time.Time{}
	}
}

// Sweep drops old entries and returns the active devices that remain.
func (c *Cache) Sweep() []uuid.UUID {
	c.mu.Lock()
	defer c.mu.Unlock()
	var active []uuid.UUID
	for _, found := range c.entries.Values() {
		if time.Since(found.storedAt) > keepFor {
			c.entries.Remove(found.ID)
		} else if !found.Revoked {
			active = append(active, found.ID)
		}
	}
	return active
}
