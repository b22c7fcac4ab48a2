package worker

import (
	"cmp"
	"context"

	"github.com/google/uuid"
	"go.temporal.io/sdk/temporal"

	"galaxy/internal/delivery/webpush"
	"galaxy/internal/platform/wake"
)

// label is what an operator can find a workflow by, and know it by in a list.
type label struct {
	game, user *uuid.UUID
	topic      string
}

func (l label) attributes() temporal.SearchAttributes {
	var set []temporal.SearchAttributeUpdate
	for name, id := range map[string]*uuid.UUID{wake.GameAttribute: l.game, wake.UserAttribute: l.user} {
		if id != nil {
			set = append(set, temporal.NewSearchAttributeKeyKeyword(name).ValueSet(id.String()))
		}
	}
	return temporal.NewSearchAttributes(set...)
}

// labels reads the database rather than the outbox rows, so a workflow is labelled alike whoever
// asked for it: a request, a resend, the safety net or an older api.
func (d *dispatcher) labels(ctx context.Context, kind wake.Kind, subjects []uuid.UUID) (map[uuid.UUID]label, error) {
	labels := make(map[uuid.UUID]label, len(subjects))
	switch spec, _ := kind.Spec(); {
	case spec.Attribute == wake.GameAttribute:
		for _, id := range subjects {
			labels[id] = label{game: &id}
		}
	case spec.Attribute == wake.UserAttribute:
		for _, id := range subjects {
			labels[id] = label{user: &id}
		}
	case kind == wake.Mail:
		mails, err := d.env.DB.ListDeliveryLabels(ctx, subjects)
		for _, m := range mails {
			labels[m.DeliveryID] = label{game: cmp.Or(m.GameID, m.NotifiedGameID), user: cmp.Or(m.UserID, m.NotifiedUserID), topic: m.Kind}
		}
		return labels, err
	case kind == wake.WebPush:
		for _, id := range subjects {
			labels[id] = label{topic: webpush.New(d.env).NameOf(id)}
		}
	case kind == wake.Translate:
		messages, err := d.env.DB.ListMessageLabels(ctx, subjects)
		for _, m := range messages {
			labels[m.MessageID] = label{game: &m.GameID, user: m.SenderUserID}
		}
		return labels, err
	}
	return labels, nil
}
