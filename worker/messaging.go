package worker

import (
	"time"

	"galaxy/activities"
	"galaxy/internal/delivery/email"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/delivery/push"
	"galaxy/internal/delivery/webpush"
	"galaxy/internal/diplomacy/diplomail"
	"galaxy/internal/platform/receipt"
	"galaxy/internal/platform/wake"
	"galaxy/workflows"
)

func (r *registry) messaging() error {
	mails, notifications, translator := email.New(r.env), notify.New(r.env), diplomail.NewTranslator(r.env)
	courier, err := email.NewCourier(r.env, notifications)
	if err != nil {
		return err
	}
	r.addWorkflow(wake.MailWorkflow, workflows.Mail)
	r.addActivities(&activities.Mail{Courier: courier})
	r.addFinder(mails.Pending)

	r.addWorkflow(wake.WebPushWorkflow, workflows.WebPush)
	r.addActivities(&activities.WebPush{Courier: webpush.NewCourier(r.env, notifications)})
	r.addFinder(webpush.New(r.env).Pending)

	r.addWorkflow(wake.TranslateWorkflow, workflows.Translate)
	r.addActivities(&activities.Translation{Translator: translator})
	r.addFinder(translator.Pending)

	r.addSweep(sweep{name: "prune-mail", summary: "Delete old deliveries, and erase what may not be kept", every: time.Hour, run: mails.Prune})
	r.addSweep(sweep{name: "prune-notifications", summary: "Delete old notifications", every: time.Hour, run: notifications.Prune})
	r.addSweep(sweep{name: "prune-push-events", summary: "Delete old push events", every: time.Hour, run: push.New(r.env).Prune})
	r.addSweep(sweep{name: "prune-receipts", summary: "Forget the answers kept for repeated requests", every: time.Hour, run: receipt.New(r.env).Prune})
	return nil
}
