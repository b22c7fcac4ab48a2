package doctor

import (
	"crypto/x509"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestACertificateIsJudgedByItsAgeAndTheLastAttempt(t *testing.T) {
	const day = 24 * time.Hour
	issued := time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	served := &x509.Certificate{DNSNames: []string{"galaxy.test"}, NotBefore: issued, NotAfter: issued.Add(90 * day)}
	for _, c := range []struct {
		served   *x509.Certificate
		age      time.Duration
		failure  string
		severity Severity
		text     string
	}{
		{served, 61 * day, "", Fine, "valid until 2030-04-01"},
		{served, 61 * day, "port 80 is closed", Warning, "not been renewed"},
		{served, 70 * day, "", Warning, "not been renewed"},
		{served, 91 * day, "", Problem, "expired on 2030-04-01"},
		{nil, 0, "port 80 is closed", Problem, "no certificate"},
		{&x509.Certificate{DNSNames: []string{"other.test"}}, 0, "", Problem, "no certificate"},
	} {
		finding := judgeCertificate("galaxy.test", c.served, c.failure, issued.Add(c.age))
		require.Equal(t, c.severity, finding.Severity, finding.Text)
		require.Contains(t, finding.Text, c.text)
		require.Contains(t, finding.Advice, c.failure)
	}
}
