package config

// Messaging holds the settings of mail, notifications and translation.
type Messaging struct {
	SMTPURL string `env:"BACKEND_SMTP_URL" help:"The relay: smtp:// (plain, for a local one), smtp+starttls:// or smtps://, with optional credentials."`
}

func (m Messaging) validate() error {
	if m.SMTPURL == "" {
		return nil
	}
	return mustBeURL("BACKEND_SMTP_URL", m.SMTPURL, "smtp", "smtp+starttls", "smtps")
}
