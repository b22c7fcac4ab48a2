package temporal

import (
	"time"

	dc "go.temporal.io/server/common/dynamicconfig"
)

const (
	// taskWorkers is ample for a pool of 16 connections. The default, 512 for each kind of task, is for a cluster.
	taskWorkers = 32
	// A queue is told of each new task. It polls in case it was not, and notes its place to shorten a restart.
	// The transfer queue, on which turns wait, keeps its poll of a minute.
	queuePoll, queueNote = 5 * time.Minute, 2 * time.Minute
)

// tuning fits the server to a single machine that is mostly idle.
func tuning() (_ dc.Client, settle func()) {
	settings := dc.NewMemoryClient()
	for key, value := range map[dc.Key]any{
		// One partition hands a task straight to a waiting worker; more only pay off across machines.
		dc.MatchingNumTaskqueueReadPartitions.Key():  1,
		dc.MatchingNumTaskqueueWritePartitions.Key(): 1,
		// After a run of failed workflow tasks, the default would keep a turn waiting for up to ten minutes.
		dc.WorkflowTaskRetryMaxInterval.Key(): 10 * time.Second,
		// Nothing calls out of the machine.
		dc.EnableServerVersionCheck.Key(): false,

		dc.TimerProcessorSchedulerWorkerCount.Key():      taskWorkers,
		dc.TransferProcessorSchedulerWorkerCount.Key():   taskWorkers,
		dc.VisibilityProcessorSchedulerWorkerCount.Key(): taskWorkers,
		// There is no second cluster.
		dc.ReplicationProcessorSchedulerWorkerCount.Key():            1,
		dc.ReplicationLowPriorityProcessorSchedulerWorkerCount.Key(): 1,
		dc.ReplicatorProcessorMaxPollInterval.Key():                  time.Hour,

		dc.VisibilityProcessorMaxPollInterval.Key():    queuePoll,
		dc.OutboundProcessorMaxPollInterval.Key():      queuePoll,
		dc.TimerProcessorUpdateAckInterval.Key():       queueNote,
		dc.TransferProcessorUpdateAckInterval.Key():    queueNote,
		dc.VisibilityProcessorUpdateAckInterval.Key():  queueNote,
		dc.OutboundProcessorUpdateAckInterval.Key():    queueNote,
		dc.MatchingUpdateAckInterval.Key():             2 * queueNote,
		dc.MatchingNexusEndpointsRefreshInterval.Key(): time.Minute,
		dc.NamespaceCacheRefreshInterval.Key():         30 * time.Second,
	} {
		settings.OverrideValue(key, value)
	}
	// A first start waits one such interval for its search attributes.
	return settings, settings.OverrideSetting(dc.NamespaceCacheRefreshInterval, 500*time.Millisecond)
}
