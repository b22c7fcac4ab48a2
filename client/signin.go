package client

import (
	"context"
	"crypto/ed25519"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"time"
)

const mailboxPollInterval = 50 * time.Millisecond

var loginCodePattern = regexp.MustCompile(`(?:^|\s)(\d{6})\b`)

// Device is all that a signed-in device needs to keep. Store its JSON as you would a password.
type Device struct {
	SessionID string             `json:"device_session_id"`
	Key       ed25519.PrivateKey `json:"private_key"`
}

// SendEmailCode has a login code mailed to the address, and returns the challenge that it answers.
func (c *Client) SendEmailCode(ctx context.Context, email string) (challengeID string, err error) {
	var answer struct {
		ChallengeID string `json:"challenge_id"`
	}
	err = c.rest(ctx, http.MethodPost, c.baseURL+"/api/v1/public/auth/send-email-code",
		map[string]string{"email": email}, &answer)
	return answer.ChallengeID, err
}

// ConfirmEmailCode signs in a new device with the mailed code. A new account starts in UTC.
func (c *Client) ConfirmEmailCode(ctx context.Context, challengeID, code string) (*Session, error) {
	return c.signIn(ctx, "confirm-email-code", map[string]any{"challenge_id": challengeID, "code": code})
}

// SignInWithLink signs in a new device with a sign-in link from an admin, and so uses it up.
func (c *Client) SignInWithLink(ctx context.Context, link string) (*Session, error) {
	return c.signIn(ctx, "use-link", map[string]any{"secret": link})
}

func (c *Client) signIn(ctx context.Context, route string, proof map[string]any) (*Session, error) {
	public, private, err := ed25519.GenerateKey(nil)
	if err != nil {
		return nil, err
	}
	device := Device{Key: private}
	proof["client_public_key"], proof["time_zone"] = public, "UTC"
	if c.deviceName != "" {
		proof["device_name"] = c.deviceName
	}
	if err := c.rest(ctx, http.MethodPost, c.baseURL+"/api/v1/public/auth/"+route, proof, &device); err != nil {
		return nil, err
	}
	return c.Resume(device), nil
}

// Resume continues as a device that signed in earlier, on this or another gateway of the installation.
func (c *Client) Resume(device Device) *Session { return &Session{client: c, device: device} }

// SignInWithMailbox signs in by reading the code from the local inbox of "galaxy up".
// It waits for the mail until ctx ends.
func (c *Client) SignInWithMailbox(ctx context.Context, mailboxURL, email string) (*Session, error) {
	earlier, err := c.mailboxTexts(ctx, mailboxURL, email)
	if err != nil {
		return nil, err
	}
	challengeID, err := c.SendEmailCode(ctx, email)
	if err != nil {
		return nil, err
	}
	for seen := len(earlier); ; {
		if err := sleep(ctx, mailboxPollInterval); err != nil {
			return nil, fmt.Errorf("wait for the login code: %w", err)
		}
		texts, err := c.mailboxTexts(ctx, mailboxURL, email)
		if err != nil {
			return nil, err
		}
		for _, text := range texts[:max(0, len(texts)-seen)] {
			if match := loginCodePattern.FindStringSubmatch(text); match != nil {
				session, err := c.ConfirmEmailCode(ctx, challengeID, match[1])
				// A wrong code came from an older mail that arrived late.
				if Code(err) != "invalid_code" {
					return session, err
				}
			}
		}
		seen = len(texts)
	}
}

// mailboxTexts returns the mails to an address, newest first.
func (c *Client) mailboxTexts(ctx context.Context, mailboxURL, email string) ([]string, error) {
	var inbox struct {
		Items []struct {
			Text string `json:"text"`
		} `json:"items"`
	}
	if err := c.rest(ctx, http.MethodGet, mailboxURL+"/messages?to="+url.QueryEscape(email), nil, &inbox); err != nil {
		return nil, fmt.Errorf("read the local inbox: %w", err)
	}
	texts := make([]string, len(inbox.Items))
	for i, mail := range inbox.Items {
		texts[i] = mail.Text
	}
	return texts, nil
}

func sleep(ctx context.Context, duration time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(duration):
		return nil
	}
}
