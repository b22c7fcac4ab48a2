package https

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/mholt/acmez/v3/acme"
)

// failureFile tells `galaxy doctor`, which is another process, why the latest attempt failed.
const failureFile = "last-failure.txt"

// LastFailure returns why the latest attempt to get the certificate in dir failed, or "".
func LastFailure(dir string) string {
	text, _ := os.ReadFile(filepath.Join(dir, failureFile)) // There is none after a success.
	return strings.TrimSpace(string(text))
}

// note records the outcome of an attempt. If the file cannot be written, the log still has it.
func (c *Certificate) note(err error) {
	path := filepath.Join(c.settings.CertificateDir, failureFile)
	if err == nil {
		_ = os.Remove(path)
		c.failure.Store(nil)
		return
	}
	err = c.explain(err)
	c.log.Error("cannot get a certificate; trying again later", "domain", c.host, "error", err)
	_ = os.WriteFile(path, []byte(err.Error()+"\n"), 0o600)
	c.failure.Store(&err)
}

// explain puts what to mend before the authority's own words.
func (c *Certificate) explain(err error) error {
	if problem, ok := errors.AsType[acme.Problem](err); ok {
		return fmt.Errorf("%s (it says: %s)", c.cause(problem), problem.Detail)
	}
	if _, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return fmt.Errorf("the authority at GATEWAY_ACME_DIRECTORY is not trusted; check this machine's clock, or set GATEWAY_ACME_ROOTS (%w)", err)
	}
	if failed, ok := errors.AsType[*url.Error](err); ok {
		return fmt.Errorf("this machine cannot reach the authority at GATEWAY_ACME_DIRECTORY (%w)", failed)
	}
	return err
}

func (c *Certificate) cause(problem acme.Problem) string {
	switch problem.Type {
	case acme.ProblemTypeDNS:
		return "the authority cannot look up " + c.host + "; give that name an A or AAAA record with this machine's address"
	case acme.ProblemTypeConnection, acme.ProblemTypeUnauthorized, acme.ProblemTypeTLS, acme.ProblemTypeIncorrectResponse:
		return "the authority did not reach this server as " + c.host +
			"; point each A and AAAA record of that name here, and open ports 80 and 443 to the internet"
	case acme.ProblemTypeRateLimited:
		return "the authority was asked too often; wait, since a restart does not help"
	case acme.ProblemTypeCAA:
		return "a CAA record of " + c.host + " forbids this authority"
	}
	return "the authority refuses a certificate for " + c.host
}
