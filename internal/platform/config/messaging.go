package config

import (
	"cmp"
	"errors"
	"fmt"
	"net/mail"
	"time"

	"galaxy/internal/base/address"
	"galaxy/internal/base/pushhost"
)

// The workflows give one attempt two minutes, recording included.
const maxAttemptTimeout = time.Minute

// Messaging holds the settings of mail, notifications and translation.
type Messaging struct {
	SMTPURL         string        `env:"BACKEND_SMTP_URL"          help:"The relay: smtp:// (plain, for a local one), smtp+starttls:// or smtps://, with optional credentials."`
	SMTPCAFile      string        `env:"BACKEND_SMTP_CA_FILE"      help:"PEM file of the authority that signed the relay's certificate, in place of the system's."`
	SMTPTimeout     time.Duration `env:"BACKEND_SMTP_TIMEOUT"      envDefault:"30s" help:"How long one whole conversation with the relay may take. At most 1m."`
	MailFrom        string        `env:"BACKEND_MAIL_FROM"         envDefault:"Galaxy <galaxy@localhost>" help:"The sender of every mail."`
	MailMaxAttempts int32         `env:"BACKEND_MAIL_MAX_ATTEMPTS" envDefault:"120" help:"Failed attempts after which a mail becomes a dead letter. With the default pauses that is about a day."`
	MailRetryMax    time.Duration `env:"BACKEND_MAIL_RETRY_MAX"    envDefault:"15m" help:"The longest pause between attempts. Pauses start at a second and double."`
	AdminEmail      string        `env:"BACKEND_NOTIFICATION_ADMIN_EMAIL" help:"Where admins are told of applications, players' reports, failed starts and turns, and dead letters."`
	Retention       time.Duration `env:"BACKEND_NOTIFICATION_RETENTION"   envDefault:"720h" help:"How long notifications and ended mail deliveries are kept."`
	PushRetention   time.Duration `env:"BACKEND_PUSH_RETENTION"           envDefault:"168h" help:"How long a client can resume the event stream from its cursor."`

	WebPushHosts []string `env:"BACKEND_WEB_PUSH_HOSTS" envDefault:"fcm.googleapis.com,updates.push.services.mozilla.com,*.push.apple.com,*.notify.windows.com" help:"The hosts to which Web Push may go, each a name, *.name or name:port; or off. Plain HTTP goes only to a listed loopback host:port."`

	MaxBodyBytes          int           `env:"BACKEND_DIPLOMAIL_MAX_BODY_BYTES"          help:"A limit in bytes for the body of a diplomatic message, in place of 4,096 characters of any script."`
	MaxSubjectBytes       int           `env:"BACKEND_DIPLOMAIL_MAX_SUBJECT_BYTES"       help:"A limit in bytes for its subject, in place of 256 characters."`
	MaxMessagesPerHour    int64         `env:"BACKEND_DIPLOMAIL_MAX_PER_HOUR"            envDefault:"200" help:"Messages that one player may send in one game in an hour."`
	TranslatorURL         string        `env:"BACKEND_DIPLOMAIL_TRANSLATOR_URL"          help:"Base URL of a LibreTranslate server. Without it messages arrive as they were written."`
	TranslatorAPIKey      string        `env:"BACKEND_DIPLOMAIL_TRANSLATOR_API_KEY"      help:"That server's key, if it asks for one."`
	TranslatorTimeout     time.Duration `env:"BACKEND_DIPLOMAIL_TRANSLATOR_TIMEOUT"      envDefault:"15s" help:"How long one translation may take. At most 1m."`
	TranslatorMaxAttempts int32         `env:"BACKEND_DIPLOMAIL_TRANSLATOR_MAX_ATTEMPTS" envDefault:"5" help:"Failed attempts after which the original is delivered."`
}

func (m Messaging) validate() error {
	errs := []error{
		mustBePositive("BACKEND_SMTP_TIMEOUT", m.SMTPTimeout),
		mustBePositive("BACKEND_MAIL_MAX_ATTEMPTS", m.MailMaxAttempts),
		mustBePositive("BACKEND_MAIL_RETRY_MAX", m.MailRetryMax),
		mustBePositive("BACKEND_NOTIFICATION_RETENTION", m.Retention),
		mustBePositive("BACKEND_PUSH_RETENTION", m.PushRetention),
		mustBePositive("BACKEND_DIPLOMAIL_MAX_BODY_BYTES", cmp.Or(m.MaxBodyBytes, 1)),
		mustBePositive("BACKEND_DIPLOMAIL_MAX_SUBJECT_BYTES", cmp.Or(m.MaxSubjectBytes, 1)),
		mustBePositive("BACKEND_DIPLOMAIL_MAX_PER_HOUR", m.MaxMessagesPerHour),
		mustBePositive("BACKEND_DIPLOMAIL_TRANSLATOR_TIMEOUT", m.TranslatorTimeout),
		mustBePositive("BACKEND_DIPLOMAIL_TRANSLATOR_MAX_ATTEMPTS", m.TranslatorMaxAttempts),
	}
	if max(m.SMTPTimeout, m.TranslatorTimeout) > maxAttemptTimeout {
		errs = append(errs, errors.New("BACKEND_SMTP_TIMEOUT and BACKEND_DIPLOMAIL_TRANSLATOR_TIMEOUT must be at most 1m"))
	}
	if _, err := pushhost.Parse(m.WebPushHosts); err != nil {
		errs = append(errs, fmt.Errorf("BACKEND_WEB_PUSH_HOSTS %w", err))
	}
	if m.SMTPURL != "" {
		errs = append(errs, mustBeURL("BACKEND_SMTP_URL", m.SMTPURL, "smtp", "smtp+starttls", "smtps"))
	}
	if m.TranslatorURL != "" {
		errs = append(errs, mustBeURL("BACKEND_DIPLOMAIL_TRANSLATOR_URL", m.TranslatorURL, "https", "http"))
	}
	if _, err := mail.ParseAddress(m.MailFrom); err != nil {
		errs = append(errs, errors.New("BACKEND_MAIL_FROM must be an address, such as Galaxy <galaxy@example.org>"))
	}
	if _, err := address.Normalize(m.AdminEmail); err != nil && m.AdminEmail != "" {
		errs = append(errs, fmt.Errorf("BACKEND_NOTIFICATION_ADMIN_EMAIL %w", err))
	}
	return errors.Join(errs...)
}
