package webpush

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/mail"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"time"

	library "github.com/SherClockHolmes/webpush-go"

	"galaxy/internal/platform/config"
)

const (
	messageVersion = 1
	// messageBytes is the size of every message, so that a push service cannot tell their kinds apart.
	messageBytes   = 1024
	requestTimeout = 10 * time.Second
	maxAnswerBytes = 4 << 10
	longestRest    = 24 * time.Hour
	// tokenLife is well within the library's twelve hours. Push services ask that a token be used again.
	tokenLife = 2 * time.Hour
	maxTokens = 1000
)

// Message is what a device decrypts and shows. Service workers of earlier releases read it: only add to it.
type Message struct {
	Version  int    `json:"version"`
	Kind     string `json:"kind"`
	GameID   string `json:"game_id"`
	Turn     *int32 `json:"turn,omitempty"`
	Language string `json:"language"`
	Title    string `json:"title"`
	Body     string `json:"body"`
	// Path is the page that a click opens.
	Path string `json:"path"`
	// Tag makes a message replace an earlier one, at the push service and on the screen.
	Tag string `json:"tag"`
	// Urgent wakes a device that is saving its battery.
	Urgent bool `json:"-"`
}

// sender encrypts a message and makes one request.
type sender struct {
	options library.Options
	client  *http.Client

	mu          sync.Mutex
	tokens      map[string]string // by host
	tokensSince time.Time
}

func newSender(s *Service) *sender {
	key := s.vapidKey()
	made := &sender{client: &http.Client{
		Timeout:       requestTimeout,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		Transport: &http.Transport{
			Proxy: http.ProxyFromEnvironment, ForceAttemptHTTP2: true, MaxIdleConnsPerHost: requestsAtOnce, IdleConnTimeout: time.Minute,
			MaxResponseHeaderBytes: 16 * maxAnswerBytes, HTTP2: &http.HTTP2Config{SendPingTimeout: requestTimeout / 2},
		},
	}}
	made.options = library.Options{
		HTTPClient: made, RecordSize: messageBytes, Subscriber: contact(s.env.Config),
		VAPIDPrivateKey: encode(key.Bytes()), VAPIDPublicKey: encode(key.PublicKey().Bytes()),
	}
	return made
}

// contact tells a push service whom to ask about our messages: an https URL, or else a bare address.
func contact(cfg config.Backend) string {
	if strings.HasPrefix(cfg.PublicURL, "https:") {
		return cfg.PublicURL
	}
	from, _ := mail.ParseAddress(cfg.Messaging.MailFrom) // The settings were validated at the start.
	return from.Address
}

// Do is the library's way out. It signs a token for each request, of which the first is kept.
func (s *sender) Do(request *http.Request) (*http.Response, error) {
	s.mu.Lock()
	if time.Since(s.tokensSince) > tokenLife || len(s.tokens) > maxTokens {
		s.tokens, s.tokensSince = map[string]string{}, time.Now().Round(0) // By the wall clock, which goes on while a machine sleeps.
	}
	if token, known := s.tokens[request.URL.Scheme+request.URL.Host]; known {
		request.Header.Set("Authorization", token)
	} else {
		s.tokens[request.URL.Scheme+request.URL.Host] = request.Header.Get("Authorization")
	}
	s.mu.Unlock()
	return s.client.Do(request)
}

// answer is all that is kept of an attempt. A push service's own words may quote the endpoint.
type answer struct {
	outcome outcome
	status  int
	rest    time.Duration // from Retry-After
}

func (s *sender) send(ctx context.Context, to delivery, message Message, now time.Time) answer {
	message.Version = messageVersion
	encoded, err := json.Marshal(message)
	if err != nil {
		return answer{outcome: unsendable}
	}
	options := s.options
	options.TTL = int(to.WebPushDelivery.ExpiresAt.Sub(now).Seconds())
	options.Topic = topic(to.AuthSecret, message.Tag)
	if message.Urgent {
		options.Urgency = library.UrgencyHigh
	}
	subscription := library.Subscription{Endpoint: *to.Endpoint, Keys: library.Keys{Auth: encode(to.AuthSecret), P256dh: encode(to.BrowserKey)}}
	response, err := library.SendNotificationWithContext(ctx, encoded, &subscription, &options)
	if _, onTheWay := errors.AsType[*url.Error](err); onTheWay {
		return answer{outcome: unreachable}
	} else if err != nil {
		return answer{outcome: unsendable}
	}
	defer response.Body.Close()
	_, _ = io.CopyN(io.Discard, response.Body, maxAnswerBytes) // Only so that the connection can be used again.
	return answer{outcome: judge(response.StatusCode), status: response.StatusCode, rest: retryAfter(response.Header.Get("Retry-After"), now)}
}

// topic hides a tag from the push service, which could otherwise tell who plays with whom.
func topic(authSecret []byte, tag string) string {
	const bytesInTopic = 24
	mac := hmac.New(sha256.New, authSecret)
	mac.Write([]byte(tag))
	return encode(mac.Sum(nil)[:bytesInTopic])
}

func judge(status int) outcome {
	switch {
	case status/100 == 2:
		return sent
	case status == http.StatusNotFound || status == http.StatusGone:
		return gone
	case status >= 500 || status == http.StatusTooManyRequests || status == http.StatusRequestTimeout || status == http.StatusNotAcceptable:
		return deferred // Microsoft's service throttles with 406.
	default:
		return refused
	}
}

func retryAfter(header string, now time.Time) time.Duration {
	if seconds, err := strconv.ParseUint(header, 10, 64); err == nil || errors.Is(err, strconv.ErrRange) {
		return time.Duration(min(seconds, uint64(longestRest/time.Second))) * time.Second
	}
	if at, err := http.ParseTime(header); err == nil {
		return min(max(at.Sub(now), 0), longestRest)
	}
	return 0
}
