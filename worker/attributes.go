package worker

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"log/slog"
	"os"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/operatorservice/v1"
	"go.temporal.io/api/serviceerror"
	"go.temporal.io/sdk/client"
	sdklog "go.temporal.io/sdk/log"

	"galaxy/internal/config"
	"galaxy/internal/wake"
)

// Dial returns a Temporal client that connects on first use.
func Dial(cfg config.Temporal, log *slog.Logger) (client.Client, error) {
	secure, err := temporalTLS(cfg)
	if err != nil {
		return nil, err
	}
	options := client.Options{
		HostPort: cfg.Address, Namespace: cfg.Namespace,
		Logger:            sdklog.NewStructuredLogger(log.With("component", "temporal-sdk")),
		ConnectionOptions: client.ConnectionOptions{TLS: secure},
	}
	if cfg.APIKey != "" {
		options.Credentials = client.NewAPIKeyStaticCredentials(cfg.APIKey)
	}
	return client.NewLazyClient(options)
}

func temporalTLS(cfg config.Temporal) (secure *tls.Config, err error) {
	if !cfg.TLS && cfg.CAFile == "" && cfg.CertFile == "" && cfg.APIKey == "" {
		return secure, nil
	}
	secure = &tls.Config{MinVersion: tls.VersionTLS12}
	if cfg.CAFile != "" {
		authority, err := os.ReadFile(cfg.CAFile)
		if err != nil {
			return nil, fmt.Errorf("BACKEND_TEMPORAL_CA_FILE: %w", err)
		}
		if secure.RootCAs = x509.NewCertPool(); !secure.RootCAs.AppendCertsFromPEM(authority) {
			return nil, errors.New("BACKEND_TEMPORAL_CA_FILE holds no PEM certificate")
		}
	}
	if cfg.CertFile != "" {
		certificate, err := tls.LoadX509KeyPair(cfg.CertFile, cfg.KeyFile)
		if err != nil {
			return nil, fmt.Errorf("BACKEND_TEMPORAL_CERT_FILE and _KEY_FILE: %w", err)
		}
		secure.Certificates = []tls.Certificate{certificate}
	}
	return secure, nil
}

// ensureSearchAttributes adds what a fresh namespace lacks. A hosted Temporal refuses the operator
// service, and there the attributes are added in its console.
func (r *registry) ensureSearchAttributes(ctx context.Context) error {
	operator, namespace := r.temporal.OperatorService(), r.env.Config.Temporal.Namespace
	known, err := operator.ListSearchAttributes(ctx, &operatorservice.ListSearchAttributesRequest{Namespace: namespace})
	if _, denied := errors.AsType[*serviceerror.PermissionDenied](err); denied {
		r.env.Log.Info("Temporal does not show its search attributes; GameId and UserId must exist as keywords")
		return nil
	} else if err != nil {
		return err
	}
	missing := map[string]enums.IndexedValueType{}
	for _, name := range []string{wake.GameAttribute, wake.UserAttribute} {
		if _, ok := known.GetCustomAttributes()[name]; !ok {
			missing[name] = enums.INDEXED_VALUE_TYPE_KEYWORD
		}
	}
	if len(missing) > 0 {
		_, err = operator.AddSearchAttributes(ctx, &operatorservice.AddSearchAttributesRequest{Namespace: namespace, SearchAttributes: missing})
	}
	return err
}
