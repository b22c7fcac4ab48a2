<!-- @component The time left until an instant, by the server's clock. -->
<script lang="ts">
	import { clock } from '$lib/api/clock';
	import { t } from '$lib/i18n/common';
	import { formatDateTime, formatDuration } from '$lib/i18n/format';
	import { maintenance } from '$lib/maintenance/maintenance.svelte';

	let { to, held }: { to: string; held?: boolean } = $props();

	const left = $derived(Date.parse(to) - clock.now);
</script>

<time class="numeric" datetime={to} title={formatDateTime(to)}>
	{left > 0 ? formatDuration(left) : t(held || maintenance.enabled ? 'onHold' : 'due')}
</time>

<style>
	time {
		white-space: nowrap;
	}
</style>
