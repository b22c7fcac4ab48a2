<script lang="ts">
	import { t } from '$lib/i18n/orders';
	import { connection } from '$lib/stream/connection.svelte';
	import Icon from '$lib/ui/Icon.svelte';
	import type { Order } from './order.svelte';

	let { order }: { order: Order } = $props();

	const marks = {
		saved: ['check', 'success'],
		saving: ['clock', 'text-muted'],
		offline: ['offline', 'warning'],
		savedOffline: ['offline', 'text-muted'],
		paused: ['pause', 'warning'],
		closed: ['alert', 'warning'],
		conflict: ['alert', 'danger'],
		refused: ['alert', 'danger']
	} as const;
	const state = $derived(
		order.state === 'saved' && connection.state === 'offline' ? 'savedOffline' : order.state
	);
</script>

<span role="status" aria-label={t('sync')} style:color="var(--color-{marks[state][1]})">
	<Icon name={marks[state][0]} size={14} />{t(`sync.${state}`)}
</span>

<style>
	span {
		display: inline-flex;
		align-items: center;
		gap: var(--space-1);
		white-space: nowrap;
	}
</style>
