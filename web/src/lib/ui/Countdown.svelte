<!-- @component The time left until an instant, by the server's clock. -->
<script lang="ts">
	import { clock } from '$lib/api/clock';
	import { t } from '$lib/i18n/common';
	import { formatDateTime, formatDuration } from '$lib/i18n/format';

	let { to }: { to: string } = $props();

	const left = $derived(Date.parse(to) - clock.now);
</script>

<time class="numeric" datetime={to} title={formatDateTime(to)}>
	{left > 0 ? formatDuration(left) : t('due')}
</time>

<style>
	time {
		white-space: nowrap;
	}
</style>
