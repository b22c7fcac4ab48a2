package stack

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestWithADomainNoOtherPartMayFaceTheInternet(t *testing.T) {
	for _, setting := range []string{"GATEWAY_LISTEN", "BACKEND_API_LISTEN", "BACKEND_WORKER_LISTEN", "GALAXY_METRICS_LISTEN"} {
		check := func(address string) error {
			return (&stack{Options: Options{Settings: map[string]string{setting: address}}}).checkPrivacy()
		}
		for _, address := range []string{"", "8081", "localhost:1", "127.0.0.1:1", "[::1]:1", "10.1.2.3:1", "100.64.0.1:1", "[fd00::1]:1"} {
			require.NoError(t, check(address), address)
		}
		for _, address := range []string{":1", " :1 ", "0.0.0.0:1", "[::]:1", "192.0.2.1:1", "[2001:db8::1]:1", "galaxy.test:1"} {
			require.ErrorContains(t, check(address), setting, address)
		}
	}
}

func TestThePublicURLMustBeTheDomains(t *testing.T) {
	for publicURL, fits := range map[string]bool{
		"": true, "https://galaxy.test": true, "https://Galaxy.test:8443/": true,
		"http://galaxy.test": false, "https://other.test": false, "galaxy.test": false,
	} {
		s := &stack{Options: Options{Settings: map[string]string{"BACKEND_PUBLIC_URL": publicURL}}}
		require.Equal(t, fits, s.checkPublicURL("galaxy.test") == nil, publicURL)
	}
}
