package config_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/internal/platform/config"
)

func TestADomainIsTakenAsPeopleTypeIt(t *testing.T) {
	for typed, want := range map[string]string{
		"galaxy.test": "galaxy.test", " Galaxy.TEST. ": "galaxy.test", "HTTPS://galaxy.test/": "galaxy.test",
		"http://a.galaxy.test": "a.galaxy.test", "игра.test": "xn--80afo7a.test",
	} {
		domain, err := config.Load[config.Domain](map[string]string{"GATEWAY_DOMAIN": typed})
		require.NoError(t, err, typed)
		host, err := domain.Host()
		require.NoError(t, err)
		require.Equal(t, want, host)
	}
}

func TestWhatNoCertificateCanNameIsRefused(t *testing.T) {
	for _, typed := range []string{
		"localhost", "galaxy.test:8443", "galaxy.test/play", "*.galaxy.test", "a.test,b.test", "a.test b.test", "a..test", "a.test..", "../a.test",
		"192.0.2.1", "[2001:db8::1]", "https://",
	} {
		_, err := config.Load[config.Domain](map[string]string{"GATEWAY_DOMAIN": typed})
		require.ErrorContains(t, err, "--domain (GATEWAY_DOMAIN)", typed)
	}
}
