package doctor

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"time"

	"galaxy/deploy/internal/https"
	"galaxy/deploy/listen"
	"galaxy/internal/platform/config"
)

// checkCertificate looks at the one that is really served. Whether players would trust it is the public URL's check.
func checkCertificate(ctx context.Context, domain config.Domain) Finding {
	host, _ := domain.Host() // The settings are valid.
	dialer := tls.Dialer{Config: &tls.Config{ServerName: host, InsecureSkipVerify: true}}
	var served *x509.Certificate
	if connection, err := dialer.DialContext(ctx, "tcp", listen.Local(domain.HTTPSListen)); err == nil {
		served = connection.(*tls.Conn).ConnectionState().PeerCertificates[0]
		_ = connection.Close()
	}
	return judgeCertificate(host, served, https.LastFailure(domain.CertificateDir), time.Now())
}

func judgeCertificate(host string, served *x509.Certificate, failure string, now time.Time) Finding {
	advice := "The log of `galaxy up` may say why. A restart tries again at once."
	if failure != "" {
		advice = "The last attempt failed: " + failure + ". A restart tries again at once."
	}
	if served == nil || served.VerifyHostname(host) != nil {
		return problem(errors.New("no certificate for "+host+" is served, so players cannot connect"), advice)
	}
	until := served.NotAfter.UTC().Format("2006-01-02 15:04 MST")
	switch left := served.NotAfter.Sub(now); {
	case left <= 0:
		return problem(errors.New("the certificate for "+host+" expired on "+until), advice)
	// Renewal begins with a third of its life left.
	case failure != "" || left < served.NotAfter.Sub(served.NotBefore)/4:
		return warning("the certificate for "+host+" expires on "+until+", and has not been renewed", advice)
	}
	issuer := cmp.Or(append(served.Issuer.Organization, served.Issuer.CommonName)...)
	return fine(fmt.Sprintf("the certificate for %s, from %s, is valid until %s", host, issuer, until))
}
