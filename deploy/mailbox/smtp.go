package mailbox

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/textproto"
	"strings"
	"time"

	"github.com/emersion/go-message/mail"
	"github.com/emersion/go-smtp"
)

// ServeSMTP receives mail on listener until ctx ends.
func (m *Mailbox) ServeSMTP(ctx context.Context, listener net.Listener) error {
	server := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) {
		return &session{mailbox: m}, nil
	}))
	server.Domain = "localhost"
	server.EnableSMTPUTF8 = true
	server.MaxMessageBytes = maxMessageBytes
	server.MaxRecipients = maxRecipients
	server.ReadTimeout, server.WriteTimeout = time.Minute, time.Minute
	server.ErrorLog = log.New(io.Discard, "", 0) // It would report every client that hangs up.
	defer context.AfterFunc(ctx, func() {
		_ = server.Close()
		_ = listener.Close() // Close misses a listener that Serve has not yet recorded.
	})()
	if err := server.Serve(listener); err != nil && ctx.Err() == nil {
		return fmt.Errorf("serve the local inbox: %w", err)
	}
	return nil
}

type session struct {
	mailbox    *Mailbox
	from       string
	recipients []string
}

func (s *session) Mail(from string, _ *smtp.MailOptions) error {
	s.from = from
	return nil
}

func (s *session) Rcpt(to string, _ *smtp.RcptOptions) error {
	s.recipients = append(s.recipients, to)
	return nil
}

func (s *session) Data(body io.Reader) error {
	message, err := parse(body)
	if errors.Is(err, smtp.ErrDataTooLarge) {
		return smtp.ErrDataTooLarge
	}
	if err != nil {
		return &smtp.SMTPError{Code: 554, EnhancedCode: smtp.EnhancedCode{5, 6, 0}, Message: "unreadable message"}
	}
	message.From, message.ReceivedAt = s.from, time.Now().UTC()
	for _, message.To = range s.recipients {
		s.mailbox.add(message)
	}
	return nil
}

func (s *session) Reset() { s.from, s.recipients = "", nil }

func (s *session) Logout() error { return nil }

// parse keeps the headers and the first plain-text part.
func parse(body io.Reader) (Message, error) {
	reader, err := mail.CreateReader(body)
	if err != nil {
		return Message{}, err
	}
	message := Message{Headers: map[string]string{}}
	for fields := reader.Header.Fields(); fields.Next(); {
		message.Headers[textproto.CanonicalMIMEHeaderKey(fields.Key())], _ = reader.Header.Text(fields.Key()) // Raw if undecodable.
	}
	message.Subject, message.MessageID = message.Headers["Subject"], message.Headers["Message-Id"]
	for {
		part, err := reader.NextPart()
		if errors.Is(err, io.EOF) {
			return message, nil
		}
		if err != nil {
			return Message{}, err
		}
		content, err := io.ReadAll(part.Body)
		if err != nil {
			return Message{}, err
		}
		kind := strings.ToLower(part.Header.Get("Content-Type"))
		if message.Text == "" && (kind == "" || strings.HasPrefix(kind, "text/plain")) {
			message.Text = strings.ReplaceAll(string(content), "\r\n", "\n")
		}
	}
}
