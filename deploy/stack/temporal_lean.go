//go:build lean

package stack

import (
	"context"
	"errors"
)

const hasTemporal = false

func (s *stack) startTemporal(context.Context) error { return errors.ErrUnsupported }
