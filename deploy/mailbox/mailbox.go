// Package mailbox is a local inbox: it accepts any mail over SMTP, sends none on, and shows it on a page.
package mailbox

import (
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/net/idna"
)

const (
	maxMessages     = 5000 // Beyond this the oldest are dropped.
	maxMessageBytes = 256 << 10
	maxRecipients   = 50
)

// Message is one received mail, for one recipient.
type Message struct {
	To         string    `json:"to"`
	From       string    `json:"from"`
	Subject    string    `json:"subject"`
	Text       string    `json:"text"`
	MessageID  string    `json:"message_id"`
	ReceivedAt time.Time `json:"received_at"`
	// Headers holds the first value of each header, decoded, under its canonical name.
	Headers map[string]string `json:"headers"`
}

// Mailbox keeps messages in memory. The zero value is ready to use.
type Mailbox struct {
	mu       sync.Mutex
	messages []Message
}

// Messages lists the mail to an address in any letter case, newest first. An empty address lists all.
func (m *Mailbox) Messages(to string) []Message {
	to = strings.TrimSpace(to)
	m.mu.Lock()
	defer m.mu.Unlock()
	found := []Message{}
	for _, message := range slices.Backward(m.messages) {
		if to == "" || sameAddress(message.To, to) {
			found = append(found, message)
		}
	}
	return found
}

func (m *Mailbox) add(message Message) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if len(m.messages) == maxMessages {
		m.messages = slices.Delete(m.messages, 0, 1)
	}
	m.messages = append(m.messages, message)
}

// sameAddress also matches an international domain with the ASCII form in which it travels.
func sameAddress(a, b string) bool {
	return strings.EqualFold(a, b) || strings.EqualFold(asciiDomain(a), asciiDomain(b))
}

func asciiDomain(address string) string {
	at := strings.LastIndexByte(address, '@')
	domain, err := idna.Lookup.ToASCII(address[at+1:])
	if err != nil {
		return address
	}
	return address[:at+1] + domain
}
