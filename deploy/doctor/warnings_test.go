package doctor_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/deploy/doctor"
	"galaxy/internal/platform/config"
)

func TestWarnings(t *testing.T) {
	const inbox, proxy = "http://127.0.0.1:8025", "127.0.0.1"
	for name, test := range map[string]struct {
		gateway   config.Gateway
		publicURL string
		want      []string
	}{
		"on loopback":               {config.Gateway{Listen: "127.0.0.1:8080", MailboxURL: inbox}, "http://localhost:8080", nil},
		"open, as it comes":         {config.Gateway{Listen: ":8080", MailboxURL: inbox}, "http://127.0.0.1:8080", []string{"local inbox", "no HTTPS"}},
		"behind TLS":                {config.Gateway{Listen: "[::1]:8080", TrustedProxies: proxy}, "https://galaxy.example", nil},
		"with a domain":             {config.Gateway{Listen: "127.0.0.1:8080", Domain: config.Domain{Name: "galaxy.example"}}, "https://galaxy.example", nil},
		"behind TLS with the inbox": {config.Gateway{Listen: "[::1]:8080", TrustedProxies: proxy, MailboxURL: inbox}, "https://galaxy.example", []string{"local inbox"}},
		"behind an unnamed proxy":   {config.Gateway{Listen: "127.0.0.1:8080"}, "https://galaxy.example", []string{"one rate limit"}},
		"behind a plain proxy":      {config.Gateway{Listen: "127.0.0.1:8080", TrustedProxies: proxy}, "http://galaxy.example", []string{"no HTTPS"}},
		"a lone open gateway":       {config.Gateway{Listen: "0.0.0.0:8080"}, "", []string{"no HTTPS"}},
		"a lone proxied gateway":    {config.Gateway{Listen: "0.0.0.0:8080", TrustedProxies: proxy}, "", nil},
	} {
		t.Run(name, func(t *testing.T) {
			warnings := doctor.Warnings(test.gateway, test.publicURL)
			require.Len(t, warnings, len(test.want))
			for i, phrase := range test.want {
				require.Contains(t, warnings[i], phrase)
			}
		})
	}
}
