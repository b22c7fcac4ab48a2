package guard

import "time"

// Limit is a token bucket: Burst at once, then one more for each Every that passes.
type Limit struct {
	Name  string
	Burst int
	Every time.Duration
}

// Every rate limit of the gateway, at scale 1. docs/security.md lists them.
var (
	RequestsPerUser      = Limit{"user", 600, time.Second / 50}
	LookupsPerIP         = Limit{"lookup", 300, time.Second / 20}
	ForgeriesPerIP       = Limit{"forgery", 60, time.Second}
	CodesPerIP           = Limit{"code-ip", 30, 6 * time.Second}
	CodesPerAddress      = Limit{"code-address", 10, time.Minute}
	ConfirmsPerIP        = Limit{"confirm-ip", 60, 2 * time.Second}
	ConfirmsPerChallenge = Limit{"confirm-challenge", 15, 10 * time.Second}
	UnsubscribesPerIP    = Limit{"unsubscribe", 60, time.Second}
)

// Bucket is a limit as it applies to one user, address or network.
type Bucket struct {
	Limit   Limit
	Subject string
}

// LimitedError refuses a request that is over a limit.
type LimitedError struct {
	RetryAfter time.Duration
}

func (e *LimitedError) Error() string { return "too many requests; try again later" }
