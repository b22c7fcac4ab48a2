package worker

import (
	"context"
	"time"

	"go.temporal.io/sdk/client"
	temporalworker "go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"

	"galaxy/activities"
	"galaxy/internal/platform"
	"galaxy/internal/platform/wake"
	"galaxy/workflows"
)

const sweepWorkflow = "Sweep"

// registry collects what each subject wants run. The subjects' files in this package fill it.
type registry struct {
	env           platform.Env
	temporal      client.Client
	registrations []func(temporalworker.Registry)
	sweeps        []sweep
	jobs          activities.Sweeps
	finders       []finder
}

// sweep is a periodic job under a Temporal Schedule of the same name.
type sweep struct {
	name    string
	summary string
	every   time.Duration
	// atStart also runs it whenever a worker starts.
	atStart bool
	// unneeded says that with these settings it can have nothing to do, and so has no Schedule.
	unneeded bool
	// overdue, if set, lets the safety net start a round that is too rare to wait for the next.
	overdue func(context.Context) (bool, error)
	run     func(context.Context) (int, error)
}

// finder lists a subject's unfinished work for the safety net.
type finder func(context.Context) ([]wake.Pending, error)

func newRegistry(env platform.Env, temporal client.Client) *registry {
	r := &registry{env: env, temporal: temporal, jobs: activities.Sweeps{Jobs: map[string]func(context.Context) (int, error){}}}
	r.addWorkflow(sweepWorkflow, workflows.Sweep)
	r.addActivities(&r.jobs)
	r.addSweep(sweep{
		name: "safety-net", summary: "Wake work that is overdue or has no workflow",
		every: env.Config.Temporal.SafetyNetInterval, atStart: true, run: r.wakeForgottenWork,
	})
	return r
}

func (r *registry) addWorkflow(name string, definition any) {
	r.registrations = append(r.registrations, func(w temporalworker.Registry) {
		w.RegisterWorkflowWithOptions(definition, workflow.RegisterOptions{Name: name})
	})
}

// addActivities registers each exported method of a struct under its own name.
func (r *registry) addActivities(methods any) {
	r.registrations = append(r.registrations, func(w temporalworker.Registry) { w.RegisterActivity(methods) })
}

func (r *registry) addSweep(s sweep) {
	r.sweeps = append(r.sweeps, s)
	r.jobs.Jobs[s.name] = s.run
}

func (r *registry) addFinder(f finder) { r.finders = append(r.finders, f) }
