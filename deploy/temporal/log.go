package temporal

import (
	"fmt"
	"io"
	"os"
	"time"

	"go.temporal.io/server/common/log"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"galaxy/deploy/child"
)

// openLog sends the server's warnings to a file: on the terminal they would bury Galaxy's own.
func openLog(path string) (log.Logger, func() error, error) {
	file, err := child.OpenLog(path)
	if err != nil {
		return nil, nil, fmt.Errorf("open Temporal's log: %w", err)
	}
	encoder := zap.NewProductionEncoderConfig()
	encoder.EncodeTime = zapcore.RFC3339TimeEncoder
	core := zapcore.NewTee(
		// An outage of Postgres repeats a few messages thousands of times.
		zapcore.NewSamplerWithOptions(zapcore.NewCore(zapcore.NewJSONEncoder(encoder), file, zapcore.WarnLevel), time.Minute, 5, 0),
		// A fatal message ends the process, and the operator must see why.
		zapcore.NewCore(zapcore.NewConsoleEncoder(encoder), os.Stderr, zapcore.FatalLevel),
	)
	// Some of the server's goroutines outlive its Stop, and would complain of the closed file.
	return log.NewZapLogger(zap.New(core, zap.ErrorOutput(zapcore.AddSync(io.Discard)))), file.Close, nil
}
